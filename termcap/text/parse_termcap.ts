import { decodeText } from "../../_bytes/strings.ts";
import { checkRecord, TermcapFile } from "./records.ts";
import { type TermcapEntry, textLinker } from "./termcap_entry.ts";

/** Options for {@linkcode parseTermcap}. */
export interface ParseTermcapOptions {
  /** The name of the file, for errors. */
  file?: string;
}

/**
 * Parses termcap text. Each `tc=` must name an entry of the same text.
 *
 * @example Read an entry that builds on another
 * ```ts
 * import { parseTermcap } from "@tty/termcap/termcap";
 * import { assertEquals } from "@std/assert";
 *
 * const wide = parseTermcap("wide:co#132:tc=base:\nbase:co#80:li#24:")[0]!;
 * assertEquals([wide.number("co"), wide.number("li")], [132, 24]);
 * ```
 *
 * @param source The text, or the bytes of a file.
 * @param options The file's name.
 * @returns The entries, in order.
 * @throws {TerminfoError} With the `file` and `line` of the first fault.
 */
export function parseTermcap(
  source: string | Uint8Array,
  options: ParseTermcapOptions = {},
): TermcapEntry[] {
  const file = new TermcapFile(source, options.file);
  const records = file.records();
  file.reader.count("entries", records.length);
  records.forEach(checkRecord);
  const linker = textLinker((name) => file.find(name));
  return records.map((record) =>
    linker.resolve(record, decodeText(record.header.split("|", 1)[0]!))
  );
}
