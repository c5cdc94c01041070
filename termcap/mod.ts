/**
 * The classic termcap interface, the search for entries, and termcap text.
 *
 * @example Load an entry, and move the cursor
 * ```ts
 * import { tgetent, tgetstr, tgoto } from "@tty/termcap/termcap";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(tgetent("xterm"), 1);
 * assertEquals(tgoto(tgetstr("cm"), 9, 4), "\x1b[5;10H");
 * ```
 *
 * @module
 */
export type { SearchOptions } from "./locator/search.ts";
export type { Area } from "./termcap.ts";
export type { Dialect } from "./tgoto/termcap_notation.ts";
export type { LineOptions } from "../_host/system/speed.ts";
export { fflush, fputs, putchar } from "../_host/system/stdio.ts";
export { tparm } from "../tparm/tparm.ts";
export { ERR, OK } from "../tputs/tputs_with.ts";
export {
  putp,
  tgetent,
  tgetflag,
  tgetnum,
  tgetstr,
  tgoto,
  tputs,
} from "./classic.ts";
export { findEntry, type FoundEntry } from "./locator/find_entry.ts";
export {
  listTerminals,
  type TerminalListing,
} from "./locator/list_terminals.ts";
export {
  parseTermcap,
  type ParseTermcapOptions,
} from "./text/parse_termcap.ts";
export {
  formatTermcap,
  type FormatTermcapOptions,
  type Omission,
} from "./text/format_termcap.ts";
export { Termcap, termcap, type TermcapOptions } from "./termcap.ts";
export type { TermcapEntry } from "./text/termcap_entry.ts";
