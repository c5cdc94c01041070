import { encodeText } from "../../_bytes/strings.ts";
import type { CompiledEntry } from "../../terminfo/compiled/compiled_entry.ts";
import { compileTables } from "../../terminfo/compiled/encoder.ts";
import type { Entry } from "../../terminfo/entry.ts";
import { splitHeader } from "../../terminfo/names.ts";
import { MAX_ENTRY_SIZE } from "../../terminfo/numbers.ts";
import type { Tables } from "../../terminfo/tables.ts";
import { Linker } from "../../terminfo/source/links.ts";
import {
  convertEntry,
  type EntryPart,
  type Stretch,
  type Warn,
} from "./_convert_entry.ts";
import { readFields } from "./_fields.ts";
import type { TermcapRecord } from "./records.ts";

/** A record with its parents. Its fields are decoded when first asked for. */
export class TextEntry implements TermcapEntry {
  readonly #record: TermcapRecord;
  /** One for each `tc=`. Tables stand for an entry from outside the text. */
  readonly #parents: readonly (TextEntry | Tables)[];
  #size: number | undefined;
  #fields: Tables | undefined;

  constructor(record: TermcapRecord, parents: readonly (TextEntry | Tables)[]) {
    this.#record = record;
    this.#parents = parents;
  }

  get names(): readonly string[] {
    return splitHeader(this.#record.header).names;
  }

  get description(): string {
    return splitHeader(this.#record.header).description;
  }

  get line(): number {
    return this.#record.line;
  }

  /** The bytes of text that it is made of, at most. */
  get size(): number {
    return this.#size ??= [...new Set(this.#parents)].reduce(
      (sum, parent) =>
        sum + (parent instanceof TextEntry ? parent.size : MAX_ENTRY_SIZE),
      this.#record.file.stretchesOf(this.#record).join("").length,
    );
  }

  get text(): string {
    return `${this.#record.header}:${this.#body}`;
  }

  flag(id: string): boolean {
    return this.#tables.flag.get(id) === true;
  }

  number(id: string): number | undefined {
    return this.#tables.number.get(id) ?? undefined;
  }

  string(id: string): string | undefined {
    return this.#tables.string.get(id) ?? undefined;
  }

  toEntry(): CompiledEntry {
    return this.convert(undefined);
  }

  /** As `toEntry`, but `warn` is told of slips in the record's own fields. */
  convert(warn: Warn | undefined): CompiledEntry {
    const where = { file: this.#record.file.reader.file, line: this.line };
    const parts = this.#parts([], new Set(), warn);
    return compileTables(convertEntry(this.#record.header, parts), where);
  }

  get #tables(): Tables {
    return this.#fields ??= readFields(this.#record.header, this.#body);
  }

  /** The fields, each `tc=` replaced. */
  get #body(): string {
    const stretches = this.#parts([], new Set()) as Stretch[];
    const parts = stretches.map(({ fields }) => fields);
    const last = parts.pop();
    return parts.map((text) =>
      text === "" || text.endsWith(":") ? text : `${text}:`
    ).join("") + last;
  }

  /** Adds the fields to `parts`. A second copy of a parent adds nothing. */
  #parts(parts: EntryPart[], seen: Set<TextEntry>, warn?: Warn): EntryPart[] {
    if (seen.has(this)) return parts;
    seen.add(this);
    this.#record.file.stretchesOf(this.#record).forEach((fields, i) => {
      const parent = this.#parents[i];
      parts.push({ fields, warn });
      if (parent instanceof TextEntry) parent.#parts(parts, seen);
      else if (parent) parts.push(parent);
    });
    return parts;
  }
}

/** Makes a linker whose `tc=` targets, as byte strings, come from `find`. */
export function textLinker(
  find: (name: string, from: TermcapRecord) => TermcapRecord | undefined,
): Linker<TermcapRecord, TextEntry> {
  return new Linker({
    keyword: "tc",
    linksOf: (record) => record.file.linksOf(record),
    find: (name, from) => find(encodeText(name), from),
    combine: (record, parents) => new TextEntry(record, parents),
  });
}

/**
 * An entry of termcap text, with its `tc=` followed. Its lookups take two-byte
 * termcap ids, and its strings are in termcap notation.
 *
 * @example Convert an entry to terminfo
 * ```ts
 * import { parseTermcap } from "@tty/termcap/termcap";
 * import { assertEquals } from "@std/assert";
 *
 * const entry = parseTermcap("adm|an ADM-3A:cm=5\\E=%+ %+ :")[0]!;
 * assertEquals(entry.string("cm"), "5\x1b=%+ %+ ");
 * assertEquals(
 *   entry.toEntry().string("cup"),
 *   "\x1b=%p1%' '%+%c%p2%' '%+%c$<5/>",
 * );
 * ```
 */
export interface TermcapEntry {
  /** The terminal's names, without the description. */
  readonly names: readonly string[];
  /** The description, or `""`. */
  readonly description: string;
  /** The line on which the entry starts, from 1. */
  readonly line: number;
  /** The entry on one line with each `tc=` expanded, as a byte string. */
  readonly text: string;
  /** Whether the boolean `id` is set. */
  flag(id: string): boolean;
  /** The number `id`, or `undefined`. */
  number(id: string): number | undefined;
  /** The byte string `id`, with its padding and `%` codes, or `undefined`. */
  string(id: string): string | undefined;
  /** Converts to terminfo: names, `%` codes, padding and implied defaults. */
  toEntry(): Entry;
}
