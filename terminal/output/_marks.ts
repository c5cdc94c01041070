// Styles as text, for `console.log` and template strings. Such text goes on into
// pagers, logs and other libraries, which know SGR and nothing else.

import { type Pen, type Pens, PLAIN } from "./_pens.ts";
import { codesIn, effectOf, endOfSgr, endsOf, OTHER } from "./_sgr.ts";
import type { Call } from "./_strings.ts";

/** What starts a pen and what ends it, in a form that UTF-8 keeps. */
export interface Marks {
  readonly open: string;
  readonly close: string;
  /** Starts the pen again wherever a style within `text` has ended some of it. */
  resume(text: string): string;
}

/** One SGR sequence of a pen, and the aspects that it sets. */
interface Part {
  readonly open: string;
  readonly started: number;
}

/** Gives a pen's marks, unless there is nothing that can be said as text. */
export function marksOf(pens: Pens, pen: Pen): Marks | undefined {
  const opens = pens.change(PLAIN, pen).flatMap((call) => asText(call) || []);
  if (opens.length === 0) return undefined;
  const codes = opens.map(codesIn);
  const isSgr = codes.every((list) => list.length > 0);
  const parts = codes.flat().map((codes) => ({
    open: `\x1b[${codes}m`,
    ...effectOf(codes),
  }));
  const open = isSgr ? opensOf(parts) : opens.join("");
  const started = parts.reduce((all, part) => all | part.started, 0);
  // The capability `sgr` starts with a reset, so to send it again ends all else.
  const isAdditive = isSgr && !parts.some(({ ended }) => ended & OTHER);

  const endsEach = isAdditive && !(started & OTHER) && pens.colors.canEndEach;
  const close = endsEach ? endsOf(started) : resetText(pens, isSgr);
  if (close === undefined) return undefined;
  const resume = isAdditive && codesIn(close).length > 0
    ? resumeAfterSgr(parts)
    : (text: string) => text.replaceAll(close, () => close + open);
  return { open, close, resume };
}

function opensOf(parts: readonly Part[]): string {
  return parts.map(({ open }) => open).join("");
}

/**
 * A reset often leaves line drawing too, which styled text has not turned on.
 * Only an old terminal gets that part.
 */
function resetText(pens: Pens, isSgr: boolean): string | undefined {
  const texts = pens.reset.map(asText);
  if (texts.length === 0 || texts.includes(undefined)) return undefined;
  const codes = (texts as string[]).map(codesIn);
  const isTrimmed = isSgr && pens.needsOnlySgr &&
    codes.every((list) => list.length > 0);
  if (!isTrimmed) return texts.join("") || undefined;
  return codes.flat().map((codes) => `\x1b[${codes}m`).join("");
}

/** The eight-bit controls that entries use. Each has a twin of seven bits. */
const EIGHT_BIT_CONTROLS = "\x8e\x8f\x90\x9b\x9c\x9d";

/** Gives nothing if the call has any other byte that UTF-8 would change. */
function asText({ capability, params }: Call): string | undefined {
  let text = "";
  for (const char of capability.format(params)) {
    if (char < "\x80") text += char;
    else if (!EIGHT_BIT_CONTROLS.includes(char)) return undefined;
    else text += "\x1b" + String.fromCharCode(char.charCodeAt(0) - 0x40);
  }
  return text;
}

/** Follows each sequence that ends some parts of a pen with those parts. */
function resumeAfterSgr(parts: readonly Part[]): Marks["resume"] {
  function sequelOf(codes: string): string {
    const { ended } = effectOf(codes);
    return opensOf(parts.filter(({ started }) => started & ended));
  }
  /** Most sequences are one code of one or two digits. These are by that code. */
  const sequels: (string | undefined)[] = [];
  return (text) => {
    let result = "";
    let copied = 0;
    for (let at = -1; (at = text.indexOf("\x1b", at + 1)) >= 0;) {
      const start = at + 2;
      const end = endOfSgr(text, at);
      if (end < 0) continue;
      const code = shortCode(text, start, end);
      const opens = code < 0
        ? sequelOf(text.slice(start, end))
        : sequels[code] ??= sequelOf(`${code}`);
      if (opens) result += text.slice(copied, copied = end + 1) + opens;
    }
    return copied === 0 ? text : result + text.slice(copied);
  };
}

/** The number from `start` to `end`, if it has two digits at most; else -1. */
function shortCode(text: string, start: number, end: number): number {
  if (end - start > 2) return -1;
  let code = 0;
  for (let at = start; at < end; at++) {
    const digit = text.charCodeAt(at) - 0x30;
    if (digit > 9) return -1;
    code = code * 10 + digit;
  }
  return code;
}

/** Makes the function that puts text between marks. */
export function styler(marks: Marks | undefined): (text: string) => string {
  if (!marks) return (text) => `${text}`;
  const { open, close, resume } = marks;
  // Each line stands alone, so that a background does not run on to the next.
  const breakLine = (end: string): string => close + end + open;
  return (given) => {
    const text = typeof given === "string" ? given : `${given}`;
    if (text === "") return text;
    const hasLines = text.includes("\n");
    const inner = resume(text);
    return open + (hasLines ? inner.replace(/\r?\n/g, breakLine) : inner) +
      close;
  };
}
