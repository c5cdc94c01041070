import { decodeText } from "../../_bytes/strings.ts";
import { type FaultLocation, quote } from "../../_error.ts";
import { slotOf } from "../capabilities.ts";
import { MAX_ENTRY_SIZE } from "../numbers.ts";
import { skipBlanks, startsTermcap, type TextReader } from "./text_reader.ts";
import { readEscape } from "./tic_rules.ts";

/** One capability as it is written. */
export interface Field {
  readonly name: string;
  /** `#` for a number, `=` for a string, `@` for a cancel, `""` for a flag. */
  readonly sign: string;
  /** The digits of a number, or a string with its escapes decoded. */
  readonly value: string;
  readonly line: number;
  readonly column: number;
}

/** The names that `tic` takes for a capability, and those that start with _. */
export const CAPABILITY_NAME = /^[\w@%&*!]\w*$/;

const FIELD_START = /(\.[. \t]*)?([\w@%&*!]\w*)([#=@]?)/y;
const NUMBER = /[^, \t]*/y;
const PLAIN_TEXT = /[^,\\^]*/y;
const NEXT_WORD = /[ \t]*([a-z][a-zA-Z\d]*)([#=@,])/y;

/** Cuts terminfo source into headers and fields. */
export class SourceScanner {
  readonly #reader: TextReader;
  /** The index in the line in hand. */
  #at = 0;
  /** Whether the line in hand is past the entry that is being read. */
  #hasEnded = false;

  constructor(reader: TextReader) {
    this.#reader = reader;
  }

  /** Reads the names that start the next entry, or `undefined` at the end. */
  header(): string | undefined {
    const reader = this.#reader;
    this.#hasEnded = false;
    while (/^[ \t]+#/.test(reader.current ?? "")) reader.advance();
    const line = reader.current;
    if (line === undefined) return undefined;
    this.#at = skipBlanks(line, 0);
    if (this.#at > 0) this.#fail("an entry's names must start in column 1");

    // A description may hold commas, so it runs on until a capability follows.
    let comma = line.indexOf(",");
    const hasDescription = line.lastIndexOf("|", comma) >= 0;
    while (hasDescription && comma >= 0 && !endsNames(line, comma)) {
      comma = line.indexOf(",", comma + 1);
    }
    if (comma < 0) {
      comma = this.#at = line.length;
      const cause = "the names must end with a comma";
      if (startsTermcap(line)) this.#fail(`${cause} (is this termcap text?)`);
      this.#reader.warnOrFail(cause, this.#place);
    }
    this.#at = comma + 1;
    while (/[, \t]/.test(line[comma - 1] ?? "")) comma--;
    return line.slice(0, comma);
  }

  /** Reads the entry's next field, or `undefined` at its end. */
  field(): Field | undefined {
    while (!this.#hasEnded && this.#findField()) {
      const line = this.#reader.number;
      const column = this.#at + 1;
      const [, disabled, name = "", sign = ""] = this.#match(FIELD_START) ??
        this.#fail(`expected a capability, found ${this.#rest()}`);
      let value = "";
      if (sign === "#") value = this.#match(NUMBER)![0];
      if (sign === "=") value = this.#string(name, { line, column });
      else this.#expectComma(name);
      if (!disabled) return { name, sign, value, line, column };
    }
  }

  /** Without its comma, a field that ends a line still has a plain meaning. */
  #expectComma(name: string): void {
    this.#at = skipBlanks(this.#line, this.#at);
    if (this.#line[this.#at] === ",") return;
    const cause = `expected a comma after ${name}, found ${this.#rest()}`;
    if (this.#at < this.#line.length) this.#fail(cause);
    this.#reader.warnOrFail(cause, this.#place);
  }

  get #place(): FaultLocation {
    return { line: this.#reader.number, column: this.#at + 1 };
  }

  get #line(): string {
    return this.#reader.current!;
  }

  /** Moves past commas, blanks and comments; false if the entry ends first. */
  #findField(): boolean {
    for (;;) {
      this.#at = skipBlanks(this.#line, this.#at);
      const char = this.#line[this.#at];
      if (char === ",") this.#at++;
      else if (char === undefined || char === "#" || this.#isContinuation()) {
        if (!this.#nextLine()) return false;
      } else return true;
    }
  }

  #isContinuation(): boolean {
    return this.#line[this.#at] === "\\" && this.#at === this.#line.length - 1;
  }

  /** Moves to the next line, and says whether it continues the entry. */
  #nextLine(): boolean {
    this.#reader.advance();
    this.#hasEnded = !this.#reader.isIndented;
    if (this.#hasEnded) return false;
    this.#at = skipBlanks(this.#line, 0);
    return true;
  }

  /** Reads a string up to its comma, across lines. */
  #string(name: string, start: FaultLocation): string {
    let value = "";
    // `%^` is an operator, not a control character.
    let afterPercent = false;
    while (value.length <= MAX_ENTRY_SIZE) {
      const plain = this.#match(PLAIN_TEXT)![0];
      value += plain;
      if (plain) afterPercent = plain.endsWith("%");
      const char = this.#line[this.#at];
      if (char === ",") return value;
      if (char === undefined || this.#isContinuation()) {
        const blanks = char === undefined ? this.#reader.trailing : "";
        const end = this.#place;
        if (!this.#nextLine()) {
          this.#reader.warnOrFail(`${name} lacks its closing comma`, start);
          return value;
        }
        const slip = `the blanks that end the line are part of ${name}`;
        if (blanks) this.#reader.warn(slip, end);
        value += blanks;
        afterPercent &&= blanks === "";
        continue;
      }
      if (char === "^" && afterPercent) value += this.#line[this.#at++];
      else value += this.#escape();
      afterPercent = char === "\\" && this.#line[this.#at - 1] === "%";
    }
    const cause = `${name} is longer than ${MAX_ENTRY_SIZE} bytes`;
    this.#reader.fail("limit", cause, start);
  }

  #escape(): string {
    const line = this.#line;
    const next = line.charAt(this.#at + 1);
    if (line[this.#at] === "^" && !/[ -~]/.test(next)) {
      this.#fail("^ must be followed by a character");
    }
    const { char, end, slip } = readEscape(line, this.#at);
    if (slip && /[0-7]/.test(next)) this.#reader.warn(slip, this.#place);
    else if (slip) this.#reader.warnOrFail(slip, this.#place);
    this.#at = end;
    return char;
  }

  #match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.#line);
    if (match) this.#at = pattern.lastIndex;
    return match;
  }

  #rest(): string {
    const rest = decodeText(this.#line.slice(this.#at, this.#at + 20));
    return rest ? quote(rest) : "the end of the line";
  }

  #fail(cause: string): never {
    this.#reader.fail("syntax", cause, this.#place);
  }
}

function endsNames(line: string, comma: number): boolean {
  if (comma === line.length - 1) return true;
  NEXT_WORD.lastIndex = comma + 1;
  const next = NEXT_WORD.exec(line);
  return next !== null && (next[2] !== "," || slotOf(next[1]!) !== undefined);
}
