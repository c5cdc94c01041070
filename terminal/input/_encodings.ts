// The encodings of keys that terminals share, whatever their entries list.

import { controlKey, isCodePoint } from "./_characters.ts";
import type { KeyInput, TextInput } from "./input_event.ts";
import { ALT, CTRL, makeKey, META, SHIFT } from "./key_event.ts";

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
/** Under kitty's protocol, this after the modifiers marks a key's release. */
const KITTY_RELEASE = 3;
/** The bits of its Hyper and its Meta. Its Super has the bit of xterm's Meta. */
const KITTY_METAS = 16 | 32;
/** xterm's `modifyOtherKeys` sends this number, the modifiers, and the key. */
const OTHER_KEY = 27;

// deno-lint-ignore no-control-regex
const PARTS = /^(?:\x1b([[O])|(\x9b)|\x8f)(\[?)([\d;:]*)([^\d;:])$/;

/** A sequence that starts with CSI or SS3, taken apart. */
interface Parts {
  readonly sequence: string;
  readonly isCsi: boolean;
  /** Semicolons part the parameters, and colons the numbers within each. */
  readonly key: readonly number[];
  readonly mode: readonly number[];
  readonly text: readonly number[];
  readonly final: string;
}

type Pressed = KeyInput | TextInput | undefined;

/** Reads a whole sequence as a key, or as the text of one. */
export function commonKey(sequence: string): Pressed {
  const [, introducer, eightBitCsi, secondBracket, list = "", final = ""] =
    PARTS.exec(sequence) ?? [];
  if (secondBracket) return linuxFunctionKey(final, sequence);
  const isCsi = introducer === "[" || eightBitCsi !== undefined;
  const [key = [], mode = [], text = []] = list.split(";")
    .map((item) => item ? item.split(":").map(Number) : []);
  if (mode[1] === KITTY_RELEASE) return undefined;
  const parts = { sequence, isCsi, key, mode, text, final };
  if (isCsi && key.length > 0) {
    if (final === "u") return kittyKey(parts);
    if (final in RXVT_ENDS) return numberedKey(parts);
  }
  return letteredKey(parts);
}

function linuxFunctionKey(final: string, sequence: string): Pressed {
  const index = "ABCDE".indexOf(final);
  return index < 0 ? undefined : makeKey(`f${index + 1}`, 0, sequence);
}

/** `CSI key:shifted:latin ; modifiers ; text u` */
function kittyKey({ sequence, key, mode, text }: Parts): Pressed {
  const [point = 0, shifted, latin] = key;
  const modifiers = modifiersOf(mode[0]);
  const typed = textOf(text) ?? textOf(shifted ? [shifted] : []);
  // Text that no one key has made, as from an input method, has the key 0.
  if (point === 0) {
    return typed ? { type: "text", text: typed, sequence } : undefined;
  }
  // On a Russian layout, the key of Ctrl+C has a Cyrillic letter on it.
  const isShortcut = latin && point > 0x7f && modifiers & CTRL;
  return character(isShortcut ? latin : point, modifiers, sequence, typed);
}

function textOf(points: readonly number[]): string | undefined {
  const isPrintable = (point: number): boolean =>
    point >= 0x20 && isCodePoint(point);
  if (points.length === 0 || !points.every(isPrintable)) return undefined;
  return String.fromCodePoint(...points);
}

/** `CSI number ; modifiers ~`, or with one of rxvt's other endings. */
function numberedKey({ sequence, key, mode, text, final }: Parts): Pressed {
  const [number = 0] = key;
  const modifiers = modifiersOf(mode[0]);
  if (final === "~" && number === OTHER_KEY) {
    return character(text[0] ?? 0, modifiers, sequence);
  }
  if (final === "~" && number > KITTY_KEYPAD_0) {
    return character(number, modifiers, sequence);
  }
  const name = BY_NUMBER[number];
  if (!name) return undefined;
  return makeKey(name, modifiers | RXVT_ENDS[final]!, sequence);
}

/** `CSI 1 ; modifiers letter`. Older terminals leave out the `1;`. */
function letteredKey(parts: Parts): Pressed {
  const { sequence, isCsi, key: [number], mode, text, final } = parts;
  const hasMode = mode.length > 0;
  if (hasMode && (number ?? 1) !== 1 || text.length > 0) return undefined;
  const isPosition = isCsi && final === "R" && mode[0] === 1;
  if (isPosition) return undefined;
  const held = modifiersOf(hasMode ? mode[0] : number);
  if (BY_LETTER[final]) return makeKey(BY_LETTER[final], held, sequence);
  if (isCsi && final === "Z") return makeKey("tab", held | SHIFT, sequence);
  const isRxvtArrow = /^\D[[O]?[a-d]$/.test(sequence);
  if (isRxvtArrow) {
    const name = BY_LETTER[final.toUpperCase()]!;
    return makeKey(name, isCsi ? SHIFT : CTRL, sequence);
  }
  return isCsi ? undefined : keypadKey(final, held, sequence);
}

function keypadKey(final: string, held: number, sequence: string): Pressed {
  if (final === "M") return makeKey("enter", held, sequence);
  if (final === "I") return makeKey("tab", held, sequence);
  const text = final === "X" ? "=" : KEYPAD[final.charCodeAt(0) - 0x6a];
  if (!text) return undefined;
  if (isMoreThanShift(held)) return makeKey(text, held, sequence);
  return { type: "text", text, sequence };
}

/** Reads xterm's code for modifiers. In kitty's, the locks are passed over. */
function modifiersOf(code: number | undefined): number {
  const bits = Math.max((code ?? 1) - 1, 0);
  return bits & (SHIFT | ALT | CTRL | META) | (bits & KITTY_METAS ? META : 0);
}

/** With no more than Shift, a character is text and not a key. */
function isMoreThanShift(modifiers: number): boolean {
  return (modifiers & ~SHIFT) !== 0;
}

/** A key by its code point, and the text that the terminal says it makes. */
function character(
  point: number,
  modifiers: number,
  sequence: string,
  typed?: string,
): Pressed {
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
  const hasShift = (modifiers & SHIFT) !== 0;
  const text = typed ?? (hasShift ? name.toUpperCase() : name);
  if (!isMoreThanShift(modifiers)) return { type: "text", text, sequence };
  // As after an Escape, Shift goes into the character, if that shows it.
  const isUnshifted = text === " " ||
    !typed && sequence.endsWith("u") && "`1234567890-=[]\\;',./".includes(text);
  if (modifiers === (ALT | SHIFT) && !isUnshifted) {
    return makeKey(text, ALT, sequence);
  }
  return makeKey(hasShift ? name.toLowerCase() : name, modifiers, sequence);
}
