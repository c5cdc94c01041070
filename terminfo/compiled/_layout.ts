// The compiled format of term(5): where each part of an entry lies.

import { TerminfoError } from "../../_error.ts";
import { MAX_ENTRY_SIZE } from "../numbers.ts";

/** The first two bytes of an entry whose numbers are 16 bits wide. */
export const MAGIC_16 = 0o432;
/** The first two bytes of an entry whose numbers are 32 bits wide. */
export const MAGIC_32 = 0o1036;
export const HEADER_SIZE = 12;

/** How a number or a string offset says that there is no value. */
export const ABSENT = -1;
export const CANCELLED = -2;

/** The offsets and counts of the predefined or the extended capabilities. */
export interface Section {
  readonly flags: number;
  readonly flagCount: number;
  readonly numbers: number;
  readonly numberCount: number;
  /** The strings' offsets, which count from `table`. */
  readonly strings: number;
  readonly stringCount: number;
  /** The extended names' offsets, which count from `nameTable`. */
  readonly names: number;
  readonly table: number;
  readonly nameTable: number;
  readonly end: number;
}

/** Where everything in a compiled entry is. */
export interface Layout {
  /** The size of a number in bytes. */
  readonly width: 2 | 4;
  readonly predefined: Section;
  readonly extended: Section | undefined;
}

/** Reads a little-endian, signed, 16-bit integer. */
export function int16(bytes: Uint8Array, at: number): number {
  return (bytes[at]! | bytes[at + 1]! << 8) << 16 >> 16;
}

/** Finds the NUL that ends the string at `at`. */
export function stringEnd(bytes: Uint8Array, at: number): number {
  while (bytes[at] !== 0) at++;
  return at;
}

/**
 * Maps out an entry and checks it, so that reading any value from it later
 * stays in bounds and cannot fail.
 */
export function readLayout(bytes: Uint8Array): Layout {
  checkEntrySize(bytes.length);
  need(bytes, HEADER_SIZE, "header");
  const magic = int16(bytes, 0);
  if (magic !== MAGIC_16 && magic !== MAGIC_32) {
    fail("the magic number is not that of compiled terminfo", 0);
  }
  const width = magic === MAGIC_32 ? 4 : 2;

  const namesEnd = HEADER_SIZE + count(bytes, 2);
  need(bytes, namesEnd, "list of names");
  if (
    namesEnd === HEADER_SIZE || bytes[HEADER_SIZE] === 0 ||
    bytes[namesEnd - 1] !== 0
  ) {
    fail(`the names are empty or lack a NUL at byte ${namesEnd}`, namesEnd);
  }
  const predefined = readSection(bytes, 4, namesEnd, width, false);

  // A remainder too short to be a header is padding, unless it has content.
  const header = even(predefined.end);
  const hasExtended = header + 10 <= bytes.length ||
    bytes.subarray(header).some((byte) => byte !== 0);
  if (!hasExtended) return { width, predefined, extended: undefined };
  need(bytes, header + 10, "extended header");
  const extended = readSection(bytes, header, header + 10, width, true);
  return { width, predefined, extended };
}

/** Throws if a compiled entry of `size` bytes is over the limit. */
export function checkEntrySize(size: number): void {
  if (size <= MAX_ENTRY_SIZE) return;
  throw new TerminfoError(
    "limit",
    `Cannot decode entry: it is larger than ${MAX_ENTRY_SIZE} bytes`,
    { offset: MAX_ENTRY_SIZE },
  );
}

function readSection(
  bytes: Uint8Array,
  counts: number,
  flags: number,
  width: number,
  isExtended: boolean,
): Section {
  const flagCount = count(bytes, counts);
  const numberCount = count(bytes, counts + 2);
  const stringCount = count(bytes, counts + 4);
  // The extended header's fourth count changed its meaning in 2018: skip it.
  const tableSize = count(bytes, counts + (isExtended ? 8 : 6));
  const nameCount = isExtended ? flagCount + numberCount + stringCount : 0;

  const numbers = even(flags + flagCount);
  const strings = numbers + numberCount * width;
  const names = strings + stringCount * 2;
  const table = names + nameCount * 2;
  const end = table + tableSize;
  need(bytes, flags + flagCount, "list of booleans");
  need(bytes, strings, "list of numbers");
  need(bytes, table, "list of string offsets");
  need(bytes, end, "string table");
  if (tableSize > 0 && bytes[end - 1] !== 0) {
    fail(`the string table lacks a NUL at byte ${end - 1}`, end - 1);
  }

  let nameTable = end;
  if (isExtended) {
    nameTable = checkSequence(bytes, strings, names, table, end, true);
    checkSequence(bytes, names, table, nameTable, end, false);
  } else {
    const view = new DataView(bytes.buffer, bytes.byteOffset);
    for (let at = strings; at < names; at += 2) {
      if (view.getInt16(at, true) >= tableSize) badOffset(at);
    }
  }
  // deno-fmt-ignore
  return {
    flags, flagCount, numbers, numberCount, strings, stringCount, names, table,
    nameTable, end,
  };
}

/**
 * Checks that the offsets from `from` to `to` point at one whole string after
 * another, and returns the end of the last. Were overlaps allowed, a small
 * entry could hold a hundred megabytes of values.
 */
function checkSequence(
  bytes: Uint8Array,
  from: number,
  to: number,
  table: number,
  end: number,
  mayBeAbsent: boolean,
): number {
  let last = table - 1;
  for (let at = from; at < to; at += 2) {
    const start = table + int16(bytes, at);
    if (start < table && mayBeAbsent) continue;
    if (start <= last || start >= end) badOffset(at);
    if (start > table && bytes[start - 1] !== 0) badOffset(at);
    last = start;
  }
  return last < table ? table : stringEnd(bytes, last) + 1;
}

function even(offset: number): number {
  return offset + (offset & 1);
}

function count(bytes: Uint8Array, at: number): number {
  const value = int16(bytes, at);
  if (value < 0) fail(`the count at byte ${at} is negative`, at);
  return value;
}

function need(bytes: Uint8Array, end: number, part: string): void {
  if (end <= bytes.length) return;
  fail(`${part} ends at byte ${end} of ${bytes.length}`, bytes.length);
}

function badOffset(at: number): never {
  fail(`the offset at byte ${at} does not point at a string`, at);
}

function fail(cause: string, offset: number): never {
  const message = `Cannot decode entry: ${cause}`;
  throw new TerminfoError("damaged", message, { offset });
}
