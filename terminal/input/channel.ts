import {
  isStandardInput,
  readInput,
  type Receiver,
} from "../../_host/input.ts";
import type { Paste } from "./_paste.ts";
import { InputBuffer } from "./scanner.ts";

/** Starts to fetch a chunk, and returns what calls that off, if anything can. */
type Fetch = (receive: Receiver) => (() => void) | void;

const channels = new WeakMap<object, Channel>();
let standardInput: Channel | undefined;

/**
 * One stream of input, and all that has been read from it but not yet used. It
 * lives as long as the stream, so that each reader goes on where the last ended.
 */
export class Channel {
  readonly buffer: InputBuffer = new InputBuffer();
  /** The paste that the buffer is in the middle of. */
  paste: Paste | undefined;
  hasEnded = false;
  /** Takes the chunks in the buffer's place, while the terminal is being asked. */
  interceptor: ((chunk: Uint8Array) => void) | undefined;
  /** How many reports of the cursor's position are late, and may yet come. */
  positionsDue = 0;
  readonly #fetch: Fetch;
  readonly #waiters = new Set<() => void>();
  #isFetching = false;
  #cancel: (() => void) | void = undefined;
  #fault: { error: unknown } | undefined;

  /** The channel of a stream, or of standard input. */
  static of(input?: AsyncIterable<Uint8Array>): Channel {
    if (
      input !== undefined && typeof input?.[Symbol.asyncIterator] !== "function"
    ) {
      throw new TypeError(
        "Cannot read input: expected an async iterable of Uint8Array",
      );
    }
    if (!input || isStandardInput(input)) {
      return standardInput ??= new Channel(readInput);
    }
    if (!channels.has(input)) {
      // The iterator is never closed, since that would destroy the stream.
      const chunks = input[Symbol.asyncIterator]();
      channels.set(
        input,
        new Channel((receive) => {
          Promise.resolve(chunks.next()).then(
            // `null` is refused as any other chunk that is not bytes.
            ({ done, value }) => receive(done ? undefined : value ?? null),
            (error) =>
              receive(undefined, error ?? new Error("Cannot read input")),
          );
        }),
      );
    }
    return channels.get(input)!;
  }

  private constructor(fetch: Fetch) {
    this.#fetch = fetch;
  }

  get isStandardInput(): boolean {
    return this === standardInput;
  }

  /**
   * Waits for more input, its end, or a call of `wake`. Gives false if `ms`
   * milliseconds pass first.
   */
  async wait(ms: number = Infinity): Promise<boolean> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    let waiter = (): void => {};
    try {
      return await new Promise<boolean>((resolve) => {
        this.#waiters.add(waiter = () => resolve(true));
        if (ms < 2 ** 31) timer = setTimeout(resolve, ms, false);
        if (this.#isFetching) return;
        this.#cancel = this.#fetch((chunk, error) =>
          this.#receive(chunk, error)
        );
        this.#isFetching = true;
      });
    } finally {
      clearTimeout(timer);
      this.#waiters.delete(waiter);
      if (this.#waiters.size === 0 && this.#cancel) this.#stop();
    }
  }

  /** Ends every wait. */
  wake(): void {
    for (const waiter of this.#waiters) waiter();
  }

  /** Throws the fault that ended the input, once. */
  throwFault(): void {
    const fault = this.#fault;
    this.#fault = undefined;
    if (fault) throw fault.error;
  }

  #stop(): void {
    this.#cancel?.();
    this.#cancel = undefined;
    this.#isFetching = false;
  }

  #receive(chunk: Uint8Array | undefined, error: unknown): void {
    this.#stop();
    try {
      if (error !== undefined) throw error;
      if (chunk === undefined) this.hasEnded = true;
      else if (this.interceptor) this.interceptor(chunk);
      else this.buffer.push(chunk);
    } catch (error) {
      this.#fault = { error };
      this.hasEnded = true;
    }
    this.wake();
  }
}

/** Checks an option that says how long to wait for input. */
export function checkWait(option: string, ms: number): void {
  if (typeof ms === "number" && ms >= 0) return;
  throw new TypeError(`Cannot use ${option}: expected milliseconds, from 0`);
}
