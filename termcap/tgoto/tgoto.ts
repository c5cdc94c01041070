// `tgoto` with no state: its choice of notation, and its order of arguments.

import { assertByteString } from "../../_bytes/checks.ts";
import { type Statics, toInt32 } from "../../tparm/interpreter.ts";
import { compile, expand, type Program } from "../../tparm/program.ts";
import {
  type Corrections,
  type Dialect,
  expandTermcap,
} from "./termcap_notation.ts";

/**
 * Expands a string of at most two numbers. `tgoto` takes the column first, but
 * in both notations the row is the first parameter.
 *
 * BSD knows only termcap's notation, and gives `"OOPS"` for what it cannot
 * expand. ncurses takes either notation, and gives `null` instead.
 */
export function expandGoto(
  cap: string | null,
  column: number,
  row: number,
  dialect: Dialect,
  corrections: Corrections,
  statics: Statics,
): string | null {
  if (typeof cap !== "string") return dialect === "bsd" ? "OOPS" : null;
  const program = dialect === "ncurses" ? compile(cap) : undefined;
  if (program && isTerminfoNotation(cap, program)) {
    const takesTwoNumbers = program.count <= 2 && program.textMask === 0;
    return takesTwoNumbers ? expand(program, [row, column], statics) : null;
  }
  assertByteString(cap);
  return expandTermcap(
    cap,
    toInt32(column),
    toInt32(row),
    dialect,
    corrections,
  );
}

/** A string with no `%p` and no delay such as `$<5>` is in termcap's notation. */
function isTerminfoNotation(cap: string, program: Program): boolean {
  return !program.implicit || /%p|\$</.test(cap);
}
