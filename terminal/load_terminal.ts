import { TerminfoError } from "../_error.ts";
import type { LineOptions } from "../_host/system/speed.ts";
import { lookUpTerminal } from "../termcap/locator/search_order.ts";
import { Search, type SearchOptions } from "../termcap/locator/search.ts";
import { type DeviceOptions, variablesOf } from "./device/attach.ts";
import { Terminal } from "./terminal.ts";

/** Options for {@linkcode loadTerminal}. */
export interface LoadTerminalOptions
  extends SearchOptions, LineOptions, DeviceOptions {
  /** The terminal to load if the wanted one cannot be. */
  fallback?: string;
  /** Overrides `isInteractive`, which decides whether text is styled. */
  interactive?: boolean;
}

/**
 * Loads the terminal that `TERM` names.
 *
 * @example Load the terminal that TERM names
 * ```ts
 * import { loadTerminal } from "@tty/termcap/terminal";
 * import { assertEquals } from "@std/assert";
 *
 * const term = loadTerminal({ env: { TERM: "vt100" }, fallback: "dumb" });
 * assertEquals(term.origin.name, "vt100");
 * ```
 *
 * @param options The device, where to look, a fallback, and the line's speed.
 * @returns The terminal.
 */
export function loadTerminal(options: LoadTerminalOptions): Terminal;
/**
 * Loads a terminal, searching where `tgetent` does.
 *
 * @example Fall back on another terminal
 * ```ts
 * import { loadTerminal } from "@tty/termcap/terminal";
 * import { assertEquals } from "@std/assert";
 *
 * const term = loadTerminal("no-such-terminal", { fallback: "vt100" });
 * assertEquals([term.origin.name, term.origin.isFallback], ["vt100", true]);
 * ```
 *
 * @param name The terminal's name. Defaults to `TERM`.
 * @param options The device, where to look, a fallback, and the line's speed.
 * @returns The terminal.
 * @throws {TerminfoError} With the places `searched`, if neither the terminal
 * nor the fallback can be loaded.
 */
export function loadTerminal(
  name?: string,
  options?: LoadTerminalOptions,
): Terminal;
export function loadTerminal(
  first?: string | LoadTerminalOptions,
  second: LoadTerminalOptions = {},
): Terminal {
  const hasName = typeof first !== "object" || first === null;
  const [name, options] = hasName ? [first, second] : [undefined, first];
  const wanted = tryLoad(name, options, false);
  return wanted instanceof Terminal ? wanted : fallBack(wanted, options);
}

/** Loads the fallback, or throws the reason why the wanted terminal failed. */
export function fallBack(
  wanted: TerminfoError,
  options: LoadTerminalOptions,
): Terminal {
  if (options.fallback === undefined) throw wanted;
  const fallback = tryLoad(options.fallback, options, true);
  if (fallback instanceof Terminal) return fallback;
  wanted.message += `. The fallback failed too: ${fallback.message}`;
  throw wanted;
}

/** Loads one terminal, or gives the reason why not. */
export function tryLoad(
  given: string | undefined,
  options: LoadTerminalOptions,
  isFallback: boolean,
): Terminal | TerminfoError {
  const search = new Search({ ...options, env: variablesOf(options) });
  try {
    const name = search.nameOr(given);
    const entry = lookUpTerminal(search, name);
    const { location } = search.places.at(-1)!;
    const origin = { name, location, isFallback };
    return new Terminal(entry, { ...options, origin });
  } catch (error) {
    if (error instanceof TerminfoError) return error;
    throw error;
  }
}
