import { ByteBuffer } from "../../_bytes/buffer.ts";
import {
  type FaultLocation,
  placeOf,
  quote,
  TerminfoError,
} from "../../_error.ts";
import { type CapabilityType, slotOf, TYPES } from "../capabilities.ts";
import { splitHeader } from "../names.ts";
import { MAX_ENTRY_SIZE, MAX_SHORT } from "../numbers.ts";
import type { Tables, Value } from "../tables.ts";
import { ABSENT, CANCELLED, MAGIC_16, MAGIC_32 } from "./_layout.ts";
import { CompiledEntry } from "./compiled_entry.ts";

type Values = Record<CapabilityType, Value[]>;

let buffer: ByteBuffer | undefined;

/** Writes tables in the compiled format; `where` they are from is for errors. */
export function encodeTables(
  tables: Tables,
  where: FaultLocation = {},
): Uint8Array {
  const { predefined, extended, names } = arrange(tables);
  const isWide = [...tables.number.values()].some((n) => Number(n) > MAX_SHORT);
  const out = buffer ??= new ByteBuffer();
  out.length = 0;

  putShorts(out, isWide ? MAGIC_32 : MAGIC_16, tables.header.length + 1);
  putShorts(out, ...TYPES.map((type) => predefined[type].length));
  putShorts(out, tableSize(predefined.string));
  out.append(tables.header + "\0");
  putSection(out, predefined, [], isWide);

  const hasValues = (type: CapabilityType): boolean =>
    extended[type].some((value) => value !== undefined);
  if (TYPES.some(hasValues)) {
    const strings = [...extended.string, ...names].filter(isString);
    align(out);
    putShorts(out, ...TYPES.map((type) => extended[type].length));
    putShorts(out, strings.length, tableSize(strings));
    putSection(out, extended, names, isWide);
  }

  const bytes = out.takeBytes();
  if (bytes.length <= MAX_ENTRY_SIZE && !isOverfull(tables)) return bytes;
  throw new TerminfoError(
    "limit",
    `Cannot compile ${quote(splitHeader(tables.header).names[0]!)}` +
      `${placeOf(where)}: it is larger than the ${MAX_ENTRY_SIZE} bytes that ` +
      "the format holds",
    where,
  );
}

/** Whether tables are sure not to fit, so that adding to them is a waste. */
export function isOverfull({ flag, number, string }: Tables): boolean {
  return flag.size + number.size + string.size > MAX_ENTRY_SIZE;
}

/** Puts predefined values in their slots, and extended ones in name order. */
function arrange(
  tables: Tables,
): { predefined: Values; extended: Values; names: string[] } {
  const predefined: Values = { flag: [], number: [], string: [] };
  const extended: Values = { flag: [], number: [], string: [] };
  const names: string[] = [];
  for (const type of TYPES) {
    const others: string[] = [];
    for (const [name, value] of tables[type]) {
      const slot = slotOf(name);
      if (!slot) others.push(name);
      else if (value !== undefined) predefined[type][slot.index] = value;
    }
    for (const name of others.sort()) {
      names.push(name);
      extended[type].push(tables[type].get(name));
    }
  }
  return { predefined, extended, names };
}

function putSection(
  out: ByteBuffer,
  values: Values,
  names: string[],
  isWide: boolean,
): void {
  for (const flag of values.flag) {
    out.push(flag === null ? CANCELLED : flag ? 1 : 0);
  }
  align(out);
  for (const value of values.number) {
    const number = typeof value === "number" ? value : markOf(value);
    putShort(out, number);
    if (isWide) putShort(out, number >> 16);
  }
  for (const strings of [values.string, names]) {
    let offset = 0;
    for (const value of strings) {
      putShort(out, isString(value) ? offset : markOf(value));
      if (isString(value)) offset += value.length + 1;
    }
  }
  for (const value of [...values.string, ...names]) {
    if (!isString(value)) continue;
    out.append(value);
    out.push(0);
  }
}

function isString(value: Value): value is string {
  return typeof value === "string";
}

function markOf(value: Value): number {
  return value === null ? CANCELLED : ABSENT;
}

function tableSize(strings: Value[]): number {
  return strings.filter(isString).reduce((n, s) => n + s.length + 1, 0);
}

function putShort(out: ByteBuffer, value: number): void {
  out.push(value);
  out.push(value >> 8);
}

function putShorts(out: ByteBuffer, ...values: number[]): void {
  for (const value of values) putShort(out, value);
}

function align(out: ByteBuffer): void {
  if (out.length % 2 === 1) out.push(0);
}

/** Makes an entry of tables. */
export function compileTables(
  tables: Tables,
  where?: FaultLocation,
): CompiledEntry {
  return new CompiledEntry(encodeTables(tables, where));
}
