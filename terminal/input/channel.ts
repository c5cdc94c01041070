import { byteArray, encodeText } from "../../_bytes/strings.ts";
import { afterDelay } from "../../_host/process/current.ts";
import type { Chunk, Source } from "../../_host/process/streams.ts";
import type { Undo } from "../../_host/types.ts";
import type { Input } from "../device/device.ts";
import type { Decoding } from "./_event_decoder.ts";
import type { Paste } from "./_paste.ts";
import { Silence } from "./_silence.ts";
import { sourceOf } from "./_sources.ts";
import { InputBuffer } from "./input_buffer.ts";

const channels = new WeakMap<Input, Channel>();

/**
 * One stream of input, and all that has been read from it but not yet used. It
 * lives as long as the stream, so that each reader goes on where the last ended.
 */
export class Channel implements Decoding {
  readonly buffer: InputBuffer = new InputBuffer();
  paste: Paste | undefined;
  hasEnded = false;
  /** Takes the chunks in the buffer's place, while the terminal is being asked. */
  interceptor: ((chunk: Uint8Array) => void) | undefined;
  positionsDue = 0;
  readonly #source: Source;
  readonly #waiters = new Set<() => void>();
  readonly #silence: Silence = new Silence(() => this.wake());
  #readers = 0;
  #isFetching = false;
  #cancel: Undo | undefined;
  /** While a fetch runs on with nobody waiting: what ends that state. */
  #stopIdling: Undo | undefined;
  #fault: { error: unknown } | undefined;

  /** Gives the channel of an input, to one more reader. It must be closed. */
  static open(input: Input): Channel {
    if (!channels.has(input)) channels.set(input, new Channel(sourceOf(input)));
    const channel = channels.get(input)!;
    channel.#readers++;
    return channel;
  }

  private constructor(source: Source) {
    this.#source = source;
  }

  /** The last reader to go hands the input back, with what it has not used. */
  close(): void {
    if (--this.#readers > 0) return;
    if (this.#cancel) this.#stop();
    const { rest } = this.buffer;
    if (!this.#source.release?.(rest)) return;
    this.#silence.noteHandedBack(rest);
    this.buffer.clear();
  }

  get isFinal(): boolean {
    return this.hasEnded || this.#silence.isOverdue;
  }

  /**
   * Waits for more input, its end, or a call of `wake`. Gives false if `ms`
   * milliseconds pass first.
   */
  wait(ms: number): Promise<boolean> {
    return this.#race((expire) => afterDelay(ms, expire));
  }

  /** Waits likewise, until the input has been silent for `delay`. It is then final. */
  waitForRest(delay: number): Promise<unknown> {
    return this.#race(() => this.#silence.time(delay));
  }

  /** Ends every wait, and says whether there was one. */
  wake(): boolean {
    const wasWaiting = this.#waiters.size > 0;
    for (const waiter of this.#waiters) waiter();
    return wasWaiting;
  }

  /** Throws the fault that ended the input, once. */
  throwFault(): void {
    const fault = this.#fault;
    this.#fault = undefined;
    if (fault) throw fault.error;
  }

  async #race(
    setTimer: (expire: () => void) => Undo | undefined,
  ): Promise<boolean> {
    let stopTimer: Undo | undefined;
    let waiter = (): void => {};
    try {
      return await new Promise<boolean>((resolve) => {
        this.#waiters.add(waiter = () => resolve(true));
        stopTimer = setTimer(() => resolve(false));
        this.#endIdling();
        if (this.#isFetching) return;
        this.#cancel = this.#source.fetch((chunk, error) =>
          this.#receive(chunk, error)
        );
        this.#isFetching = true;
      });
    } finally {
      stopTimer?.();
      this.#waiters.delete(waiter);
      if (this.#waiters.size === 0 && this.#cancel) {
        this.#stopIdling ??= this.#source.idle?.();
        if (!this.#stopIdling) this.#stop();
      }
    }
  }

  #endIdling(): void {
    this.#stopIdling?.();
    this.#stopIdling = undefined;
  }

  #stop(): void {
    this.#endIdling();
    this.#cancel?.();
    this.#cancel = undefined;
    this.#isFetching = false;
  }

  #receive(chunk: Chunk | undefined, error: unknown): void {
    this.#stop();
    if (typeof chunk === "string") chunk = byteArray(encodeText(chunk));
    try {
      if (error !== undefined) throw error;
      if (chunk === undefined) this.hasEnded = true;
      else this.#accept(chunk);
    } catch (error) {
      this.#fault = { error };
      this.hasEnded = true;
    }
    this.wake();
  }

  #accept(chunk: Uint8Array): void {
    if (this.interceptor) this.interceptor(chunk);
    else this.buffer.push(chunk);
    this.#silence.noteChunk(chunk);
  }
}

/** Checks an option that says how long to wait for input. */
export function checkWait(option: string, ms: number): void {
  if (typeof ms === "number" && ms >= 0) return;
  throw new TypeError(`Cannot use ${option}: expected milliseconds, from 0`);
}
