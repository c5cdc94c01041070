// Standard output, written in its turn among the program's own writes.

import {
  anyProcess,
  deno,
  type DenoApi,
  denoCore,
  fs,
  isBun,
  node,
  operatingSystem,
  type OutputStream,
  whyUnsupported,
} from "./runtime.ts";

/**
 * Writes all of `bytes` to standard output, waiting while a pipe is full.
 * Returns false if the reader or the tty has gone, or there is no standard
 * output. Any other fault, such as a full disk, is thrown.
 */
export function writeOutput(bytes: Uint8Array): boolean {
  try {
    if (deno) writeWithDeno(deno.stdout, bytes);
    else if (fs()) writeWithNode(bytes);
    else if (!whyUnsupported()) return false;
    else throw new Error(`Cannot write to the terminal: ${whyUnsupported()}`);
    return true;
  } catch (error) {
    if (hasGone(error)) return false;
    throw error;
  }
}

function hasGone(error: unknown): boolean {
  const { code } = error as { code?: string };
  // EIO comes from a tty that has hung up, and also from a failing disk.
  if (code === "EIO" || code === "ENXIO") return isDevice();
  return code === "EPIPE" || code === "ECONNRESET";
}

function isDevice(): boolean {
  try {
    return anyProcess()!.getBuiltinModule("fs").fstatSync(1)
      .isCharacterDevice();
  } catch {
    return true;
  }
}

/** `process.stdout`, or `null` where it never holds bytes back. */
let stream: OutputStream | null | undefined;

/**
 * Node and Bun queue what a full pipe does not take, and send it when the event
 * loop turns. Nothing can hurry that queue, so our bytes then have to join it.
 */
function writeWithNode(bytes: Uint8Array): void {
  if (stream === undefined) stream = openStream();
  // Only the stream writes Unicode, and not the code page, to a Windows console.
  const isConsole = operatingSystem() === "windows" && stream?.isTTY;
  if (!stream || !isConsole && !hasBacklog(stream)) {
    return writeAll(bytes, (rest) => fs()!.writeSync(1, rest));
  }
  stream.write(bytes, (error) => {
    if (error && hasGone(error)) stream!.once("error", () => {});
  });
}

function openStream(): OutputStream | null {
  const process = node()!;
  // Bun takes milliseconds to make the stream, and writes to a tty at once.
  if (isBun() && operatingSystem() !== "windows" && isDevice()) return null;
  // Making the stream makes a pipe non-blocking, which would tear a frame.
  process.stdout._handle?.setBlocking?.(true);
  return process.stdout;
}

function hasBacklog(stream: OutputStream): boolean {
  if (stream.writableLength > 0) return true;
  // Bun keeps its queue in a sink, which does not count in `writableLength`.
  const key = Object.getOwnPropertySymbols(stream)
    .find(({ description }) => description === "kWriteStreamFastPath");
  const flushed = key && Reflect.get(stream, key)?.flush?.();
  if (!(flushed instanceof Promise)) return false;
  // The stream reports the same fault.
  flushed.catch(() => {});
  return true;
}

const DENO_BUFFER_SIZE = 1024;
const NEWLINE = 0x0a;

/**
 * Deno's standard output has a line buffer, and a write that throws EAGAIN does
 * not say how much went into it; retrying would send bytes twice. So several
 * lines go at once only to a descriptor that is sure to block. Otherwise this
 * writes pieces whose fate is known. A lone newline or a long piece bypasses
 * the buffer; a short piece always goes into it, and is then flushed.
 */
function writeWithDeno(stdout: DenoApi["stdout"], bytes: Uint8Array): void {
  const write = (piece: Uint8Array): number => stdout.writeSync(piece);
  const flush = (): void => {
    while (unlessFull(write, bytes.subarray(0, 0)) === undefined);
  };
  flush();
  const hasLines = bytes.subarray(0, -1).includes(NEWLINE);
  if (hasLines && blockWithDeno()) return writeAll(bytes, write);
  writeAll(bytes, (rest) => {
    const end = rest.indexOf(NEWLINE);
    const piece = end < 0 ? rest : rest.subarray(0, end || 1);
    if (end === 0 || piece.length >= DENO_BUFFER_SIZE) return write(piece);
    const count = unlessFull(write, piece);
    if (count === undefined) flush();
    return count ?? piece.length;
  });
}

/** Makes standard output block, which only an internal call of Deno's can. */
function blockWithDeno(): boolean {
  // The call is there once `process` has been touched.
  anyProcess();
  return denoCore()?.ops.op_node_fd_set_blocking?.(1, true) === 0;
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
