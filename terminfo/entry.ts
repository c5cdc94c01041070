import { decodeText } from "../_bytes.ts";
import type { CapabilityType } from "./capabilities.ts";

/** An {@linkcode Entry} as plain data, keyed by terminfo and extended names. */
export interface EntryJson {
  /** The terminal's names. */
  names: string[];
  /** The description, or `""`. */
  description: string;
  /** The booleans that are set. */
  flags: string[];
  /** The numbers that are present. */
  numbers: Record<string, number>;
  /** The strings that are present, as byte strings. */
  strings: Record<string, string>;
  /** The capabilities that the entry cancels, as in `smso@`. */
  cancelled: string[];
}

/**
 * The description of one terminal. It never changes. Its lookups take terminfo
 * names (`cup`), long names (`cursor_address`) and extended names (`Smulx`).
 *
 * @example
 * ```ts
 * import { parseSource } from "@tty/termcap/terminfo";
 * import { assertEquals } from "@std/assert";
 *
 * const entry = parseSource("tty|a teletype, hc, cols#72, bel=^G,")[0]!;
 * assertEquals(entry.names, ["tty"]);
 * assertEquals(entry.number("columns"), 72);
 * assertEquals(entry.string("cup"), undefined);
 * ```
 */
export interface Entry {
  /** The terminal's name and its aliases, without the description. */
  readonly names: readonly string[];
  /** The description, or `""`. */
  readonly description: string;
  /** Whether the boolean `name` is set. */
  flag(name: string): boolean;
  /** The number `name`, or `undefined` if it is absent or cancelled. */
  number(name: string): number | undefined;
  /** The byte string `name`, or `undefined` if it is absent or cancelled. */
  string(name: string): string | undefined;
  /** The type of a predefined name, or of one that this entry declares. */
  typeOf(name: string): CapabilityType | undefined;
  /** The entry as plain data, which `JSON.stringify` uses. */
  toJSON(): EntryJson;
}

/** A capability's value; `null` if it is cancelled, `undefined` if absent. */
export type Value = true | number | string | null | undefined;

/**
 * An entry in a form that can be changed: its values by type and by terminfo
 * name. An extended name may be listed with no value, as `tic` stores some.
 */
export interface Tables extends Record<CapabilityType, Map<string, Value>> {
  /** The names and the description, joined by `|`, as a byte string. */
  readonly header: string;
}

/** Makes tables with no capabilities. */
export function newTables(header: string): Tables {
  return { header, flag: new Map(), number: new Map(), string: new Map() };
}

/** A header's parts, as text. */
export interface Header {
  readonly names: readonly string[];
  readonly description: string;
}

/** Splits a header. The last of two fields or more is the description. */
export function splitHeader(header: string): Header {
  const names = decodeText(header).split("|");
  const description = names.length > 1 ? names.pop()! : "";
  return { names: Object.freeze(names), description };
}

/** Reads an unsigned C integer: `80`, `0120` or `0x50`. */
export function parseInteger(text: string): number | undefined {
  if (/^0[0-7]*$/.test(text)) return parseInt(text, 8);
  return /^([1-9]\d*|0x[\da-f]+)$/i.test(text) ? Number(text) : undefined;
}

/** The largest number that an entry can hold. */
export const MAX_NUMBER = 0x7fffffff;
/** The largest number in the older format, whose numbers are 16 bits wide. */
export const MAX_SHORT = 0x7fff;

/**
 * Whether `name` can be a file in a terminfo directory, and lead nowhere else
 * on any system. A colon would name a drive or a stream on Windows.
 */
export function isTerminalName(name: string): boolean {
  // A loop, since a first use of any pattern costs a tenth of a millisecond.
  for (const char of name) {
    const isControl = char < " " || char >= "\x7f" && char <= "\x9f";
    if (isControl || "/\\:".includes(char)) return false;
  }
  return name !== "" && name !== "." && name !== "..";
}

/** The most bytes that a compiled entry holds. */
export const MAX_ENTRY_SIZE = 32768;
/** The longest line of names, and so the longest name, that ncurses reads. */
export const MAX_NAMES_SIZE = 512;

/** Whether an entry has a capability, of whatever type. */
export function hasCapability(
  entry: Pick<Entry, CapabilityType>,
  name: string,
): boolean {
  return entry.flag(name) ||
    (entry.number(name) ?? entry.string(name)) !== undefined;
}
