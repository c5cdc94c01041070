// What the person pressed, where that is not what the entry calls it.

import type { Entry } from "../../terminfo/entry.ts";
import { hasKittyKeys, isOfFamily } from "../families.ts";
import { controlKey } from "./_characters.ts";
import { commonKey } from "./_encodings.ts";
import type { KeyEvent, KeyInput, UnknownInput } from "./input_event.ts";
import { CTRL, makeKey, MOUSE, SHIFT } from "./key_event.ts";

/** Keys that entries name by an action, such as "scroll back" for Shift+Up. */
const ACTION_KEYS = [
  "kri",
  "kind",
  "kel",
  "ked",
  "kclr",
  "kdl1",
  "kil1",
  "krmir",
];

/** Keys that are known by more than their capability, and so need a closer look. */
const SPECIAL_KEYS = ["kmous", "kspd", "kf0"];

/** The keypad's characters, by the extended names that some entries give them. */
// deno-fmt-ignore
const KEYPAD_TEXTS: Readonly<Record<string, string>> = {
  kp1: "1", kp2: "2", kp3: "3", kp4: "4", kp5: "5", kp6: "6", kp7: "7", kp8: "8",
  kp9: "9", kpZRO: "0", kpDOT: ".", kpADD: "+", kpSUB: "-", kpMUL: "*",
  kpDIV: "/", kpCMA: ",",
};

const ST_DELETE = "\x1b[P";

/** Before `smkx`, st sends for these keys what would do their work. */
const ST_KEYS = [
  { sequence: ST_DELETE, name: "delete", modifiers: 0 },
  { sequence: "\x1b[2K", name: "delete", modifiers: SHIFT },
  { sequence: "\x1b[M", name: "delete", modifiers: CTRL },
  { sequence: "\x1b[4h", name: "insert", modifiers: 0 },
  { sequence: "\x1b[4l", name: "insert", modifiers: SHIFT },
  { sequence: "\x1b[L", name: "insert", modifiers: CTRL },
  { sequence: "\x1b[2J", name: "home", modifiers: SHIFT },
  { sequence: "\x1b[K", name: "end", modifiers: SHIFT },
  { sequence: "\x1b[J", name: "end", modifiers: CTRL },
];

/** Gives keys the names that the person would. */
export class KeyNamer {
  readonly #entry: Entry;
  /** For each capability met so far: whether its name stands. */
  readonly #settled = new Map<string, boolean>();

  constructor(entry: Entry) {
    this.#entry = entry;
  }

  /** Whether the scanner's name for a key stands, as it does for most. */
  isSettled(key: KeyInput): boolean {
    const { name, capability } = key;
    if (capability === undefined) return name !== MOUSE;
    let isSettled = this.#settled.get(capability);
    if (isSettled === undefined) {
      isSettled = !hasVagueName(key) && !SPECIAL_KEYS.includes(capability);
      this.#settled.set(capability, isSettled);
    }
    return isSettled;
  }

  /** Renames what the scanner made of a sequence, if that is not settled. */
  rename(event: KeyInput | UnknownInput): KeyEvent {
    const { sequence } = event;
    const entry = this.#entry;
    const named = event.type === "key" && event.name !== MOUSE
      ? asCtrlZ(event) ?? asKeypadText(entry, sequence) ?? asEncoded(event) ??
        event
      : asStKey(entry, sequence) ?? commonKey(sequence);
    return named ?? { type: "unknown", sequence };
  }
}

/** Some entries list Ctrl+Z as the key that suspends. */
function asCtrlZ({ sequence, capability }: KeyInput): KeyInput | undefined {
  if (capability !== "kspd" || sequence !== "\x1a") return undefined;
  return { ...controlKey(sequence), capability };
}

/** A key of the keypad is the character on it. */
function asKeypadText(entry: Entry, sequence: string): KeyEvent | undefined {
  for (const [capability, text] of Object.entries(KEYPAD_TEXTS)) {
    if (entry.string(capability) === sequence) {
      return { type: "text", text, sequence };
    }
  }
}

/** A key with a vague name is what its sequence says, if that says more. */
function asEncoded(key: KeyInput): KeyEvent | undefined {
  const common = hasVagueName(key) ? commonKey(key.sequence) : undefined;
  if (!common) return undefined;
  if (common.type === "text") return isFunctionKey(key) ? undefined : common;
  if (!saysMore(common, key)) return undefined;
  return { ...common, capability: key.capability };
}

function saysMore(common: KeyInput, listed: KeyInput): boolean {
  // A PC console's function keys run through the alphabet, with other meanings.
  if (isFunctionKey(listed)) {
    return /\d/.test(listed.sequence) && hasModifier(common);
  }
  return hasModifier(common) || hasOnlyItsOwnName(listed) ||
    isPlaceOnKeypad(listed);
}

/** st often runs under another name, and its Delete clashes only with kitty's F1. */
function asStKey(entry: Entry, sequence: string): KeyInput | undefined {
  const key = ST_KEYS.find((key) => key.sequence === sequence);
  if (!key) return undefined;
  const isMeant = isOfFamily(entry, ["st", "stterm"]) ||
    sequence === ST_DELETE && !hasKittyKeys(entry);
  return isMeant ? makeKey(key.name, key.modifiers, sequence) : undefined;
}

/** Whether the entry's name for a key may hide what was pressed. */
function hasVagueName(key: KeyInput): boolean {
  return ACTION_KEYS.includes(key.capability ?? "") || isPlaceOnKeypad(key) ||
    isHighFunctionKey(key) || hasOnlyItsOwnName(key);
}

/** Entries number the keypad's rows from `a` to `c`, as in `ka1`. */
function isPlaceOnKeypad({ capability = "" }: KeyInput): boolean {
  return /^k[abc][1-3]$/.test(capability);
}

function isFunctionKey({ capability = "" }: KeyInput): boolean {
  return capability.startsWith("kf");
}

/** Keyboards have twelve, and entries go on counting for those with modifiers. */
function isHighFunctionKey(key: KeyInput): boolean {
  return isFunctionKey(key) && Number(key.capability!.slice(2)) > 12;
}

/** This is so of an extended key, such as `kcbt2`, that the library does not know. */
function hasOnlyItsOwnName({ name, capability }: KeyInput): boolean {
  return name === capability;
}

function hasModifier({ shift, alt, ctrl, meta }: KeyInput): boolean {
  return shift || alt || ctrl || meta;
}
