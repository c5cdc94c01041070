import { BINARY_OPERATORS, isOneOf, readToken } from "./_tokens.ts";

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
