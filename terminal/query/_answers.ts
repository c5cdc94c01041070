// What a terminal replies. None of it is trusted.
// deno-lint-ignore-file no-control-regex

import { fromHex } from "../../_bytes/strings.ts";
import { type CapabilityType, TYPES } from "../../terminfo/capabilities.ts";
import { MAX_NUMBER, parseInteger } from "../../terminfo/numbers.ts";
import { newTables, type Tables } from "../../terminfo/tables.ts";
import { readEscape } from "../../terminfo/source/tic_rules.ts";
import type { Position } from "../output/writer.ts";
import { safeString } from "./_safe_strings.ts";

/** The most bytes of one value, and of all of them. Real ones are far less. */
const MAX_VALUE = 1024;
const MAX_TOTAL = 16384;

const CAPABILITIES = /^(?:\x1bP|\x90)([01])\+r([^\x07\x1b\x9c]*)(.*)$/s;
const POSITION = /^(?:\x1b\[|\x9b)(\d{1,5});(\d{1,5})R$/;
const WRAPPING = /^(?:\x1b\[|\x9b)\?7;(\d)\$y$/;
const DEVICE_ATTRIBUTES = /^(?:\x1b\[|\x9b)\?[\d;]*c$/;

/** The answers of one terminal, as they come in. */
export class Answers {
  /** The capabilities that were asked for and given. */
  readonly tables: Tables = newTables("");
  /** What the terminal calls itself. */
  name: string | undefined;
  /** Whether it has understood a question, even if it had no answer. */
  hasReplied = false;
  /** Where the cursor was before the latest request and after it, from 1. */
  positions: Position[] = [];
  /** Whether it has said that it did not wrap lines before the latest request. */
  wasUnwrapped = false;
  /** Whether the last reply to the latest request has come. */
  isComplete = false;
  readonly #unanswered: Map<string, CapabilityType | "any">;
  #size = 0;

  constructor(asked: ReadonlyMap<string, CapabilityType | "any">) {
    this.#unanswered = new Map(asked);
  }

  get isEmpty(): boolean {
    return this.name === undefined &&
      TYPES.every((type) => this.tables[type].size === 0);
  }

  /** Gets ready for the replies to a new request. */
  startRound(): void {
    this.positions = [];
    this.wasUnwrapped = this.isComplete = false;
  }

  /** Takes a sequence if it is a reply, and says whether it was. */
  take(sequence: string): boolean {
    if (DEVICE_ATTRIBUTES.test(sequence)) {
      this.isComplete = true;
      return true;
    }
    const [, wrapping] = WRAPPING.exec(sequence) ?? [];
    if (wrapping) {
      this.wasUnwrapped = wrapping === "2";
      return true;
    }
    const [, row, column] = POSITION.exec(sequence) ?? [];
    if (row && this.positions.length < 2) {
      this.positions.push({ row: Number(row), column: Number(column) });
      return true;
    }
    const [, status, list = "", terminator] = CAPABILITIES.exec(sequence) ?? [];
    // A reply that is cut, or too long, is left to pass as an unknown sequence.
    if (!terminator) return false;
    this.hasReplied = true;
    for (const item of status === "1" ? list.split(";") : []) {
      const [name, value] = item.split("=", 2).map(fromHex);
      const isGarbled = item.includes("=") && value === undefined;
      if (name && !isGarbled) this.#add(name, value);
    }
    return true;
  }

  #add(name: string, value = ""): void {
    const type = this.#unanswered.get(name);
    const fits = value.length <= MAX_VALUE &&
      this.#size + value.length <= MAX_TOTAL;
    if (!type || !fits) return;
    this.#unanswered.delete(name);
    this.#size += value.length;
    if (name === "TN") this.name = value;
    else this.#set(name, type === "any" ? typeOfRgb(value) : type, value);
  }

  #set(name: string, type: CapabilityType | undefined, value: string): void {
    if (type === "flag") {
      if (value !== "0") this.tables.flag.set(name, true);
    } else if (type === "number") {
      const number = parseInteger(value) ?? Infinity;
      if (number <= MAX_NUMBER) this.tables.number.set(name, number);
    } else if (type === "string") {
      const string = safeString(name, unescapeAnswer(value));
      if (string !== undefined) this.tables.string.set(name, string);
    }
  }
}

/** It is a flag, or the bits of each channel or of all three. xterm's "no" is -1. */
function typeOfRgb(value: string): CapabilityType | undefined {
  if (value === "") return "flag";
  if (/^[1-9]\d?$/.test(value)) return "number";
  return /^\d\d?\/\d\d?\/\d\d?$/.test(value) ? "string" : undefined;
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
