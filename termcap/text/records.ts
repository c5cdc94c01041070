import { ByteBuffer } from "../../_bytes/buffer.ts";
import { decodeText } from "../../_bytes/strings.ts";
import { quote } from "../../_error.ts";
import {
  type OnWarning,
  skipBlanks,
  TextReader,
} from "../../terminfo/source/text_reader.ts";
import type { Link } from "../../terminfo/source/links.ts";

/** Where one record of termcap text is. Only its names have been read. */
export interface TermcapRecord {
  readonly file: TermcapFile;
  /** What comes before the first colon. */
  readonly header: string;
  readonly start: number;
  readonly line: number;
}

/** Matches a `tc=` field of a record's body, with the colon that ends it. */
const TC_FIELD = /(?<=^|:)tc=([^:]*):?/g;

/** The most that can come before the first colon of a record. */
const MAX_HEADER = 32768;

/** A few scans cost less than an index of names, which many lookups need. */
const SCANS = 16;

let joined: ByteBuffer | undefined;

/** A termcap text, read no further than lookups need. */
export class TermcapFile {
  readonly reader: TextReader;
  readonly #records: TermcapRecord[] = [];
  #lookups = 0;
  #index: Map<string, TermcapRecord> | undefined;
  /** The first record that has not been reached, if there is one. */
  #next: Pick<TermcapRecord, "start" | "line"> | undefined;

  constructor(
    source: string | Uint8Array,
    name?: string,
    onWarning?: OnWarning,
  ) {
    this.reader = new TextReader(source, "termcap text", name, onWarning);
    this.#markNext();
  }

  /** Finds the first record with this name, a byte string. */
  find(name: string): TermcapRecord | undefined {
    if (name === "" || name.includes("|")) return undefined;
    if (++this.#lookups > SCANS) {
      return (this.#index ??= this.#indexAll()).get(name);
    }
    const records = this.#records;
    for (let i = 0; i < records.length || this.#readNext(); i++) {
      const { header } = records[i]!;
      if (header.includes(name) && header.split("|").includes(name)) {
        return records[i];
      }
    }
  }

  /** Reads to the end, and returns every record. */
  records(): readonly TermcapRecord[] {
    while (this.#readNext());
    return this.#records;
  }

  /** What comes after a record's first colon, with its lines joined. */
  #bodyOf({ header, start, line }: TermcapRecord): string {
    const out = joined ??= new ByteBuffer();
    this.#visitLines(start, line, (text) => out.append(text));
    return out.takeString().slice(header.length + 1);
  }

  /** The fields before, between and after the `tc=` of a record. */
  stretchesOf(record: TermcapRecord): string[] {
    return this.#bodyOf(record).split(TC_FIELD).filter((_, i) => i % 2 === 0);
  }

  /** The `tc=` fields of a record, in order. */
  linksOf(record: TermcapRecord): Link[] {
    const { reader } = this;
    const matches = this.#bodyOf(record).matchAll(TC_FIELD);
    const links: Link[] = [];
    let match = matches.next().value;
    // Where in the body the lines so far end.
    let end = -(record.header.length + 1);
    this.#visitLines(record.start, record.line, (text) => {
      for (end += text.length; match && match.index < end;) {
        reader.count("names and links");
        const where = { file: reader.file, line: reader.number };
        links.push({ name: decodeText(match[1]!), where });
        match = matches.next().value;
      }
    });
    return links;
  }

  #readNext(): boolean {
    if (!this.#next) return false;
    const { start, line } = this.#next;
    let header = "";
    let colon = -1;
    this.#visitLines(start, line, (text) => {
      if (colon >= 0) return;
      colon = text.indexOf(":");
      header += colon < 0 ? text : text.slice(0, colon);
      if (header.length <= MAX_HEADER) return;
      this.reader.fail("limit", `the names exceed ${MAX_HEADER} bytes`);
    });
    this.reader.count("names and links");
    this.#records.push({ file: this, header, start, line });
    this.#markNext();
    return true;
  }

  #indexAll(): Map<string, TermcapRecord> {
    const index = new Map<string, TermcapRecord>();
    for (const record of this.records()) {
      const names = record.header.split("|");
      this.reader.count("names and links", names.length - 1);
      for (const name of names) if (!index.has(name)) index.set(name, record);
    }
    return index;
  }

  #markNext(): void {
    const { current, start, number } = this.reader;
    this.#next = current === undefined ? undefined : { start, line: number };
  }

  /** Visits a record's lines, less their indentation and final backslashes. */
  #visitLines(
    start: number,
    line: number,
    visit: (text: string) => void,
  ): void {
    const { reader } = this;
    reader.seek(start, line);
    for (let text = reader.current!;;) {
      const { number } = reader;
      const continues = text.endsWith("\\");
      visit(continues ? text.slice(0, -1) : text);
      reader.advance();
      const next = reader.current;
      if (!continues || next === undefined) return;
      // After a gap, a line at the margin is the next record: a stray
      // backslash must not swallow it.
      if (reader.number > number + 1 && !/^[ \t:]/.test(next)) return;
      text = next.slice(skipBlanks(next, 0));
    }
  }
}

/** A lookup passes over such records, as BSD does; here they are faults. */
export function checkRecord({ file, header, line }: TermcapRecord): void {
  if (/^[^ \t|]/.test(header)) return;
  file.reader.fail(
    "syntax",
    `expected a terminal's name, found ${quote(decodeText(header))} (does ` +
      "the line before lack its final backslash?)",
    { line },
  );
}
