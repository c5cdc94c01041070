// With extended keys on, tmux 3.5 and 3.5a send the controls in a paste as keys.
// A newline comes as Ctrl+J, and an Escape as Alt with the character after it.

import { isCodePoint } from "./_characters.ts";
import { ALT, CTRL } from "./key_event.ts";

/** A key with Alt, Ctrl or both, in tmux's format `xterm` or in its `csi-u`. */
// deno-lint-ignore no-control-regex
const KEY = /\x1b\[(?:27;([357]);(\d{1,7})~|(\d{1,7});([357])u)/g;

/** The most bytes that one such key has. */
export const LONGEST_KEY: number = "\x1b[27;3;1114111~".length;

/** Turns the keys in a paste's text back into what was pasted. */
export function restoreControls(text: string): string {
  return text.replace(KEY, (key, ...found: (string | undefined)[]) => {
    const modifiers = Number(found[0] ?? found[3]) - 1;
    const point = Number(found[1] ?? found[2]);
    if (!isCodePoint(point)) return key;
    let char = String.fromCodePoint(point);
    if (modifiers & CTRL) {
      if (!/[ a-z\\\]^_]/.test(char)) return key;
      char = String.fromCharCode(point & 0x1f);
    }
    return modifiers & ALT ? "\x1b" + char : char;
  });
}
