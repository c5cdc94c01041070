/**
 * The classic termcap interface, the search for entries, and termcap text.
 *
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
export type { SearchOptions } from "../terminfo/_search.ts";
export type { Area } from "./_area.ts";
export type { Dialect } from "./_goto.ts";
export type { LineOptions } from "./_line.ts";
export {
  putp,
  tgetent,
  tgetflag,
  tgetnum,
  tgetstr,
  tgoto,
  tputs,
} from "./classic.ts";
export { findEntry, type FoundEntry } from "./find_entry.ts";
export { listTerminals, type TerminalListing } from "./list_terminals.ts";
export { parseTermcap, type ParseTermcapOptions } from "./parse_termcap.ts";
export { Termcap, termcap, type TermcapOptions } from "./termcap.ts";
export type { TermcapEntry } from "./termcap_entry.ts";
