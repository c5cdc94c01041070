// What keeps the process alive during a wait for standard input.
//
// A wait holds the process, even if the stream was unreferenced before it. If
// the program calls `unref` during a wait, its loop is in the background, and
// no wait holds the process until the last reader has gone. But libraries such
// as Ink call `unref` just after they stop listening for `readable`, so the
// first call after such a listener has gone does not count.

import { thisProcess } from "../../_host/process/current.ts";
import type { InputStream } from "../../_host/process/node_api.ts";
import type { Receiver, Source } from "../../_host/process/streams.ts";
import { onCall } from "../../_host/process/wrap.ts";
import { MAX_TIMEOUT } from "../../_host/system/waiting.ts";
import type { Undo } from "../../_host/types.ts";
import type { StreamSource } from "./_stream_source.ts";

/** The source for standard input, with that rule added. */
export class Lifeline implements Source {
  readonly #source: StreamSource;
  readonly #stream: InputStream;
  #isInBackground = false;
  #letGo: Undo | undefined;

  constructor(source: StreamSource, stream: InputStream) {
    this.#source = source;
    this.#stream = stream;
  }

  fetch(receive: Receiver): Undo | undefined {
    const cancel = this.#source.fetch(receive);
    if (!cancel) return undefined;
    this.#letGo = this.#hold();
    return () => {
      this.#letGo?.();
      cancel();
    };
  }

  /** An older Deno loses a key if a read is called off, so there it runs on. */
  idle(): Undo | undefined {
    if (thisProcess().canPauseInput) return undefined;
    const stream = this.#stream;
    const isOursAlone = !this.#isInBackground &&
      stream.listenerCount("data") + stream.listenerCount("readable") === 1;
    this.#letGo?.();
    if (isOursAlone) stream.unref?.();
    return () => {
      if (isOursAlone) stream.ref?.();
      this.#letGo = this.#hold();
    };
  }

  release(unread: string): boolean {
    this.#isInBackground = false;
    return this.#source.release(unread);
  }

  /** This takes a timer, since `ref` would undo another's `unref` for good. */
  #hold(): Undo | undefined {
    const stream = this.#stream;
    if (this.#isInBackground || !stream.unref) return undefined;
    const timer = setTimeout(() => {}, MAX_TIMEOUT);
    // Node 20 tells of a listener that comes, but not of one that goes.
    let readers = stream.listenerCount("readable");
    const countReader = (event: string): void => {
      if (event === "readable") readers++;
    };
    stream.on("newListener", countReader);
    // Internal: no runtime tells of the call, or of its effect, so it is wrapped.
    const stopWatching = onCall(stream, "unref", () => {
      const before = readers;
      readers = stream.listenerCount("readable");
      if (readers < before) return;
      this.#isInBackground = true;
      clearTimeout(timer);
    });
    return () => {
      clearTimeout(timer);
      stream.off("newListener", countReader);
      stopWatching();
    };
  }
}
