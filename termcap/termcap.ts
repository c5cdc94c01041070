import { isBytes } from "../_bytes/checks.ts";
import { copyBytes } from "../_bytes/strings.ts";
import { assertChoice, TerminfoError } from "../_error.ts";
import { sleep } from "../_host/system/waiting.ts";
import { sendHeld } from "../_host/system/output.ts";
import { type LineOptions, ttySpeed } from "../_host/system/speed.ts";
import { OUTPUTS, screenSize, windowSize } from "../_host/system/tty.ts";
import type { Environment } from "../_host/system/variables.ts";
import type { CompiledEntry } from "../terminfo/compiled/compiled_entry.ts";
import {
  newStatics,
  sharedStatics,
  type Statics,
} from "../tparm/interpreter.ts";
import { compile, expand } from "../tparm/program.ts";
import type { Param } from "../tparm/tparm.ts";
import { baudToOspeed } from "../tputs/ospeed.ts";
import { assertPadding, type PaddingMode } from "../tputs/parse_padding.ts";
import { type ERR, type OK, tputsWith } from "../tputs/tputs_with.ts";
import { Emulation, type LoadedEntry } from "./_emulation.ts";
import { PaddedOutput } from "./padded_output.ts";
import { lookUpTerminal, lookUpText } from "./locator/search_order.ts";
import { Search, type SearchOptions } from "./locator/search.ts";
import type { Dialect } from "./tgoto/termcap_notation.ts";
import { expandGoto } from "./tgoto/tgoto.ts";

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
 * @example Read termcap text as BSD did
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
  /** The byte that `tputs` pads with, as a number from 0 to 255. */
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
  #loaded: LoadedEntry | undefined;
  #output: PaddedOutput;
  /** `undefined` until the line's speed is needed. */
  #ospeed: number | undefined;

  /**
   * Makes an instance with no terminal loaded.
   *
   * @param options The dialect, where to look, and the line's speed.
   */
  constructor(options: TermcapOptions = {}) {
    const { dialect = "ncurses" } = options;
    const { padding = dialect === "bsd" ? "bsd" : "terminfo" } = options;
    assertChoice("dialect", dialect, ["ncurses", "bsd"]);
    assertPadding(padding);
    this.#options = { ...options };
    this.#dialect = dialect;
    this.#statics = options === SHARED ? sharedStatics : newStatics();
    this.#output = new PaddedOutput(this, padding);
    this.#ospeed = baudToOspeed(options.baud ?? 0);
  }

  /**
   * The line's speed: a classic code, one of Linux's, or a baud rate.
   *
   * @example Read the code for 9600 baud
   * ```ts
   * import { Termcap } from "@tty/termcap/termcap";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(new Termcap({ baud: 9600 }).ospeed, 13);
   * ```
   */
  get ospeed(): number {
    return this.#ospeed ??= baudToOspeed(
      this.#options.baud ?? ttySpeed(this.#ttys),
    );
  }

  /** Sets the speed that `tputs` pads for. */
  set ospeed(value: number) {
    this.#ospeed = value;
  }

  /**
   * Loads a terminal's entry into this instance. In the ncurses dialect, it also
   * sets `PC`, `UP`, `BC` and `ospeed`. After a failure, `error` says why.
   *
   * @example Load the terminal of a client
   * ```ts
   * import { Termcap } from "@tty/termcap/termcap";
   * import { assertEquals } from "@std/assert";
   *
   * const client = new Termcap({ env: { TERM: "vt100" } });
   * assertEquals(client.tgetent(), 1);
   * ```
   *
   * @param name The terminal's name. Defaults to `TERM`.
   * @returns 1 on success, 0 if there is no such entry or it is generic, and -1
   * if there is no database or no name.
   */
  tgetent(name?: string): 1 | 0 | -1;
  /**
   * Loads a terminal's entry, with the arguments that C takes.
   *
   * @example Get the text of an entry
   * ```ts
   * import { Termcap } from "@tty/termcap/termcap";
   * import { assertEquals } from "@std/assert";
   *
   * const env = { TERM: "tty", TERMCAP: "tty:co#72:" };
   * const bp = new Uint8Array(1024);
   * assertEquals(new Termcap({ dialect: "bsd", env }).tgetent(bp, "tty"), 1);
   * assertEquals(String.fromCharCode(...bp.subarray(0, 4)), "tty:");
   * ```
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
      const loaded: LoadedEntry = this.#dialect === "bsd"
        ? lookUpText(search, name)
        : this.#emulate(lookUpTerminal(search, name), search.env);
      if (isBytes(first)) {
        const text = loaded.text ?? "";
        first[copyBytes(text.slice(0, first.length - 1), first, 0)] = 0;
      }
      this.#adopt(loaded, null);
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

  #adopt(loaded: LoadedEntry | undefined, error: TerminfoError | null): void {
    this.#loaded = loaded;
    this.error = error;
    // BSD leaves the variables to the program.
    if (this.#dialect === "bsd") return;
    this.PC = loaded?.string("pc")?.charCodeAt(0) || 0;
    this.UP = loaded?.string("up") ?? null;
    this.BC = loaded?.string("bc") ?? null;
    if (loaded) this.#ospeed = undefined;
    const wait = loaded?.flag("NP") ? this.#wait : undefined;
    this.#output = new PaddedOutput(this, this.#output.padding, wait);
  }

  /** As in ncurses, what comes before a wait is sent first, whatever `putc` is. */
  readonly #wait = (ms: number): void => {
    sendHeld();
    (this.#options.sleep ?? sleep)(ms);
  };

  /**
   * Looks up a boolean of the terminal that this instance has loaded.
   *
   * @example Ask whether text wraps
   * ```ts
   * import { Termcap } from "@tty/termcap/termcap";
   * import { assertEquals } from "@std/assert";
   *
   * const vt100 = new Termcap();
   * vt100.tgetent("vt100");
   * assertEquals(vt100.tgetflag("am"), 1);
   * ```
   *
   * @param id The termcap id, such as `am`. Only its first two characters count.
   * @returns 1 if it is set, else 0.
   */
  tgetflag(id: string): 0 | 1 {
    return this.#loaded?.flag(firstTwo(id)) ? 1 : 0;
  }

  /**
   * Looks up a number of the terminal that this instance has loaded.
   *
   * @example Read the distance between tab stops
   * ```ts
   * import { Termcap } from "@tty/termcap/termcap";
   * import { assertEquals } from "@std/assert";
   *
   * const vt100 = new Termcap();
   * vt100.tgetent("vt100");
   * assertEquals(vt100.tgetnum("it"), 8);
   * ```
   *
   * @param id The termcap id, such as `co`. Only its first two characters count.
   * @returns The number, or -1 if it is absent.
   */
  tgetnum(id: string): number {
    return this.#loaded?.number(firstTwo(id)) ?? -1;
  }

  /**
   * Looks up a string of the terminal that this instance has loaded. It may hold
   * delays, so send it with `tputs` or `putp`, and not with `console.log`.
   *
   * @example Read a string that has a delay
   * ```ts
   * import { Termcap } from "@tty/termcap/termcap";
   * import { assertEquals } from "@std/assert";
   *
   * const vt100 = new Termcap();
   * vt100.tgetent("vt100");
   * assertEquals(vt100.tgetstr("ce"), "\x1b[K$<3>");
   * ```
   *
   * @param id The termcap id, such as `cl`. Only its first two characters count.
   * @param area Also gets the string and a NUL, and moves past them.
   * @returns The byte string, in terminfo's notation or for BSD in termcap's, or
   * `null` if it is absent.
   * @throws {RangeError} If `area` is too small. It is then left untouched.
   */
  tgetstr(id: string, area?: Area | null): string | null {
    const value = this.#loaded?.string(firstTwo(id));
    if (value === undefined) return null;
    if (area?.buffer) copyToArea(value, area);
    return value;
  }

  /**
   * Puts a column and a row into a string such as `cm`. The column comes first,
   * and a string of one parameter takes its value from `row`.
   *
   * @example Move to column 9 of row 4
   * ```ts
   * import { Termcap } from "@tty/termcap/termcap";
   * import { assertEquals } from "@std/assert";
   *
   * const vt100 = new Termcap();
   * vt100.tgetent("vt100");
   * assertEquals(vt100.tgoto(vt100.tgetstr("cm"), 9, 4), "\x1b[5;10H$<5>");
   * ```
   *
   * @param cap The capability. The BSD dialect reads only termcap's notation.
   * @param col The column, from 0.
   * @param row The row, from 0.
   * @returns The string for `tputs`. If it cannot be expanded, that is `null`, or
   * in the BSD dialect `"OOPS"`.
   */
  tgoto(cap: string | null, col: number, row: number): string | null {
    return expandGoto(cap, col, row, this.#dialect, this, this.#statics);
  }

  /**
   * Puts parameters into a string in terminfo's notation, with the static
   * variables of this instance. Delays stay in the result, for `tputs`.
   *
   * @example Let rows 0 to 9 scroll
   * ```ts
   * import { Termcap } from "@tty/termcap/termcap";
   * import { assertEquals } from "@std/assert";
   *
   * const vt100 = new Termcap();
   * vt100.tgetent("vt100");
   * assertEquals(vt100.tparm(vt100.tgetstr("cs"), 0, 9), "\x1b[1;10r");
   * ```
   *
   * @param cap The capability, as a byte string, or `null`.
   * @param params Up to nine parameters. For `cm`, the row comes first.
   * @returns The expansion, or `null` for `null`.
   */
  tparm(cap: string | null, ...params: Param[]): string | null {
    if (typeof cap !== "string") return null;
    return expand(compile(cap), params, this.#statics);
  }

  /**
   * Sends a string byte by byte. Its delays become pad characters, by the `PC`
   * and `ospeed` of this instance, or waits if the terminal has no such character.
   *
   * @example Pad a delay at 9600 baud
   * ```ts
   * import { Termcap } from "@tty/termcap/termcap";
   * import { assertEquals } from "@std/assert";
   *
   * const sent: number[] = [];
   * new Termcap({ baud: 9600 }).tputs("A$<2>", 1, (byte) => sent.push(byte));
   * assertEquals(sent, [65, 0, 0]);
   * ```
   *
   * @param str The capability, as a byte string.
   * @param affcnt The number of lines affected, or 1.
   * @param putc Takes each byte, as a number from 0 to 255. Without it, the bytes
   * go to standard output.
   * @returns `OK`, or `ERR` if `str` is `null` or standard output fails.
   * @throws {TypeError} Before any output, if `str` holds a char above 255.
   */
  tputs(
    str: string | null,
    affcnt: number,
    putc?: (byte: number) => unknown,
  ): typeof OK | typeof ERR {
    if (!putc) return this.#output.tputs(str, affcnt);
    return tputsWith(this.#output, str, affcnt, putc);
  }

  /**
   * Sends a string to standard output. In terminfo's notation it keeps only the
   * delays that are marked mandatory, and in BSD's it keeps them all.
   *
   * @example End every attribute
   * ```ts
   * import { OK, Termcap } from "@tty/termcap/termcap";
   * import { assertEquals } from "@std/assert";
   *
   * const vt100 = new Termcap();
   * vt100.tgetent("vt100");
   * assertEquals(vt100.putp(vt100.tgetstr("me")), OK);
   * ```
   *
   * @param str The capability, as a byte string. It is not for text such as `é`.
   * @returns `OK`, or `ERR` if `str` is `null` or the write fails.
   * @throws {TypeError} Before any output, if `str` holds a char above 255.
   */
  putp(str: string | null): typeof OK | typeof ERR {
    return this.#output.putp(str);
  }
}

/**
 * The instance behind `tgetent` and the other classic functions. It holds their
 * variables: `PC`, `UP`, `BC`, `ospeed`, and `error`.
 *
 * @example Use the classic variables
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
