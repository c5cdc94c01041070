import { isTerminalName } from "../../terminfo/names.ts";
import { listBuiltin } from "./_builtin.ts";
import { listCompiled } from "./_directories.ts";
import { TextDatabase } from "./_termcap_files.ts";
import { isGeneric, tryLookUp } from "./search_order.ts";
import { Search, type SearchOptions } from "./search.ts";

/** A terminal that can be loaded. */
export interface TerminalListing {
  /** A name or an alias. */
  readonly name: string;
  /** The description of the entry that the name loads, or `""`. */
  readonly description: string;
}

/**
 * Lists every name, aliases included, that `tgetent` and `loadTerminal` accept.
 *
 * @example List the built-in entries
 * ```ts
 * import { listTerminals } from "@tty/termcap/termcap";
 * import { assert } from "@std/assert";
 *
 * const builtIn = listTerminals({ env: {}, terminfoDirs: [], termcapFiles: [] });
 * assert(builtIn.some(({ name }) => name === "xterm-kitty"));
 * ```
 *
 * @param options Where to look.
 * @returns The terminals, sorted by name.
 */
export function listTerminals(options: SearchOptions = {}): TerminalListing[] {
  const search = new Search(options);
  const text = new TextDatabase(search);
  const names = [...listCompiled(search), ...text.list(), ...listBuiltin()];
  return [...new Set(names)].filter(isTerminalName).sort().flatMap((name) => {
    const entry = tryLookUp(search, name, text);
    search.places.length = 0;
    if (!entry || isGeneric(entry)) return [];
    return { name, description: entry.description };
  });
}
