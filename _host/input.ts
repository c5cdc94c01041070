// Standard input, read only while someone waits for it.
//
// This uses `process.stdin` on Deno too, since a read of `Deno.stdin` cannot be
// called off, and would keep the process alive and swallow a key.

import { byteArray, encodeText } from "../_bytes.ts";
import { anyProcess, deno, whyUnsupported } from "./runtime.ts";
import { isTty } from "./tty.ts";

/** Takes a chunk of input, `undefined` at its end, or a fault. */
export type Receiver = (chunk: Uint8Array | undefined, error?: unknown) => void;

/** Whether `input` is one of the runtime's ways to standard input. */
export function isStandardInput(input: object): boolean {
  if (input instanceof ReadableStream) return input === deno?.stdin.readable;
  return Reflect.get(input, "fd") === 0;
}

/** Starts to read standard input, and returns the function that stops it. */
export function readInput(receive: Receiver): () => void {
  const stdin = anyProcess()?.stdin;
  if (!stdin) {
    throw new Error(
      `Cannot read standard input: ${
        whyUnsupported() ?? "there is none, so pass input"
      }`,
    );
  }
  const listeners = Object.entries({
    // The program may have set an encoding.
    data: (chunk: Uint8Array | string) =>
      receive(typeof chunk === "string" ? byteArray(encodeText(chunk)) : chunk),
    end: () => receive(undefined),
    // A tty that has hung up gives EIO.
    error: (error: { code?: string }) =>
      receive(undefined, error.code === "EIO" ? undefined : error),
  });
  if (stdin.readableEnded || stdin.destroyed) {
    queueMicrotask(() => receive(undefined));
  }
  for (const [event, listener] of listeners) stdin.on(event, listener);
  stdin.resume();
  return () => {
    for (const [event, listener] of listeners) stdin.off(event, listener);
    stdin.pause();
  };
}

/** Calls `listener` when the window changes, and returns the way to stop. */
export function watchWindow(listener: () => void): () => void {
  const process = anyProcess();
  process?.on("SIGWINCH", listener);
  return () => process?.off("SIGWINCH", listener);
}

/** How many callers have asked for raw mode, and not yet gone back. */
let rawHolders = 0;

/** Puts the tty of standard input in raw mode, and returns the way back. */
export function enterRawMode(): () => void {
  const stdin = isTty(0) ? anyProcess()?.stdin : undefined;
  // A raw mode that the program has set itself is for the program to end.
  if (!stdin?.setRawMode || stdin.isRaw && rawHolders === 0) return () => {};
  stdin.setRawMode(true);
  rawHolders++;
  return () => {
    // A tty that has hung up is none any more, and has no mode to restore.
    if (--rawHolders === 0 && isTty(0)) stdin.setRawMode!(false);
  };
}
