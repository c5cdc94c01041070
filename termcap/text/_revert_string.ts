// From terminfo's notation for parameters and padding back to termcap's.
//
// Termcap can say much less. So the rewriting here only makes a guess, and the
// guess counts only if BSD's `tgoto` and `tputs` do with it what ncurses does
// with the original.

import { TerminfoError } from "../../_error.ts";
import type { Value } from "../../terminfo/tables.ts";
import { newStatics } from "../../tparm/interpreter.ts";
import { compile, expand, type Program } from "../../tparm/program.ts";
import { parsePadding, textOf } from "../../tputs/parse_padding.ts";
import { expandTermcap } from "../tgoto/termcap_notation.ts";

/** What a string's parameters may be, and what it must then send. */
export interface Meaning {
  /** A terminfo string that gives the right bytes. */
  readonly cap: string;
  /** Its parameters are from 0 up to, but not including, this. */
  readonly limit?: number;
  /** Whether it addresses the cursor, so that `tgoto` may correct its bytes. */
  readonly isAddress?: boolean;
}

const FINAL_DELAY = /\$<(\d+(?:\.\d)?)\d*([*/]*)>$/;

/** Rewrites a string that takes no parameters, if termcap can say it. */
export function revertPlain(cap: string): string | undefined {
  const guess = movePadding(cap);
  return isSameOutput(guess, cap) ? guess : undefined;
}

/** Rewrites a string that takes parameters, if termcap can say it. */
export function revertParameters(meaning: Meaning): string | undefined {
  const cap = movePadding(meaning.cap);
  const guess = cap.includes("%p") ? rewriteCodes(cap) : cap;
  return guess !== undefined && isFaithful(guess, meaning) ? guess : undefined;
}

function movePadding(cap: string): string {
  const delay = FINAL_DELAY.exec(cap);
  if (!delay) return cap;
  const star = delay[2]!.includes("*") ? "*" : "";
  return delay[1] + star + cap.slice(0, delay.index);
}

/** The pieces of a program that have a termcap code, for a parameter `N`. */
const PIECE =
  /(?<text>[^%]+|%%|%i)|(?:%\{(?<first>\d+)\})?%p(?<n>[12])(?<steps>.*?)%(?<print>c|d|0[23]d|\d?\.[23]d)/sy;

function rewriteCodes(source: string): string | undefined {
  const cap = source.replace(/%'(.)'/gs, (_, c) => `%{${c.charCodeAt(0)}}`);
  let result = "";
  // `tgoto` takes the row and the column by turns.
  let next = "1";
  for (PIECE.lastIndex = 0; PIECE.lastIndex < cap.length;) {
    const { text, first, n, steps, print } = PIECE.exec(cap)?.groups ?? {};
    if (text) result += text;
    else if (!n) return undefined;
    else {
      const all = first ? `%{${first}}${steps}` : steps!;
      result += (n === next ? "" : "%r") + rewriteValue(all, print!, result);
      next = n === "1" ? "2" : "1";
    }
  }
  return result;
}

/** Rewrites the arithmetic on one value, and its printing. */
function rewriteValue(steps: string, print: string, before: string): string {
  const once = (code: string): string => before.includes(code) ? "" : code;
  const char = (code: string | number): string =>
    String.fromCharCode(Number(code) & 0xff);
  let codes = "";
  const condition = /%\{(\d+)\}%>%t%\{(\d+)\}%\+%;/.exec(steps);
  if (steps.includes("%{96}%^")) codes += once("%n");
  if (condition) codes += `%>${char(condition[1]!)}${char(condition[2]!)}`;
  if (steps.includes("%{10}%/%{16}%*")) codes += "%B";
  if (steps.includes("%{16}%m%{2}%*%-")) codes += "%D";

  let addend = 0;
  const rest = steps.replace(condition?.[0] ?? "", "");
  const sums = rest.matchAll(/%\{(\d+)\}%([-+])/g);
  for (const [, number, sign] of sums) addend += Number(sign! + number!);
  if (print === "c") {
    return codes + (addend & 0xff ? `%+${char(addend)}` : "%.");
  }
  if (addend === 1) codes += once("%i");
  return `${codes}%${/[23](?=d)/.exec(print)?.[0] ?? "d"}`;
}

/** Tries each row and each column, and some pairs of large values. */
function isFaithful(
  guess: string,
  { cap, limit = 256, isAddress }: Meaning,
): boolean {
  const program = tryCompile(cap);
  const takesTwoNumbers = program && program.count <= 2 && !program.textMask;
  const keepsState = /%[Pg][A-Z]/.test(cap);
  if (!takesTwoNumbers || keepsState) return false;
  const agreesOn = (row: number, column: number): boolean => {
    const wanted = expand(program, [row, column], newStatics());
    return isSameGoto(guess, row, column, wanted, isAddress);
  };
  const values = Array.from({ length: limit }, (_, i) => i);
  if (limit === 256) values.push(999, 1000);
  return values.every((value) => {
    const other = (value * 7 + 3) % limit;
    return agreesOn(value, other) && agreesOn(other, value);
  });
}

function isSameGoto(
  guess: string,
  row: number,
  column: number,
  wanted: string,
  isAddress?: boolean,
): boolean {
  const goto = (back: string): string =>
    expandTermcap(guess, column, row, "bsd", { UP: back, BC: back });
  const sent = goto("");
  // BSD avoids the bytes 0, 4 and 10 by going one cell too far and coming back,
  // which comes to the same only for an address.
  if (sent !== goto("?")) return isAddress ?? false;
  // Where a byte overflows to NUL, ncurses cuts the string short.
  return sent.includes("\0") || isSameOutput(sent, wanted);
}

function tryCompile(cap: string): Program | undefined {
  try {
    const program = compile(cap);
    expand(program, [], newStatics());
    return program;
  } catch (error) {
    if (!(error instanceof TerminfoError)) throw error;
  }
}

/** Whether BSD's `tputs` of one sends and waits as ncurses' does of the other. */
function isSameOutput(termcap: string, terminfo: string): boolean {
  const [ours] = parsePadding(termcap, 3, "bsd");
  const theirs = parsePadding(terminfo, 3);
  const last = theirs.pop()!;
  return theirs.every(({ ms }) => ms === 0) && last.ms === ours!.ms &&
    textOf([...theirs, last]) === ours!.text;
}

/** The strings that set colours, and how many colours they can all set. */
export interface RevertedColors {
  readonly count: number;
  readonly strings: Map<string, string | undefined>;
}

/**
 * Most strings for more than eight colours choose between sequences, which
 * termcap cannot. They are said with one of those sequences, if that serves all
 * the colours, and else for the first eight only.
 */
export function revertColors(
  strings: Map<string, Value<"string">>,
  count: number,
): RevertedColors | undefined {
  const present = (names: string[]): string[] =>
    names.filter((name) => typeof strings.get(name) === "string");
  const ansi = present(["setaf", "setab"]);
  const legacy = present(["setf", "setb"]);
  for (const names of [ansi, legacy]) {
    for (const limit of count > 256 ? [8] : [count, Math.min(count, 8)]) {
      const reverted = new Map<string, string | undefined>();
      for (const name of [...ansi, ...legacy]) {
        reverted.set(name, revertColor(strings.get(name)!, limit));
      }
      const isWhole = names.length > 0 &&
        names.every((name) => reverted.get(name) !== undefined);
      if (isWhole) return { count: limit, strings: reverted };
    }
  }
}

function revertColor(cap: string, limit: number): string | undefined {
  const whole = revertParameters({ cap, limit });
  const program = tryCompile(cap);
  if (whole !== undefined || !program || limit === 0) return whole;
  const sent = (color: number): string =>
    expand(program, [color], newStatics());
  const last = sent(limit - 1);
  const at = last.lastIndexOf(String(limit - 1));
  if (at < 0) return undefined;
  const before = last.slice(0, at);
  const after = last.slice(at + String(limit - 1).length);
  for (let color = 0; color < limit; color++) {
    if (spelledOut(sent(color)) !== spelledOut(before + color + after)) {
      return undefined;
    }
  }
  const literal = (text: string): string => text.replaceAll("%", "%%");
  const single = `${literal(before)}%p1%d${literal(after)}`;
  return revertParameters({ cap: single, limit });
}

/** Writes any SGR for a colour of the palette in the one form that serves all. */
function spelledOut(sequence: string): string {
  const [, layer, digit] = /^.\[(3|4|9|10)([0-7])m$/.exec(sequence) ?? [];
  if (!layer) return sequence.replaceAll(":", ";");
  const isBright = Number(layer) > 4;
  const code = layer === "3" || layer === "9" ? 38 : 48;
  return `${sequence[0]}[${code};5;${Number(digit) + (isBright ? 8 : 0)}m`;
}
