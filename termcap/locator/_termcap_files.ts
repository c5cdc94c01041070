// Finding an entry in `TERMCAP` or the termcap files, as BSD does.

import { encodeText } from "../../_bytes/strings.ts";
import { splitHeader } from "../../terminfo/names.ts";
import { MAX_TEXT_SIZE } from "../../terminfo/source/text_reader.ts";
import { TermcapFile, type TermcapRecord } from "../text/records.ts";
import { type TextEntry, textLinker } from "../text/termcap_entry.ts";
import { isTermcapPath, termcapFiles } from "./_platforms.ts";
import type { Search } from "./search.ts";

const VARIABLE = "$TERMCAP";

/** The termcap text that a search can see. Each file is read once at most. */
export class TextDatabase {
  readonly #search: Search;
  /** The entry in `TERMCAP`, if there is one, and then the files. */
  readonly #locations: string[];
  readonly #files = new Map<string, TermcapFile | undefined>();
  readonly #inline: string | undefined;
  readonly #linker = textLinker((name, from) => {
    // A target is in the same file or a later one, and never in the variable.
    const home = this.#locations.indexOf(from.file.reader.file!);
    return this.#find(name, this.#locations[home] === VARIABLE ? 1 : home);
  });

  constructor(search: Search) {
    const { os, env, options } = search;
    const value = env.get("TERMCAP");
    this.#search = search;
    this.#inline = value && !isTermcapPath(os, value) ? value : undefined;
    this.#locations = [
      ...this.#inline ? [VARIABLE] : [],
      ...new Set(termcapFiles(os, env.get, options.termcapFiles)),
    ];
  }

  /**
   * Finds `name` and passes it to `use`, noting any fault in either step. BSD
   * takes the entry in `TERMCAP` for `TERM` whatever its names are; unless
   * `trustsVariable`, one of them must match, as the variable may be stale.
   */
  load<T>(
    name: string,
    trustsVariable: boolean,
    use: (entry: TextEntry) => T,
  ): T | undefined {
    const search = this.#search;
    for (const location of this.#locations) {
      const file = this.#open(location);
      if (!file) continue;
      try {
        const record = location !== VARIABLE
          ? file.find(encodeText(name))
          : this.#inlineRecord(file, name, trustsVariable);
        if (record) {
          search.sawDatabase = true;
          const result = use(this.#linker.resolve(record, name));
          search.note(location, "found");
          return result;
        }
        search.note(location, "absent");
      } catch (error) {
        search.noteFault(location, error);
        // A broken `tc=` belongs to the first record with the name, which wins.
        if ((error as { code: string }).code !== "syntax") return undefined;
      }
    }
  }

  /** The names under which `load` may find something. */
  list(): string[] {
    return this.#locations.flatMap((location) => {
      try {
        return this.#open(location)?.records()
          .flatMap(({ header }) => splitHeader(header).names) ?? [];
      } catch (error) {
        return this.#search.noteFault(location, error) ?? [];
      }
    });
  }

  #inlineRecord(
    file: TermcapFile,
    name: string,
    trustsVariable: boolean,
  ): TermcapRecord | undefined {
    if (name !== this.#search.env.get("TERM")) return undefined;
    return trustsVariable ? file.records()[0] : file.find(encodeText(name));
  }

  #find(name: string, start: number): TermcapRecord | undefined {
    for (const location of this.#locations.slice(start)) {
      const record = this.#open(location)?.find(name);
      if (record) return record;
    }
  }

  #open(location: string): TermcapFile | undefined {
    if (this.#files.has(location)) return this.#files.get(location);
    const source = location === VARIABLE
      ? this.#inline
      : this.#search.read(location, MAX_TEXT_SIZE, "missing");
    let file: TermcapFile | undefined;
    try {
      if (source !== undefined) file = new TermcapFile(source, location);
    } catch (error) {
      this.#search.noteFault(location, error);
    }
    this.#files.set(location, file);
    return file;
  }
}
