import { FLAGS, NUMBERS, STRINGS } from "./_capabilities.ts";

/** The three types of capability. */
export type CapabilityType = "flag" | "number" | "string";

/** The types, in the order that the compiled format stores them. */
export const TYPES: readonly CapabilityType[] = ["flag", "number", "string"];

/** A terminfo name, a long name, a termcap code and perhaps a signature. */
export type Row = readonly [string, string, string, string?];

/** The rows of the capability table, by type. */
export const ROWS: Readonly<Record<CapabilityType, readonly Row[]>> = {
  flag: FLAGS,
  number: NUMBERS,
  string: STRINGS,
};

/** A predefined capability, and its position among those of its type. */
export interface Slot {
  readonly type: CapabilityType;
  readonly index: number;
  /** The terminfo name. */
  readonly name: string;
}

let slots: Map<string, Slot> | undefined;

/** Finds a predefined capability by its terminfo name or its long name. */
export function slotOf(name: string): Slot | undefined {
  return (slots ??= indexNames()).get(name);
}

function indexNames(): Map<string, Slot> {
  const result = new Map<string, Slot>();
  for (const type of TYPES) {
    ROWS[type].forEach((row, index) => {
      const slot = { type, index, name: row[0] };
      result.set(row[0], slot).set(row[1], slot);
    });
  }
  return result;
}
