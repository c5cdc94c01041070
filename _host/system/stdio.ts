// C's buffered standard output. The process has one buffer, which `writeOutput`
// sends ahead of whatever else the library writes.

import { ByteBuffer } from "../../_bytes/buffer.ts";
import { assertText } from "../../_bytes/checks.ts";
import { ERR, OK } from "../../tputs/tputs_with.ts";
import { system } from "./current.ts";
import { DenoSystem } from "./deno.ts";
import { writeFirst, writeOutput } from "./output.ts";

const FULL = 16384;

let held: ByteBuffer | undefined;
/** The buffer is sent once it holds this much. */
let limit = FULL;
let isExiting = false;
let hasListenerOnProcess = false;
/** Whether a microtask will send the buffer. */
let isQueued = false;
/** Whether a write has failed since the last `fflush`. */
let hasFailed = false;

/**
 * Adds one byte to the buffer of standard output. Pass it to `tputs`, as in C.
 * See {@linkcode fflush} for when the buffer is sent.
 *
 * @example Draw a frame
 * ```ts
 * import { fflush, putchar, tgetent, tgetstr, tputs } from "@tty/termcap/termcap";
 * import { assertEquals } from "@std/assert";
 *
 * tgetent();
 * tputs(tgetstr("ce"), 1, putchar);
 * assertEquals(putchar(0x0a), 0x0a);
 * fflush();
 * ```
 *
 * @param byte The byte, as a number. Only its low eight bits count.
 * @returns Those eight bits. A failed write shows only in the next `fflush`.
 * @throws {TypeError} If `byte` is not a number.
 */
export function putchar(byte: number): number {
  if (typeof byte !== "number") {
    throw new TypeError(
      `Cannot write a byte: it is of type ${typeof byte}. For text, use fputs`,
    );
  }
  const out = buffer();
  out.push(byte);
  if (out.length >= limit) send();
  return byte & 0xff;
}

/**
 * Adds text to the buffer of standard output, as UTF-8. It adds no newline, and
 * reads no delay. See {@linkcode fflush} for when the buffer is sent.
 *
 * @example Write text
 * ```ts
 * import { fflush, fputs, OK } from "@tty/termcap/termcap";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fputs("Café: $<5>\n"), OK);
 * fflush();
 * ```
 *
 * @param text The text. A capability is not text, so send that with `tputs`.
 * @returns `OK`. A failed write shows only in the next `fflush`.
 * @throws {TypeError} If `text` is not a string.
 */
export function fputs(text: string): typeof OK {
  assertText(text);
  const out = buffer();
  out.appendText(text);
  if (out.length >= limit) send();
  return OK;
}

/**
 * Sends what `putchar` and `fputs` have put in the buffer of standard output.
 *
 * The buffer is also sent when it holds 16 KiB, before anything else that this
 * library writes, before `tputs` waits, at the next `await`, and at the exit. So
 * you need this call before `console.log`, before a call that blocks, and before
 * a worker closes.
 *
 * @example Keep the order with console.log
 * ```ts
 * import { fflush, fputs, OK } from "@tty/termcap/termcap";
 * import { assertEquals } from "@std/assert";
 *
 * fputs("First\n");
 * assertEquals(fflush(), OK);
 * console.log("Second");
 * ```
 *
 * @returns `OK`, or `ERR` if any write of the buffer has failed since the last
 * call, or if bytes that were queued behind the program's own have been lost. The
 * bytes of a failed write are dropped.
 */
export function fflush(): typeof OK | typeof ERR {
  send();
  const status = hasFailed || system().hasQueueFailed(1) ? ERR : OK;
  hasFailed = false;
  return status;
}

/** The buffer, which is sure to be sent when the program next yields. */
function buffer(): ByteBuffer {
  return isQueued ? held! : queueSending();
}

function queueSending(): ByteBuffer {
  if (!held) {
    writeFirst(send);
    listenOnDeno();
  }
  listenOnProcess();
  isQueued = true;
  queueMicrotask(() => {
    isQueued = false;
    send();
  });
  return held ??= new ByteBuffer();
}

function send(): void {
  if (!held?.length) return;
  try {
    if (!writeOutput(held.takeBytes())) hasFailed = true;
  } catch {
    hasFailed = true;
  }
}

/** No microtask may run any more, so from now on nothing is held. */
function onExit(): void {
  isExiting = true;
  limit = 0;
  send();
}

/** The same holds after an error on Deno, unless a listener handles it. */
function onError(): void {
  limit = 0;
  send();
  queueMicrotask(() => limit = isExiting ? 0 : FULL);
}

function listenOnDeno(): void {
  const host = system();
  if (!(host instanceof DenoSystem)) return;
  host.listenFirst("unload", onExit);
  host.listenFirst("error", onError);
  host.listenFirst("unhandledrejection", onError);
  // Internal: nothing else shows that the very first byte comes during the exit.
  if (Reflect.get(globalThis, Symbol.for("Deno.isUnloadDispatched"))) onExit();
}

/** On Deno too, once the program has loaded it: its listeners can run before Deno's. */
function listenOnProcess(): void {
  if (hasListenerOnProcess) return;
  const process = system().loadedNodeApi();
  if (!process) return;
  hasListenerOnProcess = true;
  process.prependListener("exit", onExit);
  // Internal: this is Node's sign of the same.
  if (process._exiting) onExit();
}
