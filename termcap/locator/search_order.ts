// The search, in the order of docs/finding.md.

import { quote, TerminfoError } from "../../_error.ts";
import type { CompiledEntry } from "../../terminfo/compiled/compiled_entry.ts";
import { isTerminalName } from "../../terminfo/names.ts";
import type { TextEntry } from "../text/termcap_entry.ts";
import { findBuiltin } from "./_builtin.ts";
import { findCompiled } from "./_directories.ts";
import { TextDatabase } from "./_termcap_files.ts";
import type { Search } from "./search.ts";

/** Tries every kind of place in order. The last place noted is the one found. */
export function tryLookUp(
  search: Search,
  name: string,
  text?: TextDatabase,
): CompiledEntry | undefined {
  return findCompiled(search, name) ??
    (text ?? new TextDatabase(search))
      .load(name, false, (entry) => entry.toEntry()) ??
    lookUpBuiltin(search, name);
}

function lookUpBuiltin(
  search: Search,
  name: string,
): CompiledEntry | undefined {
  if (search.options.builtin === false) return undefined;
  const entry = findBuiltin(name);
  search.note("built-in entries", entry ? "found" : "absent");
  return entry;
}

/** Finds the entry for `name`, or throws an error that says why not. */
export function lookUp(search: Search, name: string): CompiledEntry {
  if (!isTerminalName(name)) {
    throw new TerminfoError(
      "not-found",
      `Cannot find terminal ${quote(name)}: a name is never empty or a path`,
      { searched: search.places },
    );
  }
  const entry = tryLookUp(search, name);
  if (entry) return entry;
  throw search.failure(name);
}

/** As `lookUp`, but refuses an entry that describes no real terminal. */
export function lookUpTerminal(search: Search, name: string): CompiledEntry {
  const entry = lookUp(search, name);
  if (!isGeneric(entry)) return entry;
  throw new TerminfoError(
    "generic",
    `Cannot use terminal ${quote(name)}: it is a generic type. Set TERM to ` +
      "the terminal's own name",
    { searched: search.places },
  );
}

/** Like ncurses, this disbelieves `gn` on a terminal that can draw a screen. */
export function isGeneric(entry: CompiledEntry): boolean {
  if (!entry.flag("gn")) return false;
  const has = (name: string): boolean => entry.string(name) !== undefined;
  return !(has("clear") && (has("cup") || has("cud1") && has("home")));
}

/** Finds termcap text alone, to serve it as it is written, as BSD does. */
export function lookUpText(search: Search, name: string): TextEntry {
  const entry = new TextDatabase(search).load(name, true, (entry) => entry);
  if (!entry) throw search.failure(name);
  return entry;
}
