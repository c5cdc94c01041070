// This process, if the runtime has one.

import { BunSystem } from "../system/bun.ts";
import { refuse, system } from "../system/current.ts";
import { DenoSystem } from "../system/deno.ts";
import { NodeSystem } from "../system/node.ts";
import { afterPause, MAX_TIMEOUT } from "../system/waiting.ts";
import type { Undo } from "../types.ts";
import { BunProcess } from "./bun.ts";
import { DenoProcess } from "./deno.ts";
import { NodeProcess } from "./node.ts";
import type { Process } from "./types.ts";

let current: Process | undefined;

/** This process. A browser has none, and nor has a runtime too old to use. */
export function findProcess(): Process | undefined {
  const host = system();
  if (host instanceof DenoSystem) return current ??= new DenoProcess(host);
  if (host instanceof BunSystem) return current ??= new BunProcess(host);
  if (host instanceof NodeSystem) return current ??= new NodeProcess(host);
}

/** The same, for work that cannot be done without one. */
export function thisProcess(): Process {
  return findProcess() ?? refuse();
}

/** Calls back once the event loop has turned, in a browser too. */
export function afterTurn(callback: () => void): Undo {
  return findProcess()?.afterTurn(callback) ?? afterPause(callback);
}

/**
 * Calls back after `ms` milliseconds and one more turn. If the program was busy,
 * input or a signal may have come in time, and still be waiting.
 */
export function afterDelay(
  ms: number,
  callback: () => void,
): Undo | undefined {
  if (ms > MAX_TIMEOUT) return undefined;
  const timer = setTimeout(() => stop = afterTurn(callback), Math.ceil(ms));
  let stop = (): void => clearTimeout(timer);
  return () => stop();
}
