import { deno, type DenoApi, fs } from "./runtime.ts";

/**
 * Writes all of `bytes` to standard output, waiting while a pipe is full.
 * Returns false if there is no reader any more, or no standard output.
 */
export function writeOutput(bytes: Uint8Array): boolean {
  if (!deno && !fs()) return false;
  try {
    if (deno) writeWithDeno(deno.stdout, bytes);
    else writeAll(bytes, (rest) => fs()!.writeSync(1, rest));
    return true;
  } catch (error) {
    const { code } = error as { code?: string };
    if (code === "EPIPE" || code === "ECONNRESET") return false;
    throw error;
  }
}

const DENO_BUFFER_SIZE = 1024;
const NEWLINE = 0x0a;

/**
 * Deno's standard output has a line buffer, and a write that throws EAGAIN does
 * not say how much went into it; retrying would send bytes twice. So write only
 * pieces whose fate is known. A lone newline or a long piece bypasses the
 * buffer; a short piece always goes into it, and is then flushed.
 */
function writeWithDeno(stdout: DenoApi["stdout"], bytes: Uint8Array): void {
  const write = (piece: Uint8Array): number => stdout.writeSync(piece);
  const flush = (): void => {
    while (unlessFull(write, bytes.subarray(0, 0)) === undefined);
  };
  flush();
  writeAll(bytes, (rest) => {
    const end = rest.indexOf(NEWLINE);
    const piece = end < 0 ? rest : rest.subarray(0, end || 1);
    if (end === 0 || piece.length >= DENO_BUFFER_SIZE) return write(piece);
    const count = unlessFull(write, piece);
    if (count === undefined) flush();
    return count ?? piece.length;
  });
}

type Write = (bytes: Uint8Array) => number;

function writeAll(bytes: Uint8Array, write: Write): void {
  for (let at = 0; at < bytes.length;) {
    at += unlessFull(write, bytes.subarray(at)) ?? 0;
  }
}

/** Tries a write. If it would block, this pauses and gives `undefined`. */
function unlessFull(write: Write, bytes: Uint8Array): number | undefined {
  try {
    return write(bytes);
  } catch (error) {
    const { code } = error as { code?: string };
    if (code !== "EAGAIN" && code !== "EINTR") throw error;
    sleep(1);
  }
}

/** Blocks for `ms` milliseconds. */
export function sleep(ms: number): void {
  const end = performance.now() + ms;
  try {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
  } catch {
    // A browser's main thread may not wait, so it has to spin.
    while (performance.now() < end);
  }
}
