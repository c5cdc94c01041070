// The ways in which the process ends or stops, so that a terminal can be put
// back first. If the program listens for a signal, the signal is the program's.
//
// A listener runs only when the event loop turns. Until then its signal waits,
// and is lost if the listener goes first. So signals are caught while modes are
// on, and afterwards only as long as one may be waiting behind a step.
//
// Until the first turn, SIGTSTP is left alone. If it waited, Ctrl+Z would stop a
// synchronous child but not us, and the terminal would hang.

import { system } from "../system/current.ts";
import type { Undo } from "../types.ts";
import { afterDelay, findProcess, thisProcess } from "./current.ts";
import { Stopwatch } from "./stopwatch.ts";
import type { CaughtSignal } from "./types.ts";

/** What to do as the process ends, stops and goes on. */
export interface Guard {
  /** Whether signals are listened for on its behalf. */
  readonly takesSignals?: boolean;
  /** Whether the tty is raw, so that the keyboard sends no signal. */
  readonly isRaw?: boolean;
  end?(): void;
  stop?(): void;
  resume?(): void;
}

/** The signals that end a process, each with the status that stands for that. */
const POSIX_ENDINGS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };
/** STATUS_CONTROL_C_EXIT, as a signed integer. */
const CONTROL_C_EXIT = -0x3ffffec6;
const WINDOWS_ENDINGS = { SIGINT: CONTROL_C_EXIT, SIGBREAK: CONTROL_C_EXIT };

/** The milliseconds in which a signal that the program sends itself comes back. */
const RETURN_TIME = 20;

/**
 * While there are guards, the global object has them under this key. A second copy
 * of the library adds its own there, so that neither takes the other for the
 * program. A change to `add`, `stop` or `Guard` needs a new key.
 */
const SHARED = Symbol.for("@tty/termcap guards");

function guardsOfProcess(): Guards {
  return Reflect.get(globalThis, SHARED) ?? new Guards();
}

/** Adds a guard, and returns the function that removes it. */
export function addGuard(guard: Guard): Undo {
  return findProcess() ? guardsOfProcess().add(guard) : () => {};
}

/** Stops the job as Ctrl+Z would, and returns once it goes on. */
export function suspendProcess(withGroup: boolean): void {
  if (findProcess()?.canStop()) guardsOfProcess().stop(withGroup);
}

class Guards {
  readonly #process = thisProcess();
  readonly #endings: Readonly<Record<string, number>> =
    system().os === "windows" ? WINDOWS_ENDINGS : POSIX_ENDINGS;
  /** The guards, the latest first. */
  #all: Guard[] = [];
  /** What keeps signals caught until the event loop turns, with the way to call that off. */
  readonly #holds = new Map<object, Undo>();
  readonly #caught = new Map<string, CaughtSignal>();
  /** The signals that the program has taken, and so may have sent again. */
  readonly #taken = new Set<string>();
  /** Ctrl+C may be waiting behind a step that has just run. */
  readonly #stopwatch: Stopwatch = new Stopwatch(() =>
    this.#holdForTurn(this.#stopwatch)
  );
  #stopWatchingEnd: Undo | undefined;

  add(guard: Guard): Undo {
    this.#all = [guard, ...this.#all];
    // Without this, a wholly synchronous script would lose every Ctrl+C.
    if (guard.takesSignals) this.#holdForTurn(guard);
    this.#update();
    return () => {
      this.#all = this.#all.filter((other) => other !== guard);
      // In raw mode, Ctrl+C has been a key.
      if (guard.isRaw) this.#letGo(guard);
      if (guard.takesSignals) this.#expectResending();
      this.#update();
    };
  }

  stop(withGroup: boolean): void {
    for (const guard of this.#all) guard.stop?.();
    this.#catchOnly([]);
    this.#stopwatch.setRunning(false);
    this.#process.stop(withGroup);
    for (const guard of this.#all.toReversed()) guard.resume?.();
    this.#update();
  }

  #holdForTurn(key: object, ms?: number): void {
    this.#letGo(key);
    const end = (): void => {
      this.#holds.delete(key);
      this.#update();
    };
    const isLast = (): boolean =>
      !this.#all.some((guard) => guard.takesSignals);
    this.#holds.set(
      key,
      ms ? afterDelay(ms, end)! : this.#process.afterTurn(end, isLast),
    );
  }

  #letGo(key: object): void {
    this.#holds.get(key)?.();
    this.#holds.delete(key);
  }

  #update(): void {
    this.#stopwatch.check();
    const all = this.#all;
    const hasTurned = all.some((guard) =>
      guard.takesSignals && !this.#holds.has(guard)
    );
    const wanted = hasTurned || this.#holds.size > 0
      ? Object.keys(this.#endings)
      : [];
    if (hasTurned && this.#process.canStop()) wanted.push("SIGTSTP");
    this.#catchOnly(wanted);
    this.#stopwatch.setRunning(
      wanted.length > 0 && !all.some(({ isRaw }) => isRaw),
    );

    if (all.length > 0) {
      this.#stopWatchingEnd ??= this.#process.onEnd(
        () => this.#endAll(),
        () => {
          this.#expectResending();
          return this.#caught.size > 0;
        },
      );
    } else {
      this.#stopWatchingEnd?.();
      this.#stopWatchingEnd = undefined;
    }
    const isInUse = all.length > 0 || this.#holds.size > 0;
    if (!isInUse) Reflect.deleteProperty(globalThis, SHARED);
    else {
      const property = { value: this, configurable: true };
      Reflect.defineProperty(globalThis, SHARED, property);
    }
  }

  #catchOnly(signals: readonly string[]): void {
    for (const [signal, caught] of this.#caught) {
      if (signals.includes(signal)) continue;
      this.#caught.delete(signal);
      caught.release();
    }
    for (const signal of signals) {
      if (this.#caught.has(signal)) continue;
      const listener = (isShared: boolean): void =>
        this.#onSignal(signal, isShared);
      this.#caught.set(signal, this.#process.catchSignal(signal, listener));
    }
  }

  #onSignal(signal: string, isShared: boolean): void {
    if (signal === "SIGTSTP") return isShared ? undefined : this.stop(false);
    if (!isShared) return this.#die(signal);
    this.#taken.add(signal);
    this.#awaitResending();
  }

  /** Only a program that has removed its listener can die of sending a signal again. */
  #expectResending(): void {
    for (const signal of this.#taken) {
      if (this.#caught.get(signal)?.hasLostListener()) {
        return this.#awaitResending();
      }
    }
  }

  /**
   * A program that has taken a signal may send it again, to die of it. If it does so
   * now, by a call that we can see, no more of it runs. Else it dies within a turn.
   */
  #awaitResending(): void {
    this.#holdForTurn(this.#taken, RETURN_TIME);
    queueMicrotask(this.#process.onSelfKill((signal) => {
      const caught = this.#taken.has(signal) && this.#caught.get(signal);
      if (caught && !caught.isShared()) this.#die(signal);
    }));
  }

  #endAll(): void {
    for (const guard of this.#all) guard.end?.();
  }

  #die(signal: string): void {
    const { os, pid } = system();
    // Windows has no death by a signal, and a container's process 1 is spared it.
    const canDieOfIt = os !== "windows" && pid !== 1;
    // Signals stay caught until all guards have ended, so that none can cut in.
    this.#holdForTurn(this);
    try {
      this.#endAll();
    } finally {
      this.#stopwatch.setRunning(false);
      for (const key of this.#holds.keys()) this.#letGo(key);
      this.#update();
      this.#catchOnly([]);
      this.#process.end(
        this.#endings[signal]!,
        canDieOfIt ? signal : undefined,
        this.#taken.has(signal),
      );
    }
  }
}

/** Calls `listener` when the window changes, and when the process goes on. */
export function onResize(listener: () => void): Undo {
  const stopListening = listenForResize(listener);
  // The screen needs drawing again, and its size may have changed meanwhile.
  const removeGuard = addGuard({ resume: listener });
  return () => {
    stopListening?.();
    removeGuard();
  };
}

function listenForResize(listener: () => void): Undo | undefined {
  try {
    return thisProcess().onSignal("SIGWINCH", listener);
  } catch (error) {
    // Up to 2.7.1, Deno for Windows refuses this signal.
    if (system().os !== "windows") throw error;
  }
}
