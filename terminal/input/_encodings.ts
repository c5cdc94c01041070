// The encodings of keys that terminals share, whatever their entries list.

import { controlKey, isCodePoint } from "./_characters.ts";
import {
  ALT,
  CTRL,
  type Key,
  makeKey,
  META,
  SHIFT,
  type TextInput,
} from "./key_event.ts";

// deno-fmt-ignore
const BY_LETTER: Readonly<Record<string, string>> = {
  A: "up", B: "down", C: "right", D: "left", E: "beg", F: "end", H: "home",
  P: "f1", Q: "f2", R: "f3", S: "f4",
};

/** The keys of the form `CSI number ~`. The gaps are the VT220's. */
// deno-fmt-ignore
const BY_NUMBER: readonly string[] = [
  "", "home", "insert", "delete", "end", "pageup", "pagedown", "home", "end", "", "",
  "f1", "f2", "f3", "f4", "f5", "", "f6", "f7", "f8", "f9", "f10", "",
  "f11", "f12", "f13", "f14", "", "f15", "f16", "", "f17", "f18", "f19", "f20",
];

/** rxvt gives the modifiers of those keys by the last character. */
const RXVT_ENDS: Readonly<Record<string, number>> = {
  "~": 0,
  "$": SHIFT,
  "^": CTRL,
  "@": CTRL | SHIFT,
};

/** The keypad's characters, in the order of their letters from `j`. */
const KEYPAD = "*+,-./0123456789";

/** The keypad under kitty's protocol, in the order of its code points. */
// deno-fmt-ignore
const KITTY_KEYPAD = [
  ..."0123456789./*-+", "enter", "=", ",", "left", "right", "up", "down",
  "pageup", "pagedown", "home", "end", "insert", "delete", "beg",
];
const KITTY_F13 = 57376;
const KITTY_KEYPAD_0 = 57399;

// deno-lint-ignore no-control-regex
const PARTS = /^(?:\x1b([[O])|(\x9b)|\x8f)(\[?)([\d;:]*)([^\d;:])$/;

/** Reads a whole sequence as a key, or as the text of one. */
export function commonKey(sequence: string): Key | TextInput | undefined {
  const [, second, eightBit, bracket, list = "", final = ""] =
    PARTS.exec(sequence) ?? [];
  const isCsi = second === "[" || eightBit !== undefined;
  const [first = [], mode = [], third = []] = list.split(";")
    .map((item) => item ? item.split(":").map(Number) : []);
  const [number] = first;
  // Under kitty's protocol, 3 after the modifiers marks a key's release.
  if (mode[1] === 3) return undefined;
  const modifiers = modifiersOf(mode[0]);
  const key = (name: string | undefined, held: number): Key | undefined =>
    name ? makeKey(name, held, sequence) : undefined;

  if (bracket) {
    return key(/[A-E]/.test(final) ? `f${final.charCodeAt(0) - 0x40}` : "", 0);
  }
  if (isCsi && number !== undefined) {
    if (final === "u") {
      return character(number, modifiers, sequence, third[0] ?? first[1]);
    }
    if (final === "~" && number === 27) {
      return character(third[0] ?? 0, modifiers, sequence);
    }
    if (final === "~" && number > KITTY_KEYPAD_0) {
      return character(number, modifiers, sequence);
    }
    if (final in RXVT_ENDS) {
      return key(BY_NUMBER[number], modifiers | RXVT_ENDS[final]!);
    }
  }
  // Older terminals leave out the `1;` before the modifiers.
  if (mode.length > 0 && (number ?? 1) !== 1 || third.length > 0) {
    return undefined;
  }
  const held = mode.length > 0 ? modifiers : modifiersOf(number);
  // `CSI 1;1 R` says where the cursor is.
  if (isCsi && final === "R" && (mode[0] ?? 1) === 1) return undefined;
  if (BY_LETTER[final]) return key(BY_LETTER[final], held);
  if (isCsi && final === "Z") return key("tab", held | SHIFT);
  if (list === "" && /[a-d]/.test(final)) {
    return key(BY_LETTER[final.toUpperCase()], isCsi ? SHIFT : CTRL);
  }
  if (isCsi) return undefined;
  if (final === "M" || final === "I") {
    return key(final === "M" ? "enter" : "tab", held);
  }
  const typed = final === "X" ? "=" : KEYPAD[final.charCodeAt(0) - 0x6a];
  return typed ? typedKey(typed, held, sequence) : undefined;
}

/** Reads xterm's code for modifiers, and passes over the locks in kitty's. */
function modifiersOf(code: number | undefined): number {
  const bits = Math.max((code ?? 1) - 1, 0);
  return bits & (SHIFT | ALT | CTRL | META) | (bits & 32 ? META : 0);
}

/** A key by its code point, as `CSI u` and `modifyOtherKeys` give it. */
function character(
  point: number,
  modifiers: number,
  sequence: string,
  shifted?: number,
): Key | TextInput | undefined {
  if (point === 0 || !isCodePoint(point)) return undefined;
  let name: string | undefined = String.fromCodePoint(point);
  if (point < 0x20 || point === 0x7f) {
    const key = controlKey(name);
    return makeKey(key.name, modifiers | (key.ctrl ? CTRL : 0), sequence);
  }
  if (point >= KITTY_F13 && point < KITTY_KEYPAD_0) {
    return makeKey(`f${point - KITTY_F13 + 13}`, modifiers, sequence);
  }
  if (/[\p{Co}\p{Cc}]/u.test(name)) {
    name = KITTY_KEYPAD[point - KITTY_KEYPAD_0];
    if (!name) return undefined;
    if (name.length > 1) return makeKey(name, modifiers, sequence);
  }
  if (modifiers & ~SHIFT) {
    return makeKey(
      modifiers & SHIFT ? name.toLowerCase() : name,
      modifiers,
      sequence,
    );
  }
  const isGiven = shifted && shifted >= 0x20 && isCodePoint(shifted);
  const text = isGiven
    ? String.fromCodePoint(shifted)
    : modifiers
    ? name.toUpperCase()
    : name;
  return { type: "text", text, sequence };
}

/** A character as text, or as a key if more than Shift is held. */
function typedKey(
  text: string,
  modifiers: number,
  sequence: string,
): Key | TextInput {
  return modifiers & ~SHIFT
    ? makeKey(text, modifiers, sequence)
    : { type: "text", text, sequence };
}
