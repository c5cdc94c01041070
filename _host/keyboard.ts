// Where the keys of a local terminal come from: standard input, or the user's
// tty if that is redirected.

import { byteArray, byteString } from "../_bytes.ts";
import { makeRaw } from "./node.ts";
import type { InputStream, NodeModules, TtyStream } from "./node_api.ts";
import { runtime } from "./runtime.ts";
import { firstTty, OUTPUTS } from "./tty.ts";
import type { Undo } from "./types.ts";

/** Takes a chunk of input, `undefined` at its end, or a fault. */
export type Receiver = (chunk: Uint8Array | undefined, error?: unknown) => void;

/** Input that is read only while someone waits for it. */
export interface Source {
  /** Starts to fetch a chunk, and returns what calls that off, if anything can. */
  fetch(receive: Receiver): Undo | undefined;
  /** Leaves the input as it was found. Says whether it has taken `unread` back. */
  release?(unread: string): boolean;
}

/** A tty that has hung up gives EIO, which is the end of its input and no fault. */
export function unlessHangUp(error: unknown): unknown {
  return (error as { code?: string })?.code === "EIO" ? undefined : error;
}

/** One tty or pipe that keys come from. All who read it share this object. */
export abstract class Keyboard {
  #rawHolders = 0;
  /** While raw mode is held: the steps that end it. */
  protected readonly leaveRaw: Undo[] = [];

  abstract isTerminal(): boolean;
  abstract input(): InputStream | Source;
  protected abstract makeRaw(): Undo;
  /** Takes the input that has been read, and that nobody has been given. */
  protected abstract takeBuffered(): string;
  protected abstract putBack(input: string): void;

  /** Keeps a tty in raw mode until every holder has let go. */
  holdRaw(): Undo | undefined {
    if (!this.isTerminal()) return undefined;
    if (this.#rawHolders === 0) this.leaveRaw.push(this.makeRaw());
    this.#rawHolders++;
    return () => {
      if (--this.#rawHolders > 0) return;
      const steps = this.leaveRaw.splice(0);
      // A tty that has hung up is none any more, and has no mode to restore.
      if (this.isTerminal()) { for (const step of steps) step(); }
    };
  }

  /** Drops what matches from the input that is waiting, and keeps the rest. */
  discard(pattern: RegExp): void {
    if (this.#rawHolders === 0) return;
    const kept = (this.takeBuffered() + drainTty()).replace(pattern, "");
    if (kept) this.putBack(kept);
  }
}

/**
 * This reads `process.stdin` on Deno too, since a read of `Deno.stdin` cannot be
 * called off, and would keep the process alive and swallow a key.
 */
class StandardInput extends Keyboard {
  #stream: TtyStream | undefined;

  isTerminal(): boolean {
    return runtime().hasTtyInput();
  }

  input(): InputStream {
    const stream = this.#stream ??= runtime().nodeApi().stdin;
    // Other libraries ask the stream, which on Deno may not have set the mode.
    if (this.leaveRaw.length === 1) this.leaveRaw.unshift(makeRaw(stream));
    return stream;
  }

  protected makeRaw(): Undo {
    return this.#stream ? makeRaw(this.#stream) : runtime().makeInputRaw();
  }

  protected takeBuffered(): string {
    const stream = this.#stream;
    if (!stream?.readableLength || stream.readableEncoding) return "";
    const bytes = stream.read(stream.readableLength) as Uint8Array;
    halt(stream);
    return byteString(bytes, 0, bytes.length);
  }

  protected putBack(input: string): void {
    putBack(this.input(), byteArray(input));
  }
}

/** Stops a stream from reading, so that the process can exit. */
function halt(stream: InputStream): void {
  const found = stream.readableFlowing;
  if (found) return;
  // Only a stream that is not paused yet is stopped by a pause.
  stream.readableFlowing = null;
  stream.pause();
  stream.readableFlowing = found;
}

/** Returns bytes to the front of a stream. */
export function putBack(stream: InputStream, bytes: Uint8Array): void {
  stream.unshift(
    stream.readableEncoding ? new TextDecoder().decode(bytes) : bytes,
  );
  halt(stream);
}

/** These two have the same values on every system. */
const O_RDONLY = 0, O_RDWR = 2;
const CHUNK_SIZE = 65536;
/** The milliseconds between two looks at a tty that has no stream to read it. */
const POLL_INTERVAL = 10;

/** The user's terminal, while standard input is something else. */
class UserTty extends Keyboard implements Source {
  #opened: { fd: number; stream: TtyStream } | undefined;
  readonly #buffer = new Uint8Array(CHUNK_SIZE);
  #receive: Receiver | undefined;
  #unread = "";

  isTerminal(): boolean {
    return runtime().isTty(this.#open().fd);
  }

  input(): Source {
    return this;
  }

  protected makeRaw(): Undo {
    return makeRaw(this.#open().stream);
  }

  protected takeBuffered(): string {
    const input = this.#unread;
    this.#unread = "";
    return input;
  }

  protected putBack(input: string): void {
    this.#unread = input;
  }

  fetch(receive: Receiver): Undo | undefined {
    const { fd, stream } = this.#open();
    if (this.#unread) {
      const bytes = byteArray(this.takeBuffered());
      return void queueMicrotask(() => receive(bytes));
    }
    if (!runtime().canPauseTty) return this.#poll(fd, receive);
    this.#receive = receive;
    stream.resume();
    return () => stream.pause();
  }

  #poll(fd: number, receive: Receiver): Undo {
    const look = (): void => {
      try {
        const count = moduleOf("fs").readSync(fd, this.#buffer);
        receive(count > 0 ? this.#buffer.slice(0, count) : undefined);
      } catch (error) {
        const isEmpty = (error as { code?: string }).code === "EAGAIN";
        if (isEmpty) timer = setTimeout(look, POLL_INTERVAL);
        else receive(undefined, unlessHangUp(error));
      }
    };
    let timer = setTimeout(look, 0);
    return () => clearTimeout(timer);
  }

  #open(): { fd: number; stream: TtyStream } {
    if (this.#opened) return this.#opened;
    const { whyNoOtherTty } = runtime();
    if (whyNoOtherTty) {
      throw new Error(`Cannot read the terminal: ${whyNoOtherTty}`);
    }
    const { O_NONBLOCK = 0 } = moduleOf("fs").constants;
    const fd = openUserTty("CONIN$", O_RDWR | O_NONBLOCK, OUTPUTS);
    // With `onread`, a pause really stops the reading, and lets the process exit.
    const stream = new (moduleOf("tty").ReadStream)(fd, {
      onread: {
        buffer: this.#buffer,
        callback: (count: number) =>
          this.#receive?.(this.#buffer.slice(0, count)),
      },
    });
    stream.on("end", () => this.#receive?.(undefined));
    stream.on(
      "error",
      (error) => this.#receive?.(undefined, unlessHangUp(error)),
    );
    return this.#opened = { fd, stream };
  }
}

function moduleOf<Name extends keyof NodeModules>(
  name: Name,
): NodeModules[Name] {
  return runtime().nodeApi().getBuiltinModule(name);
}

/** Opens the user's terminal, or else takes a standard stream that is a tty. */
function openUserTty(
  nameOnWindows: string,
  flags: number,
  standIns: readonly number[],
): number {
  const host = runtime();
  const isWindows = host.os === "windows";
  const path = isWindows ? `\\\\.\\${nameOnWindows}` : "/dev/tty";
  try {
    return host.openTty(path, flags);
  } catch (error) {
    // On Windows, a console's input and its output are separate things.
    const standIn = isWindows ? undefined : firstTty(standIns);
    if (standIn !== undefined) return standIn;
    const { code, message } = error as Error & { code?: string };
    const cause = code === "ENXIO" ? "this process has no terminal" : message;
    throw new Error(`Cannot open ${path}: ${cause}`, { cause: error });
  }
}

/** Reads what the user's tty holds, where that can be done without blocking. */
function drainTty(): string {
  let input = "";
  let fd: number | undefined;
  try {
    const { O_NONBLOCK = 0 } = moduleOf("fs").constants;
    fd = runtime().openTty("/dev/tty", O_RDONLY | O_NONBLOCK);
    const buffer = new Uint8Array(CHUNK_SIZE);
    while (input.length < CHUNK_SIZE) {
      const count = moduleOf("fs").readSync(fd, buffer);
      if (!count) break;
      input += byteString(buffer, 0, count);
    }
  } catch {
    // It is empty now, or it may not be opened.
  }
  if (fd !== undefined) moduleOf("fs").closeSync(fd);
  return input;
}

let standard: Keyboard | undefined;
let userTty: Keyboard | undefined;
let userOutput: number | undefined;

/** Standard input. */
export function standardInput(): Keyboard {
  return standard ??= new StandardInput();
}

/** The keyboard of the user's terminal, whatever is redirected. */
export function ttyInput(): Keyboard {
  return runtime().isTty(0) ? standardInput() : userTty ??= new UserTty();
}

/** The descriptor that writes to the user's terminal, whatever is redirected. */
export function ttyOutput(): number {
  return firstTty(OUTPUTS) ??
    (userOutput ??= openUserTty("CONOUT$", O_RDWR, [0]));
}
