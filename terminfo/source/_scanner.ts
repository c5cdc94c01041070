import { decodeText } from "../../_bytes.ts";
import { type FaultLocation, quote } from "../../_error.ts";
import { slotOf } from "../capabilities.ts";
import { MAX_ENTRY_SIZE } from "../entry.ts";
import { type Lines, skipBlanks } from "./lines.ts";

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
const OCTAL = /[0-7]{1,3}/y;
const NEXT_WORD = /[ \t]*([a-z][a-zA-Z\d]*)([#=@,])/y;

// deno-fmt-ignore
const ESCAPES: Readonly<Record<string, string>> = {
  E: "\x1b", e: "\x1b", n: "\n", l: "\n", r: "\r", t: "\t", b: "\b", f: "\f",
  s: " ", a: "\x07",
};

/** Cuts terminfo source into headers and fields. */
export class SourceScanner {
  readonly #lines: Lines;
  /** The index in the line in hand. */
  #at = 0;

  constructor(lines: Lines) {
    this.#lines = lines;
  }

  /** Reads the names that start the next entry, or `undefined` at the end. */
  header(): string | undefined {
    const lines = this.#lines;
    while (/^[ \t]+#/.test(lines.current ?? "")) lines.advance();
    const line = lines.current;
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
      this.#at = line.length;
      this.#fail(
        "the names must end with a comma" +
          (line.includes(":") ? " (is this termcap text?)" : ""),
      );
    }
    this.#at = comma + 1;
    while (/[, \t]/.test(line[comma - 1] ?? "")) comma--;
    return line.slice(0, comma);
  }

  /** Reads the entry's next field, or `undefined` at its end. */
  field(): Field | undefined {
    while (this.#findField()) {
      const line = this.#lines.number;
      const column = this.#at + 1;
      const [, disabled, name = "", sign = ""] = this.#match(FIELD_START) ??
        this.#fail(`expected a capability, found ${this.#rest()}`);
      let value = "";
      if (sign === "#") value = this.#match(NUMBER)![0];
      if (sign === "=") value = this.#string(name, { line, column });
      this.#at = skipBlanks(this.#line, this.#at);
      if (this.#line[this.#at] !== ",") {
        this.#fail(`expected a comma after ${name}, found ${this.#rest()}`);
      }
      if (!disabled) return { name, sign, value, line, column };
    }
  }

  get #line(): string {
    return this.#lines.current!;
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
    this.#lines.advance();
    if (!this.#lines.isIndented) return false;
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
        if (this.#nextLine()) continue;
        this.#lines.fail("syntax", `${name} lacks its closing comma`, start);
      }
      if (char === "\\") value += this.#escape();
      else if (afterPercent) value += this.#line[this.#at++];
      else value += this.#control();
      afterPercent = char === "\\" && this.#line[this.#at - 1] === "%";
    }
    const cause = `${name} is longer than ${MAX_ENTRY_SIZE} bytes`;
    this.#lines.fail("limit", cause, start);
  }

  #escape(): string {
    const char = this.#line.charAt(++this.#at);
    const octal = this.#match(OCTAL);
    if (octal) return toChar(parseInt(octal[0], 8) & 0xff);
    if (/[a-zA-Z\d]/.test(char) && !ESCAPES[char]) {
      this.#at--;
      this.#fail(`\\${char} is no escape: write \\E, ^X or octal, as in \\033`);
    }
    this.#at++;
    return ESCAPES[char] ?? char;
  }

  #control(): string {
    const char = this.#line[this.#at + 1] ?? "";
    if (!/[ -~]/.test(char)) this.#fail("^ must be followed by a character");
    this.#at += 2;
    return char === "?" ? "\x7f" : toChar(char.charCodeAt(0) & 0x1f);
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
    const line = this.#lines.number;
    this.#lines.fail("syntax", cause, { line, column: this.#at + 1 });
  }
}

function endsNames(line: string, comma: number): boolean {
  if (comma === line.length - 1) return true;
  NEXT_WORD.lastIndex = comma + 1;
  const next = NEXT_WORD.exec(line);
  return next !== null && (next[2] !== "," || slotOf(next[1]!) !== undefined);
}

/** A compiled string ends at a NUL, so 0x80 stands for one. */
function toChar(code: number): string {
  return String.fromCharCode(code || 0x80);
}
