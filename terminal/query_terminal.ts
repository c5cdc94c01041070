import { Environment } from "../_host/variables.ts";
import {
  fallBack,
  type LoadTerminalOptions,
  tryLoad,
} from "./load_terminal.ts";
import { Terminal } from "./terminal.ts";

/** Options for {@linkcode queryTerminal}. */
export interface QueryTerminalOptions extends LoadTerminalOptions {
  /** The terminal's input. Defaults to standard input, if that is a tty. */
  input?: AsyncIterable<Uint8Array>;
  /** Takes the request. Defaults to standard output, if that is a tty. */
  output?: (bytes: Uint8Array) => void;
  /** The most milliseconds to wait for the answers. Defaults to 2000. */
  timeout?: number;
}

/**
 * Asks the terminal to describe itself, by XTGETTCAP, and lays its answers over
 * the entry that {@linkcode loadTerminal} would find. With no entry, the answers
 * serve alone, and with no answers, this is `loadTerminal`.
 *
 * @example
 * ```ts
 * import { queryTerminal } from "@tty/termcap/terminal";
 *
 * const term = await queryTerminal({ fallback: "dumb" });
 * console.log(term.origin.location);
 * ```
 *
 * @param options The streams, the timeout, and the options of `loadTerminal`.
 * @returns The terminal. Its `origin.location` ends with `the terminal's
 * answers` if there were any.
 * @throws {TerminfoError} If there is no entry, no answer and no fallback.
 */
export async function queryTerminal(
  options: QueryTerminalOptions = {},
): Promise<Terminal> {
  const { ask } = await import("./query/ask.ts");
  const loaded = tryLoad(undefined, options, false);
  const found = loaded instanceof Terminal ? loaded : undefined;
  const entry = await ask(new Environment(options.env), found?.entry, options);
  if (!entry) {
    return loaded instanceof Terminal ? loaded : fallBack(loaded, options);
  }
  const origin = {
    name: found?.origin.name ?? entry.names[0]!,
    location: `${
      found ? `${found.origin.location} and ` : ""
    }the terminal's answers`,
    isFallback: false,
  };
  return new Terminal(entry, { ...options, origin });
}
