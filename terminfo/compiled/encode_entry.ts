import { slotOf } from "../capabilities.ts";
import type { Entry } from "../entry.ts";
import { CompiledEntry } from "./compiled_entry.ts";
import { encodeTables } from "./encoder.ts";

/**
 * Encodes an entry as `tic -x` does: with 32-bit numbers only if one of them
 * needs it.
 *
 * @example Compile an entry, and read it back
 * ```ts
 * import { decodeEntry, encodeEntry, parseSource } from "@tty/termcap/terminfo";
 * import { assertEquals } from "@std/assert";
 *
 * const entry = parseSource("direct, colors#0x1000000,")[0]!;
 * assertEquals(decodeEntry(encodeEntry(entry)).number("colors"), 16777216);
 * ```
 *
 * @param entry The entry.
 * @returns The content of a terminfo file.
 */
export function encodeEntry(entry: Entry): Uint8Array {
  const tables = CompiledEntry.from(entry).toTables();
  // tic stores a cancelled, predefined boolean as plain false.
  for (const [name, value] of tables.flag) {
    if (value === null && slotOf(name)) tables.flag.delete(name);
  }
  return encodeTables(tables);
}
