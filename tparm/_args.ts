// What any JavaScript value means as a parameter.

import { encodeText } from "../_bytes.ts";

/** Reads an argument as a C `int`. An object's methods are never called. */
export function toInt32(arg: unknown): number {
  if (typeof arg === "number") return arg | 0;
  return isPrintable(arg) ? Number(arg) | 0 : 0;
}

/** Reads an argument as text, in UTF-8. */
export function toText(arg: unknown): string {
  return isPrintable(arg) ? encodeText(String(arg)) : "";
}

function isPrintable(arg: unknown): boolean {
  return typeof arg === "boolean" || typeof arg === "string" ||
    typeof arg === "number" || typeof arg === "bigint";
}
