import type { Undo } from "../types.ts";
import { catchesErrors, NodeProcess } from "./node.ts";
import { isOurs, NodeSignal } from "./node_signal.ts";
import type { CaughtSignal, SignalListener } from "./types.ts";
import { undoAll, wrap } from "./wrap.ts";

/** The process on Bun, where it differs from Node. */
export class BunProcess extends NodeProcess {
  /** A pending read holds the process, even once its stream is destroyed. */
  override readonly canPauseTty: boolean = false;

  override catchSignal(signal: string, listener: SignalListener): CaughtSignal {
    return new BunSignal(this.process, signal, listener);
  }

  /** `--watch` restarts a program by a SIGTERM, and a real one would end the watcher. */
  override end(status: number, signal?: string): void {
    const mayRestart = signal === "SIGTERM" &&
      this.process.execArgv.includes("--watch");
    super.end(status, mayRestart ? undefined : signal);
  }

  /**
   * Before 1.5, Bun spins for ever on a top-level `await` that nothing settles.
   * The timer runs only if there is one, since otherwise the process has ended.
   */
  override abandon(): Promise<never> {
    if (!/^1\.[0-4]\./.test(this.process.versions!.bun!)) {
      return super.abandon();
    }
    const error = new Error("Cannot read events after an uncaught error");
    return new Promise((_, reject) => setTimeout(() => reject(error)));
  }

  /** Bun prints an uncaught error before `exit`, so errors are listened for too. */
  override onEnd(listener: () => void, onIdle: () => void): Undo {
    const { process } = this;
    const onError = (): void => {
      if (!catchesErrors(process)) listener();
    };
    const onRejection = (reason: unknown): void => {
      if (process.listenerCount("unhandledRejection") > 1) return;
      process.off("unhandledRejection", onRejection);
      listener();
      // Our listener has made it count as handled, so Bun has to meet it again.
      Promise.reject(reason);
    };
    process.prependListener("exit", listener);
    process.once("beforeExit", onIdle);
    process.prependListener("uncaughtExceptionMonitor", onError);
    // Under this flag, a rejection is either harmless or an uncaught error.
    const flag = "--unhandled-rejections";
    if (!process.execArgv.some((argument) => argument.startsWith(flag))) {
      process.prependListener("unhandledRejection", onRejection);
    }
    return () => {
      process.off("exit", listener);
      process.off("beforeExit", onIdle);
      process.off("uncaughtExceptionMonitor", onError);
      process.off("unhandledRejection", onRejection);
    };
  }
}

/** A signal that is caught on Bun, which tells of no listener that goes. */
class BunSignal extends NodeSignal {
  /** An early Bun stops catching a signal when any listener goes, until one comes. */
  get #isEarly(): boolean {
    return /^1\.[0-3]\./.test(this.process.versions!.bun!);
  }

  protected override swap(old: () => void, next: () => void): void {
    if (!this.#isEarly) return super.swap(old, next);
    this.process.off(this.signal, old);
    this.process.prependListener(this.signal, next);
  }

  /** It could not come back in time, so it stays, and only is not counted. */
  protected override hide(): Undo {
    const { process, signal } = this;
    const others = (list: unknown): unknown[] =>
      (list as unknown[]).filter((one) => one !== this.own);
    return undoAll([
      wrap(process, "listeners", (call) => others(call())),
      wrap(process, "rawListeners", (call) => others(call())),
      wrap(
        process,
        "listenerCount",
        (call, event, listener) =>
          event === signal && !listener
            ? process.listeners(signal).length
            : call(),
      ),
    ]);
  }

  protected override watchRemovals(): Undo {
    const single = this.#isEarly ? ["off", "removeListener"] : [];
    return undoAll(
      ["removeAllListeners", ...single].map((key) =>
        wrap(this.process, key, (call, event, listener) => {
          const result = call();
          if (event === this.signal && !isOurs(listener)) this.listenFirst();
          return result;
        })
      ),
    );
  }
}
