import type { Entry } from "../../terminfo/entry.ts";
import { withAlt } from "./_characters.ts";
import { type KeyTree, keyTreeOf } from "./_key_tree.ts";
import { Paste } from "./_paste.ts";
import { KeyNamer } from "./_pressed.ts";
import { readReport } from "./_reports.ts";
import type { Channel } from "./channel.ts";
import type { InputEvent, KeyInput, ResizeInput } from "./input_event.ts";
import type { Key, UnknownInput } from "./key_event.ts";
import { scan } from "./scanner.ts";

/**
 * The start of a long sequence, such as `ESC [ 1 ;`, cannot be a key of its own.
 * So the wait for its rest is this many times the wait after a lone Escape.
 */
const SEQUENCE_PATIENCE = 10;
/** A paste that is silent for this many milliseconds has lost its end mark. */
const PASTE_PATIENCE = 2000;

/** Takes events off a channel, one at a time, so that none is lost at a break. */
export class EventDecoder {
  readonly #entry: Entry;
  readonly #tree: KeyTree;
  readonly #namer: KeyNamer;
  readonly #channel: Channel;

  constructor(entry: Entry, channel: Channel) {
    this.#entry = entry;
    this.#tree = keyTreeOf(entry);
    this.#namer = new KeyNamer(entry);
    this.#channel = channel;
  }

  next(): InputEvent | undefined {
    const channel = this.#channel;
    const { buffer, paste, isFinal } = channel;
    if (paste) {
      const event = paste.read(buffer, isFinal);
      if (paste.isOver) channel.paste = undefined;
      return event;
    }
    const event = this.#read(isFinal);
    if (event?.type === "unknown") {
      channel.paste = Paste.startedBy(event.sequence, this.#entry);
      return channel.paste ? this.next() : event;
    }
    const isDoubleEscape = event?.sequence === "\x1b" &&
      buffer.text[buffer.at] === "\x1b";
    return isDoubleEscape ? this.#afterEscape(event, isFinal) : event;
  }

  /** How long to wait for the rest of what is pending. */
  delay(escapeDelay: number): number {
    const { buffer, paste } = this.#channel;
    if (paste) return PASTE_PATIENCE;
    if (buffer.isEmpty) return Infinity;
    const { at, isInString } = buffer;
    const event = this.#read(true);
    Object.assign(buffer, { at, isInString });
    return event?.type === "unknown"
      ? escapeDelay * SEQUENCE_PATIENCE
      : escapeDelay;
  }

  #read(isFinal: boolean): Exclude<InputEvent, ResizeInput> | undefined {
    const event = scan(this.#tree, this.#channel.buffer, isFinal);
    return !event || event.type === "text" ? event : this.#name(event);
  }

  #name(event: Key | UnknownInput): Exclude<InputEvent, ResizeInput> {
    // A late report of the cursor's position can look like F3 with modifiers.
    const isDue = this.#channel.positionsDue > 0;
    if (isDue && /^.\[\d+;\d+R$/.test(event.sequence)) {
      this.#channel.positionsDue--;
      return { type: "unknown", sequence: event.sequence };
    }
    if (event.type === "key" && this.#namer.isSettled(event)) {
      return event as KeyInput;
    }
    return readReport(event) ?? this.#namer.rename(event) as KeyInput;
  }

  /** An Escape before a key's own sequence stands for Alt. */
  #afterEscape(escape: InputEvent, isFinal: boolean): InputEvent | undefined {
    const { buffer } = this.#channel;
    const { at } = buffer;
    const next = this.#read(isFinal);
    const isKey = next?.type === "text" ||
      next?.type === "key" && !next.alt && next.sequence !== "\x1b";
    if (isKey) return withAlt(next) as KeyInput;
    Object.assign(buffer, { at: next ? at : at - 1, isInString: false });
    return next && escape;
  }
}
