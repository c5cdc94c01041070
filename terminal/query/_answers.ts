// What a terminal replies. None of it is trusted.
// deno-lint-ignore-file no-control-regex

import { fromHex } from "../../_bytes.ts";
import { type CapabilityType, TYPES } from "../../terminfo/capabilities.ts";
import {
  MAX_NUMBER,
  newTables,
  parseInteger,
  type Tables,
} from "../../terminfo/entry.ts";
import { readEscape } from "../../terminfo/source/tic_rules.ts";

/** The most bytes of one value, and of all of them. Real ones are far less. */
const MAX_VALUE = 1024;
const MAX_TOTAL = 16384;

const CAPABILITIES = /^(?:\x1bP|\x90)([01])\+r([^\x07\x1b\x9c]*)(.*)$/s;
const POSITION = /^(?:\x1b\[|\x9b)(\d{1,5});(\d{1,5})R$/;
const DEVICE_ATTRIBUTES = /^(?:\x1b\[|\x9b)\?[\d;]*c$/;

/** The answers to one request, as they come in. */
export class Answers {
  /** The capabilities that were asked for and given. */
  readonly tables: Tables = newTables("");
  /** What the terminal calls itself. */
  name: string | undefined;
  /** Where the cursor was before the questions, and after them. */
  readonly positions: (readonly [row: number, column: number])[] = [];
  isComplete = false;
  readonly #unanswered: Map<string, CapabilityType | "any">;
  #size = 0;

  constructor(asked: ReadonlyMap<string, CapabilityType | "any">) {
    this.#unanswered = new Map(asked);
  }

  get isEmpty(): boolean {
    return TYPES.every((type) => this.tables[type].size === 0);
  }

  /** Takes a sequence if it is a reply, and says whether it was. */
  take(sequence: string): boolean {
    if (DEVICE_ATTRIBUTES.test(sequence)) return this.isComplete = true;
    const position = this.positions.length < 2 && POSITION.exec(sequence);
    if (position) {
      return this.positions.push([Number(position[1]), Number(position[2])]) >
        0;
    }
    const [, status, list = "", terminator] = CAPABILITIES.exec(sequence) ?? [];
    for (const item of status === "1" && terminator ? list.split(";") : []) {
      const [name, value] = item.split("=", 2).map(fromHex);
      const isGarbled = item.includes("=") && value === undefined;
      if (name && !isGarbled) this.#add(name, value);
    }
    // A reply that is cut, or too long, is left to pass as an unknown sequence.
    return Boolean(terminator);
  }

  #add(name: string, value = ""): void {
    let type = this.#unanswered.get(name);
    if (
      !type || value.length > MAX_VALUE || this.#size + value.length > MAX_TOTAL
    ) return;
    this.#unanswered.delete(name);
    this.#size += value.length;
    const number = parseInteger(value);
    if (type === "any") {
      type = value === "" ? "flag" : number === undefined ? "string" : "number";
    }
    if (name === "TN") this.name = value;
    else if (type === "string") {
      this.tables.string.set(name, unescapeAnswer(value));
    } else if (type === "flag" && value !== "0") {
      this.tables.flag.set(name, true);
    } else if (
      type === "number" && number !== undefined && number <= MAX_NUMBER
    ) this.tables.number.set(name, number);
  }
}

/** ST with one backslash or two, or an escape that terminals leave in. */
const ESCAPE =
  /(?:\x1b|\\E)\\(?:\\(?!E)|(?![0-7]|E))|\\(?:[0-7]{3}|[Eenrtbas,:^\\])|(?<!%)\^[@-_?]/g;

/**
 * Terminals send a string raw, as source text, or with only `\E` made raw. None
 * of them marks which, but only a raw one has both Escape and a parameter.
 */
function unescapeAnswer(value: string): string {
  const isRaw = value.includes("\x1b") && value.includes("%p");
  const bytes = isRaw
    ? value
    : value.replace(ESCAPE, (text) =>
      /^(\x1b|\\E)\\/.test(text) ? "\x1b\\" : readEscape(text, 0).char);
  // A compiled string ends at a NUL, so 0x80 stands for one.
  return bytes.replaceAll("\0", "\x80");
}
