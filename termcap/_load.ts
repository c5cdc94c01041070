// What `tgetent` loads, in each dialect.

import type { TerminfoError } from "../_error.ts";
import type { Search } from "../terminfo/_search.ts";
import type { Statics } from "../tparm/_run.ts";
import { type Capabilities, Emulation } from "./_emulation.ts";
import { TextDatabase } from "./_locate_text.ts";
import { lookUpTerminal } from "./_lookup.ts";
import { Screen } from "./_screen.ts";

/** Loads termcap text as it is written. */
export function loadBsd(search: Search, name: string): Capabilities {
  const entry = new TextDatabase(search).load(name, true, (entry) => entry);
  if (!entry) throw search.failure(name);
  return entry;
}

/** Loads an entry from anywhere, and shows it as ncurses does. */
export function loadNcurses(
  search: Search,
  name: string,
  statics: Statics,
): Capabilities {
  const entry = lookUpTerminal(search, name);
  return new Emulation(entry, new Screen(entry, search), statics);
}

/** What `tgetent` returns for a failure: -1 if there was nowhere to look. */
export function statusOf({ code }: TerminfoError, search: Search): 0 | -1 {
  return search.sawDatabase || code === "not-found" ? 0 : -1;
}
