import { slotOf, TYPES } from "../capabilities.ts";
import { isOverfull } from "../compiled/encoder.ts";
import { setValue, type Tables } from "../tables.ts";

/**
 * Fills `own` from its parents, as `use=` does. The entry's own values and
 * cancels win, then those of the leftmost parent. A parent's cancel leaves the
 * capability absent, and so does not reach the entry's own children.
 */
export function inherit(own: Tables, parents: Iterable<Tables>): void {
  const settled = { flag: new Set(), number: new Set(), string: new Set() };
  for (const parent of parents) {
    if (isOverfull(own)) return;
    retypeCancels(own, parent);
    retypeCancels(parent, own);
    for (const type of TYPES) {
      for (const [name, value] of parent[type]) {
        if (own[type].get(name) !== undefined) continue;
        if (settled[type].has(name)) continue;
        if (value === null) settled[type].add(name);
        setValue(own, type, name, value ?? undefined);
      }
    }
  }
}

/**
 * An extended `U8@` is filed as a string until `other` shows its type. If that
 * is boolean, tic 6.4 forgets the cancel, and we compile to the same bytes.
 */
function retypeCancels(tables: Tables, other: Tables): void {
  for (const type of ["flag", "number"] as const) {
    for (const name of other[type].keys()) {
      if (tables.string.get(name) !== null || slotOf(name)) continue;
      tables.string.delete(name);
      if (type === "number") tables.number.set(name, null);
      else if (!tables.flag.has(name)) tables.flag.set(name, undefined);
    }
  }
}
