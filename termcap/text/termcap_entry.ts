import { encodeText } from "../../_bytes.ts";
import { CompiledEntry } from "../../terminfo/compiled/compiled_entry.ts";
import { encodeTables, tooLarge } from "../../terminfo/compiled/encoder.ts";
import {
  type Entry,
  MAX_ENTRY_SIZE,
  splitHeader,
  type Tables,
} from "../../terminfo/entry.ts";
import { Linker } from "../../terminfo/source/links.ts";
import { convertEntry } from "./_convert_entry.ts";
import { readFields } from "./_fields.ts";
import { TC_FIELD, type TermcapRecord } from "./records.ts";

/** A record with its parents. Its fields are decoded when first asked for. */
export class TextEntry implements TermcapEntry {
  readonly #record: TermcapRecord;
  readonly #parents: readonly TextEntry[];
  #fields: Tables | undefined;

  constructor(record: TermcapRecord, parents: readonly TextEntry[]) {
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

  get text(): string {
    return `${this.#record.header}:${this.#expand(new Set())}`;
  }

  flag(id: string): boolean {
    return this.#tables.flag.get(id) === true;
  }

  number(id: string): number | undefined {
    return this.#tables.number.get(id) as number | null ?? undefined;
  }

  string(id: string): string | undefined {
    return this.#tables.string.get(id) as string | null ?? undefined;
  }

  toEntry(): CompiledEntry {
    const where = { file: this.#record.file.lines.file, line: this.line };
    const fields = this.#tables;
    // Conversion could multiply the size of what is too large already.
    const size = [...fields.string.values()].join("").length;
    if (size > MAX_ENTRY_SIZE) throw tooLarge(fields, where);
    return new CompiledEntry(encodeTables(convertEntry(fields), where));
  }

  get #tables(): Tables {
    return this.#fields ??= readFields(
      this.#record.header,
      this.#expand(new Set()),
    );
  }

  /** The fields, each `tc=` replaced. A second copy of a parent adds nothing. */
  #expand(seen: Set<TextEntry>): string {
    if (seen.has(this)) return "";
    seen.add(this);
    let next = 0;
    return this.#record.file.bodyOf(this.#record).replace(TC_FIELD, () => {
      const fields = this.#parents[next++]!.#expand(seen);
      return fields === "" || fields.endsWith(":") ? fields : fields + ":";
    });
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
 * @example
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
