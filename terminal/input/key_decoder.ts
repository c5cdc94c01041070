import type { Entry } from "../../terminfo/entry.ts";
import { EventDecoder } from "./_event_decoder.ts";
import { InputBuffer } from "./input_buffer.ts";
import type { KeyEvent } from "./input_event.ts";

/**
 * Turns a terminal's input into the events that `Terminal.events` gives, apart
 * from resizes. They are the same however the input is cut into chunks.
 *
 * @example Decode a key that comes in two pieces
 * ```ts
 * import { KeyDecoder, loadTerminal, toBytes } from "@tty/termcap";
 * import { assertEquals, assertObjectMatch } from "@std/assert";
 *
 * const keys = new KeyDecoder(loadTerminal("xterm").entry);
 * assertEquals(keys.decode(toBytes("\x1b[1;")), []);
 * assertObjectMatch(keys.decode(toBytes("5A"))[0]!, { name: "up", ctrl: true });
 * ```
 */
export class KeyDecoder {
  readonly #state = {
    buffer: new InputBuffer(),
    isFinal: false,
    positionsDue: 0,
  };
  readonly #decoder: EventDecoder;

  /**
   * Makes a decoder for one stream of input.
   *
   * @param entry The entry whose key capabilities to recognize.
   */
  constructor(entry: Entry) {
    this.#decoder = new EventDecoder(entry, this.#state);
  }

  /**
   * Whether the input so far ends in a paste, or in what could be the start of a
   * sequence, such as a lone Escape. If no more comes soon, call `flush`.
   */
  get pending(): boolean {
    return this.#decoder.isPending;
  }

  /**
   * Takes more input.
   *
   * @param bytes The next chunk, of any size.
   * @returns The events that are now complete.
   */
  decode(bytes: Uint8Array): KeyEvent[] {
    this.#state.buffer.push(bytes);
    return this.#drain(false);
  }

  /**
   * Settles pending input as it stands, so that a lone Escape becomes a key.
   *
   * @returns The events that it makes.
   */
  flush(): KeyEvent[] {
    return this.#drain(true);
  }

  #drain(isFinal: boolean): KeyEvent[] {
    const events: KeyEvent[] = [];
    this.#state.isFinal = isFinal;
    for (let event; (event = this.#decoder.next());) events.push(event);
    return events;
  }
}
