import { FLAGS, NUMBERS, STRINGS } from "./_capability_table.ts";

/** The three types of capability. */
export type CapabilityType = "flag" | "number" | "string";

/** The types, in the order that the compiled format stores them. */
export const TYPES: readonly CapabilityType[] = ["flag", "number", "string"];

/** A terminfo name, a long name, a termcap id, and any parameters. */
export type Row = readonly [string, string, string, ...string[]];

const TABLES: {
  flag: typeof FLAGS;
  number: typeof NUMBERS;
  string: typeof STRINGS;
} = { flag: FLAGS, number: NUMBERS, string: STRINGS };

type LinesOf<Text, Found = never> = Text extends `${infer Line}\n${infer Rest}`
  ? LinesOf<Rest, Found | Line>
  : Found;

/** The lines of the table for a type, from which names get their types. */
export type TableLine<Type extends CapabilityType> = LinesOf<
  typeof TABLES[Type]
>;

const rows: Partial<Record<CapabilityType, Row[]>> = {};

/** The rows of the capability table for one type. */
export function rowsOf(type: CapabilityType): readonly Row[] {
  return rows[type] ??= TABLES[type].trim().split("\n")
    .map((line) => line.split(" ") as [...Row]);
}

/** A predefined capability, and its position among those of its type. */
export interface Slot {
  readonly type: CapabilityType;
  readonly index: number;
  /** The terminfo name. */
  readonly name: string;
  readonly longName: string;
  /** The termcap id. */
  readonly id: string;
  readonly takesParameters: boolean;
}

function slotFrom(type: CapabilityType, index: number, row: Row): Slot {
  const [name, longName, id, signature] = row;
  const takesParameters = signature !== undefined;
  return { type, index, name, longName, id, takesParameters };
}

/** A few searches of the table cost less than an index, which many lookups need. */
const SEARCHES = 64;
/** The names that have been searched for, or all the names once they are indexed. */
const slots = new Map<string, Slot | undefined>();

/** Finds a predefined capability by its terminfo name or its long name. */
export function slotOf(name: string): Slot | undefined {
  const slot = slots.get(name);
  if (slot || slots.size > SEARCHES || slots.has(name)) return slot;
  if (slots.size === SEARCHES) indexNames();
  else if (typeof name === "string") slots.set(name, searchName(name));
  return slots.get(name);
}

function indexNames(): void {
  for (const type of TYPES) {
    rowsOf(type).forEach((row, index) => {
      const slot = slotFrom(type, index, row);
      slots.set(slot.name, slot).set(slot.longName, slot);
    });
  }
}

function searchName(name: string): Slot | undefined {
  for (const type of TYPES) {
    const table = TABLES[type];
    // A terminfo name starts its line, and a long name follows it.
    const short = table.indexOf(`\n${name} `);
    const at = short >= 0 ? short : table.indexOf(` ${name} `);
    if (at < 0) continue;
    const start = table.lastIndexOf("\n", at) + 1;
    const line = table.slice(start, table.indexOf("\n", start));
    const row = line.split(" ") as [...Row];
    const slot = slotFrom(type, lineAt(table, start), row);
    if (slot.name === name || slot.longName === name) return slot;
  }
}

/** The number, from 0, of the line that starts at or before a place in a table. */
function lineAt(table: string, place: number): number {
  return table.slice(0, place + 1).split("\n").length - 2;
}

/** The termcap ids that have been looked for, and their positions or -1. */
const indexes = {
  flag: new Map<string, number>(),
  number: new Map<string, number>(),
  string: new Map<string, number>(),
};

/** The position of a predefined capability among its type, by its id; else -1. */
export function indexOfId(type: CapabilityType, id: string): number {
  const known = indexes[type].get(id);
  if (known !== undefined) return known;
  const table = TABLES[type];
  // `ML` is two strings' id; as in ncurses, the later one has it.
  const ends = [` ${id}\n`, ` ${id} (`].map((end) => table.lastIndexOf(end));
  const index = lineAt(table, Math.max(...ends));
  // Real ids are ASCII, and to keep no others bounds the cache.
  const isAscii = (id.charCodeAt(0) | id.charCodeAt(1)) < 0x80;
  if (isAscii) indexes[type].set(id, index);
  return index;
}

let slotsById: Map<string, Slot[]> | undefined;

/** The predefined capabilities that a whole termcap id names, one to a type. */
export function slotsOfId(id: string): readonly Slot[] {
  if (!slotsById) {
    slotsById = new Map();
    for (const type of TYPES) {
      for (const [name, , own] of rowsOf(type)) {
        const others = slotsOfId(own).filter((slot) => slot.type !== type);
        slotsById.set(own, [...others, slotOf(name)!]);
      }
    }
  }
  return slotsById.get(id) ?? [];
}

/** Whether an entry has a capability, of whatever type. */
export function hasCapability(
  entry: Record<CapabilityType, (name: string) => unknown>,
  name: string,
): boolean {
  return entry.flag(name) === true ||
    (entry.number(name) ?? entry.string(name)) !== undefined;
}
