import { encodeText } from "../_bytes.ts";
import { CompiledEntry } from "../terminfo/_compiled_entry.ts";
import { encodeTables, tooLarge } from "../terminfo/_encode.ts";
import { MAX_ENTRY_SIZE } from "../terminfo/_layout.ts";
import { Linker } from "../terminfo/_links.ts";
import { splitHeader, type Tables } from "../terminfo/_tables.ts";
import { convertEntry } from "./_convert_entry.ts";
import { readFields } from "./_fields.ts";
import { TC_FIELD, type TermcapRecord } from "./_records.ts";
import type { TermcapEntry } from "./termcap_entry.ts";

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
