import { CompiledEntry } from "../../terminfo/compiled/compiled_entry.ts";
import { type Entry, splitHeader, type Tables } from "../../terminfo/entry.ts";
import { checkHeader, NameIndex } from "../../terminfo/source/entry_names.ts";
import { Lines, startsTermcap } from "../../terminfo/source/lines.ts";
import { Linker, MAX_INHERITED } from "../../terminfo/source/links.ts";
import type { ParseSourceOptions } from "../../terminfo/source/parse_source.ts";
import { checkRecord, TermcapFile, type TermcapRecord } from "./records.ts";
import { TextEntry } from "./termcap_entry.ts";

/** Whether a text is termcap, and not terminfo source, by its first entry. */
export function isTermcapText(source: Uint8Array, file?: string): boolean {
  return startsTermcap(new Lines(source, "text", file).current ?? "");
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
  const { lines } = file;
  const records = file.records();
  const index = new NameIndex<TermcapRecord>(lines, options.resolve);
  lines.count("entries", records.length);
  for (const record of records) {
    const where = { line: record.line };
    const header = splitHeader(record.header);
    checkRecord(record);
    checkHeader(record.header, lines, where);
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
    lines.fail("limit", cause, { line });
  }
  return entries.map((entry) =>
    entry.convert((cause) => lines.warn(cause, { line: entry.line }))
  );
}
