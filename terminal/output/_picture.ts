import { withoutSgr } from "./_sgr.ts";

/** Anything but a blank, a block element, braille or a sextant. */
const READABLE = /[^\s\u2580-\u259f\u2800-\u28ff\u{1fb00}-\u{1fb3b}]/u;

/** Whether a text has pixels and nothing to read. Blanks alone are no picture. */
export function isPicture(text: string): boolean {
  const seen = text.includes("\x1b") ? withoutSgr(text) : text;
  return !READABLE.test(seen) && /\S/.test(seen);
}
