// The built-in entries share one pool of fields. A field is a line: `f`, `n` or
// `s` for its type, its name, and then `=` with a value, `@` if it is cancelled,
// or nothing if it is only declared. In a value, a NUL stands for a newline.

import { TYPES } from "../../terminfo/capabilities.ts";
import type { CompiledEntry } from "../../terminfo/compiled/compiled_entry.ts";
import { compileTables } from "../../terminfo/compiled/encoder.ts";
import { splitHeader } from "../../terminfo/names.ts";
import { newTables, setValue, type Tables } from "../../terminfo/tables.ts";
import { FIELDS, TERMINALS } from "./_builtin_data.ts";

/** The names of the built-in entries, aliases included. */
export function listBuiltin(): string[] {
  return TERMINALS.flatMap(([names]) => names.split(" "));
}

/** Builds the built-in entry for `name`, if there is one. */
export function findBuiltin(name: string): CompiledEntry | undefined {
  const row = TERMINALS.find(([names]) => names.split(" ").includes(name));
  if (!row) return undefined;
  const tables = newTables(withName(row[1], name));
  // The bitmap is in hex, since Deno is slow to load `atob`.
  const digits = Array.from(row[2], (digit) => parseInt(digit, 16));
  FIELDS.split("\n").forEach((field, i) => {
    if ((digits[i >> 2] ?? 0) >> (i & 3) & 1) addField(tables, field);
  });
  return compileTables(tables);
}

/** Without the name that it was loaded by, an entry would be installed under another. */
function withName(header: string, name: string): string {
  const { names, description } = splitHeader(header);
  return names.includes(name)
    ? header
    : [...names, name, description].join("|");
}

const FIELD = /^(.)(\w+)([=@]?)(.*)/s;

function addField(tables: Tables, field: string): void {
  const [, letter, name = "", sign, text = ""] = FIELD.exec(field)!;
  const type = TYPES.find((type) => type[0] === letter)!;
  const value = type === "string"
    ? text.replaceAll("\0", "\n")
    : type === "flag" || Number(text);
  if (sign === "=") setValue(tables, type, name, value);
  else tables[type].set(name, sign === "@" ? null : undefined);
}
