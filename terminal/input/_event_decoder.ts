import type { Entry } from "../../terminfo/entry.ts";
import { withAlt } from "./_characters.ts";
import { type KeyTree, keyTreeOf } from "./_key_tree.ts";
import { Paste } from "./_paste.ts";
import { KeyNamer } from "./_pressed.ts";
import { readReport } from "./_reports.ts";
import type { InputBuffer } from "./input_buffer.ts";
import type { KeyEvent, KeyInput, UnknownInput } from "./input_event.ts";
import { scan } from "./scanner.ts";

/**
 * The start of a long sequence, such as `ESC [ 1 ;`, cannot be a key of its own.
 * So the wait for its rest is this many times the wait after a lone Escape.
 */
const SEQUENCE_PATIENCE = 10;
/** A paste that is silent for this many milliseconds may have lost its end mark. */
const PASTE_PATIENCE = 2000;

/** How far one input has been decoded. */
export interface Decoding {
  readonly buffer: InputBuffer;
  /** The paste that the buffer is, or may be, in the middle of. */
  paste?: Paste;
  /** Whether no more is to be waited for, so that what is pending has to be settled. */
  readonly isFinal: boolean;
  /** How many reports of the cursor's position are late, and may yet come. */
  positionsDue: number;
}

/** Takes events off an input, one at a time, so that none is lost at a break. */
export class EventDecoder {
  readonly #entry: Entry;
  readonly #tree: KeyTree;
  readonly #namer: KeyNamer;
  readonly #state: Decoding;

  constructor(entry: Entry, state: Decoding) {
    this.#entry = entry;
    this.#tree = keyTreeOf(entry);
    this.#namer = new KeyNamer(entry);
    this.#state = state;
  }

  next(): KeyEvent | undefined {
    const state = this.#state;
    const { buffer, paste, isFinal } = state;
    if (paste?.state === "stalled" && buffer.isEmpty) return undefined;
    if (paste && (paste.state === "open" || paste.goesOnIn(buffer.rest))) {
      const event = paste.read(buffer, isFinal);
      if (paste.state === "over") state.paste = undefined;
      return event;
    }
    state.paste = undefined;
    const event = this.#read(isFinal);
    if (event?.type === "unknown") {
      state.paste = Paste.startedBy(event.sequence, this.#entry);
      return state.paste ? this.next() : event;
    }
    const isDoubleEscape = event?.sequence === "\x1b" &&
      buffer.text[buffer.at] === "\x1b";
    return isDoubleEscape ? this.#afterEscape(event, isFinal) : event;
  }

  /** Whether more input could still change what has come. */
  get isPending(): boolean {
    const { buffer, paste } = this.#state;
    return !buffer.isEmpty || paste?.state === "open";
  }

  /** How long to wait for the rest of what is pending. */
  delay(escapeDelay: number): number {
    const { buffer, paste } = this.#state;
    if (paste?.state === "open") return PASTE_PATIENCE;
    if (buffer.isEmpty) return Infinity;
    const { at, isInString } = buffer;
    const event = this.#read(true);
    Object.assign(buffer, { at, isInString });
    return event?.type === "unknown"
      ? escapeDelay * SEQUENCE_PATIENCE
      : escapeDelay;
  }

  #read(isFinal: boolean): KeyEvent | undefined {
    const event = scan(this.#tree, this.#state.buffer, isFinal);
    return event?.type === "key" || event?.type === "unknown"
      ? this.#name(event)
      : event;
  }

  #name(event: KeyInput | UnknownInput): KeyEvent {
    // A late report of the cursor's position can look like F3 with modifiers.
    const isDue = this.#state.positionsDue > 0;
    if (isDue && /^.\[\d+;\d+R$/.test(event.sequence)) {
      this.#state.positionsDue--;
      return { type: "unknown", sequence: event.sequence };
    }
    if (event.type === "key" && this.#namer.isSettled(event)) return event;
    return readReport(event) ?? this.#namer.rename(event);
  }

  /** An Escape before a key's own sequence stands for Alt. */
  #afterEscape(escape: KeyEvent, isFinal: boolean): KeyEvent | undefined {
    const { buffer } = this.#state;
    const { at } = buffer;
    const next = this.#read(isFinal);
    const isKey = next?.type === "text" ||
      next?.type === "key" && !next.alt && next.sequence !== "\x1b";
    if (isKey) return withAlt(next);
    Object.assign(buffer, { at: next ? at : at - 1, isInString: false });
    return next && escape;
  }
}
