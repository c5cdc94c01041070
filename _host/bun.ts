// Bun, where it differs from Node.

import { catchesErrors, NodeRuntime } from "./node.ts";
import type { OutputStream } from "./node_api.ts";
import type { Undo } from "./types.ts";

/** The library's needs, met by Bun. */
export class BunRuntime extends NodeRuntime {
  /** A pending read holds the process, even once its stream is destroyed. */
  override readonly canPauseTty: boolean = false;

  protected override hasBacklog(stream: OutputStream): boolean {
    if (super.hasBacklog(stream)) return true;
    // Internal: Bun keeps its queue in a sink, which no public figure counts.
    const key = Object.getOwnPropertySymbols(stream)
      .find(({ description }) => description === "kWriteStreamFastPath");
    const flushed = key && Reflect.get(stream, key)?.flush?.();
    if (!(flushed instanceof Promise)) return false;
    // The stream reports the same fault.
    flushed.catch(() => {});
    return true;
  }

  /** `--watch` restarts a program by a SIGTERM, and a real one would end the watcher. */
  override raise(signal: string): boolean {
    const isWatched = this.process.execArgv.includes("--watch");
    return !(isWatched && signal === "SIGTERM") && super.raise(signal);
  }

  /** Bun prints an uncaught error before `exit`, so errors are listened for too. */
  override onEnd(listener: () => void): Undo {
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
    process.prependListener("uncaughtExceptionMonitor", onError);
    // Under this flag, a rejection is either harmless or an uncaught error.
    const flag = "--unhandled-rejections";
    if (!process.execArgv.some((argument) => argument.startsWith(flag))) {
      process.prependListener("unhandledRejection", onRejection);
    }
    return () => {
      process.off("exit", listener);
      process.off("uncaughtExceptionMonitor", onError);
      process.off("unhandledRejection", onRejection);
    };
  }
}
