/**
 * Padding as pure functions: the notations, the speed codes and the arithmetic.
 *
 * @example Count the pad characters for a delay
 * ```ts
 * import { ospeedToBaud, padCount, parsePadding } from "@tty/termcap/tputs";
 * import { assertEquals } from "@std/assert";
 *
 * const { ms } = parsePadding("\x1b[J$<50>")[0]!;
 * assertEquals(padCount(ms, ospeedToBaud(13)), 53);
 * ```
 *
 * @module
 */
export { baudToOspeed, ospeedToBaud } from "./ospeed.ts";
export { padCount } from "./pad_count.ts";
export {
  type PaddingMode,
  parsePadding,
  type Segment,
} from "./parse_padding.ts";
export { toBytes } from "./to_bytes.ts";
export { ERR, type Line, OK, tputsWith } from "./tputs_with.ts";
