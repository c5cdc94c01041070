// The classic functions: the methods of the shared instance, one line each.

import type { ERR, OK } from "../tputs/tputs_with.ts";
import { type Area, termcap } from "./termcap.ts";

/**
 * Loads a terminal's entry, and sets `PC`, `UP`, `BC` and `ospeed` on
 * {@linkcode termcap}. After a failure, `termcap.error` says why.
 *
 * @example Load an entry
 * ```ts
 * import { tgetent } from "@tty/termcap/termcap";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(tgetent("xterm-256color"), 1);
 * ```
 *
 * @param name The terminal's name. Defaults to `TERM`.
 * @returns 1 on success, 0 if there is no such entry or it is generic, and -1
 * if there is no database or no name.
 */
export function tgetent(name?: string): 1 | 0 | -1;
/**
 * Loads a terminal's entry, with the arguments that C takes.
 *
 * @param bp Is set to an empty C string, since terminfo entries are not text.
 * @param name The terminal's name. Defaults to `TERM`.
 * @returns 1, 0 or -1, as without `bp`.
 */
export function tgetent(bp: Uint8Array | null, name?: string): 1 | 0 | -1;
export function tgetent(
  first?: string | Uint8Array | null,
  second?: string,
): 1 | 0 | -1 {
  return termcap.tgetent(first as Uint8Array | null, second);
}

/**
 * Looks up a boolean of the loaded terminal.
 *
 * @example Read a flag
 * ```ts
 * import { tgetent, tgetflag } from "@tty/termcap/termcap";
 * import { assertEquals } from "@std/assert";
 *
 * tgetent("vt100");
 * assertEquals(tgetflag("am"), 1);
 * ```
 *
 * @param id The termcap id. Only its first two characters count.
 * @returns 1 if it is set, else 0.
 */
export function tgetflag(id: string): 0 | 1 {
  return termcap.tgetflag(id);
}

/**
 * Looks up a number of the loaded terminal.
 *
 * @example Read a number
 * ```ts
 * import { tgetent, tgetnum } from "@tty/termcap/termcap";
 * import { assertEquals } from "@std/assert";
 *
 * tgetent("xterm-256color");
 * assertEquals(tgetnum("Co"), 256);
 * ```
 *
 * @param id The termcap id. Only its first two characters count.
 * @returns The number, or -1 if it is absent.
 */
export function tgetnum(id: string): number {
  return termcap.tgetnum(id);
}

/**
 * Looks up a string of the loaded terminal.
 *
 * @example Read a string
 * ```ts
 * import { tgetent, tgetstr } from "@tty/termcap/termcap";
 * import { assertEquals } from "@std/assert";
 *
 * tgetent("xterm");
 * assertEquals(tgetstr("md"), "\x1b[1m");
 * ```
 *
 * @param id The termcap id. Only its first two characters count.
 * @param area Also gets the string and a NUL, and moves past them.
 * @returns The byte string, in terminfo notation, or `null` if it is absent.
 * @throws {RangeError} If `area` is too small. It is then left untouched.
 */
export function tgetstr(id: string, area?: Area | null): string | null {
  return termcap.tgetstr(id, area);
}

/**
 * Expands a string of one or two parameters. Note the order: for a string of
 * one parameter, `col` is a placeholder and `row` is the value.
 *
 * @example Move to column 9 of row 4
 * ```ts
 * import { tgetent, tgetstr, tgoto } from "@tty/termcap/termcap";
 * import { assertEquals } from "@std/assert";
 *
 * tgetent("xterm");
 * assertEquals(tgoto(tgetstr("cm"), 9, 4), "\x1b[5;10H");
 * ```
 *
 * @param cap The capability, in terminfo or termcap notation.
 * @param col The column, from 0.
 * @param row The row, from 0.
 * @returns The string for `tputs`; `null` if `cap` is `null`, or needs more
 * than two numbers.
 */
export function tgoto(
  cap: string | null,
  col: number,
  row: number,
): string | null {
  return termcap.tgoto(cap, col, row);
}

/**
 * Sends a string byte by byte. Its delays become pad characters, or real waits
 * on a terminal that has no pad character.
 *
 * @example Pad a string at 9600 baud
 * ```ts
 * import { termcap, tgetent, tgetstr, tputs } from "@tty/termcap/termcap";
 * import { assertEquals } from "@std/assert";
 *
 * tgetent("vt100");
 * termcap.ospeed = 9600;
 * const sent: number[] = [];
 * tputs(tgetstr("md"), 1, (byte) => sent.push(byte));
 * assertEquals(String.fromCharCode(...sent), "\x1b[1m\0\0");
 * ```
 *
 * @param str The capability, as a byte string.
 * @param affcnt The number of lines affected, or 1.
 * @param putc Takes each byte, as a number from 0 to 255. Without it, the
 * bytes go to standard output.
 * @returns `OK`, or `ERR` if `str` is `null` or standard output fails.
 * @throws {TypeError} Before any output, if `str` holds a char above 255.
 */
export function tputs(
  str: string | null,
  affcnt: number,
  putc?: (byte: number) => unknown,
): typeof OK | typeof ERR {
  return termcap.tputs(str, affcnt, putc);
}

/**
 * Sends a string to standard output. As in ncurses, it keeps only the delays
 * that are marked mandatory, whereas `tputs` keeps them all.
 *
 * @example End every attribute
 * ```ts
 * import { OK, putp, tgetent, tgetstr } from "@tty/termcap/termcap";
 * import { assertEquals } from "@std/assert";
 *
 * tgetent("xterm");
 * assertEquals(putp(tgetstr("me")), OK);
 * ```
 *
 * @param str The capability, as a byte string.
 * @returns `OK`, or `ERR` if `str` is `null` or the write fails.
 * @throws {TypeError} Before any output, if `str` holds a char above 255.
 */
export function putp(str: string | null): typeof OK | typeof ERR {
  return termcap.putp(str);
}
