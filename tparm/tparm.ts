import { sharedStatics } from "./interpreter.ts";
import { compile, expand } from "./program.ts";

/** A parameter of a capability. A string is text, and is sent as UTF-8. */
export type Param = number | boolean | string;

/**
 * Expands a parameterized string in the `%` language of terminfo(5). Delays
 * such as `$<5>` stay in the result, for `tputs`.
 *
 * @example Fill in parameters
 * ```ts
 * import { tparm } from "@tty/termcap/tparm";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(tparm("\x1b[%i%p1%d;%p2%dH", 4, 9), "\x1b[5;10H");
 * assertEquals(tparm("%p1%2.2X", 10), "0A");
 * ```
 *
 * @param cap The capability, as a byte string.
 * @param params Up to nine parameters. A missing one is 0, or empty text.
 * @returns The expansion, as a byte string.
 * @throws {TypeError} If `cap` holds a char above 255.
 * @throws {TerminfoError} If the nesting or the output exceeds its limit.
 */
export function tparm(cap: string, ...params: Param[]): string;
/**
 * Puts parameters into a string that may be absent, as `tgetstr` gives it. Unlike
 * `tgoto`, it takes the row before the column. Delays such as `$<5>` stay in the
 * result, so send that with `tputs` or `putp`.
 *
 * @example Pass on what tgetstr gives
 * ```ts
 * import { tgetent, tgetstr, tparm } from "@tty/termcap";
 * import { assertEquals } from "@std/assert";
 *
 * tgetent("xterm");
 * assertEquals(tparm(tgetstr("cm"), 4, 9), "\x1b[5;10H");
 * assertEquals(tparm(tgetstr("zz"), 1), null);
 * ```
 *
 * @param cap The capability, as a byte string, or `null`.
 * @param params Up to nine parameters. A missing one is 0, or empty text.
 * @returns The expansion, as a byte string, or `null` for `null`.
 * @throws {TypeError} If `cap` holds a char above 255.
 * @throws {TerminfoError} If the nesting or the output exceeds its limit.
 */
export function tparm(cap: string | null, ...params: Param[]): string | null;
export function tparm(cap: string | null, ...params: Param[]): string | null {
  if (typeof cap !== "string") return null;
  return expand(compile(cap), params, sharedStatics);
}
