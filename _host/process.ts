// The ways in which the process ends or stops, so that a terminal can be put
// back first.

import { sleep } from "./output.ts";
import {
  anyProcess,
  deno,
  denoCore,
  isBun,
  isGranted,
  isLenientDeno,
  operatingSystem,
} from "./runtime.ts";
import { isTty } from "./tty.ts";

/** What to do as the process ends, stops and goes on. */
export interface Guard {
  end(): void;
  stop(): void;
  resume(): void;
}

/** The signals that end a process, and their numbers. */
const SIGNALS = { SIGHUP: 1, SIGINT: 2, SIGTERM: 15 };

/** The guards, the latest first. */
let guards: Guard[] = [];
let listeners: (readonly [string, (value?: unknown) => void])[] = [];

/** Adds a guard, and returns the function that removes it. */
export function addGuard(guard: Guard): () => void {
  if (guards.length === 0) listen();
  guards = [guard, ...guards];
  return () => {
    guards = guards.filter((other) => other !== guard);
    if (guards.length === 0) unlisten();
  };
}

function listen(): void {
  const process = anyProcess();
  if (!process) return;
  listeners = [
    ["exit", endAll],
    // This comes before the message is printed, which `exit` does not on Bun.
    ["uncaughtExceptionMonitor", onUncaught],
    // Bun alone does not make an uncaught error of a rejection.
    ...isBun() ? [["unhandledRejection", onRejection] as const] : [],
    ...Object.entries(SIGNALS).map(([name, number]) =>
      [name, () => onSignal(name, number)] as const
    ),
    ...canSuspend() ? [["SIGTSTP", onStop] as const] : [],
  ];
  // `Deno.exit` goes past the listeners of `process`.
  denoEvents()?.addEventListener("unload", endAll);
  for (const [event, listener] of listeners) {
    // Deno calls the listeners of a signal in the order that they were added.
    const earlier = deno && event in SIGNALS ? process.rawListeners(event) : [];
    process.prependListener(event, listener);
    for (const other of earlier) {
      process.off(event, other);
      process.on(event, other);
    }
  }
}

function unlisten(): void {
  for (const [event, listener] of listeners) anyProcess()!.off(event, listener);
  listeners = [];
  denoEvents()?.removeEventListener("unload", endAll);
}

function denoEvents(): EventTarget | undefined {
  return deno && globalThis as unknown as EventTarget;
}

function endAll(): void {
  for (const guard of guards) guard.end();
}

function onUncaught(): void {
  if (anyProcess()!.listenerCount("uncaughtException") === 0) endWithError();
}

function onRejection(reason: unknown): void {
  if (anyProcess()!.listenerCount("unhandledRejection") > 1) return;
  endWithError();
  // With our listener gone, the runtime reports it.
  Promise.reject(reason);
}

function endWithError(): void {
  endAll();
  // Bun runs on while a top-level await lasts, which reading events does.
  if (isBun()) setTimeout(() => anyProcess()!.exit(1), 0);
}

/** Removes our listener for a signal, and says whether the program has one. */
function yieldSignal(name: string): boolean {
  const process = anyProcess()!;
  // A listener from `Deno.addSignalListener` shows only by keeping a resource.
  const resources = (): number =>
    Object.keys(denoCore()?.resources() ?? {}).length;
  const before = resources();
  for (const [event, listener] of listeners) {
    if (event === name) process.off(event, listener);
  }
  return process.listenerCount(name) > 0 ||
    before > 0 && resources() === before;
}

/** A program that listens for the signal decides what follows, as without us. */
function onSignal(name: string, number: number): void {
  const isHandled = yieldSignal(name);
  const process = anyProcess()!;
  try {
    endAll();
  } finally {
    if (!isHandled && maySignal(process.pid)) {
      process.kill(process.pid, name);
      // Deno carries out a signal's default on another thread, a moment later.
      if (deno) sleep(100);
    }
    if (!isHandled) process.exit(128 + number);
  }
}

/** Until when a SIGTSTP is taken for the one that we sent. */
let echoDeadline = 0;

function onStop(): void {
  const isHandled = anyProcess()!.listenerCount("SIGTSTP") > 1;
  if (!isHandled && performance.now() > echoDeadline) stop(false);
}

/** Stops the job as Ctrl+Z would, and returns once it goes on. */
export function suspendProcess(): void {
  // The whole group, since a shell waits for whatever started us, such as `npx`.
  if (canSuspend()) stop(isTty(0) && maySignal(0));
}

function stop(withGroup: boolean): void {
  const process = anyProcess()!;
  for (const guard of guards) guard.stop();
  if (deno) {
    // Once Deno has listened for SIGTSTP, that no longer stops it at once.
    if (withGroup) process.kill(0, "SIGTSTP");
    process.kill(process.pid, "SIGSTOP");
    if (withGroup) echoDeadline = performance.now() + 200;
  } else {
    unlisten();
    process.kill(withGroup ? 0 : process.pid, "SIGTSTP");
    listen();
  }
  for (const guard of guards.toReversed()) guard.resume();
  // The screen needs drawing again, and its size may have changed meanwhile.
  process.emit("SIGWINCH");
}

function canSuspend(): boolean {
  const process = anyProcess();
  return !!process && maySignal(process.pid);
}

function maySignal(pid: number): boolean {
  if (operatingSystem() === "windows") return false;
  return isGranted({ name: "run" }) || pid !== 0 && isLenientDeno();
}
