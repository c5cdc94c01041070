import { sleep } from "../../_host/system/waiting.ts";
import type { LineOptions } from "../../_host/system/speed.ts";
import type { Environment } from "../../_host/system/variables.ts";
import type { Entry } from "../../terminfo/entry.ts";
import { padCount } from "../../tputs/pad_count.ts";
import type { Segment } from "../../tputs/parse_padding.ts";

/** How one terminal's delays are to be filled, by the rules of terminfo(5). */
export class Pacing {
  readonly sleep: (ms: number) => void;
  readonly #entry: Entry;
  readonly #isPaddingOff: boolean;
  readonly #askSpeed: () => number;
  #baud: number | undefined;

  constructor(
    entry: Entry,
    env: Environment,
    options: LineOptions,
    askSpeed: () => number,
  ) {
    this.sleep = options.sleep ?? sleep;
    this.#entry = entry;
    this.#isPaddingOff = env.raw("NCURSES_NO_PADDING") !== undefined;
    this.#askSpeed = askSpeed;
    this.#baud = options.baud;
  }

  /** The pad characters for a segment's delay, or the milliseconds to wait. */
  fill({ ms, mandatory }: Segment, isAlert: boolean): string | number {
    const entry = this.#entry;
    const isRequired = mandatory || isAlert;
    if (ms === 0 || !isRequired && !this.#needsPadding()) return "";
    if (entry.flag("npc")) return ms;
    // Padding cannot time a delay on a line of unknown speed.
    if (isRequired && !(this.#speed > 0)) return ms;
    const pad = entry.string("pad")?.[0] ?? "\0";
    return pad.repeat(padCount(ms, this.#speed));
  }

  #needsPadding(): boolean {
    if (this.#isPaddingOff || this.#entry.flag("xon")) return false;
    const threshold = this.#entry.number("pb");
    return threshold === undefined || this.#speed >= threshold;
  }

  get #speed(): number {
    return this.#baud ??= this.#askSpeed();
  }
}
