import type { Place } from "../../_error.ts";
import type { Entry } from "../../terminfo/entry.ts";
import { lookUp } from "./search_order.ts";
import { Search, type SearchOptions } from "./search.ts";

/** What {@linkcode findEntry} found, and where it looked. */
export interface FoundEntry {
  /** The entry, as it is stored. */
  readonly entry: Entry;
  /** The places searched, in order. The last is where the entry was. */
  readonly searched: readonly Place[];
}

/**
 * Finds a terminal's entry where `tgetent` looks for it: in the terminfo
 * directories, then in termcap text, then among the built-in entries. Unlike
 * `tgetent`, it accepts a generic entry.
 *
 * @example Find an entry
 * ```ts
 * import { findEntry } from "@tty/termcap/termcap";
 * import { assertEquals } from "@std/assert";
 *
 * const { entry, searched } = findEntry("vt100");
 * assertEquals(entry.number("cols"), 80);
 * assertEquals(searched.at(-1)?.status, "found");
 * ```
 *
 * @param name The terminal's name. Defaults to `TERM`.
 * @param options Where to look.
 * @returns The entry and the places searched.
 * @throws {TerminfoError} With the places `searched`, if there is no entry.
 */
export function findEntry(
  name?: string,
  options: SearchOptions = {},
): FoundEntry {
  const search = new Search(options);
  const entry = lookUp(search, search.nameOr(name));
  return { entry, searched: search.places };
}
