import { TerminfoError } from "../_error.ts";
import type { Entry } from "../terminfo/entry.ts";
import type { Statics } from "../tparm/interpreter.ts";
import { compile, expand } from "../tparm/program.ts";

const MAX_LENGTH = 1024;
const DELAY = /\$<[\d/]*>?/y;

/**
 * Works out termcap's `me`. A termcap program expects it to leave the alternate
 * character set alone, whereas terminfo's `sgr0` usually resets that too. So
 * `me` is `sgr` with everything off, less the reset, provided that this `sgr`
 * resembles `sgr0`.
 */
export function trimSgr0(entry: Entry, statics: Statics): string | undefined {
  const sgr0 = entry.string("sgr0");
  const sgr = entry.string("sgr");
  if (sgr0 === undefined || sgr === undefined) return sgr0;
  const sgrWith = (alternate: number): string =>
    expandNumbers(sgr, [0, 0, 0, 0, 0, 0, 0, 0, alternate], statics);
  const rmacs = entry.string("rmacs") ?? "";
  const on = moveToEnd(sgrWith(1), entry.string("smacs") ?? "");
  const off = moveToEnd(sgrWith(0), rmacs);
  const reset = moveToEnd(sgr0, rmacs);
  // Real ones are short, and the search for `rmacs` below is quadratic.
  if (off.length > MAX_LENGTH) return sgr0;
  if (!resembles(off, reset) || resembles(off, on)) return sgr0;

  const trimmed = without(off, rmacs) ?? withoutFontReset(off);
  if (trimmed !== undefined) return trimmed;
  const at = reset === off ? -1 : reset.indexOf(off);
  // ncurses cuts up to index `off.length`, not `at + off.length`.
  return at < 0 ? off : reset.slice(0, at) + reset.slice(off.length);
}

/** Gives nothing for a string that wants text, or is over a limit. */
function expandNumbers(cap: string, args: number[], statics: Statics): string {
  try {
    const program = compile(cap);
    return program.textMask === 0 ? expand(program, args, statics) : "";
  } catch (error) {
    if (error instanceof TerminfoError) return "";
    throw error;
  }
}

/** Entries switch the character set first or last; this makes it last. */
function moveToEnd(text: string, part: string): string {
  return text.startsWith(part) ? text.slice(part.length) + part : text;
}

/** Whether one starts with the other, taking `\E[0;` and `\E[` as the same. */
function resembles(a: string, b: string): boolean {
  if (a.startsWith("\x1b[") && b.startsWith("\x1b[")) {
    const optionalZero = a[2] === b[2] ? "" : /^0(;|(?=[a-zA-Z]))/;
    a = a.slice(2).replace(optionalZero, "");
    b = b.slice(2).replace(optionalZero, "");
  }
  return a !== "" && b !== "" && (a.startsWith(b) || b.startsWith(a));
}

/** Removes `part` from `text`, where the lengths of their delays may differ. */
function without(text: string, part: string): string | undefined {
  if (part === "" || text.length <= part.length) return undefined;
  for (let start = 0; start <= text.length - part.length; start++) {
    const end = matchAt(text, start, part);
    if (end > start) return text.slice(0, start) + text.slice(end);
  }
}

/** The end of `part` if it is at `at`, short of a final delay; else -1. */
function matchAt(text: string, at: number, part: string): number {
  let end = at;
  for (let i = 0; i < part.length;) {
    if (part[i] !== text[at]) return -1;
    const afterOurs = skipDelay(part, i);
    const afterTheirs = skipDelay(text, at);
    const areDelays = afterOurs > i && afterTheirs > at;
    end = areDelays ? at : at + 1;
    i = areDelays ? afterOurs : i + 1;
    at = areDelays ? afterTheirs : at + 1;
  }
  return end;
}

function skipDelay(text: string, at: number): number {
  DELAY.lastIndex = at;
  return text[at] === "$" && DELAY.test(text) ? DELAY.lastIndex : at;
}

/** Removes SGR 10, "primary font", which leaves the set on PC consoles. */
function withoutFontReset(text: string): string | undefined {
  if (!text.startsWith("\x1b[") || !text.endsWith("m")) return undefined;
  const match = /^(?:(0);)?10(?:;|(?=[a-zA-Z]))/.exec(text.slice(2));
  if (!match) return undefined;
  return "\x1b[" + (match[1] ?? "") + text.slice(2 + match[0].length);
}
