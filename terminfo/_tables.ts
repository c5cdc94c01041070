import { decodeText } from "../_bytes.ts";
import type { CapabilityType } from "./_names.ts";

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
export function splitHeader(
  header: string,
): Header {
  const names = decodeText(header).split("|");
  const description = names.length > 1 ? names.pop()! : "";
  return { names: Object.freeze(names), description };
}
