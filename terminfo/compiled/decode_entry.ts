import { isBytes } from "../../_bytes/checks.ts";
import type { Entry } from "../entry.ts";
import { checkEntrySize } from "./_layout.ts";
import { CompiledEntry } from "./compiled_entry.ts";

/**
 * Decodes a compiled terminfo entry: either number width, with its extended
 * capabilities.
 *
 * @example Decode the smallest of files
 * ```ts
 * import { decodeEntry } from "@tty/termcap/terminfo";
 * import { assertEquals } from "@std/assert";
 *
 * const header = [0x1a, 1, 2, 0, 0, 0, 1, 0, 0, 0, 0, 0];
 * const entry = decodeEntry(new Uint8Array([...header, 0x78, 0, 132, 0]));
 * assertEquals([entry.names, entry.number("cols")], [["x"], 132]);
 * ```
 *
 * @param bytes The content of a terminfo file. The entry keeps its own copy.
 * @returns The entry.
 * @throws {TerminfoError} With the `offset` of the fault, if the bytes are
 * malformed or more than 32,768.
 */
export function decodeEntry(bytes: Uint8Array): Entry {
  if (!isBytes(bytes)) {
    throw new TypeError("Cannot decode entry: expected a Uint8Array");
  }
  checkEntrySize(bytes.length);
  return new CompiledEntry(copyOf(bytes));
}

// V8 takes longer to allocate an ArrayBuffer than we take to decode an entry,
// so copies are cut from a shared block, which lives while any of them does.
const BLOCK_SIZE = 65536;
let block: ArrayBuffer | undefined;
let blockUsed = 0;

function copyOf(bytes: Uint8Array): Uint8Array {
  if (!block || blockUsed + bytes.length > BLOCK_SIZE) {
    block = new ArrayBuffer(BLOCK_SIZE);
    blockUsed = 0;
  }
  const copy = new Uint8Array(block, blockUsed, bytes.length);
  copy.set(bytes);
  blockUsed += bytes.length;
  return copy;
}
