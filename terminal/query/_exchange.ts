import { byteArray } from "../../_bytes/strings.ts";
import type { Device } from "../device/device.ts";
import { Channel } from "../input/channel.ts";
import { InputBuffer } from "../input/input_buffer.ts";
import { scan } from "../input/scanner.ts";
import { enterModes } from "../modes.ts";
import { Answers } from "./_answers.ts";
import { FIRST_QUESTIONS, questions, requestFor } from "./_questions.ts";

/** More input than this, other than replies, ends the wait for them. */
const MAX_OTHER_INPUT = 1 << 20;

/** Asks a terminal, and collects its answers until the last or the timeout. */
export async function exchange(
  device: Device,
  timeout: number,
): Promise<Answers> {
  const channel = Channel.open(device.keys.input());
  try {
    return await new Exchange(device, channel, timeout).run();
  } finally {
    channel.close();
  }
}

class Exchange {
  readonly #device: Device;
  readonly #channel: Channel;
  readonly #timeout: number;
  readonly #questions = questions();
  readonly #answers = new Answers(this.#questions);
  readonly #incoming = new InputBuffer();
  #otherInput = 0;

  constructor(device: Device, channel: Channel, timeout: number) {
    this.#device = device;
    this.#channel = channel;
    this.#timeout = timeout;
  }

  async run(): Promise<Answers> {
    const channel = this.#channel;
    if (channel.interceptor) {
      throw new Error("Cannot ask the terminal: it is being asked already");
    }
    // Replies end with no newline, and must not be echoed.
    const raw = enterModes(this.#device, { raw: true });
    channel.interceptor = (chunk) => this.#sift(chunk);
    try {
      // A terminal that prints requests, or passes them on, gets only a few.
      await this.#ask(FIRST_QUESTIONS);
      if (this.#answers.isComplete && this.#answers.hasReplied) {
        const names = [...this.#questions.keys()];
        await this.#ask(
          names.filter((name) => !FIRST_QUESTIONS.includes(name)),
        );
      }
      return this.#answers;
    } finally {
      channel.interceptor = undefined;
      channel.buffer.append(this.#incoming.rest);
      raw.leave();
    }
  }

  /** Sends one request, and waits for the reply that ends it. */
  async #ask(names: readonly string[]): Promise<void> {
    const channel = this.#channel;
    const answers = this.#answers;
    answers.startRound();
    this.#device.write(byteArray(requestFor(names)));
    this.#sift(new Uint8Array(0));
    const deadline = performance.now() + this.#timeout;
    while (this.#isWorthWaiting) {
      const left = deadline - performance.now();
      if (left <= 0 || !await channel.wait(left)) break;
    }
    channel.throwFault();
    channel.positionsDue = answers.isComplete
      ? 0
      : 2 - answers.positions.length;
    const repair = (erasureFor(answers.positions) ?? "") +
      (answers.wasUnwrapped ? "\x1b[?7l" : "");
    if (repair) this.#device.write(byteArray(repair));
  }

  get #isWorthWaiting(): boolean {
    return !this.#answers.isComplete && !this.#channel.hasEnded &&
      this.#otherInput <= MAX_OTHER_INPUT;
  }

  /** Takes the replies out of a chunk, and leaves the rest for `events()`. */
  #sift(chunk: Uint8Array): void {
    this.#incoming.push(chunk);
    let rest = "";
    while (!this.#answers.isComplete) {
      const event = scan({}, this.#incoming, false);
      if (!event) break;
      if (!this.#answers.take(event.sequence)) rest += event.sequence;
    }
    this.#otherInput += rest.length;
    this.#channel.buffer.append(rest);
  }
}

/** What takes the request off the screen, if the cursor shows that it is there. */
function erasureFor([before, after]: Answers["positions"]): string | undefined {
  if (!before || !after) return undefined;
  const { row, column } = before;
  if (row === after.row && column === after.column) return undefined;
  return `\x1b[${row};${column}H\x1b[${row === after.row ? "K" : "J"}`;
}
