// The ways in which the process ends or stops, so that a terminal can be put
// back first.

import { runtime } from "./runtime.ts";
import type { Undo } from "./types.ts";

/** What to do as the process ends, stops and goes on. */
export interface Guard {
  /** Whether signals are listened for on its behalf. */
  readonly takesSignals: boolean;
  /** Whether the tty is raw, so that the keyboard sends no signal. */
  readonly isRaw: boolean;
  /** Puts the terminal back, and removes the guard. */
  end(): void;
  stop(): void;
  resume(): void;
}

const POSIX_SIGNALS = ["SIGHUP", "SIGINT", "SIGTERM"];
const WINDOWS_SIGNALS = ["SIGINT", "SIGBREAK"];
const KEYBOARD_SIGNALS = ["SIGINT", "SIGTSTP", "SIGBREAK"];

/** The status that stands for death by a signal, where none can be raised. */
const STATUSES: Readonly<Record<string, number>> = {
  SIGHUP: 129,
  SIGINT: 130,
  SIGTERM: 143,
};
/** Windows' STATUS_CONTROL_C_EXIT, as a signed integer. */
const WINDOWS_STATUS = -0x3ffffec6;

/** The guards, the latest first. */
let guards: Guard[] = [];
let stopWatchingEnd: Undo | undefined;
/** For each signal that is listened for: the way to stop that. */
const listeners = new Map<string, () => boolean>();
/** The signals that may have come while the event loop stood still. */
const awaited = new Set<string>();
let stopAwaiting: Undo | undefined;

const endListeners = new Set<() => void>();

/** Calls `listener` once an exit or an uncaught error has ended the modes. */
export function onModesEnded(listener: () => void): Undo {
  endListeners.add(listener);
  return () => endListeners.delete(listener);
}

/** Adds a guard, and returns the function that removes it. */
export function addGuard(guard: Guard): Undo {
  guards = [guard, ...guards];
  awaitSignals(guard);
  return () => {
    guards = guards.filter((other) => other !== guard);
    awaitSignals(guard);
  };
}

function signalsOf(guard: Guard): string[] {
  if (!guard.takesSignals) return [];
  if (runtime().os === "windows") return WINDOWS_SIGNALS;
  return runtime().canStop() ? [...POSIX_SIGNALS, "SIGTSTP"] : POSIX_SIGNALS;
}

/**
 * A signal reaches its listener only when the event loop turns, and is lost if
 * the listener or the process goes first. So both are kept for one more turn.
 */
function awaitSignals(guard: Guard): void {
  for (const signal of signalsOf(guard)) {
    if (!guard.isRaw || !KEYBOARD_SIGNALS.includes(signal)) awaited.add(signal);
  }
  updateListeners();
  if (!guard.takesSignals) return;
  stopAwaiting?.();
  stopAwaiting = runtime().afterSignals(() => {
    awaited.clear();
    updateListeners();
  });
}

function updateListeners(): void {
  const wanted = new Set([...guards.flatMap(signalsOf), ...awaited]);
  for (const signal of listeners.keys()) {
    if (!wanted.has(signal)) unlisten(signal);
  }
  for (const signal of wanted) {
    if (listeners.has(signal)) continue;
    listeners.set(signal, runtime().onSignal(signal, () => onSignal(signal)));
  }
  if (guards.length > 0) stopWatchingEnd ??= runtime().onEnd(onEnd);
  else {
    stopWatchingEnd?.();
    stopWatchingEnd = undefined;
  }
}

/** Removes our listener for a signal, and says whether the program has one. */
function unlisten(signal: string): boolean {
  const isHandled = listeners.get(signal)?.() ?? false;
  listeners.delete(signal);
  return isHandled;
}

function onEnd(): void {
  for (const guard of guards) guard.end();
  for (const listener of endListeners) listener();
}

function onSignal(signal: string): void {
  if (signal === "SIGTSTP") {
    return unlisten(signal) ? updateListeners() : stop(false);
  }
  // Our listener has to outlast the guards, to tell whether there is another.
  awaited.add(signal);
  try {
    for (const guard of guards) if (guard.takesSignals) guard.end();
  } finally {
    awaited.delete(signal);
    // A program that listens for the signal decides what follows, as without us.
    if (!unlisten(signal)) die(signal);
  }
}

function die(signal: string): void {
  const host = runtime();
  try {
    for (const guard of guards) guard.end();
  } finally {
    if (host.os === "windows") host.exit(WINDOWS_STATUS);
    else if (!host.raise(signal)) host.exit(STATUSES[signal]!);
  }
}

/** Stops the job as Ctrl+Z would, and returns once it goes on. */
export function suspendProcess(withGroup: boolean): void {
  if (runtime().canStop()) stop(withGroup);
}

function stop(withGroup: boolean): void {
  for (const guard of guards) guard.stop();
  for (const signal of listeners.keys()) unlisten(signal);
  runtime().stop(withGroup);
  for (const guard of guards.toReversed()) guard.resume();
  updateListeners();
  // The screen needs drawing again, and its size may have changed meanwhile.
  for (const listener of resizeListeners) listener();
}

const resizeListeners = new Set<() => void>();

/** Calls `listener` when the window changes, and when the process goes on. */
export function onResize(listener: () => void): Undo {
  const stopListening = runtime().onSignal("SIGWINCH", listener);
  resizeListeners.add(listener);
  return () => {
    stopListening();
    resizeListeners.delete(listener);
  };
}
