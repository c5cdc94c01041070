// Where the keys of a local terminal come from, and its raw mode.

import { byteString } from "../../_bytes/strings.ts";
import { refuse, system } from "../system/current.ts";
import type { Undo } from "../types.ts";
import { findProcess, thisProcess } from "./current.ts";
import type { InputStream, NodeProcessApi, TtyStream } from "./node_api.ts";
import { halt, putBack, type Source } from "./streams.ts";

/** One tty or pipe that keys come from. All who read it share this object. */
export abstract class Keyboard {
  #rawHolders = 0;
  #leaveRaw: Undo | undefined;

  abstract isTerminal(): boolean;
  abstract input(): InputStream | Source;
  protected abstract makeRaw(): Undo;
  /** Takes the input that has been read, and that nobody has been given. */
  protected abstract takeBuffered(): string;
  protected abstract putBack(input: string): void;

  /** Keeps a tty in raw mode until every holder has let go. */
  holdRaw(): Undo | undefined {
    if (system().whyTooOld) refuse();
    if (!this.isTerminal()) return undefined;
    this.#leaveRaw ??= this.makeRaw();
    this.#rawHolders++;
    return () => {
      if (--this.#rawHolders > 0) return;
      // A tty that has hung up is none any more, and has no mode to restore.
      if (this.isTerminal()) this.#leaveRaw!();
      this.#leaveRaw = undefined;
    };
  }

  /** If raw mode is held, sets it once more, by whatever means there are now. */
  protected renewRaw(): void {
    const first = this.#leaveRaw;
    if (!first) return;
    const second = this.makeRaw();
    this.#leaveRaw = () => (second(), first());
  }

  /** Drops what matches from the input that is waiting, and keeps the rest. */
  discard(pattern: RegExp): void {
    if (!this.#leaveRaw) return;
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
    return findProcess()?.hasTtyInput() ?? false;
  }

  input(): InputStream {
    if (this.#stream) return this.#stream;
    this.#stream = nodeStdin();
    // Other libraries ask the stream for the mode, so it has to know.
    this.renewRaw();
    return this.#stream;
  }

  protected makeRaw(): Undo {
    const process = thisProcess();
    const undoQuickly = !this.#stream && process.makeInputRaw?.();
    if (undoQuickly) return undoQuickly;
    const stream = nodeStdin();
    const undo = makeRaw(stream);
    process.setInputBlocking?.(false);
    return () => {
      undo();
      // A synchronous read of a line has to wait for it, as before the stream was made.
      process.setInputBlocking?.(!stream.isRaw);
    };
  }

  protected takeBuffered(): string {
    const stream = this.#stream;
    if (!stream?.readableLength || stream.readableEncoding) return "";
    const bytes = stream.read(stream.readableLength) as Uint8Array;
    halt(stream);
    return byteString(bytes, 0, bytes.length);
  }

  protected putBack(input: string): void {
    putBack(this.input(), input);
  }
}

function nodeStdin(): TtyStream {
  return (system().nodeApi() as NodeProcessApi).stdin;
}

/** Puts a tty in raw mode. If the program has done that, it stays so. */
export function makeRaw(stream: TtyStream): Undo {
  if (stream.isRaw) return () => {};
  stream.setRawMode(true);
  return () => stream.setRawMode(false);
}

/** The most that is read from a tty at once. */
export const CHUNK_SIZE = 65536;

/** Reads what the user's tty holds, where that can be done without blocking. */
function drainTty(): string {
  let input = "";
  try {
    const fs = system().nodeApi().getBuiltinModule("fs");
    const fd = thisProcess().openTty("/dev/tty", fs.constants.O_NONBLOCK ?? 0);
    try {
      const buffer = new Uint8Array(CHUNK_SIZE);
      while (input.length < CHUNK_SIZE) {
        const count = fs.readSync(fd, buffer);
        if (!count) break;
        input += byteString(buffer, 0, count);
      }
    } finally {
      fs.closeSync(fd);
    }
  } catch {
    // It is empty now, or it may not be opened.
  }
  return input;
}

let standard: Keyboard | undefined;

/** Standard input. */
export function standardInput(): Keyboard {
  return standard ??= new StandardInput();
}
