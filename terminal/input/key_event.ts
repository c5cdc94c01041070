import type { KeyInput, KeyName } from "./input_event.ts";

/** The modifiers as bits, in the order of xterm's codes. */
export const SHIFT = 1, ALT = 2, CTRL = 4, META = 8;

/** The scanner takes a report of the mouse for a key of this name, which no program sees. */
export const MOUSE: string = "mouse";

/** Makes a key event. */
export function makeKey(
  name: string,
  modifiers: number,
  sequence: string,
  capability?: string,
): KeyInput {
  return {
    type: "key",
    name: name as KeyName,
    capability,
    shift: (modifiers & SHIFT) !== 0,
    alt: (modifiers & ALT) !== 0,
    ctrl: (modifiers & CTRL) !== 0,
    meta: (modifiers & META) !== 0,
    sequence,
  };
}
