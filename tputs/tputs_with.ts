import { assertByteString } from "../_bytes/checks.ts";
import { ospeedToBaud } from "./ospeed.ts";
import { padCount } from "./pad_count.ts";
import {
  assertPadding,
  type PaddingMode,
  parsePadding,
  type Segment,
} from "./parse_padding.ts";

/**
 * What `tputs` and `putp` return on success.
 *
 * @example Send a string
 * ```ts
 * import { OK, tputs } from "@tty/termcap";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(tputs("\r", 1, () => {}), OK);
 * ```
 */
export const OK = 0;

/**
 * What `tputs` and `putp` return for an absent capability or a failed write.
 *
 * @example Send an absent capability
 * ```ts
 * import { ERR, tputs } from "@tty/termcap";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(tputs(null, 1, () => {}), ERR);
 * ```
 */
export const ERR = -1 as -1;

/** What {@linkcode tputsWith} needs to know of the line to the terminal. */
export interface Line {
  /** The notation of delays. Defaults to `"terminfo"`. */
  readonly padding?: PaddingMode;
  /** The speed, as a code or a baud rate. Defaults to 0, which pads nothing. */
  readonly ospeed?: number;
  /** The pad character. Defaults to NUL. */
  readonly PC?: number;
  /** For a terminal with no pad character: called instead of padding. */
  readonly wait?: (ms: number) => void;
}

/**
 * `tputs` with no state: sends a string byte by byte, and turns its delays into
 * pad characters.
 *
 * @example Pad with no terminal loaded
 * ```ts
 * import { tputsWith } from "@tty/termcap/tputs";
 * import { assertEquals } from "@std/assert";
 *
 * const sent: number[] = [];
 * tputsWith({ ospeed: 9600 }, "A$<2>", 1, (byte) => sent.push(byte));
 * assertEquals(sent, [65, 0, 0]);
 * ```
 *
 * @param line The padding mode, the speed and the pad character.
 * @param str The capability, as a byte string.
 * @param affcnt The number of lines affected, or 1.
 * @param putc Takes each byte, from 0 to 255.
 * @returns `OK`, or `ERR` if `str` is `null`.
 * @throws {TypeError} Before any output, if `str` holds a char above 255.
 */
export function tputsWith(
  line: Line,
  str: string | null,
  affcnt: number,
  putc: (byte: number) => unknown,
): typeof OK | typeof ERR {
  if (typeof str !== "string") return ERR;
  const { padding = "terminfo" } = line;
  assertPadding(padding);
  const plain = plainLength(str, padding);
  if (plain === str.length) send(str, plain, putc);
  else {
    assertByteString(str);
    const segments = parseTail(str.slice(plain), affcnt, padding);
    send(str, plain, putc);
    sendSegments(line, segments, putc);
  }
  return OK;
}

/** How many chars at the start of `str` are bytes, and surely no part of a delay. */
function plainLength(str: string, padding: PaddingMode): number {
  if (padding !== "terminfo" && /^[\d.*]/.test(str)) return 0;
  for (let i = 0; i < str.length; i++) {
    const code = str.charCodeAt(i);
    if (code > 0xff || code === 0x24 /* $ */) return i;
  }
  return str.length;
}

let last:
  | { tail: string; affcnt: number; padding: PaddingMode; segments: Segment[] }
  | undefined;

/** A terminal that pads its moves ends them all alike, so the last tail is kept. */
function parseTail(
  tail: string,
  affcnt: number,
  padding: PaddingMode,
): readonly Segment[] {
  if (
    last?.tail !== tail || last.affcnt !== affcnt || last.padding !== padding
  ) {
    const segments = parsePadding(tail, affcnt, padding);
    last = { tail, affcnt, padding, segments };
  }
  return last.segments;
}

function send(str: string, end: number, putc: (byte: number) => unknown): void {
  for (let i = 0; i < end; i++) putc(str.charCodeAt(i));
}

/** Sends segments, and fills the delay after each. */
export function sendSegments(
  line: Line,
  segments: readonly Segment[],
  putc: (byte: number) => unknown,
): void {
  const { padding, wait } = line;
  for (const { text, ms } of segments) {
    send(text, text.length, putc);
    if (wait) {
      if (ms >= 1) wait(Math.floor(ms));
    } else if (ms > 0) {
      const pad = (line.PC ?? 0) & 0xff;
      const baud = ospeedToBaud(line.ospeed ?? 0);
      for (let n = padCount(ms, baud, padding); n > 0; n--) putc(pad);
    }
  }
}
