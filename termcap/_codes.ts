import { type CapabilityType, rowsOf } from "../terminfo/_names.ts";

const indexes: Partial<Record<CapabilityType, Map<number, number>>> = {};

/** Packs the first two chars of an id, which are all that termcap compares. */
export function codeOf(id: string): number {
  const first = id.charCodeAt(0);
  const second = id.charCodeAt(1);
  return id.length < 2 || (first | second) > 0xff ? -1 : first << 8 | second;
}

/** The position of a predefined capability among its type, by termcap code. */
export function indexOfCode(
  type: CapabilityType,
  code: number,
): number | undefined {
  // `ML` is two strings' code; as in ncurses, the later one has it.
  indexes[type] ??= new Map(rowsOf(type).map((row, i) => [codeOf(row[2]), i]));
  return indexes[type].get(code);
}
