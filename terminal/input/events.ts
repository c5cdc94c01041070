import { watchWindow } from "../../_host/input.ts";
import type { Size } from "../../_host/tty.ts";
import type { Entry } from "../../terminfo/entry.ts";
import { EventDecoder } from "./_event_decoder.ts";
import { Channel, checkWait } from "./channel.ts";
import type { EventOptions, InputEvent, ResizeInput } from "./input_event.ts";

const DEFAULT_ESCAPE_DELAY = 50;

type Result = IteratorResult<InputEvent, void>;

/**
 * A terminal's events. It is no generator, since that would take three turns of
 * the promise queue for each key.
 */
export class Events implements AsyncIterator<InputEvent, void> {
  readonly #channel: Channel;
  readonly #decoder: EventDecoder;
  readonly #escapeDelay: number;
  readonly #signal: AbortSignal | undefined;
  readonly #wake = (): void => this.#channel.wake();
  readonly #stopWatching: (() => void) | undefined;
  #resize: ResizeInput | undefined;
  #isOver = false;

  /** `size` is given only for the local terminal. */
  constructor(entry: Entry, options: EventOptions, size?: () => Size) {
    const { input, escapeDelay = DEFAULT_ESCAPE_DELAY, signal } = options;
    checkWait("escapeDelay", escapeDelay);
    this.#channel = Channel.of(input);
    this.#decoder = new EventDecoder(entry, this.#channel);
    this.#escapeDelay = escapeDelay;
    this.#signal = signal;
    signal?.addEventListener("abort", this.#wake);
    if (!size || !this.#channel.isStandardInput) return;
    this.#stopWatching = watchWindow(() => {
      this.#resize = { type: "resize", ...size() };
      this.#wake();
    });
  }

  next(): Promise<Result> {
    const value = this.#take(false);
    return value
      ? Promise.resolve({ done: false, value })
      : this.#waitForNext();
  }

  return(): Promise<Result> {
    this.#isOver = true;
    this.#signal?.removeEventListener("abort", this.#wake);
    this.#stopWatching?.();
    this.#wake();
    return Promise.resolve({ done: true, value: undefined });
  }

  get #isStopped(): boolean {
    return this.#isOver || this.#signal?.aborted === true;
  }

  #take(isOverdue: boolean): InputEvent | undefined {
    if (this.#isStopped) return undefined;
    const resize = this.#resize;
    this.#resize = undefined;
    return resize ?? this.#decoder.next(isOverdue || this.#channel.hasEnded);
  }

  async #waitForNext(): Promise<Result> {
    const channel = this.#channel;
    try {
      while (!this.#isStopped && !channel.hasEnded) {
        const isInTime = await channel.wait(
          this.#decoder.delay(this.#escapeDelay),
        );
        const value = this.#take(!isInTime);
        if (value) return { done: false, value };
      }
      if (!this.#isStopped) channel.throwFault();
    } catch (error) {
      await this.return();
      throw error;
    }
    return this.return();
  }
}
