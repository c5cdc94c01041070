// What can be read from a program's text alone: its tokens, its parameters and
// where its branches go.

import { TerminfoError } from "../_error.ts";

/** A run of literal text, or one `%` operator, of a parameterized string. */
export interface Token {
  /** The operator's character; `"text"` for a literal; `""` for a final `%`. */
  readonly operator: string;
  /** The printf flags, width and precision between `%` and the operator. */
  readonly format: string;
  /** The literal text, or what the operator takes: `1` in `%p1`. */
  readonly operand: string;
  /** The index after the token. */
  readonly end: number;
}

export const BINARY_OPERATORS = "+-*/m&|^=<>AO";

/** Whether `char` is exactly one of `chars`. */
export function isOneOf(char: string, chars: string): boolean {
  return char.length === 1 && chars.includes(char);
}

/** Reads the token that starts at index `start` of `cap`. */
export function readToken(cap: string, start: number): Token {
  if (cap[start] !== "%") {
    const next = cap.indexOf("%", start);
    const end = next < 0 ? cap.length : next;
    const operand = cap.slice(start, end);
    return { operator: "text", format: "", operand, end };
  }
  // Any operator may carry a format, which all but the printing ones ignore. A
  // minus is a flag only after a colon.
  let at = start + 1;
  let format = "";
  for (let flags = "0123456789.# :"; isOneOf(cap.charAt(at), flags); at++) {
    if (cap[at] === ":") flags = "0123456789.# :-";
    else format += cap[at];
  }
  const operator = cap.charAt(at++);
  let end = isOneOf(operator, "pPg'") ? at + 1 : at;
  while (operator === "{" && isOneOf(cap.charAt(end), "0123456789")) end++;
  const operand = cap.slice(at, end);
  // The closing `'` or `}` of a constant is skipped unseen, as in ncurses.
  if (isOneOf(operator, "'{")) end++;
  return { operator, format, operand, end: Math.min(end, cap.length) };
}

/** The parameters that a string takes, inferred as ncurses infers them. */
export interface Signature {
  /** How many are read; the rest count as 0. */
  readonly count: number;
  /** Bit `n` is set when parameter `n + 1` is text. */
  readonly textMask: number;
  /** With no `%p`, as in `\E[%d;%dH`, the parameters start on the stack. */
  readonly implicit: boolean;
}

/** Infers the parameters of `cap`, reading straight through its branches. */
export function inferSignature(cap: string): Signature {
  let highest = 0;
  let textMask = 0;
  // The parameter that a `%s` or `%l` would take now, or 0.
  let latest = 0;
  // Each operator that finds the stack empty asks for an implicit parameter.
  let depth = 0;
  let starved = 0;

  for (let at = 0; at < cap.length;) {
    const { operator, operand, end } = readToken(cap, at);
    const starving = depth <= 0 ? 1 : 0;
    at = end;
    if (operator === "p" && isOneOf(operand, "0123456789")) {
      depth++;
      latest = Number(operand);
      highest = Math.max(highest, latest);
    } else if (isOneOf(operator, "g{'")) {
      depth++;
      if (operator === "'") latest = 0;
    } else if (isOneOf(operator, "sl")) {
      if (latest > 0) {
        depth--;
        textMask |= 1 << (latest - 1);
      }
      if (depth <= 0) starved++;
    } else if (isOneOf(operator, "doxXc")) {
      if (latest === 0) starved += starving;
      depth--;
      latest = 0;
    } else if (isOneOf(operator, BINARY_OPERATORS + "!~")) {
      starved += starving;
      if (operator !== "!" && operator !== "~") depth--;
      latest = 0;
    }
  }
  const count = Math.max(highest, Math.min(starved, 2));
  return { count, textMask, implicit: highest === 0 };
}

/** As many `%?` as the largest compiled entry could hold. */
const MAX_NESTING = 16384;

/** The `%t` and `%e` of one conditional whose destination is not yet seen. */
interface Conditional {
  readonly thens: number[];
  readonly elses: number[];
}

/**
 * Finds where each `%t` (when false) and `%e` goes on: a map from the index
 * after the operator to the index to resume at. One that is not in the map
 * goes to the end.
 *
 * ncurses skips a branch by looking at bare `%x` pairs, not at tokens, which
 * matters in a malformed string; this does the same. Since `%5t` is a `%t` too,
 * every `t` and `e` gets a destination.
 */
export function findBranches(cap: string): Map<number, number> {
  const destinations = new Map<number, number>();
  const settle = (branches: number[], destination: number): void => {
    for (const branch of branches) destinations.set(branch, destination);
    branches.length = 0;
  };
  const outer: Conditional[] = [];
  let current: Conditional = { thens: [], elses: [] };

  for (let at = 0; at < cap.length;) {
    const isOperator = cap[at] === "%";
    if (isOperator) at++;
    const char = cap[at++];
    if (isOperator && char === "?") {
      if (outer.push(current) > MAX_NESTING) {
        throw new TerminfoError(
          "limit",
          `Cannot expand capability: %? at index ${at - 2} is nested more ` +
            `than ${MAX_NESTING} deep`,
          { offset: at - 2 },
        );
      }
      current = { thens: [], elses: [] };
    } else if (isOperator && char === ";") {
      settle(current.thens, at);
      settle(current.elses, at);
      current = outer.pop() ?? current;
    } else if (char === "e") {
      if (isOperator) settle(current.thens, at);
      current.elses.push(at);
    } else if (char === "t") {
      current.thens.push(at);
    }
  }
  return destinations;
}
