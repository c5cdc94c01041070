import { byteString } from "../../_bytes/strings.ts";
import { afterDelay } from "../../_host/process/current.ts";
import type { Undo } from "../../_host/types.ts";

/** The milliseconds in which an input that was not being read hands over what it has. */
const LAST_LOOK = 25;

/**
 * How long an input has been silent. A delay counts from the first wait with a delay
 * after the last new byte, so that many short loops are like one long one. The time
 * before that wait is no silence, since an input may make a chunk only when asked.
 */
export class Silence {
  readonly #wake: () => boolean;
  #start: number | undefined;
  #hasRunOut = false;
  /** What has gone back into the input, and so is not new when it comes again. */
  #handedBack = "";
  #stopLastLook: Undo | undefined;

  /** `wake` ends every wait, and says whether there was one. */
  constructor(wake: () => boolean) {
    this.#wake = wake;
  }

  /** Whether a delay has run out, and all that came before it is there to read. */
  get isOverdue(): boolean {
    return this.#hasRunOut && this.#handedBack === "";
  }

  noteHandedBack(bytes: string): void {
    this.#handedBack = bytes + this.#handedBack;
  }

  noteChunk(chunk: Uint8Array): void {
    const { length } = chunk;
    const isOld = length <= this.#handedBack.length &&
      this.#handedBack.startsWith(byteString(chunk, 0, length));
    this.#handedBack = isOld ? this.#handedBack.slice(length) : "";
    if (isOld) return;
    this.#start = undefined;
    this.#hasRunOut = false;
    this.#stopLastLook?.();
    this.#stopLastLook = undefined;
  }

  /** Times one wait, and gives what to call at its end. */
  time(delay: number): Undo | undefined {
    if (delay === Infinity) return undefined;
    const now = performance.now();
    const left = (this.#start ??= now) + delay - now;
    if (left > 0) return afterDelay(left, this.#runOut);
    // The delay has passed, but the input may hold bytes that nobody has read. This
    // timer runs on after the wait, since a loop may be too short to see it end.
    this.#stopLastLook ??= afterDelay(
      Math.min(delay, LAST_LOOK),
      this.#runOut,
    );
  }

  readonly #runOut = (): void => {
    this.#stopLastLook = undefined;
    this.#hasRunOut = true;
    // What a wait has not got back by now, another reader has taken.
    if (this.#wake()) this.#handedBack = "";
  };
}
