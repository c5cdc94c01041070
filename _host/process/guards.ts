// The ways in which the process ends or stops, so that a terminal can be put
// back first.
//
// A listener runs only when the event loop turns. Until then its signal waits,
// and is lost if the listener goes first. No rule avoids both, so signals are
// listened for while modes are on, and not after. There are two exceptions.
//
// - Until the first turn, SIGTSTP is left alone. If it waited, Ctrl+Z would stop
//   a synchronous child but not us, and the terminal would hang.
// - Modes that are left before the first turn keep their listeners until then,
//   or a wholly synchronous script would lose every Ctrl+C. Raw modes do not,
//   since Ctrl+C was a key in them.

import { system } from "../system/current.ts";
import type { Undo } from "../types.ts";
import { findProcess, thisProcess } from "./current.ts";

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

/** The guards, the latest first. */
let guards: Guard[] = [];
/** The guards that take signals, and have not seen the event loop turn. */
const fresh = new Set<Guard>();
/** For each signal that is listened for: the way to stop that. */
const listeners = new Map<string, () => boolean>();
let stopWatchingEnd: Undo | undefined;

/** Adds a guard, and returns the function that removes it. */
export function addGuard(guard: Guard): Undo {
  if (!findProcess()) return () => {};
  let stopWaiting: Undo | undefined;
  guards = [guard, ...guards];
  if (guard.takesSignals) {
    fresh.add(guard);
    stopWaiting = thisProcess().afterTurn(() => {
      fresh.delete(guard);
      updateListeners();
    });
  }
  updateListeners();
  return () => {
    guards = guards.filter((other) => other !== guard);
    if (guard.isRaw && fresh.delete(guard)) stopWaiting!();
    updateListeners();
  };
}

function endings(): Readonly<Record<string, number>> {
  return system().os === "windows" ? WINDOWS_ENDINGS : POSIX_ENDINGS;
}

function wantedSignals(): string[] {
  const signals = Object.keys(endings());
  if (guards.some((guard) => guard.takesSignals && !fresh.has(guard))) {
    return thisProcess().canStop() ? [...signals, "SIGTSTP"] : signals;
  }
  return fresh.size > 0 ? signals : [];
}

function updateListeners(): void {
  const wanted = wantedSignals();
  for (const signal of listeners.keys()) {
    if (!wanted.includes(signal)) takeListener(signal)();
  }
  for (const signal of wanted) {
    if (listeners.has(signal)) continue;
    const listener = (): void => onSignal(signal);
    listeners.set(signal, thisProcess().onSignal(signal, listener));
  }
  if (guards.length > 0) stopWatchingEnd ??= thisProcess().onEnd(endAll);
  else {
    stopWatchingEnd?.();
    stopWatchingEnd = undefined;
  }
}

/** Hands over the way to remove a listener, which is then the caller's duty. */
function takeListener(signal: string): () => boolean {
  const unlisten = listeners.get(signal)!;
  listeners.delete(signal);
  return unlisten;
}

function endAll(): void {
  for (const guard of guards) guard.end?.();
}

/** A program that listens for the signal decides what follows, as without us. */
function onSignal(signal: string): void {
  // A listener ahead of ours may have left the modes.
  if (!listeners.has(signal)) return;
  const unlisten = takeListener(signal);
  if (signal === "SIGTSTP") return unlisten() ? updateListeners() : stop(false);
  fresh.clear();
  try {
    for (const guard of guards) if (guard.takesSignals) guard.end?.();
  } finally {
    // The listener has stayed so far, so that a second signal cannot cut in.
    updateListeners();
    if (!unlisten()) die(signal);
  }
}

function die(signal: string): void {
  const { os, pid } = system();
  // Windows has no death by a signal, and a container's process 1 is spared it.
  const canDieOfIt = os !== "windows" && pid !== 1;
  try {
    endAll();
  } finally {
    thisProcess().end(endings()[signal]!, canDieOfIt ? signal : undefined);
  }
}

/** Stops the job as Ctrl+Z would, and returns once it goes on. */
export function suspendProcess(withGroup: boolean): void {
  if (findProcess()?.canStop()) stop(withGroup);
}

function stop(withGroup: boolean): void {
  for (const guard of guards) guard.stop?.();
  for (const signal of listeners.keys()) takeListener(signal)();
  thisProcess().stop(withGroup);
  for (const guard of guards.toReversed()) guard.resume?.();
  updateListeners();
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
