// Input that needs no entry to be read: UTF-8, control keys and the shapes of
// ECMA-48's control sequences.

import { decodeText } from "../../_bytes.ts";
import { ALT, CTRL, type KeyEvent, makeKey } from "./key_event.ts";

/** A longer sequence is cut here, so that pending input stays bounded. */
const MAX_SEQUENCE = 4096;

// deno-fmt-ignore
const CONTROL_KEYS: Readonly<Record<string, string>> = {
  "\r": "enter", "\n": "enter", "\t": "tab", "\x1b": "escape",
  "\b": "backspace", "\x7f": "backspace",
};

// Each pattern captures what completes the sequence, if that has come.
// deno-lint-ignore no-control-regex
const SEQUENCE = /^(?:(?:\x1b\[|\x9b)[ -?]*|(?:\x1bO|\x8f)[\d;]*)([!-~])?/;
// deno-lint-ignore no-control-regex
const CONTROL_STRING = /^\x1b[PX\]^_][^\x07\x1b]*(?:(\x07|\x1b\\)|\x1b$)?/;

/**
 * Reads the event that starts at index `at`. If more input could still extend
 * it, gives `undefined`, unless the input `isFinal`.
 */
export function readStandard(
  input: string,
  at: number,
  isFinal: boolean,
): KeyEvent | undefined {
  const first = input[at];
  if (first !== "\x1b" && first !== "\x9b" && first !== "\x8f") {
    return readCharacter(input, at, isFinal);
  }
  const rest = input.slice(at, at + MAX_SEQUENCE);
  const match = SEQUENCE.exec(rest) ?? CONTROL_STRING.exec(rest);
  const sequence = match?.[0] ?? first;
  const mayGrow = !match?.[1] && sequence === rest &&
    rest.length < MAX_SEQUENCE;
  if (mayGrow && !isFinal) return undefined;
  if (first !== "\x1b" || sequence.length > 2) {
    return { type: "unknown", sequence };
  }
  return readEscaped(input, at, isFinal);
}

/** Reads Escape, or the character after it as a key pressed with Alt. */
function readEscaped(
  input: string,
  at: number,
  isFinal: boolean,
): KeyEvent | undefined {
  const escape = makeKey("escape", 0, "\x1b");
  if (at + 1 === input.length || input[at + 1] === "\x1b") return escape;
  const next = readCharacter(input, at + 1, isFinal);
  if (!next) return undefined;
  if (next.type === "unknown") return escape;
  const sequence = "\x1b" + next.sequence;
  return next.type === "text"
    ? makeKey(next.text, ALT, sequence)
    : { ...next, alt: true, sequence };
}

function readCharacter(
  input: string,
  at: number,
  isFinal: boolean,
): KeyEvent | undefined {
  const char = input.charAt(at);
  const code = input.charCodeAt(at);
  if (code < 0x20 || code === 0x7f) {
    if (CONTROL_KEYS[char]) return makeKey(CONTROL_KEYS[char], 0, char);
    const letter = String.fromCharCode(code + 0x40).toLowerCase();
    return makeKey(code === 0 ? " " : letter, CTRL, char);
  }
  if (code < 0x80) return { type: "text", text: char, sequence: char };

  const length = code < 0xc2 ? 1 : code < 0xe0 ? 2 : code < 0xf0 ? 3 : 4;
  let end = at + 1;
  while (end < at + length && input.charCodeAt(end) >> 6 === 2) end++;
  if (end < at + length && end === input.length && !isFinal) return undefined;
  const sequence = input.slice(at, end);
  const text = decodeText(sequence);
  return text === sequence
    ? { type: "unknown", sequence }
    : { type: "text", text, sequence };
}
