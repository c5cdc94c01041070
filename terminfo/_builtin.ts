import { FIELDS, TERMINALS } from "./_builtin_data.ts";
import { CompiledEntry } from "./_compiled_entry.ts";
import { encodeTables } from "./_encode.ts";
import type { CapabilityType } from "./_names.ts";
import { newTables, type Value } from "./_tables.ts";

/** A line of `FIELDS`. An extended name that has no value omits it. */
export type BuiltinField = [type: CapabilityType, name: string, value?: Value];

/** The names of the built-in entries, aliases included. */
export function listBuiltin(): string[] {
  return TERMINALS.flatMap(([names]) => names.split(" "));
}

/** Builds the built-in entry for `name`, if there is one. */
export function findBuiltin(name: string): CompiledEntry | undefined {
  const row = TERMINALS.find(([names]) => names.split(" ").includes(name));
  if (!row) return undefined;
  const [, header, indexes] = row;
  const fields = FIELDS.split("\n");
  const tables = newTables(header);
  for (const index of indexes.match(/../g)!) {
    const [type, key, value]: BuiltinField = JSON.parse(
      fields[parseInt(index, 36)],
    );
    tables[type].set(key, value);
  }
  return new CompiledEntry(encodeTables(tables));
}
