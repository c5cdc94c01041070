import { isBytes } from "../../_bytes/checks.ts";
import { afterTurn } from "../../_host/process/current.ts";
import type { InputStream } from "../../_host/process/node_api.ts";
import {
  type Chunk,
  forgetPause,
  halt,
  putBack,
  type Receiver,
  type Source,
  unlessHangUp,
} from "../../_host/process/streams.ts";
import type { Undo } from "../../_host/types.ts";

/** The most that is taken at once, so that putting the rest back costs little. */
const MAX_TAKEN = 4096;
/** The milliseconds for which an error waits for the next loop of events. */
const PATIENCE = 1000;
const HAS_GONE = ["ECONNRESET", "ECONNABORTED", "EPIPE", "ETIMEDOUT"];

/** A Node stream, which the program may read too, before or afterwards. */
export class StreamSource implements Source {
  readonly #stream: InputStream;
  readonly #isStandard: boolean;
  /** If the program had it flowing: how many listeners it had on it. */
  #programListeners: number | undefined;
  #isText = false;
  #isInUse = true;
  /** The last error that came while nobody listened for it. */
  #missed: unknown;
  /** The last error that the program has been given. */
  #reported: unknown;

  constructor(stream: InputStream, isStandard: boolean) {
    this.#stream = stream;
    this.#isStandard = isStandard;
    if (!isStandard) stream.on("error", (error) => this.#onError(error));
  }

  /** A client that has gone must end no server. */
  #onError(error: { code?: string }): void {
    const isHandled = error === this.#reported ||
      this.#stream.listenerCount("error") > 1;
    if (isHandled || HAS_GONE.includes(error?.code ?? "")) return;
    this.#missed = error;
    this.#throwUnlessRead();
  }

  /**
   * An error between two reads is for the next to report. If none does, it is
   * uncaught, as without us.
   */
  #throwUnlessRead(): void {
    const error = this.#missed;
    if (error === undefined || error === this.#reported) return;
    setTimeout(() => {
      if (error === this.#reported || this.#isInUse) return;
      this.#reported = error;
      throw error;
    }, PATIENCE);
  }

  fetch(receive: Receiver): Undo | undefined {
    const stream = this.#stream;
    this.#isInUse = true;
    const fail = (error: unknown): void => {
      this.#reported = error;
      receive(undefined, this.#isStandard ? unlessHangUp(error) : error);
    };
    const end = (): void => receive(this.#takeLeftOver());
    if (this.#hasEnded) {
      queueMicrotask(() => stream.errored ? fail(stream.errored) : end());
      return undefined;
    }
    const found = this.#isPulled ? null : stream.readableFlowing;
    const listeners = Object.entries({
      data: (chunk: Chunk) => receive(this.#take(chunk)),
      end,
      close: end,
      error: fail,
    });
    for (const [event, listener] of listeners) stream.on(event, listener);
    stream.resume();
    const stopPulling = this.#isPulled ? pull(stream) : undefined;
    return () => {
      stopPulling?.();
      for (const [event, listener] of listeners) stream.off(event, listener);
      stream.pause();
      const others = stream.listenerCount("data");
      const isWanted = found ?? others > 0;
      if (isWanted) this.#programListeners = others;
      else if (found === null) forgetPause(stream);
    };
  }

  release(unread: string): boolean {
    const stream = this.#stream;
    const before = this.#programListeners;
    this.#programListeners = undefined;
    this.#isInUse = false;
    this.#throwUnlessRead();
    if (before !== undefined) {
      const hasLostInterest = before > 0 && stream.listenerCount("data") === 0;
      if (!hasLostInterest) stream.resume();
      // The program's listeners have seen these bytes already.
      return false;
    }
    if (this.#hasEnded || stream.readableFlowing || this.#isPulled) {
      return false;
    }
    if (unread) putBack(stream, unread, this.#isText);
    return true;
  }

  get #hasEnded(): boolean {
    return this.#stream.readableEnded || this.#stream.destroyed;
  }

  /** While anyone listens for `readable`, `data` comes only from calls of `read`. */
  get #isPulled(): boolean {
    return this.#stream.listenerCount("readable") > 0;
  }

  /** An early Bun ends standard input while that still holds bytes. */
  #takeLeftOver(): Chunk | undefined {
    const stream = this.#stream;
    if (!this.#isStandard || !stream.readableLength) return undefined;
    return stream.read(stream.readableLength) ?? undefined;
  }

  #take(chunk: Chunk): Chunk {
    const stream = this.#stream;
    this.#isText = typeof chunk === "string";
    const isLarge = isBytes(chunk) && chunk.length > MAX_TAKEN;
    if (!isLarge || stream.listenerCount("data") > 1 || this.#isPulled) {
      return chunk;
    }
    stream.pause();
    stream.unshift(chunk.subarray(MAX_TAKEN));
    halt(stream);
    return chunk.subarray(0, MAX_TAKEN);
  }
}

/** Calls `read` on `readable`, but a turn late, so that other readers go first. */
function pull(stream: InputStream): Undo {
  let stopWaiting: Undo | undefined;
  const readSoon = (): void => {
    stopWaiting ??= afterTurn(() => {
      stopWaiting = undefined;
      stream.read();
    });
  };
  stream.on("readable", readSoon);
  readSoon();
  return () => {
    stopWaiting?.();
    stream.off("readable", readSoon);
    // A stream can be stopped only once it has noticed that it is not pulled.
    if (stream.listenerCount("readable") === 0) afterTurn(() => halt(stream));
  };
}
