// What `tgetent` loads, in each dialect.

import type { TerminfoError } from "../_error.ts";
import type { Search } from "../terminfo/_search.ts";
import type { Statics } from "../tparm/_run.ts";
import { type Capabilities, Emulation } from "./_emulation.ts";
import { TextDatabase } from "./_locate_text.ts";
import { lookUpTerminal } from "./_lookup.ts";
import { Screen } from "./_screen.ts";

/** A loaded terminal, and the text for `tgetent`'s buffer. */
export interface Loaded {
  readonly capabilities: Capabilities;
  readonly text: string;
}

/** Loads termcap text as it is written. */
export function loadBsd(search: Search, name: string): Loaded {
  const entry = new TextDatabase(search).load(name, true, (entry) => entry);
  if (!entry) throw search.failure(name);
  return { capabilities: entry, text: entry.text };
}

/** Loads an entry from anywhere, and shows it as ncurses does. */
export function loadNcurses(
  search: Search,
  name: string,
  statics: Statics,
): Loaded {
  const entry = lookUpTerminal(search, name);
  const capabilities = new Emulation(entry, new Screen(entry, search), statics);
  return { capabilities, text: "" };
}

/** What `tgetent` returns for a failure: -1 if there was nowhere to look. */
export function statusOf({ code }: TerminfoError, search: Search): 0 | -1 {
  return search.sawDatabase || code === "not-found" ? 0 : -1;
}
