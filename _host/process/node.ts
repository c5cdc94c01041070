// The process on Node. Bun builds on this, and Deno borrows the last functions.

import type { System } from "../system/types.ts";
import { afterPause, afterTwo } from "../system/waiting.ts";
import type { Undo } from "../types.ts";
import type { Immediates, NodeProcessApi } from "./node_api.ts";
import { NodeSignal } from "./node_signal.ts";
import type { CaughtSignal, Process, SignalListener } from "./types.ts";
import { onCall } from "./wrap.ts";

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

  /** In a Worker, `process.stdin` is a stream from the main thread. */
  hasTtyInput(): boolean {
    return this.#system.isTty(0) && this.process.stdin.isTTY === true;
  }

  setInputBlocking(isBlocking: boolean): void {
    // Internal: no public call does this. If Node has not opened the tty again for
    // itself, it has left it blocking, and other programs share the setting.
    const handle = this.process.stdin._handle;
    if (handle && handle.fd > 0) handle.setBlocking?.(isBlocking);
  }

  /** The event loop looks for signals between one step and the next. */
  afterTurn(callback: () => void): Undo {
    // Jest's jsdom has no immediates.
    const { setImmediate } = globalThis as { setImmediate?: unknown };
    return afterTwo(setImmediate ? afterImmediate : afterPause, callback);
  }

  afterUnheld(ms: number, callback: () => void): Undo {
    const timer = setTimeout(callback, ms);
    (timer as { unref?(): void }).unref?.();
    return () => clearTimeout(timer);
  }

  onSignal(signal: string, listener: () => void): Undo {
    this.process.prependListener(signal, listener);
    return () => this.process.off(signal, listener);
  }

  catchSignal(signal: string, listener: SignalListener): CaughtSignal {
    return new NodeSignal(this.process, signal, listener);
  }

  onSelfKill(listener: (signal: string) => void): Undo {
    return watchKill(this.process, listener);
  }

  /** After an uncaught error, `exit` comes before the message is printed. */
  onEnd(listener: () => void, onIdle: () => void): Undo {
    const { process } = this;
    // A signal during the script's last work is seen only if the loop turns once
    // more. That repeats `beforeExit`, so it is done only if nobody else listens.
    const turnOnceMore = (): void => {
      onIdle();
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

/** Calls `listener` before each call of `kill` that signals this process. */
export function watchKill(
  owner: { pid: number },
  listener: (signal: string) => void,
): Undo {
  // Internal: no runtime tells of the call, so it is wrapped.
  return onCall(owner, "kill", (pid, signal = "SIGTERM") => {
    if (pid === owner.pid || pid === 0) listener(String(signal));
  });
}

/** Whether the program goes on after an uncaught error, by Node's means. */
export function catchesErrors(process: NodeProcessApi): boolean {
  return process.listenerCount("uncaughtException") > 0 ||
    process.hasUncaughtExceptionCaptureCallback?.() === true;
}
