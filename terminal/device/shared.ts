import { ModeStack } from "./mode_stack.ts";

/**
 * What the writers on one terminal know of each other. A writer _holds_ the pen if
 * it was the last to flush a change to it, and has not left it plain.
 */
export class SharedPen {
  /** Whether a text has started a link, and none has ended it. No SGR does that. */
  isInLink = false;
  #holder: object | undefined;
  #generation = 0;

  /** This goes up whenever the modes go off, which ends every writer's style. */
  get generation(): number {
    return this.#generation;
  }

  get isHeld(): boolean {
    return this.#holder !== undefined;
  }

  isHeldBy(writer: object): boolean {
    return this.#holder === writer;
  }

  /** Notes that a writer has flushed a change to the pen. */
  noteFlush(writer: object, leavesSet: boolean): void {
    this.#holder = leavesSet ? writer : undefined;
  }

  /** Notes that the modes have gone off. The caller makes the pen plain. */
  endStyles(): void {
    this.#generation++;
  }
}

/** The state of one physical terminal, which all the devices on it share. */
export interface Shared {
  readonly modes: ModeStack;
  readonly pen: SharedPen;
}

/** Makes the state of a terminal that has no mode on, and a plain pen. */
export function newShared(): Shared {
  return { modes: new ModeStack(), pen: new SharedPen() };
}
