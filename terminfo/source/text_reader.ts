// What terminfo source and termcap text share: files as people save them.

import { isBytes } from "../../_bytes/checks.ts";
import { byteString, encodeText } from "../../_bytes/strings.ts";
import {
  type FaultLocation,
  placeOf,
  TerminfoError,
  type TerminfoErrorCode,
} from "../../_error.ts";

export const MAX_TEXT_SIZE = 16 << 20;
// These cost far more memory than their few bytes of text.
const MAX_COUNTS = { "names and links": 500000, entries: 100000 };

const MAX_WARNINGS = 50000;

/** Takes a warning: an error that is not thrown. */
export type OnWarning = (warning: TerminfoError) => void;

const UTF8_MARK = "\xef\xbb\xbf";

/**
 * Reads a text line by line, as byte strings. It passes over blank lines and
 * comments, and drops byte-order marks and the blanks that end a line.
 */
export class TextReader {
  /** The line in hand, or `undefined` at the end. */
  current: string | undefined;
  /** The number of that line, from 1. */
  number = 0;
  /** The offset of that line in the text. */
  start = 0;
  /** The blanks that were dropped from the end of that line. */
  trailing = "";
  readonly file: string | undefined;
  readonly #onWarning: OnWarning | undefined;
  readonly #notation: string;
  readonly #text: string;
  #offset = 0;
  #warnings = 0;
  readonly #counts = { "names and links": 0, entries: 0 };

  /** `notation` and `file` name the text in errors. */
  constructor(
    source: string | Uint8Array,
    notation: string,
    file?: string,
    onWarning?: OnWarning,
  ) {
    this.#onWarning = onWarning;
    this.#notation = notation;
    this.file = file;
    if (typeof source !== "string" && !isBytes(source)) {
      throw new TypeError(`Cannot read ${notation}: expected text or bytes`);
    }
    if (source.length > MAX_TEXT_SIZE) {
      this.fail("limit", `it is larger than ${MAX_TEXT_SIZE} bytes`, {});
    }
    const text = typeof source === "string"
      ? encodeText(source)
      : byteString(source, 0, source.length);
    this.#text = text.includes("\n") ? text : text.replaceAll("\r", "\n");
    this.advance();
  }

  /** Whether the line in hand starts with a blank. */
  get isIndented(): boolean {
    return isBlank(this.current?.charCodeAt(0));
  }

  /** Goes to a line that was in hand before. */
  seek(start: number, number: number): void {
    if (start === this.start && this.current !== undefined) return;
    this.#offset = start;
    this.number = number - 1;
    this.advance();
  }

  /** Moves to the next line that has content. */
  advance(): void {
    const text = this.#text;
    this.current = undefined;
    while ((this.start = this.#offset) < text.length) {
      let start = this.#offset;
      let end = text.indexOf("\n", start);
      if (end < 0) end = text.length;
      this.#offset = end + 1;
      this.number++;
      // Files joined by `cat` have marks in the middle.
      while (text.startsWith(UTF8_MARK, start)) start += UTF8_MARK.length;
      if (text[start] === "#") continue;
      const last = end;
      while (end > start && isTrailing(text.charCodeAt(end - 1))) end--;
      if (end === start) continue;
      this.trailing = end < last
        ? text.slice(end, last).replaceAll("\r", "")
        : "";
      const line = text.slice(start, end);
      if (!line.includes("\0")) return void (this.current = line);
      this.fail(
        "syntax",
        "there is a NUL byte, so this is a binary file or UTF-16. If it is " +
          "text, save the file as UTF-8",
      );
    }
  }

  /** Counts towards one of the limits for a text. */
  count(what: keyof typeof MAX_COUNTS, count = 1): void {
    if ((this.#counts[what] += count) <= MAX_COUNTS[what]) return;
    this.fail("limit", `it holds more than ${MAX_COUNTS[what]} ${what}`);
  }

  /** Reports a slip that is always forgiven, if there is anyone to tell. */
  warn(cause: string, position: FaultLocation): void {
    if (!this.#onWarning) return;
    const where = { file: this.file, ...position };
    const message = `In ${this.#notation}${placeOf(where)}: ${cause}`;
    if (++this.#warnings > MAX_WARNINGS) {
      const cause = `it gives more than ${MAX_WARNINGS} warnings`;
      this.fail("limit", cause, position);
    }
    this.#onWarning(new TerminfoError("syntax", message, where));
  }

  /** Reports a slip whose meaning is plain: a fault, unless warnings are on. */
  warnOrFail(cause: string, position: FaultLocation): void {
    if (this.#onWarning) this.warn(cause, position);
    else this.fail("syntax", cause, position);
  }

  /** Throws the error for a fault, by default on the line in hand. */
  fail(
    code: TerminfoErrorCode,
    cause: string,
    position: FaultLocation = { line: this.number },
  ): never {
    const where = { file: this.file, ...position };
    const message = `Cannot read ${this.#notation}${placeOf(where)}: ${cause}`;
    throw new TerminfoError(code, message, where);
  }
}

/** Finds the first char of `line`, from index `at`, that is not a blank. */
export function skipBlanks(line: string, at: number): number {
  while (isBlank(line.charCodeAt(at))) at++;
  return at;
}

function isBlank(code: number | undefined): boolean {
  return code === 0x20 || code === 0x09;
}

function isTrailing(code: number): boolean {
  return isBlank(code) || code === 0x0d;
}

/** Whether the first line of an entry is termcap text, and not source. */
export function startsTermcap(line: string): boolean {
  // A description may hold the other notation's separator, so the end decides.
  if (line.endsWith(",")) return false;
  return /[:\\]$/.test(line) ? !/,\\$/.test(line) : /^[^,]*:(?! )/.test(line);
}
