import { ModeStack } from "./mode_stack.ts";

/** What the writers on one terminal know of each other. */
export interface SharedPen {
  /** Stands for the last writer to change the pen, if it has left that set. */
  holder: object | undefined;
  /** How often the modes have ended, and so ended the style of every writer. */
  endings: number;
}

/** The state of one physical terminal, which all the devices on it share. */
export interface Shared {
  readonly modes: ModeStack;
  readonly pen: SharedPen;
}

/** Makes the state of a terminal that has no mode on, and a plain pen. */
export function newShared(): Shared {
  return { modes: new ModeStack(), pen: { holder: undefined, endings: 0 } };
}
