// Reading a stream that the program may read too, and handing it back.

import { byteArray, decodeText } from "../../_bytes/strings.ts";
import type { Undo } from "../types.ts";
import type { InputStream } from "./node_api.ts";

/** A piece of input. A string stands for its UTF-8. */
export type Chunk = Uint8Array | string;

/** Takes a chunk of input, `undefined` at its end, or a fault. */
export type Receiver = (chunk: Chunk | undefined, error?: unknown) => void;

/** Input that is read only while someone waits for it. */
export interface Source {
  /** Starts to fetch a chunk, and returns what calls that off, if anything can. */
  fetch(receive: Receiver): Undo | undefined;
  /**
   * Where to call a fetch off would lose input, this leaves it running, but lets
   * the process exit until the result is called. Elsewhere it gives nothing.
   */
  idle?(): Undo | undefined;
  /** Leaves the input as it was found. Says whether it has taken `unread` back. */
  release?(unread: string): boolean;
}

/** A tty that has hung up gives EIO, which is the end of its input and no fault. */
export function unlessHangUp(error: unknown): unknown {
  return (error as { code?: string })?.code === "EIO" ? undefined : error;
}

/** Stops a stream that the program is not reading, so that the process can exit. */
export function halt(stream: InputStream): void {
  const found = stream.readableFlowing;
  if (found) return;
  // Only a stream that is not paused yet is stopped by a pause.
  stream.resume();
  stream.pause();
  if (found === null) forgetPause(stream);
}

/** Makes a paused stream start with its first listener, as a new one does. */
export function forgetPause(stream: InputStream): void {
  try {
    // Internal: Node documents this as a property to read, and has no call for it.
    stream.readableFlowing = null;
  } catch {
    // It stays paused until its owner resumes it.
  }
}

/** Returns bytes to the front of a stream, as text if it is one of text. */
export function putBack(to: InputStream, input: string, isText = false): void {
  const encoding = to.readableEncoding ?? undefined;
  const text = isText || encoding ? decodeText(input) : undefined;
  to.unshift(text ?? byteArray(input), encoding);
  halt(to);
}
