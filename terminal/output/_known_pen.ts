import type { Device } from "../device/device.ts";
import type { ModeStack } from "../device/mode_stack.ts";
import type { Shade } from "./_colors.ts";
import { type Pen, PLAIN } from "./_pens.ts";
import { BACKGROUND_BIT, FOREGROUND_BIT } from "./_sgr.ts";

/**
 * What one writer knows of the terminal's pen, once its bytes have been sent.
 * Whatever it does not know is `undefined`.
 */
export class KnownPen {
  #pen: Pen | undefined = PLAIN;
  #foreground: Shade | undefined;
  #background: Shade | undefined;
  /** Whether the bytes since the last flush leave the pen set, if they touch it. */
  #leavesSet: boolean | undefined;
  /** The terminal in which the last flush has left the pen set. */
  #leftIn: ModeStack | undefined;

  /** The whole pen. Only a style makes that known. */
  get pen(): Pen | undefined {
    this.#catchUp();
    return this.#pen;
  }

  get foreground(): Shade | undefined {
    this.#catchUp();
    return this.#foreground;
  }

  get background(): Shade | undefined {
    this.#catchUp();
    return this.#background;
  }

  /** Notes the pen of a style. If no bytes were needed for it, it is no change. */
  notePen(pen: Pen, isChange: boolean): void {
    this.noteShades(pen.shades?.[0], pen.shades?.[1]);
    this.#pen = pen;
    if (isChange) this.#leavesSet = pen !== PLAIN;
  }

  noteShades(foreground?: Shade, background?: Shade): void {
    this.#foreground = foreground;
    this.#background = background;
  }

  /** Notes any other bytes that change the pen, and these aspects of it. */
  noteChange(aspects: number, leavesSet: boolean): void {
    this.#pen = undefined;
    if (aspects & FOREGROUND_BIT) this.#foreground = undefined;
    if (aspects & BACKGROUND_BIT) this.#background = undefined;
    this.#leavesSet = leavesSet;
  }

  /** Tells the terminal's modes and its other writers of what is being sent. */
  noteFlush(device: Device): void {
    if (this.#leavesSet === undefined) return;
    this.#catchUp();
    const modes = device.modes();
    modes.penHolder = this.#leavesSet ? this : undefined;
    this.#leftIn = this.#leavesSet ? modes : undefined;
    this.#leavesSet = undefined;
  }

  /** Another writer, or the end of the modes, may have changed the pen since. */
  #catchUp(): void {
    if (!this.#leftIn || this.#leftIn.penHolder === this) return;
    this.#pen =
      this.#foreground =
      this.#background =
      this.#leftIn =
        undefined;
  }
}
