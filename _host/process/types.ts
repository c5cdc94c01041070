// What modes, events and asking need of a runtime.

import type { Undo } from "../types.ts";

/** This process, as one runtime shows it. Nothing here prompts for a permission. */
export interface Process {
  /** What to tell the user, if it is too old to read any tty but standard input. */
  readonly whyNoOtherTty?: string;
  /** Whether a stream on a tty other than standard input can stop reading. */
  readonly canPauseTty: boolean;
  /** Whether standard input loses nothing if it is paused in the middle of a read. */
  readonly canPauseInput: boolean;

  /** Opens a tty, and throws if the system or the runtime refuses. */
  openTty(path: string, flags: number): number;
  /** Whether `input` is one of the runtime's ways to standard input. */
  isStandardInput(input: object): boolean;
  /** Whether standard input is a tty, and this thread can read it. */
  hasTtyInput(): boolean;
  /** Puts that tty in raw mode, if there is a faster way than through `process.stdin`. */
  makeInputRaw?(): Undo | undefined;

  /**
   * Calls back once the event loop has turned, and so has delivered the signals
   * and the input that have come. It keeps the process alive until then.
   */
  afterTurn(callback: () => void): Undo;
  /**
   * Listens for a signal, ahead of the program if that can be done. The result
   * removes the listener, and says whether the program has one of its own.
   */
  onSignal(signal: string, listener: () => void): () => boolean;
  /** Listens for an exit, and for an error that the program does not handle. */
  onEnd(listener: () => void): Undo;
  /** Gives what to await where the process is ending, so that no more code runs. */
  abandon(): Promise<never>;
  /** Ends the process by `signal` if it may, and else exits with `status`. */
  end(status: number, signal?: string): void;
  /** Whether there is a way to stop this process, as Ctrl+Z does. */
  canStop(): boolean;
  /**
   * Stops this process, and its group too if asked to and permitted, and
   * returns once it goes on. Our signal listeners must be off.
   */
  stop(withGroup: boolean): void;
}
