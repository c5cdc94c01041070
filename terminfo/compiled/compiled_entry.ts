import { byteString } from "../../_bytes/strings.ts";
import { type CapabilityType, rowsOf, slotOf, TYPES } from "../capabilities.ts";
import { Entry, type EntryJson } from "../entry.ts";
import { type Header, splitHeader } from "../names.ts";
import { newTables, setValue, type Tables, type Value } from "../tables.ts";
import {
  CANCELLED,
  HEADER_SIZE,
  int16,
  type Layout,
  readLayout,
  type Section,
  stringEnd,
} from "./_layout.ts";

/**
 * The one implementation of {@linkcode Entry}, wherever an entry came from. It
 * keeps the compiled bytes, and decodes a value only when asked for it.
 */
export class CompiledEntry extends Entry {
  readonly #bytes: Uint8Array;
  readonly #layout: Layout;
  #decodedHeader: Header | undefined;

  /** Checks `bytes` and keeps them, so nothing may change them afterwards. */
  constructor(bytes: Uint8Array) {
    super();
    this.#layout = readLayout(bytes);
    this.#bytes = bytes;
  }

  /** Checks that an argument is an entry that this library made. */
  static from(entry: Entry): CompiledEntry {
    if (entry instanceof CompiledEntry) return entry;
    throw new TypeError(
      "Expected an Entry, as decodeEntry, parseSource or findEntry gives",
    );
  }

  get names(): readonly string[] {
    return this.#header.names;
  }

  get description(): string {
    return this.#header.description;
  }

  get #header(): Header {
    return this.#decodedHeader ??= splitHeader(this.#stringAt(HEADER_SIZE));
  }

  /** The number of bytes that it takes. */
  get size(): number {
    return this.#bytes.length;
  }

  flag(name: string): boolean {
    return this.value("flag", name) === true;
  }

  number(name: string): number | undefined {
    return this.value("number", name) ?? undefined;
  }

  string(name: string): string | undefined {
    return this.value("string", name) ?? undefined;
  }

  typeOf(name: string): CapabilityType | undefined {
    return slotOf(name)?.type ??
      TYPES.find((type) => this.#indexOfExtended(type, name) >= 0);
  }

  /** The value of any capability, which tells a cancelled one from an absent one. */
  value<Type extends CapabilityType>(type: Type, name: string): Value<Type> {
    const slot = slotOf(name);
    if (!slot) return this.extended(type, name);
    return slot.type === type ? this.predefined(type, slot.index) : undefined;
  }

  /** The value of the predefined capability at `index` among its type. */
  predefined<Type extends CapabilityType>(
    type: Type,
    index: number,
  ): Value<Type> {
    return this.#read(this.#layout.predefined, type, index);
  }

  /** The value of an extended capability. */
  extended<Type extends CapabilityType>(type: Type, name: string): Value<Type> {
    const index = this.#indexOfExtended(type, name);
    if (index < 0) return undefined;
    return this.#read(this.#layout.extended!, type, index);
  }

  /** Decodes everything. */
  toTables(): Tables {
    const { predefined, extended } = this.#layout;
    const tables = newTables(this.#stringAt(HEADER_SIZE));
    for (const type of TYPES) {
      const rows = rowsOf(type);
      const known = Math.min(rows.length, countOf(predefined, type));
      for (let i = 0; i < known; i++) {
        const value = this.#read(predefined, type, i);
        if (value !== undefined) setValue(tables, type, rows[i]![0], value);
      }
      for (let i = 0; extended && i < countOf(extended, type); i++) {
        const name = this.#stringAt(this.#nameOffset(extended, type, i));
        if (slotOf(name) || tables[type].has(name)) continue;
        setValue(tables, type, name, this.#read(extended, type, i));
      }
    }
    return tables;
  }

  toJSON(): EntryJson {
    const { flag, number, string } = this.toTables();
    const present = <T>(table: Map<string, T>): [string, NonNullable<T>][] =>
      [...table].flatMap(([name, value]) =>
        value === null || value === undefined ? [] : [[name, value]]
      );
    return {
      names: [...this.names],
      description: this.description,
      flags: present(flag).map(([name]) => name),
      numbers: Object.fromEntries(present(number)),
      strings: Object.fromEntries(present(string)),
      cancelled: [...flag, ...number, ...string]
        .filter(([, value]) => value === null).map(([name]) => name),
    };
  }

  /** What `console.log` shows, on every runtime. */
  [Symbol.for("nodejs.util.inspect.custom")](): EntryJson {
    return this.toJSON();
  }

  #read<Type extends CapabilityType>(
    section: Section,
    type: Type,
    index: number,
  ): Value<Type>;
  #read(section: Section, type: CapabilityType, index: number): Value {
    if (index >= countOf(section, type)) return undefined;
    const bytes = this.#bytes;
    let stored: number;
    if (type === "string") {
      stored = int16(bytes, section.strings + index * 2);
      if (stored >= 0) return this.#stringAt(section.table + stored);
    } else if (type === "number") {
      const { width } = this.#layout;
      const at = section.numbers + index * width;
      stored = int16(bytes, at);
      if (width === 4) stored = stored & 0xffff | int16(bytes, at + 2) << 16;
      if (stored >= 0) return stored;
    } else {
      stored = bytes[section.flags + index]! << 24 >> 24;
      if (stored === 1) return true;
    }
    return stored === CANCELLED ? null : undefined;
  }

  #indexOfExtended(type: CapabilityType, name: string): number {
    const { extended } = this.#layout;
    if (!extended || typeof name !== "string") return -1;
    const bytes = this.#bytes;
    for (let index = 0; index < countOf(extended, type); index++) {
      const at = this.#nameOffset(extended, type, index);
      let i = 0;
      while (bytes[at + i] !== 0 && bytes[at + i] === name.charCodeAt(i)) i++;
      if (bytes[at + i] === 0 && i === name.length) return index;
    }
    return -1;
  }

  #nameOffset(section: Section, type: CapabilityType, index: number): number {
    if (type !== "flag") index += section.flagCount;
    if (type === "string") index += section.numberCount;
    return section.nameTable + int16(this.#bytes, section.names + index * 2);
  }

  #stringAt(offset: number): string {
    return byteString(this.#bytes, offset, stringEnd(this.#bytes, offset));
  }
}

function countOf(section: Section, type: CapabilityType): number {
  if (type === "string") return section.stringCount;
  return type === "number" ? section.numberCount : section.flagCount;
}
