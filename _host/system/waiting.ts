// Waiting for a time, or for a full pipe.

import type { Undo } from "../types.ts";

/** A timer cannot be set for longer than this. */
export const MAX_TIMEOUT = 2 ** 31 - 1;

/** Writes some of `bytes`, and says how many. */
export type Write = (bytes: Uint8Array) => number;

/** Writes all of `bytes`, and waits while the descriptor is full. */
export function writeAll(bytes: Uint8Array, write: Write): void {
  for (let at = 0; at < bytes.length;) {
    const count = unlessFull(write, bytes.subarray(at));
    if (count === undefined) sleep(1);
    else at += count;
  }
}

/** Tries a write, and gives `undefined` if it would block. */
export function unlessFull(
  write: Write,
  bytes: Uint8Array,
): number | undefined {
  try {
    return write(bytes);
  } catch (error) {
    const { code } = error as { code?: string };
    if (code !== "EAGAIN" && code !== "EINTR") throw error;
  }
}

/** Blocks for `ms` milliseconds. */
export function sleep(ms: number): void {
  const end = performance.now() + ms;
  try {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
  } catch {
    // A browser's main thread may not wait, so it has to spin.
    while (performance.now() < end);
  }
}

/** The shortest timers can follow one another with no turn between them. */
export function afterPause(callback: () => void): Undo {
  const timer = setTimeout(callback, 5);
  return () => clearTimeout(timer);
}

/** Calls back after two steps of the event loop, one after the other. */
export function afterTwo(
  step: typeof afterPause,
  callback: () => void,
  second = step,
): Undo {
  let stop = step(() => stop = second(callback));
  return () => stop();
}
