// Texts that have pixels and nothing to read. Blanks alone are no such text.

import { withoutSgr } from "./_sgr.ts";

const NO_PIXEL = /[^\s\u2580-\u259f\u2800-\u28ff\u{1fb00}-\u{1fb3b}]/u;
const NO_HALF_BLOCK = /[^\s\u2580\u2584]/;

/** A quick test, which rules most words out by their first character. */
export function mayBePicture(text: string): boolean {
  const first = text.charCodeAt(0);
  return first <= 0x20 || first >= 0x7f;
}

/** Whether a text is all block elements, braille, sextants and blanks. */
export function isPicture(text: string): boolean {
  return showsNone(NO_PIXEL, text);
}

/** Whether a text is all `▀`, `▄` and blanks, in which each colour is a pixel. */
export function isHalfBlocks(text: string): boolean {
  return showsNone(NO_HALF_BLOCK, text);
}

function showsNone(unwanted: RegExp, text: string): boolean {
  if (!mayBePicture(text)) return false;
  const seen = text.includes("\x1b") ? withoutSgr(text) : text;
  return !unwanted.test(seen) && /\S/.test(seen);
}
