import type { Undo } from "../types.ts";
import { catchesErrors, NodeProcess } from "./node.ts";

/** The process on Bun, where it differs from Node. */
export class BunProcess extends NodeProcess {
  /** A pending read holds the process, even once its stream is destroyed. */
  override readonly canPauseTty: boolean = false;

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
