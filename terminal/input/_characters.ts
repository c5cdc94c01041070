// Single characters of input: UTF-8, control keys, and either with Alt.

import { decodeText } from "../../_bytes/strings.ts";
import type { KeyEvent, KeyInput } from "./input_event.ts";
import { ALT, CTRL, makeKey } from "./key_event.ts";

/** The keys that send the codes 0 to 31. Those of one letter need Ctrl. */
// deno-fmt-ignore
const CONTROL_KEYS = [
  ..." abcdefg", "backspace", "tab", "enter", "k", "l", "enter",
  ..."nopqrstuvwxyz", "escape", ..."\\]^_",
];

/** Reads Escape, or the character after it as a key pressed with Alt. */
export function readEscaped(
  text: string,
  at: number,
  isFinal: boolean,
): KeyEvent | undefined {
  const escape = makeKey("escape", 0, "\x1b");
  if (at + 1 === text.length || text[at + 1] === "\x1b") return escape;
  const next = readCharacter(text, at + 1, isFinal);
  return next && (withAlt(next) ?? escape);
}

/** The event for an Escape and then `event`, if that is a key or text. */
export function withAlt(event: KeyEvent): KeyInput | undefined {
  const sequence = "\x1b" + event.sequence;
  if (event.type === "text") return makeKey(event.text, ALT, sequence);
  if (event.type === "key") return { ...event, alt: true, sequence };
}

/** The key that sends one control character. */
export function controlKey(char: string): KeyInput {
  const name = char === "\x7f"
    ? "backspace"
    : CONTROL_KEYS[char.charCodeAt(0)]!;
  return makeKey(name, name.length === 1 ? CTRL : 0, char);
}

/** Reads the character at `at`, or bytes that are not UTF-8. */
export function readCharacter(
  text: string,
  at: number,
  isFinal: boolean,
): KeyEvent | undefined {
  const char = text.charAt(at);
  const code = text.charCodeAt(at);
  if (code < 0x20 || code === 0x7f) return controlKey(char);
  if (code < 0x80) return { type: "text", text: char, sequence: char };

  const length = code < 0xc2 ? 1 : code < 0xe0 ? 2 : code < 0xf0 ? 3 : 4;
  let end = at + 1;
  while (end < at + length && text.charCodeAt(end) >> 6 === 2) end++;
  if (end < at + length && end === text.length && !isFinal) return undefined;
  const sequence = text.slice(at, end);
  const decoded = decodeText(sequence);
  return decoded.includes("\ufffd") && sequence !== "\xef\xbf\xbd"
    ? { type: "unknown", sequence }
    : { type: "text", text: decoded, sequence };
}

/** Whether a number is a character's, and no half of a surrogate pair. */
export function isCodePoint(point: number): boolean {
  return point <= 0x10ffff && (point < 0xd800 || point > 0xdfff);
}
