import type { Undo } from "../types.ts";
import { thisProcess } from "./current.ts";

/** The milliseconds between two signs that the event loop is turning. */
const INTERVAL = 50;

/**
 * Tells a program that has been waiting from one that is in a synchronous step.
 * No runtime says when its event loop last turned, so this takes a timer.
 */
export class Stopwatch {
  #lastTurn = 0;
  #stop: Undo | undefined;

  /** Whether it runs, and the event loop has been kept from turning. */
  get isLate(): boolean {
    return this.#stop !== undefined &&
      performance.now() - this.#lastTurn > 2 * INTERVAL;
  }

  setRunning(isRunning: boolean): void {
    if (isRunning && !this.#stop) this.#tick();
    if (isRunning) return;
    this.#stop?.();
    this.#stop = undefined;
  }

  #tick(): void {
    this.#lastTurn = performance.now();
    this.#stop = thisProcess().afterUnheld(INTERVAL, () => this.#tick());
  }
}
