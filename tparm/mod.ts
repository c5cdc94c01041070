/**
 * The `%` language of terminfo(5), with no database and no I/O.
 *
 * @example Choose by a parameter
 * ```ts
 * import { tparm } from "@tty/termcap/tparm";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(tparm("%?%p1%tyes%eno%;", true), "yes");
 * ```
 *
 * @module
 */
export { type Param, tparm } from "./tparm.ts";
