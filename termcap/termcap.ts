import { assertByteString, copyBytes, isBytes } from "../_bytes.ts";
import { TerminfoError } from "../_error.ts";
import { sleep } from "../_host/system/waiting.ts";
import {
  type LineOptions,
  OUTPUTS,
  screenSize,
  ttySpeed,
  windowSize,
} from "../_host/system/tty.ts";
import type { Environment } from "../_host/system/variables.ts";
import type { CompiledEntry } from "../terminfo/compiled/compiled_entry.ts";
import {
  newStatics,
  sharedStatics,
  type Statics,
  toInt32,
} from "../tparm/interpreter.ts";
import { compile, expand } from "../tparm/program.ts";
import type { Param } from "../tparm/tparm.ts";
import { baudToOspeed } from "../tputs/ospeed.ts";
import type { PaddingMode } from "../tputs/parse_padding.ts";
import { type ERR, type OK, tputsWith } from "../tputs/tputs_with.ts";
import { type Capabilities, Emulation } from "./_emulation.ts";
import { LiveLine } from "./line.ts";
import { lookUpTerminal, lookUpText } from "./locator/search_order.ts";
import { Search, type SearchOptions } from "./locator/search.ts";
import { type Dialect, expandTermcap } from "./text/goto.ts";

/** Options for a {@linkcode Termcap}. */
export interface TermcapOptions extends SearchOptions, LineOptions {
  /**
   * `"ncurses"`, the default, emulates termcap over terminfo. `"bsd"` serves
   * termcap text as the original library did.
   */
  dialect?: Dialect;
  /** The notation of delays in `tputs`. The default follows the dialect. */
  padding?: PaddingMode;
}

/** The options of the shared instance, by which it knows itself. */
const SHARED: TermcapOptions = {};

/**
 * The classic interface with its state in a handle, for programs that drive
 * several terminals, or want BSD's behaviour.
 *
 * @example
 * ```ts
 * import { Termcap } from "@tty/termcap/termcap";
 * import { assertEquals } from "@std/assert";
 *
 * const env = { TERM: "adm3a", TERMCAP: "adm3a:cm=\\E=%+ %+ :" };
 * const bsd = new Termcap({ dialect: "bsd", env });
 * assertEquals(bsd.tgetent(), 1);
 * assertEquals(bsd.tgoto(bsd.tgetstr("cm"), 9, 4), "\x1b=$)");
 * ```
 */
export class Termcap {
  /** The byte that `tputs` pads with. */
  PC: number = 0;
  /** The string that moves up a line, which BSD's `tgoto` corrects with. */
  UP: string | null = null;
  /** The string that moves left, if that is not a backspace. */
  BC: string | null = null;
  /** Why the last `tgetent` failed, or `null` if it did not. */
  error: TerminfoError | null = null;

  readonly #options: TermcapOptions;
  readonly #dialect: Dialect;
  readonly #statics: Statics;
  #capabilities: Capabilities | undefined;
  #line: LiveLine;
  /** `undefined` until the line's speed is needed. */
  #ospeed: number | undefined;

  /**
   * Makes an instance with no terminal loaded.
   *
   * @param options The dialect, where to look, and the line's speed.
   */
  constructor(options: TermcapOptions = {}) {
    const dialect = choice(options, "dialect", ["ncurses", "bsd"]);
    const padding = choice(options, "padding", ["terminfo", "bsd", "both"]);
    this.#options = { ...options };
    this.#dialect = dialect ?? "ncurses";
    this.#statics = options === SHARED ? sharedStatics : newStatics();
    const usual = dialect === "bsd" ? "bsd" : "terminfo";
    this.#line = new LiveLine(this, padding ?? usual);
    this.#ospeed = baudToOspeed(options.baud ?? 0);
  }

  /** The line's speed: a classic code, one of Linux's, or a baud rate. */
  get ospeed(): number {
    return this.#ospeed ??= baudToOspeed(
      this.#options.baud ?? ttySpeed(this.#ttys),
    );
  }

  /** Sets the speed that `tputs` pads for. */
  set ospeed(value: number) {
    this.#ospeed = value;
  }

  /** As the function {@linkcode tgetent}, but for this instance. */
  tgetent(name?: string): 1 | 0 | -1;
  /**
   * Loads a terminal's entry, with the arguments that C takes.
   *
   * @param bp Gets the entry's text in the BSD dialect, as far as it fits, and
   * an empty string otherwise. Either ends with a NUL.
   * @param name The terminal's name. Defaults to `TERM`.
   * @returns 1, 0 or -1, as without `bp`.
   */
  tgetent(bp: Uint8Array | null, name?: string): 1 | 0 | -1;
  tgetent(first?: string | Uint8Array | null, second?: string): 1 | 0 | -1 {
    const given = second ?? (isBytes(first) ? undefined : first);
    const search = new Search(this.#options);
    this.#statics.length = 0;
    try {
      const name = search.nameOr(given);
      const capabilities: Capabilities = this.#dialect === "bsd"
        ? lookUpText(search, name)
        : this.#emulate(lookUpTerminal(search, name), search.env);
      if (isBytes(first)) {
        const text = capabilities.text ?? "";
        first[copyBytes(text.slice(0, first.length - 1), first, 0)] = 0;
      }
      this.#adopt(capabilities, null);
      return 1;
    } catch (error) {
      if (!(error instanceof TerminfoError)) throw error;
      this.#adopt(undefined, error);
      // -1 says that there was nowhere to look.
      return search.sawDatabase || error.code === "not-found" ? 0 : -1;
    }
  }

  #emulate(entry: CompiledEntry, env: Environment): Emulation {
    const measure = screenSize(entry, env, () => windowSize(this.#ttys));
    return new Emulation(entry, measure, this.#statics);
  }

  /** The local tty says nothing of the client that `env` describes. */
  get #ttys(): readonly number[] {
    return this.#options.env ? [] : OUTPUTS;
  }

  #adopt(loaded: Capabilities | undefined, error: TerminfoError | null): void {
    this.#capabilities = loaded;
    this.error = error;
    // BSD leaves the variables to the program.
    if (this.#dialect === "bsd") return;
    this.PC = loaded?.string("pc")?.charCodeAt(0) || 0;
    this.UP = loaded?.string("up") ?? null;
    this.BC = loaded?.string("bc") ?? null;
    if (loaded) this.#ospeed = undefined;
    const wait = loaded?.flag("NP") ? this.#options.sleep ?? sleep : undefined;
    this.#line = new LiveLine(this, this.#line.padding, wait);
  }

  /** As the function {@linkcode tgetflag}, but for this instance. */
  tgetflag(id: string): 0 | 1 {
    return this.#capabilities?.flag(firstTwo(id)) ? 1 : 0;
  }

  /** As the function {@linkcode tgetnum}, but for this instance. */
  tgetnum(id: string): number {
    return this.#capabilities?.number(firstTwo(id)) ?? -1;
  }

  /** As the function {@linkcode tgetstr}, in the notation of the dialect. */
  tgetstr(id: string, area?: Area | null): string | null {
    const value = this.#capabilities?.string(firstTwo(id));
    if (value === undefined) return null;
    if (area?.buffer) copyToArea(value, area);
    return value;
  }

  /**
   * As the function {@linkcode tgoto}. The BSD dialect reads only termcap's
   * notation, and gives `"OOPS"` for what it cannot expand.
   */
  tgoto(cap: string | null, col: number, row: number): string | null {
    const dialect = this.#dialect;
    if (typeof cap !== "string") return dialect === "bsd" ? "OOPS" : null;
    if (dialect === "ncurses") {
      const program = compile(cap);
      if (!program.implicit || /%p|\$</.test(cap)) {
        if (program.count > 2 || program.textMask !== 0) return null;
        return expand(program, [row, col], this.#statics);
      }
    }
    assertByteString(cap);
    return expandTermcap(cap, toInt32(col), toInt32(row), dialect, this);
  }

  /** As the function `tparm`, but with this terminal's static variables. */
  tparm(cap: string | null, ...params: Param[]): string | null {
    if (typeof cap !== "string") return null;
    return expand(compile(cap), params, this.#statics);
  }

  /** As the function {@linkcode tputs}, but for this instance. */
  tputs(
    str: string | null,
    affcnt: number,
    putc?: (byte: number) => unknown,
  ): typeof OK | typeof ERR {
    if (!putc) return this.#line.tputs(str, affcnt);
    return tputsWith(this.#line, str, affcnt, putc);
  }

  /** As the function {@linkcode putp}. In BSD's notation, it keeps every delay. */
  putp(str: string | null): typeof OK | typeof ERR {
    return this.#line.putp(str);
  }
}

/**
 * The instance behind `tgetent` and the other classic functions. It holds their
 * variables: `PC`, `UP`, `BC`, `ospeed`, and `error`.
 *
 * @example
 * ```ts
 * import { termcap, tgetent } from "@tty/termcap/termcap";
 * import { assertEquals } from "@std/assert";
 *
 * tgetent("xterm");
 * assertEquals(termcap.UP, "\x1b[A");
 * termcap.ospeed = 9600;
 * ```
 */
export const termcap: Termcap = /* @__PURE__ */ new Termcap(SHARED);

function firstTwo(id: string): string {
  if (typeof id !== "string" || id.length < 2) return "";
  return id.length === 2 ? id : id.slice(0, 2);
}

/** Reads an option that has a fixed set of values. */
function choice<Key extends "dialect" | "padding">(
  options: TermcapOptions,
  key: Key,
  allowed: readonly TermcapOptions[Key][],
): TermcapOptions[Key] {
  const value = options[key];
  if (value === undefined || allowed.includes(value)) return value;
  throw new TypeError(
    `Cannot use ${key} "${String(value)}": expected ${allowed.join(" or ")}`,
  );
}

/** C's `char **area`: a buffer, and the offset of its first free byte. */
export interface Area {
  /** Where `tgetstr` copies strings. */
  buffer: Uint8Array;
  /** Where the next string goes. `tgetstr` moves it past that string's NUL. */
  offset: number;
}

/** Copies a string and its NUL into `area`, whole or not at all. */
function copyToArea(value: string, area: Area): void {
  const { buffer, offset } = area;
  const size = value.length + 1;
  const fits = Number.isInteger(offset) && offset >= 0 &&
    offset + size <= buffer.length;
  if (!fits) {
    throw new RangeError(
      `Cannot copy ${size} bytes to offset ${offset} of an area of ` +
        `${buffer.length} bytes`,
    );
  }
  area.offset = copyBytes(value + "\0", buffer, offset);
}
