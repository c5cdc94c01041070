/**
 * Terminfo entries in their compiled and source forms. These functions are
 * pure: bytes in, values out.
 *
 * @example Compile source, and read it back
 * ```ts
 * import { decodeEntry, encodeEntry, parseSource } from "@tty/termcap/terminfo";
 * import { assertEquals } from "@std/assert";
 *
 * const entry = parseSource("tty|a teletype, cols#72,")[0]!;
 * assertEquals(decodeEntry(encodeEntry(entry)).number("cols"), 72);
 * ```
 *
 * @module
 */
export {
  type FaultLocation,
  type Place,
  TerminfoError,
  type TerminfoErrorCode,
} from "../_error.ts";
export type { CapabilityType } from "./capabilities.ts";
export { decodeEntry } from "./compiled/decode_entry.ts";
export { encodeEntry } from "./compiled/encode_entry.ts";
export type { Entry, EntryJson } from "./entry.ts";
export { formatSource } from "./source/format_source.ts";
export { parseSource, type ParseSourceOptions } from "./source/parse_source.ts";
