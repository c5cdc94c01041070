// The process on Node. Bun builds on this, and Deno borrows the last function.

import type { System } from "../system/types.ts";
import { afterPause, afterTwo } from "../system/waiting.ts";
import type { Undo } from "../types.ts";
import type { Immediates, NodeProcessApi } from "./node_api.ts";
import type { Process } from "./types.ts";

/** The process on Node. */
export class NodeProcess implements Process {
  readonly canPauseTty: boolean = true;
  readonly canPauseInput = true;
  protected readonly process: NodeProcessApi;
  readonly #system: System;

  constructor(system: System) {
    this.process = system.nodeApi() as NodeProcessApi;
    this.#system = system;
  }

  openTty(path: string, flags: number): number {
    return this.process.getBuiltinModule("fs").openSync(path, flags);
  }

  isStandardInput(input: object): boolean {
    return Reflect.get(input, "fd") === 0;
  }

  /** In a Worker, `process.stdin` is a stream from the main thread. */
  hasTtyInput(): boolean {
    return this.#system.isTty(0) && this.process.stdin.isTTY === true;
  }

  /** The event loop looks for signals between one step and the next. */
  afterTurn(callback: () => void): Undo {
    // Jest's jsdom has no immediates.
    const { setImmediate } = globalThis as { setImmediate?: unknown };
    return afterTwo(setImmediate ? afterImmediate : afterPause, callback);
  }

  onSignal(signal: string, listener: () => void): () => boolean {
    this.process.prependListener(signal, listener);
    return () => {
      this.process.off(signal, listener);
      return this.process.listenerCount(signal) > 0;
    };
  }

  /** After an uncaught error, `exit` comes before the message is printed. */
  onEnd(listener: () => void): Undo {
    const { process } = this;
    // A signal during the script's last work is seen only if the loop turns once
    // more. That repeats `beforeExit`, so it is done only if nobody else listens.
    const turnOnceMore = (): void => {
      if (process.listenerCount("beforeExit") === 0) {
        this.afterTurn(() => {});
      }
    };
    process.prependListener("exit", listener);
    process.once("beforeExit", turnOnceMore);
    return () => {
      process.off("exit", listener);
      process.off("beforeExit", turnOnceMore);
    };
  }

  abandon(): Promise<never> {
    return new Promise(() => {});
  }

  end(status: number, signal?: string): void {
    if (signal) this.process.kill(this.process.pid, signal);
    else this.process.exit(status);
  }

  canStop(): boolean {
    return this.#system.os !== "windows";
  }

  stop(withGroup: boolean): void {
    this.process.kill(withGroup ? 0 : this.process.pid, "SIGTSTP");
  }
}

function afterImmediate(callback: () => void): Undo {
  const { setImmediate, clearImmediate } = globalThis as unknown as Immediates;
  const immediate = setImmediate(callback);
  return () => clearImmediate(immediate);
}

/** Whether the program goes on after an uncaught error, by Node's means. */
export function catchesErrors(process: NodeProcessApi): boolean {
  return process.listenerCount("uncaughtException") > 0 ||
    process.hasUncaughtExceptionCaptureCallback?.() === true;
}
