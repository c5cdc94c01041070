import { thisProcess } from "../../_host/process/current.ts";
import type { Undo } from "../../_host/types.ts";
import type { Entry } from "../../terminfo/entry.ts";
import type { Device } from "../device/device.ts";
import type { Window } from "../device/window.ts";
import { EventDecoder } from "./_event_decoder.ts";
import { Channel, checkWait } from "./channel.ts";
import type { EventOptions, InputEvent } from "./input_event.ts";

const DEFAULT_ESCAPE_DELAY = 50;

type Result = IteratorResult<InputEvent, void>;

const finish = (): Promise<Result> =>
  Promise.resolve({ done: true, value: undefined });

/** Does nothing until an event is asked for. If `open` throws, that call rejects. */
export function deferred(
  open: () => Events,
): AsyncIterableIterator<InputEvent> {
  let events: AsyncIterator<InputEvent, void> | undefined;
  return {
    next() {
      try {
        return (events ??= open()).next();
      } catch (error) {
        return Promise.reject(error);
      }
    },
    return: () => (events ??= { next: finish }).return?.() ?? finish(),
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}

/**
 * A terminal's events. It is no generator, since that would take three turns of
 * the promise queue for each key.
 */
export class Events implements AsyncIterator<InputEvent, void> {
  readonly #channel: Channel;
  readonly #decoder: EventDecoder;
  readonly #window: Window;
  readonly #escapeDelay: number;
  readonly #cleanUps: (Undo | undefined)[];
  #isOver = false;
  #finish = finish;

  constructor(
    entry: Entry,
    device: Device,
    window: Window,
    options: EventOptions,
  ) {
    const { escapeDelay = DEFAULT_ESCAPE_DELAY, signal } = options;
    checkWait("escapeDelay", escapeDelay);
    const channel = Channel.open(device.keys.input());
    const end = (): void => void this.return();
    this.#channel = channel;
    this.#decoder = new EventDecoder(entry, channel);
    this.#window = window;
    this.#escapeDelay = escapeDelay;
    this.#cleanUps = [
      () => signal?.removeEventListener("abort", end),
      window.watch(() => channel.wake()),
      device.guard({ end: () => this.#abandon() }),
      () => channel.close(),
    ];
    if (signal?.aborted) end();
    else signal?.addEventListener("abort", end);
  }

  next(): Promise<Result> {
    const value = this.#take();
    return value
      ? Promise.resolve({ done: false, value })
      : this.#waitForNext();
  }

  return(): Promise<Result> {
    this.#isOver = true;
    for (const cleanUp of this.#cleanUps.splice(0)) cleanUp?.();
    this.#channel.wake();
    return this.#finish();
  }

  /**
   * Stops reading as the process ends, since after an uncaught error Bun would
   * otherwise run on. The loop is left waiting for ever: if it ended, the code
   * after it would run in a program that has failed.
   */
  #abandon(): void {
    this.#finish = () => thisProcess().abandon();
    this.return();
  }

  #take(): InputEvent | undefined {
    if (this.#isOver) return undefined;
    const size = this.#window.takeChange();
    return size ? { type: "resize", ...size } : this.#decoder.next();
  }

  async #waitForNext(): Promise<Result> {
    const channel = this.#channel;
    try {
      while (!this.#isOver && !channel.hasEnded) {
        await channel.waitForRest(this.#decoder.delay(this.#escapeDelay));
        const value = this.#take();
        if (value) return { done: false, value };
      }
      if (!this.#isOver) channel.throwFault();
    } catch (error) {
      await this.return();
      throw error;
    }
    return this.return();
  }
}
