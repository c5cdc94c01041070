// The process on Deno. As for the system, its Node layer is the last resort.

import { type DenoApi, type DenoSystem, isGranted } from "../system/deno.ts";
import { afterPause, afterTwo, sleep } from "../system/waiting.ts";
import type { Undo } from "../types.ts";
import { DenoSignal, type DenoSignalApi, listenOnDeno } from "./deno_signal.ts";
import { catchesErrors, watchKill } from "./node.ts";
import type { NodeProcessApi } from "./node_api.ts";
import type { CaughtSignal, Process, SignalListener } from "./types.ts";
import { undoAll } from "./wrap.ts";

/** The part of `Deno` that the process needs, beside that of the system. */
interface DenoProcessApi extends DenoApi, DenoSignalApi {
  stdin: DenoApi["stdin"] & { setRaw(isRaw: boolean): void };
  unrefTimer(timer: unknown): void;
  kill(pid: number, signal: string): void;
  exit(status: number): void;
}

/** How long Deno's thread for signals is given to deal with one. */
const SIGNAL_TIME = 100;

/** The process on Deno. */
export class DenoProcess implements Process {
  readonly canPauseTty = true;
  readonly canPauseInput: boolean;
  readonly whyNoOtherTty?: string;
  readonly #system: DenoSystem;
  readonly #deno: DenoProcessApi;

  constructor(system: DenoSystem) {
    this.#system = system;
    this.#deno = system.deno as DenoProcessApi;
    this.canPauseInput = system.isAtLeast(2, 7, 6);
    if (system.isAtLeast(2, 8)) return;
    const version = this.#deno.version.deno;
    this.whyNoOtherTty = `Deno ${version} is too old, so use Deno 2.8 or later`;
  }

  get #process(): NodeProcessApi {
    return this.#system.nodeApi() as NodeProcessApi;
  }

  openTty(path: string, flags: number): number {
    const refusal = new Error("run with --allow-all");
    const isForWriting = (flags & 3) !== 0;
    const needs = isForWriting ? ["read", "write"] : ["read"];
    if (!needs.every((name) => isGranted(this.#deno, { name }))) throw refusal;
    try {
      return this.#process.getBuiltinModule("fs").openSync(path, flags);
    } catch (error) {
      throw (error as Error).name === "NotCapable" ? refusal : error;
    }
  }

  hasTtyInput(): boolean {
    return this.#system.isTty(0);
  }

  /**
   * Only `process.stdin` knows whether the program has set the mode itself, but
   * the program can have done so only if the Node layer has been loaded.
   */
  makeInputRaw(): Undo | undefined {
    if (this.#system.loadedNodeApi()) return undefined;
    this.#deno.stdin.setRaw(true);
    return () => this.#deno.stdin.setRaw(false);
  }

  /** The first step may be ahead of a signal that has come, so there are two. */
  afterTurn(callback: () => void, isLastChance?: () => boolean): Undo {
    const step = this.#system.isAtLeast(2, 9) ? afterMessage : afterPause;
    return afterTwo(step, callback, (next) => {
      // An echo matters where a signal has cut a step short, by ending a child.
      // To start a child loads the Node layer, and so would `Deno.kill`.
      const needsEcho = isLastChance?.() && this.#system.hasNodeLayer &&
        this.canStop();
      return needsEcho ? this.#afterEcho(next) : step(next);
    });
  }

  /**
   * Deno passes signals on in a thread, which a busy machine may not run for many
   * turns. So we send one after them, of a higher number. SIGCHLD does nothing by
   * default, and unlike SIGURG it is not needed by a library that is written in Go.
   */
  #afterEcho(callback: () => void): Undo {
    let isOver = false;
    const end = (): void => {
      if (isOver) return;
      stop();
      callback();
    };
    const stop = undoAll([
      () => isOver = true,
      // Any signal that has come since is given out in the same turn, but later.
      this.onSignal("SIGCHLD", () => queueMicrotask(end)),
      // A listener does not keep the process alive, and the signal may be blocked.
      this.#afterTime(SIGNAL_TIME, end, true),
    ]);
    this.#deno.kill(this.#deno.pid, "SIGCHLD");
    return stop;
  }

  afterUnheld(ms: number, callback: () => void): Undo {
    return this.#afterTime(ms, callback, false);
  }

  #afterTime(ms: number, callback: () => void, isHeld: boolean): Undo {
    // Internal: from 2.9, a public timer loads the Node layer.
    const { createSystemTimer, cancelTimer } = this.#system.core ?? {};
    if (createSystemTimer && cancelTimer) {
      const timer = createSystemTimer(callback, ms, isHeld);
      return () => cancelTimer(timer);
    }
    const timer = setTimeout(callback, ms);
    if (!isHeld) this.#deno.unrefTimer(timer);
    return () => clearTimeout(timer);
  }

  onSignal(signal: string, listener: () => void): Undo {
    return listenOnDeno(this.#deno, signal, listener);
  }

  catchSignal(signal: string, listener: SignalListener): CaughtSignal {
    return new DenoSignal(this.#system, signal, listener);
  }

  onSelfKill(listener: (signal: string) => void): Undo {
    const owners = [this.#deno, this.#system.loadedNodeApi()];
    return undoAll(owners.map((owner) => owner && watchKill(owner, listener)));
  }

  onEnd(listener: () => void, onIdle: () => boolean): Undo {
    const isTakenByNode = ({ type }: Event): boolean => {
      if (type === "error" || !("process" in globalThis)) return false;
      const process = this.#process;
      return process.listenerCount("unhandledRejection") > 0 ||
        catchesErrors(process);
    };
    const onError = (event: Event): void =>
      whenUnhandled(event, () => isTakenByNode(event) || listener());
    const system = this.#system;
    // A signal during the script's last work is seen only if the loop turns once
    // more. The event then comes again, and the program sees only that one.
    const stopTurning = system.listenFirst("beforeunload", (event) => {
      stopTurning();
      event.preventDefault();
      event.stopImmediatePropagation();
      const areCaught = onIdle();
      this.afterTurn(() => {}, () => areCaught);
    });
    return undoAll([
      stopTurning,
      system.listen("unload", listener),
      system.listen("error", onError),
      system.listen("unhandledrejection", onError),
    ]);
  }

  abandon(): Promise<never> {
    return new Promise(() => {});
  }

  end(status: number, signal?: string, isResent?: boolean): void {
    // `--watch` restarts a program by a SIGTERM, and a real one would end the
    // watcher. A Worker has no choice, since its exit would end only itself.
    const mayRestart = signal === "SIGTERM" && !isResent &&
      "Window" in globalThis;
    if (!signal || mayRestart || !this.#maySignal(this.#deno.pid)) {
      return this.#deno.exit(status);
    }
    this.#deno.kill(this.#deno.pid, signal);
    sleep(SIGNAL_TIME);
  }

  canStop(): boolean {
    return this.#system.os !== "windows" && this.#maySignal(this.#deno.pid);
  }

  /**
   * Once Deno has listened for SIGTSTP, it turns that into SIGSTOP, which would
   * freeze a process that has no shell to wake it. SIGTTIN stops a job just as
   * SIGTSTP does, and like that it is ignored where there is no shell.
   */
  stop(withGroup: boolean): void {
    const pid = withGroup && this.#maySignal(0) ? 0 : this.#deno.pid;
    this.#deno.kill(pid, "SIGTTIN");
    // `kill %1` wakes a job for its signal, which must act before we go on.
    sleep(SIGNAL_TIME);
  }

  /** From 2.9, any program may signal itself. */
  #maySignal(pid: number): boolean {
    return pid === this.#deno.pid && this.#system.isAtLeast(2, 9) ||
      isGranted(this.#deno, { name: "run" });
  }
}

/** From 2.9 a message takes a turn of the event loop, and needs no Node layer. */
function afterMessage(callback: () => void): Undo {
  const { port1, port2 } = new MessageChannel();
  const receive = (): void => {
    close();
    callback();
  };
  const close = (): void => {
    port1.removeEventListener("message", receive);
    port1.close();
  };
  port1.addEventListener("message", receive);
  port1.start();
  port2.postMessage(0);
  port2.close();
  return close;
}

/** Calls `listener` if no listener cancels `event`, those after ours included. */
function whenUnhandled(event: Event, listener: () => void): void {
  // Internal: no code runs between the last of them and the end of the process,
  // except that Deno then reads `defaultPrevented`.
  const isHooked = Reflect.defineProperty(event, "defaultPrevented", {
    configurable: true,
    get(): boolean {
      const isHandled = Reflect.get(Event.prototype, "defaultPrevented", event);
      if (!isHandled && event.eventPhase === 0) listener();
      return isHandled;
    },
  });
  if (!isHooked && !event.defaultPrevented) listener();
}
