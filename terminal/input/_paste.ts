import { ByteBuffer } from "../../_bytes/buffer.ts";
import { byteString, utf8Decoder } from "../../_bytes/strings.ts";
import type { Entry } from "../../terminfo/entry.ts";
import { isTmux } from "../families.ts";
import { LONGEST_KEY, restoreControls } from "./_tmux_paste.ts";
import type { PasteInput } from "./input_event.ts";
import type { InputBuffer } from "./input_buffer.ts";

/** The most bytes of text in one event, and so the most that are held. */
const MAX_PASTE = 1 << 20;

/** Nobody types more bytes than this at once, apart from the sequences of keys. */
const MOST_TYPED = 24;
// deno-lint-ignore no-control-regex
const SEQUENCE = /\x1b(?:\[[ -?]*|O)[@-~]/g;

/** A bracketed paste that has begun. Its content is never read as keys. */
export class Paste {
  /** It has `stalled` if a silence has made it give what it had. */
  state: "open" | "stalled" | "over" = "open";
  readonly #content = new ByteBuffer();
  readonly #endMark: string;
  readonly #isFromTmux: boolean;
  /** The mark that began it, until an event has taken that. */
  #startMark: string;
  /** What is left of the end mark, if a silence may have come in the middle of it. */
  #restOfMark = "";

  /** Begins a paste, if `sequence` is the mark for that. */
  static startedBy(sequence: string, entry: Entry): Paste | undefined {
    return sequence === "\x1b[200~" || sequence === "\x9b200~"
      ? new Paste(sequence, isTmux(entry))
      : undefined;
  }

  private constructor(mark: string, isFromTmux: boolean) {
    this.#isFromTmux = isFromTmux;
    this.#startMark = mark;
    this.#endMark = mark.replace("200", "201");
  }

  /**
   * Whether the input after a silence is more of this paste. It may not be, since
   * the end mark can get lost, and Ctrl+C must then still be a key.
   */
  goesOnIn(text: string): boolean {
    const [own = ""] = text.split(this.#endMark.replace("201", "200"), 1);
    return own.includes(this.#endMark) || this.#endsAtOnce(own, 0) ||
      this.#startOfMarkIn(own) > "\x1b[".length ||
      own.replace(SEQUENCE, "").length > MOST_TYPED;
  }

  #endsAtOnce(text: string, at: number): boolean {
    return this.#restOfMark !== "" && text.startsWith(this.#restOfMark, at);
  }

  /** Takes content off `input`, and gives an event at the end or the limit. */
  read(input: InputBuffer, isFinal: boolean): PasteInput | undefined {
    const { text, at } = input;
    const endMark = this.#endsAtOnce(text, at)
      ? this.#restOfMark
      : this.#endMark;
    this.#restOfMark = "";
    this.state = "open";
    const found = text.indexOf(endMark, at);
    const unsure = isFinal ? 0 : this.#startOfMarkIn(text);
    const end = found >= 0 ? found : Math.max(text.length - unsure, at);
    input.at = Math.min(end, at + MAX_PASTE + 1 - this.#content.length);
    this.#content.append(text.slice(at, input.at));
    if (this.#content.length > MAX_PASTE) return this.#takePart();
    if (found < 0 && !isFinal) return undefined;
    if (found < 0) return this.#stall();
    this.state = "over";
    input.at += endMark.length;
    return this.#event(this.#content.takeBytes(), endMark);
  }

  #stall(): PasteInput {
    const event = this.#event(this.#content.takeBytes(), "");
    this.state = "stalled";
    this.#restOfMark = this.#endMark.slice(this.#startOfMarkIn(event.sequence));
    return event;
  }

  /** How many of the last bytes of `text` may be the start of the end mark. */
  #startOfMarkIn(text: string): number {
    let count = this.#endMark.length - 1;
    while (!text.endsWith(this.#endMark.slice(0, count))) count--;
    return count;
  }

  /** Takes as much as an event holds, without cutting a character or a key in two. */
  #takePart(): PasteInput {
    const bytes = this.#content.takeBytes();
    let end = MAX_PASTE;
    while (end > MAX_PASTE - 3 && bytes[end]! >> 6 === 2) end--;
    if (this.#isFromTmux) {
      const escape = bytes.lastIndexOf(0x1b, end);
      if (end - escape < LONGEST_KEY) end = escape;
    }
    for (const byte of bytes.subarray(end)) this.#content.push(byte);
    return this.#event(bytes.subarray(0, end), "");
  }

  #event(bytes: Uint8Array, endMark: string): PasteInput {
    const sequence = this.#startMark + byteString(bytes, 0, bytes.length) +
      endMark;
    this.#startMark = "";
    const sent = utf8Decoder().decode(bytes);
    const text = this.#isFromTmux ? restoreControls(sent) : sent;
    return { type: "paste", text, sequence };
  }
}
