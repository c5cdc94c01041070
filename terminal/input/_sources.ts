// The ways to fetch a chunk from each kind of input.

import { isBytes } from "../../_bytes.ts";
import {
  type Chunk,
  forgetPause,
  halt,
  keepAlive,
  putBack,
  type Receiver,
  type Source,
  unlessHangUp,
} from "../../_host/process/streams.ts";
import type { InputStream } from "../../_host/process/node_api.ts";
import { findProcess, thisProcess } from "../../_host/process/current.ts";
import type { Undo } from "../../_host/types.ts";
import type { Input } from "../device/device.ts";

/** Gives the way to read an input. */
export function sourceOf(input: Input): Source {
  if (isNodeStream(input)) return new StreamSource(input);
  if ("getReader" in input) return webSource(input as ReadableStream<Chunk>);
  if (!(Symbol.asyncIterator in input)) return input;
  // The iterator is never closed, since that would destroy the stream.
  const chunks = input[Symbol.asyncIterator]();
  return { fetch: (receive) => void deliver(chunks.next(), receive) };
}

/** It is locked only during a read, and a read that is called off takes nothing. */
function webSource(stream: ReadableStream<Chunk>): Source {
  return {
    fetch(receive) {
      const reader = stream.getReader();
      let isCalledOff = false;
      deliver(reader.read(), (chunk, error) => {
        if (!isCalledOff || error === undefined) receive(chunk, error);
      });
      return () => {
        isCalledOff = true;
        reader.releaseLock();
      };
    },
  };
}

function deliver(
  result: Promise<{ done?: boolean; value?: Chunk }>,
  receive: Receiver,
): void {
  Promise.resolve(result).then(
    // `null` is refused as any other value that is no chunk.
    ({ done, value }) => receive(done ? undefined : value ?? null!),
    (error) => receive(undefined, error ?? new Error("Cannot read input")),
  );
}

/** A stream with a listener for `readable` cannot flow, but can be iterated. */
function isNodeStream(input: Input): input is InputStream {
  return "readableFlowing" in input && input.listenerCount("readable") === 0;
}

/** The most that is taken at once, so that putting the rest back costs little. */
const MAX_TAKEN = 4096;

/** A Node stream, which the program may read too, before or afterwards. */
class StreamSource implements Source {
  readonly #stream: InputStream;
  readonly #isStandard: boolean;
  /** If the program had it flowing: how many listeners it had on it. */
  #programListeners: number | undefined;
  #isText = false;
  /** Whether the program has called `unref` during a wait of the present readers. */
  #isInBackground = false;
  #letGo: Undo | undefined;

  constructor(stream: InputStream) {
    this.#stream = stream;
    this.#isStandard = findProcess()?.isStandardInput(stream) ?? false;
    // A client's fault between two reads is for the next read to report.
    if (!this.#isStandard) stream.on("error", () => {});
  }

  fetch(receive: Receiver): Undo | undefined {
    const stream = this.#stream;
    const fail = (error: unknown): void =>
      receive(undefined, this.#isStandard ? unlessHangUp(error) : error);
    const end = (): void => receive(this.#takeLeftOver());
    if (this.#hasEnded) {
      queueMicrotask(() => stream.errored ? fail(stream.errored) : end());
      return undefined;
    }
    const found = stream.readableFlowing;
    const listeners = Object.entries({
      data: (chunk: Chunk) => receive(this.#take(chunk)),
      end,
      close: end,
      error: fail,
    });
    for (const [event, listener] of listeners) stream.on(event, listener);
    stream.resume();
    this.#hold();
    return () => {
      this.#letGo?.();
      for (const [event, listener] of listeners) stream.off(event, listener);
      stream.pause();
      const others = stream.listenerCount("data");
      const isWanted = found ?? others > 0;
      if (isWanted) this.#programListeners = others;
      else if (found === null) forgetPause(stream);
    };
  }

  idle(): Undo | undefined {
    if (!this.#isStandard || thisProcess().canPauseInput) return undefined;
    const stream = this.#stream;
    const isOursAlone = !this.#isInBackground &&
      stream.listenerCount("data") === 1;
    this.#letGo?.();
    if (isOursAlone) stream.unref?.();
    return () => {
      if (isOursAlone) stream.ref?.();
      this.#hold();
    };
  }

  release(unread: string): boolean {
    const stream = this.#stream;
    const before = this.#programListeners;
    this.#programListeners = undefined;
    this.#isInBackground = false;
    if (before !== undefined) {
      const hasLostInterest = before > 0 && stream.listenerCount("data") === 0;
      if (!hasLostInterest) stream.resume();
      // The program's listeners have seen these bytes already.
      return false;
    }
    if (this.#hasEnded || stream.readableFlowing) return false;
    if (unread) putBack(stream, unread, this.#isText);
    return true;
  }

  #hold(): void {
    this.#letGo = this.#isStandard && !this.#isInBackground
      ? keepAlive(this.#stream, () => this.#isInBackground = true)
      : undefined;
  }

  get #hasEnded(): boolean {
    return this.#stream.readableEnded || this.#stream.destroyed;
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
    if (!isLarge || stream.listenerCount("data") > 1) return chunk;
    stream.pause();
    stream.unshift(chunk.subarray(MAX_TAKEN));
    halt(stream);
    return chunk.subarray(0, MAX_TAKEN);
  }
}
