import type { Undo } from "../types.ts";
import { thisProcess } from "./current.ts";

/** The milliseconds between two signs that the event loop is turning. */
const INTERVAL = 50;

/**
 * Tells a program that has been waiting from one that is in a synchronous step.
 * No runtime says when its event loop last turned, so this takes a timer.
 */
export class Stopwatch {
  readonly #onStep: () => void;
  /** By `Date`, since Node takes a millisecond to load `performance`. */
  #since = 0;
  #stop: Undo | undefined;

  /** While it runs, it calls `onStep` when the event loop has been kept from turning. */
  constructor(onStep: () => void) {
    this.#onStep = onStep;
  }

  /** Looks for a step now, without waiting for the timer. */
  check(): void {
    if (!this.#stop || Date.now() - this.#since <= 2 * INTERVAL) return;
    this.#since = Date.now();
    this.#onStep();
  }

  setRunning(isRunning: boolean): void {
    if (isRunning && !this.#stop) this.#tick();
    if (isRunning) return;
    this.#stop?.();
    this.#stop = undefined;
  }

  #tick(): void {
    this.check();
    this.#since = Date.now();
    this.#stop = thisProcess().afterUnheld(INTERVAL, () => this.#tick());
  }
}
