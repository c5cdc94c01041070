// What a terminal reports once asked to: the mouse, and the focus.
// deno-lint-ignore-file no-control-regex

import type {
  FocusInput,
  KeyInput,
  MouseInput,
  UnknownInput,
} from "./input_event.ts";
import { MOUSE } from "./key_event.ts";

const SGR_MOUSE = /^(?:\x1b\[|\x9b)<(\d{1,3});(\d{1,5});(\d{1,5})([Mm])$/;
const X10_MOUSE = /^(?:\x1b\[|\x9b)M([^\0])(.)(.)$/s;
const FOCUS = /^(?:\x1b\[|\x9b)([IO])$/;

/** The buttons in their four groups, by the two low bits of the code. */
const BUTTONS: readonly (readonly MouseInput["button"][])[] = [
  ["left", "middle", "right", "none"],
  ["up", "down", "left", "right"],
  ["back", "forward", "other", "other"],
  ["other", "other", "other", "other"],
];
const WHEEL = 1;

/** Reads a whole sequence as a report. */
export function readReport(
  event: KeyInput | UnknownInput,
): MouseInput | FocusInput | undefined {
  const { sequence } = event;
  const isUnknown = event.type === "unknown";
  // Where the entry has these two for other keys, they stay those keys.
  if (isUnknown || event.capability?.startsWith("kx")) {
    const [, letter] = FOCUS.exec(sequence) ?? [];
    if (letter) return { type: "focus", focused: letter === "I", sequence };
  }
  if (!isUnknown && event.name !== MOUSE) return undefined;
  return readSgrMouse(sequence) ?? readX10Mouse(sequence);
}

function readSgrMouse(sequence: string): MouseInput | undefined {
  const [, code, x, y, final] = SGR_MOUSE.exec(sequence) ?? [];
  if (!final) return undefined;
  return mouse(Number(code), Number(x), Number(y), final === "m", sequence);
}

function readX10Mouse(sequence: string): MouseInput | undefined {
  const [, code, x, y] = X10_MOUSE.exec(sequence) ?? [];
  if (!code || !x || !y) return undefined;
  // X10 adds 32 to each number, and has only NUL for a position past 223.
  const numberOf = (char: string): number => (char.charCodeAt(0) || 256) - 32;
  return mouse(numberOf(code), numberOf(x), numberOf(y), false, sequence);
}

function mouse(
  code: number,
  x: number,
  y: number,
  isRelease: boolean,
  sequence: string,
): MouseInput {
  const group = code >> 6 & 3;
  const button = BUTTONS[group]![code & 3]!;
  let action: MouseInput["action"] = "press";
  // Windows Terminal has ended a move with no button as it ends a release.
  if (isRelease && button !== "none") action = "release";
  else if (group === WHEEL) action = "wheel";
  else if (code & 32) action = "move";
  // X10 does not say which button was released.
  else if (button === "none") action = "release";
  return {
    type: "mouse",
    action,
    button,
    row: Math.max(y - 1, 0),
    column: Math.max(x - 1, 0),
    shift: (code & 4) !== 0,
    alt: (code & 8) !== 0,
    ctrl: (code & 16) !== 0,
    sequence,
  };
}
