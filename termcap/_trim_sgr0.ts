import type { Entry } from "../terminfo/entry.ts";

const DELAY = /\$<[\d/]*>?/y;

/**
 * Works out termcap's `me`. A termcap program expects it to leave the alternate
 * character set alone, whereas terminfo's `sgr0` usually resets that too. So
 * `me` is `sgr` with everything off, less the reset, provided that this `sgr`
 * resembles `sgr0`.
 *
 * `sgrWith` expands `sgr` with all off but, if asked, the alternate set.
 */
export function trimSgr0(
  entry: Entry,
  sgrWith: (sgr: string, alternate: number) => string | null,
): string | undefined {
  const sgr0 = entry.string("sgr0");
  const sgr = entry.string("sgr");
  if (sgr0 === undefined || sgr === undefined) return sgr0;
  const rmacs = entry.string("rmacs") ?? "";
  const on = moveToEnd(sgrWith(sgr, 1) ?? "", entry.string("smacs") ?? "");
  const off = moveToEnd(sgrWith(sgr, 0) ?? "", rmacs);
  const reset = moveToEnd(sgr0, rmacs);
  if (!resembles(off, reset) || resembles(off, on)) return sgr0;

  const trimmed = without(off, rmacs) ?? withoutFontReset(off);
  if (trimmed !== undefined) return trimmed;
  const at = reset === off ? -1 : reset.indexOf(off);
  // ncurses cuts up to index `off.length`, not `at + off.length`.
  return at < 0 ? off : reset.slice(0, at) + reset.slice(off.length);
}

/** Entries switch the character set first or last; this makes it last. */
function moveToEnd(text: string, part: string): string {
  return text.startsWith(part) ? text.slice(part.length) + part : text;
}

/** Whether one starts with the other, taking `\E[0;` and `\E[` as the same. */
function resembles(a: string, b: string): boolean {
  if (a.startsWith("\x1b[") && b.startsWith("\x1b[")) {
    const optionalZero = a[2] === b[2] ? "" : /^0(;|(?=[a-zA-Z]))/;
    [a, b] = [a, b].map((text) => text.slice(2).replace(optionalZero, ""));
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
