import type { CapabilityType } from "./capabilities.ts";

/** What each type of capability holds when it is present. */
interface Present {
  flag: true;
  number: number;
  string: string;
}

/** A capability's value; `null` if it is cancelled, `undefined` if absent. */
export type Value<Type extends CapabilityType = CapabilityType> =
  | Present[Type]
  | null
  | undefined;

/**
 * An entry in a form that can be changed: its values by type and by terminfo
 * name. An extended name may be listed with no value, as `tic` stores some.
 */
export interface Tables {
  /** The names and the description, joined by `|`, as a byte string. */
  readonly header: string;
  readonly flag: Map<string, Value<"flag">>;
  readonly number: Map<string, Value<"number">>;
  readonly string: Map<string, Value<"string">>;
}

/** Makes tables with no capabilities. */
export function newTables(header: string): Tables {
  return { header, flag: new Map(), number: new Map(), string: new Map() };
}

/** Sets a value whose type is known only at run time. */
export function setValue(
  tables: Tables,
  type: CapabilityType,
  name: string,
  value: Value,
): void {
  const table: Map<string, Value> = tables[type];
  table.set(name, value);
}
