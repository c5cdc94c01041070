import { assertByteString } from "../_bytes/checks.ts";
import { byteArray } from "../_bytes/strings.ts";

/**
 * Gives the exact bytes of a capability. `TextEncoder` and `console.log` would
 * turn each byte above 127 into two.
 *
 * @example Keep a byte above 127
 * ```ts
 * import { toBytes } from "@tty/termcap/tputs";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(toBytes("\x9bH"), new Uint8Array([0x9b, 0x48]));
 * ```
 *
 * @param cap The capability, as a byte string. Delay marks are left as they are.
 * @returns A new array, with one byte for each char.
 * @throws {TypeError} If `cap` holds a char above 255.
 */
export function toBytes(cap: string): Uint8Array {
  if (typeof cap !== "string") {
    throw new TypeError("Cannot make bytes: the capability is not a string");
  }
  assertByteString(cap);
  return byteArray(cap);
}
