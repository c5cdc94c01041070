// The ways to fetch a chunk from each kind of input.

import type { InputStream } from "../../_host/process/node_api.ts";
import type { Chunk, Receiver, Source } from "../../_host/process/streams.ts";
import type { Input } from "../device/device.ts";
import { Lifeline } from "./_lifeline.ts";
import { StreamSource } from "./_stream_source.ts";

/** Gives the way to read an input. */
export function sourceOf(input: Input): Source {
  if ("readableFlowing" in input) return nodeSource(input);
  if ("getReader" in input) return webSource(input as ReadableStream<Chunk>);
  if (!(Symbol.asyncIterator in input)) return input;
  // The iterator is never closed, since that would destroy the stream.
  const chunks = input[Symbol.asyncIterator]();
  return { fetch: (receive) => void deliver(chunks.next(), receive) };
}

function nodeSource(stream: InputStream): Source {
  const isStandard = stream.fd === 0;
  const source = new StreamSource(stream, isStandard);
  return isStandard ? new Lifeline(source, stream) : source;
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
    // A chunk of `undefined` would pass for the end. As `null`, it is an error.
    ({ done, value }) => receive(done ? undefined : value ?? null!),
    (error) => receive(undefined, error ?? new Error("Cannot read input")),
  );
}
