import { CompiledEntry } from "../../terminfo/compiled/compiled_entry.ts";
import type { Entry } from "../../terminfo/entry.ts";
import { splitHeader } from "../../terminfo/names.ts";
import type { Tables } from "../../terminfo/tables.ts";
import { checkHeader, NameIndex } from "../../terminfo/source/entry_names.ts";
import {
  startsTermcap,
  TextReader,
} from "../../terminfo/source/text_reader.ts";
import { Linker, MAX_INHERITED } from "../../terminfo/source/links.ts";
import type { ParseSourceOptions } from "../../terminfo/source/parse_source.ts";
import { checkRecord, TermcapFile, type TermcapRecord } from "./records.ts";
import { TextEntry } from "./termcap_entry.ts";

/** Whether a text is termcap, and not terminfo source, by its first entry. */
export function isTermcapText(source: Uint8Array, file?: string): boolean {
  const reader = new TextReader(source, "text", file);
  while (reader.current !== undefined && isStray(reader.current)) {
    reader.advance();
    // Only in source does an entry go on after a line with no backslash.
    if (reader.isIndented) return false;
  }
  return startsTermcap(reader.current ?? "");
}

/** Whether a line starts no entry, like a comment that has lost its mark. */
function isStray(line: string): boolean {
  const startsSource = /[|=#]/.test(line) ||
    /^[^ ,]*,/.test(line) && line.endsWith(",");
  return !startsSource && !startsTermcap(line);
}

/**
 * Converts a whole termcap text to entries that can be installed. It does for
 * termcap text what `parseSource` does for source, and takes the same options.
 */
export function compileTermcap(
  source: Uint8Array,
  options: ParseSourceOptions,
): Entry[] {
  const file = new TermcapFile(source, options.file, options.onWarning);
  const { reader } = file;
  const records = file.records();
  const index = new NameIndex<TermcapRecord>(reader, options.resolve);
  reader.count("entries", records.length);
  for (const record of records) {
    const where = { line: record.line };
    const header = splitHeader(record.header);
    checkRecord(record);
    checkHeader(record.header, reader, where);
    index.add(record, header, where);
  }

  const linker = new Linker<TermcapRecord | CompiledEntry, TextEntry | Tables>({
    keyword: "tc",
    linksOf: (node) => node instanceof CompiledEntry ? [] : file.linksOf(node),
    find: (name, from) => index.find(name, from as TermcapRecord),
    combine: (node, parents) =>
      node instanceof CompiledEntry
        ? node.toTables()
        : new TextEntry(node, parents),
  });
  const entries = index.survivors(records).map((record) =>
    linker.resolve(record, splitHeader(record.header).names[0]!) as TextEntry
  );
  let inherited = 0;
  for (const { size, line } of entries) {
    if ((inherited += size) <= MAX_INHERITED) continue;
    const cause = `its tc= inherit more than ${MAX_INHERITED} bytes`;
    reader.fail("limit", cause, { line });
  }
  return entries.map((entry) =>
    entry.convert((cause) => reader.warn(cause, { line: entry.line }))
  );
}
