import { decodeText } from "../_bytes.ts";
import type { Link } from "../terminfo/_links.ts";
import { Lines, skipBlanks } from "../terminfo/_text.ts";

/** One record of termcap text, with its lines joined and nothing decoded. */
export interface TermcapRecord {
  readonly file: TermcapFile;
  /** What comes before the first colon. */
  readonly header: string;
  /** What comes after it. */
  readonly body: string;
  readonly line: number;
  /** For each line after the first: where it starts in `body`, and its number. */
  readonly breaks: readonly number[];
}

/** A termcap text, read no further than lookups need. */
export class TermcapFile {
  readonly lines: Lines;
  readonly #records: TermcapRecord[] = [];
  readonly #byName = new Map<string, TermcapRecord>();

  constructor(source: string | Uint8Array, name?: string) {
    this.lines = new Lines(source, "termcap text", name);
  }

  /** Finds the first record with this name, a byte string. */
  find(name: string): TermcapRecord | undefined {
    while (!this.#byName.has(name) && this.#readNext());
    return this.#byName.get(name);
  }

  /** Reads to the end, and returns every record. */
  records(): readonly TermcapRecord[] {
    while (this.#readNext());
    return this.#records;
  }

  #readNext(): boolean {
    const { lines } = this;
    if (lines.current === undefined) return false;
    const record = this.#readRecord(lines.current);
    const { header } = record;
    for (let start = 0, end; start <= header.length; start = end + 1) {
      end = header.indexOf("|", start);
      if (end < 0) end = header.length;
      const name = header.slice(start, end);
      lines.countNames(1);
      if (name && !this.#byName.has(name)) this.#byName.set(name, record);
    }
    this.#records.push(record);
    return true;
  }

  #readRecord(first: string): TermcapRecord {
    const { lines } = this;
    const line = lines.number;
    const breaks: number[] = [];
    let text = "";
    for (let piece = first;;) {
      const continues = piece.endsWith("\\");
      const following = lines.number + 1;
      text += continues ? piece.slice(0, -1) : piece;
      lines.advance();
      const next = lines.current;
      if (!continues || next === undefined) break;
      // After a gap, a line at the margin is the next record: a stray
      // backslash must not swallow it.
      if (lines.number > following && !/^[ \t:]/.test(next)) break;
      breaks.push(text.length, lines.number);
      piece = next.slice(skipBlanks(next, 0));
    }
    const colon = text.includes(":") ? text.indexOf(":") : text.length;
    for (let i = 0; i < breaks.length; i += 2) breaks[i] -= colon + 1;
    const header = text.slice(0, colon);
    return { file: this, header, body: text.slice(colon + 1), line, breaks };
  }
}

/** Matches a `tc=` field of a record's body, with the colon that ends it. */
export const TC_FIELD = /(?<=^|:)tc=([^:]*):?/g;

/** The `tc=` fields of a record, in order. */
export function linksOf({ file, body, line, breaks }: TermcapRecord): Link[] {
  let i = 0;
  return Array.from(body.matchAll(TC_FIELD), (match) => {
    for (; breaks[i] <= match.index; i += 2) line = breaks[i + 1];
    const where = { file: file.lines.file, line };
    return { name: decodeText(match[1]), where };
  });
}
