import { assertPadding, type PaddingMode } from "./parse_padding.ts";

/** Faster lines are padded as this one, which bounds the padding. */
const MAX_BAUD = 4000000;

/** BSD's time for one character, in tenths of a millisecond, by baud rate. */
const BSD_CHARACTER_TIMES: Readonly<Record<number, number>> = {
  50: 2000,
  75: 1333,
  110: 909,
  134: 743,
  150: 666,
  200: 500,
  300: 333,
  600: 166,
  1200: 83,
  1800: 55,
  2400: 41,
  4800: 20,
  9600: 10,
  19200: 5,
};

/**
 * Calculates how many pad characters fill a delay. ncurses counts whole
 * milliseconds at nine bits a character and rounds down; BSD counts tenths at
 * ten bits and rounds to nearest.
 *
 * @example Fill 50 ms at 9600 baud
 * ```ts
 * import { padCount } from "@tty/termcap/tputs";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(padCount(50, 9600), 53);
 * assertEquals(padCount(50, 9600, "bsd"), 50);
 * ```
 *
 * @param ms The delay, in milliseconds.
 * @param baud The line's speed.
 * @param padding Whose arithmetic to use; `"both"` uses that of ncurses.
 * @returns The number of pad characters.
 * @throws {TypeError} If the notation is unknown.
 */
export function padCount(
  ms: number,
  baud: number,
  padding: PaddingMode = "terminfo",
): number {
  assertPadding(padding);
  if (!(ms > 0 && baud > 0)) return 0;
  const rate = Math.min(baud, MAX_BAUD);
  if (padding !== "bsd") return Math.floor(Math.floor(ms) * rate / 9000);
  const tenths = Math.round(ms * 10);
  const time = BSD_CHARACTER_TIMES[rate];
  return time === undefined
    ? Math.round(tenths * rate / 100000)
    : Math.floor((tenths + Math.floor(time / 2)) / time);
}
