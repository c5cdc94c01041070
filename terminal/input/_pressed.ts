// What the person pressed, where that is not what the entry calls it.

import type { Entry } from "../../terminfo/entry.ts";
import { controlKey } from "./_characters.ts";
import { commonKey } from "./_encodings.ts";
import {
  CTRL,
  type Key,
  type KeyEvent,
  makeKey,
  SHIFT,
  type UnknownInput,
} from "./key_event.ts";

/** Keys that entries give the names of actions, or of places on the keypad. */
const VAGUE =
  /^k(ri|ind|el|ed|clr|dl1|il1|rmir|cbt\d|[abc][1-3]|f(1[3-9]|[2-6]\d))$/;

// deno-fmt-ignore
const KEYPAD_NAMES: Readonly<Record<string, string>> = {
  ZRO: "0", DOT: ".", ADD: "+", SUB: "-", MUL: "*", DIV: "/", CMA: ",",
};

/** Before `smkx`, st sends for these keys what would do their work. */
// deno-fmt-ignore
const ST_KEYS: readonly (readonly [string, string, number])[] = [
  ["P", "delete", 0], ["2K", "delete", SHIFT], ["M", "delete", CTRL],
  ["4h", "insert", 0], ["4l", "insert", SHIFT], ["L", "insert", CTRL],
  ["2J", "home", SHIFT], ["K", "end", SHIFT], ["J", "end", CTRL],
];

/** Bounds what is remembered, since a client can send any sequence. */
const MAX_REMEMBERED = 512;

/** Gives keys the names that the person would. */
export class KeyNamer {
  readonly #entry: Entry;
  /** The keys met so far: naming one takes several patterns. */
  readonly #known = new Map<string, KeyEvent>();
  readonly #settled = new Map<string, boolean>();

  constructor(entry: Entry) {
    this.#entry = entry;
  }

  /** Whether the scanner's name for a key stands, as it does for most. */
  isSettled({ name, capability }: Key): boolean {
    if (capability === undefined) return name !== "mouse";
    let isSettled = this.#settled.get(capability);
    if (isSettled === undefined) {
      isSettled = !isVague(name, capability) &&
        !["kmous", "kspd", "kf0"].includes(capability);
      this.#settled.set(capability, isSettled);
    }
    return isSettled;
  }

  /** Renames what the scanner made of a sequence, if that is not settled. */
  rename(event: Key | UnknownInput): KeyEvent {
    const known = this.#known.get(event.sequence);
    if (known) return { ...known };
    const named =
      (event.type === "key" && event.name !== "mouse"
        ? this.#listed(event)
        : this.#unlisted(event.sequence)) ??
        { type: "unknown", sequence: event.sequence };
    if (named.type !== "unknown" && this.#known.size < MAX_REMEMBERED) {
      this.#known.set(event.sequence, { ...named });
    }
    return named;
  }

  #listed(key: Key): KeyEvent {
    const { sequence, capability = "" } = key;
    if (capability === "kspd" && sequence === "\x1a") {
      return { ...controlKey(sequence), capability };
    }
    const typed = this.#keypadText(sequence);
    if (typed) return { type: "text", text: typed, sequence };
    const common = isVague(key.name, capability)
      ? commonKey(sequence)
      : undefined;
    if (common?.type === "text") {
      return capability.startsWith("kf") ? key : common;
    }
    // A PC console's function keys run through the alphabet, with other meanings.
    const isPlain = common &&
      (capability.startsWith("kf")
        ? /\d/.test(sequence) && hasModifier(common)
        : hasModifier(common) || key.name === capability ||
          /^k[abc]\d/.test(capability));
    return isPlain ? { ...common, capability } : key;
  }

  /** The character of a keypad key that the entry has a name such as `kpADD` for. */
  #keypadText(sequence: string): string | undefined {
    const name = [..."123456789", ...Object.keys(KEYPAD_NAMES)]
      .find((name) => this.#entry.string(`kp${name}`) === sequence);
    return name && (KEYPAD_NAMES[name] ?? name);
  }

  #unlisted(sequence: string): KeyEvent | undefined {
    const [, name, modifiers = 0] =
      ST_KEYS.find(([end]) => sequence === `\x1b[${end}`) ?? [];
    if (!name) return commonKey(sequence);
    // Under kitty's protocol, st's Delete is F1.
    const isKitty = this.#entry.names.some((name) =>
      /kitty|foot|ghostty/.test(name)
    );
    const isSt = this.#entry.names.some((name) => /^st(term)?(-|$)/.test(name));
    if (isSt || sequence.endsWith("P") && !isKitty) {
      return makeKey(name, modifiers, sequence);
    }
    return commonKey(sequence);
  }
}

/** An extended key that has no better name than its own is vague too. */
function isVague(name: string, capability: string): boolean {
  return VAGUE.test(capability) || name === capability;
}

function hasModifier({ shift, alt, ctrl, meta }: Key): boolean {
  return shift || alt || ctrl || meta;
}
