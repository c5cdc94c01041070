// What modes, events and asking need of a runtime.

import type { Undo } from "../types.ts";

/** Takes a signal. If it `isShared`, a listener of the program's has it too. */
export type SignalListener = (isShared: boolean) => void;

/** A signal whose default action is held off. */
export interface CaughtSignal {
  /** Whether the program listens for it too. If not, to ask may lose one that waits. */
  isShared(): boolean;
  /** Once the program has taken it: whether it has since removed its listener. */
  hasLostListener(): boolean;
  release(): void;
}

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
  /** Whether standard input is a tty, and this thread can read it. */
  hasTtyInput(): boolean;
  /** Puts that tty in raw mode, if there is a faster way than through `process.stdin`. */
  makeInputRaw?(): Undo | undefined;
  /** Says whether a read of that tty waits, where `process.stdin` has changed that. */
  setInputBlocking?(isBlocking: boolean): void;

  /**
   * Calls back once the event loop has turned, and so has delivered the signals
   * and the input that have come. It keeps the process alive until then. Where
   * a signal can take longer, it waits for that too if this `isLastChance`.
   */
  afterTurn(callback: () => void, isLastChance?: () => boolean): Undo;
  /** Calls back after `ms` milliseconds, but does not keep the process alive. */
  afterUnheld(ms: number, callback: () => void): Undo;
  onSignal(signal: string, listener: () => void): Undo;
  /** Listens for a signal too, but so that the program's listeners notice nothing. */
  catchSignal(signal: string, listener: SignalListener): CaughtSignal;
  /** Calls `listener` just before the program signals itself. */
  onSelfKill(listener: (signal: string) => void): Undo;
  /**
   * Listens for an exit, and for an error that the program does not handle. The
   * first time that the script has no work left, `onIdle` may start some. It
   * says whether signals are caught, so that one may be waiting.
   */
  onEnd(listener: () => void, onIdle: () => boolean): Undo;
  /** Gives what to await where the process is ending, so that no more code runs. */
  abandon(): Promise<never>;
  /**
   * Ends the process by `signal` if it may, and else exits with `status`. A signal
   * that `isResent` comes from the program, and so from no watcher.
   */
  end(status: number, signal?: string, isResent?: boolean): void;
  /** Whether there is a way to stop this process, as Ctrl+Z does. */
  canStop(): boolean;
  /**
   * Stops this process, and its group too if asked to and permitted, and
   * returns once it goes on. Our signal listeners must be off.
   */
  stop(withGroup: boolean): void;
}
