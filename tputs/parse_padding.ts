import { splitAtDelays } from "./_delays.ts";

/**
 * How a string asks for delays: with terminfo's marks (`$<5.5*>`), with BSD's
 * leading digits (`5.5*`), or with both.
 */
export type PaddingMode = "terminfo" | "bsd" | "both";

/** Some bytes to send, and the delay that follows them. */
export interface Segment {
  /** The bytes, as a byte string. */
  readonly text: string;
  /** The delay in milliseconds, to one decimal; 0 for none. */
  readonly ms: number;
  /** Whether the delay is marked `/`: needed even with flow control. */
  readonly mandatory: boolean;
}

/**
 * Splits a string at its delays, which are cut to 30 seconds in all.
 *
 * @example
 * ```ts
 * import { parsePadding } from "@tty/termcap/tputs";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parsePadding("a$<1.5*>b", 2), [
 *   { text: "a", ms: 3, mandatory: false },
 *   { text: "b", ms: 0, mandatory: false },
 * ]);
 * assertEquals(parsePadding("50a", 1, "bsd")[0]?.ms, 50);
 * ```
 *
 * @param str The string, with its parameters already expanded.
 * @param affcnt The number of lines affected, which multiplies a `*` delay.
 * @param padding The notation to read.
 * @returns One segment or more, in order.
 */
export function parsePadding(
  str: string,
  affcnt: number = 1,
  padding: PaddingMode = "terminfo",
): Segment[] {
  return splitAtDelays(str, str, affcnt, padding);
}
