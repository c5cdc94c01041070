import type { Entry } from "../../terminfo/entry.ts";
import { type KeyTree, keyTreeOf } from "./_key_tree.ts";
import { InputBuffer } from "./input_buffer.ts";
import type { KeyEvent } from "./key_event.ts";
import { scan } from "./scanner.ts";

/**
 * Turns a terminal's input into keys and text. The events are the same however
 * the input is cut into chunks.
 *
 * It knows only the keys that the entry lists, so Ctrl+C under the mode
 * `extendedKeys` comes as `unknown`. The usual choice is `Terminal.events`, which
 * knows the other encodings too, and the mouse and pastes.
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
  readonly #tree: KeyTree;
  readonly #input = new InputBuffer();

  /**
   * Makes a decoder for one stream of input.
   *
   * @param entry The entry whose key capabilities to recognize.
   */
  constructor(entry: Entry) {
    this.#tree = keyTreeOf(entry);
  }

  /**
   * Whether the input so far ends in what could be the start of a sequence,
   * such as a lone Escape. If no more comes soon, call `flush`.
   */
  get pending(): boolean {
    return !this.#input.isEmpty;
  }

  /**
   * Takes more input.
   *
   * @param bytes The next chunk, of any size.
   * @returns The events that are now complete.
   */
  decode(bytes: Uint8Array): KeyEvent[] {
    this.#input.push(bytes);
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
    for (let event; (event = scan(this.#tree, this.#input, isFinal));) {
      events.push(event);
    }
    return events;
  }
}
