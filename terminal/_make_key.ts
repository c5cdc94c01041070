import type { Key } from "./key_event.ts";

/** The modifiers as bits, in the order of xterm's codes. */
export const SHIFT = 1, ALT = 2, CTRL = 4, META = 8;

/** Makes a key event. */
export function makeKey(
  name: string,
  modifiers: number,
  sequence: string,
  capability?: string,
): Key {
  return {
    type: "key",
    name,
    capability,
    shift: (modifiers & SHIFT) !== 0,
    alt: (modifiers & ALT) !== 0,
    ctrl: (modifiers & CTRL) !== 0,
    meta: (modifiers & META) !== 0,
    sequence,
  };
}
