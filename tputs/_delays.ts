import type { PaddingMode, Segment } from "./parse_padding.ts";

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
