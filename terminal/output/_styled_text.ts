// Styles as text, for `console.log` and template strings.

import { type Pen, type Pens, PLAIN } from "./_pens.ts";
import { type Call, formatCalls } from "./_strings.ts";

/** What starts a pen and what ends every pen, in a form that UTF-8 keeps. */
export interface Marks {
  readonly open: string;
  readonly close: string;
}

/** Gives a pen's marks, unless there is nothing that can be said as text. */
export function marksOf(pens: Pens, pen: Pen): Marks | undefined {
  const close = pens.reset.map(asText);
  const open = pens.change(PLAIN, pen).map(asText).join("");
  const isUsable = open !== "" && close.length > 0 &&
    !close.includes(undefined);
  return isUsable ? { open, close: close.join("") } : undefined;
}

/** An eight-bit control has a twin of seven bits. No other high byte has. */
function asText(call: Call): string | undefined {
  const text = formatCalls([call]).replace(
    /[\x8e-\x90\x9b-\x9d]/g,
    (char) => "\x1b" + String.fromCharCode(char.charCodeAt(0) - 0x40),
  );
  return /[\x80-\xff]/.test(text) ? undefined : text;
}

/** Starts a pen again wherever a style within `text` has ended all pens. */
export function resume(text: string, { open, close }: Marks): string {
  let result = "";
  let start = 0;
  for (let at; (at = text.indexOf(close, start)) >= 0;) {
    result += text.slice(start, start = at + close.length) + open;
  }
  return start === 0 ? text : result + text.slice(start);
}

/** Makes the function that puts text between marks. */
export function styler(marks: Marks | undefined): (text: string) => string {
  if (!marks) return (text) => `${text}`;
  const { open, close } = marks;
  // Each line stands alone, so that a background does not run on to the next.
  const breakLine = (end: string): string => close + end + open;
  return (given) => {
    const text = typeof given === "string" ? given : `${given}`;
    if (text === "") return text;
    const hasLines = text.includes("\n");
    const inner = resume(text, marks);
    return open + (hasLines ? inner.replace(/\r?\n/g, breakLine) : inner) +
      close;
  };
}
