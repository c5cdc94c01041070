// What a terminal reports once asked to: the mouse, and the focus.

import type { FocusInput, MouseInput } from "./input_event.ts";
import type { Key, UnknownInput } from "./key_event.ts";

const MOUSE =
  // deno-lint-ignore no-control-regex
  /^(?:\x1b\[|\x9b)(?:<(\d{1,3});(\d{1,5});(\d{1,5})([Mm])|M([^\0])(.)(.))$/s;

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
  event: Key | UnknownInput,
): MouseInput | FocusInput | undefined {
  const { sequence } = event;
  // Where the entry has these two for other keys, they stay those keys.
  if (event.type === "unknown" || event.capability?.startsWith("kx")) {
    const focus = ["\x1b[O", "\x1b[I", "\x9bO", "\x9bI"].indexOf(sequence);
    if (focus >= 0) {
      return { type: "focus", focused: focus % 2 === 1, sequence };
    }
  }
  const match = (event.type === "unknown" || event.name === "mouse") &&
    MOUSE.exec(sequence);
  if (!match) return undefined;
  // X10 adds 32 to each number, and has only NUL for a position past 223.
  const [code, x, y] = match[4]
    ? match.slice(1, 4).map(Number)
    : match.slice(5).map((char) => (char.charCodeAt(0) || 256) - 32);
  return mouse(code!, x!, y!, match[4] === "m", sequence);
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
  if (isRelease) action = "release";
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
