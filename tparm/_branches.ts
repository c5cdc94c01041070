import { TerminfoError } from "../_error.ts";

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
