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

// Any operator may carry a format, which all but the printing ones ignore. A
// minus is a flag only after a colon. The closing `'` or `}` of a constant is
// skipped unseen, as in ncurses.
const OPERATOR =
  /%([\d.# ]*(?::[\d.# :-]*)?)(?:([pPg])(.?)|(')(.?).?|(\{)(\d*).?|(.?))/sy;

/** Reads the token that starts at index `start` of `cap`. */
export function readToken(cap: string, start: number): Token {
  if (cap[start] !== "%") {
    const next = cap.indexOf("%", start);
    const end = next < 0 ? cap.length : next;
    const operand = cap.slice(start, end);
    return { operator: "text", format: "", operand, end };
  }
  OPERATOR.lastIndex = start;
  const match = OPERATOR.exec(cap)!;
  return {
    operator: match[2] ?? match[4] ?? match[6] ?? match[8]!,
    format: match[1]!.replaceAll(":", ""),
    operand: match[3] ?? match[5] ?? match[7] ?? "",
    end: OPERATOR.lastIndex,
  };
}
