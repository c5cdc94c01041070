// The user's terminal, whatever is redirected.

import { byteArray } from "../../_bytes/strings.ts";
import { system } from "../system/current.ts";
import { firstTty, OUTPUTS } from "../system/tty.ts";
import type { Undo } from "../types.ts";
import { thisProcess } from "./current.ts";
import { CHUNK_SIZE, Keyboard, makeRaw, standardInput } from "./keyboard.ts";
import type { TtyStream } from "./node_api.ts";
import { type Receiver, type Source, unlessHangUp } from "./streams.ts";

/** This has the same value on every system. */
const O_RDWR = 2;
/** The milliseconds between two looks at a tty that has no stream to read it. */
const POLL_INTERVAL = 10;

/** The user's terminal, while standard input is something else. */
class UserTty extends Keyboard implements Source {
  #opened: { fd: number; stream: TtyStream } | undefined;
  readonly #buffer = new Uint8Array(CHUNK_SIZE);
  #receive: Receiver | undefined;
  #unread = "";

  isTerminal(): boolean {
    return system().isTty(this.#open().fd);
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
    if (!thisProcess().canPauseTty) return this.#poll(fd, receive);
    this.#receive = receive;
    stream.resume();
    return () => stream.pause();
  }

  #poll(fd: number, receive: Receiver): Undo {
    const fs = system().nodeApi().getBuiltinModule("fs");
    const look = (): void => {
      try {
        const count = fs.readSync(fd, this.#buffer);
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
    const { whyNoOtherTty } = thisProcess();
    if (whyNoOtherTty) {
      throw new Error(`Cannot read the terminal: ${whyNoOtherTty}`);
    }
    const node = system().nodeApi();
    const { O_NONBLOCK = 0 } = node.getBuiltinModule("fs").constants;
    const fd = openUserTty("CONIN$", O_RDWR | O_NONBLOCK, OUTPUTS);
    const { ReadStream } = node.getBuiltinModule("tty");
    const receive: Receiver = (chunk, error) => this.#receive?.(chunk, error);
    const buffer = this.#buffer;
    const callback = (count: number): void => receive(buffer.slice(0, count));
    // With `onread`, a pause really stops the reading, and lets the process exit.
    const options = { onread: { buffer, callback } };
    const stream = new ReadStream(fd, options) as TtyStream;
    stream.on("end", () => receive(undefined));
    stream.on("error", (error) => receive(undefined, unlessHangUp(error)));
    return this.#opened = { fd, stream };
  }
}

/** Opens the user's terminal, or else takes a standard stream that is a tty. */
function openUserTty(
  nameOnWindows: string,
  flags: number,
  standIns: readonly number[],
): number {
  const isWindows = system().os === "windows";
  const path = isWindows ? `\\\\.\\${nameOnWindows}` : "/dev/tty";
  try {
    return thisProcess().openTty(path, flags);
  } catch (error) {
    // On Windows, a console's input and its output are separate things.
    const standIn = isWindows ? undefined : firstTty(standIns);
    if (standIn !== undefined) return standIn;
    const { code, message } = error as Error & { code?: string };
    const cause = code === "ENXIO" ? "this process has no terminal" : message;
    throw new Error(`Cannot open ${path}: ${cause}`, { cause: error });
  }
}

let userTty: Keyboard | undefined;
let userOutput: number | undefined;

/** The keyboard of the user's terminal, whatever is redirected. */
export function ttyInput(): Keyboard {
  return system().isTty(0) ? standardInput() : userTty ??= new UserTty();
}

/** The descriptor that writes to the user's terminal, whatever is redirected. */
export function ttyOutput(): number {
  return firstTty(OUTPUTS) ??
    (userOutput ??= openUserTty("CONOUT$", O_RDWR, [0]));
}
