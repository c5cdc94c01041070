import { assertChoice } from "../_error.ts";

/**
 * How a string asks for delays: with terminfo's marks (`$<5.5*>`), with BSD's
 * leading digits (`5.5*`), or with both.
 */
export type PaddingMode = "terminfo" | "bsd" | "both";

const MODES = ["terminfo", "bsd", "both"];

/** Throws a `TypeError` unless this is a notation of delays. */
export function assertPadding(padding: PaddingMode): void {
  if (padding !== "terminfo") assertChoice("padding", padding, MODES);
}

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
 * @example Split a string at its delays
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
 * @throws {TypeError} If the notation is unknown.
 */
export function parsePadding(
  str: string,
  affcnt: number = 1,
  padding: PaddingMode = "terminfo",
): Segment[] {
  assertPadding(padding);
  return splitAtDelays(str, str, affcnt, padding);
}

/** The bytes of some segments, without their delays. */
export function textOf(segments: readonly Segment[]): string {
  return segments.map(({ text }) => text).join("");
}

/** A byte string without its delay marks. */
export function withoutDelays(str: string): string {
  return str.includes("$<") ? textOf(parsePadding(str)) : str;
}

/** The longest that one string may delay, in tenths of a millisecond. */
const MAX_DELAY = 300000;

const PREFIX = /^(\d*)(?:\.(\d?)\d*)?(\*?)/;
// ncurses takes whatever follows the flags for the closing `>`.
const MARK = /\$<(?=[\d.])(\d*)(?:\.(\d?)\d*)?([*/]*)./gs;

/** Splits `str` where `shape`, a string of the same length, has delays. */
export function splitAtDelays(
  str: string,
  shape: string,
  affcnt: number,
  padding: PaddingMode,
): Segment[] {
  const segments: Segment[] = [];
  let budget = MAX_DELAY;
  const add = (text: string, delay?: RegExpExecArray): void => {
    const tenths = delay ? Math.min(tenthsOf(delay, affcnt), budget) : 0;
    const mandatory = delay?.[3]?.includes("/") ?? false;
    segments.push({ text, ms: tenths / 10, mandatory });
    budget -= tenths;
  };

  const hasPrefix = padding === "bsd" ||
    padding === "both" && /^\d/.test(shape);
  const prefix = hasPrefix ? PREFIX.exec(shape)! : undefined;
  let start = prefix?.[0].length ?? 0;
  if (padding !== "bsd") {
    // A mark needs a `>` somewhere after it, however far.
    const lastClose = shape.lastIndexOf(">");
    MARK.lastIndex = start;
    for (let mark; (mark = MARK.exec(shape)) && mark.index < lastClose;) {
      add(str.slice(start, mark.index), mark);
      start = MARK.lastIndex;
    }
  }
  if (start < str.length || prefix || segments.length === 0) {
    add(str.slice(start), prefix);
  }
  return segments;
}

function tenthsOf(delay: RegExpExecArray, affcnt: number): number {
  const [, whole, decimal, flags = ""] = delay;
  let tenths = Number(whole) * 10 + Number(decimal ?? 0);
  for (const flag of flags) if (flag === "*") tenths *= Math.trunc(affcnt);
  return tenths > 0 ? tenths : 0;
}
