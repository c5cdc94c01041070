import { byteString } from "../../_bytes.ts";
import type { Entry } from "../../terminfo/entry.ts";
import { type Binding, buildKeyTree, type KeyTree } from "./_key_tree.ts";
import { readStandard } from "./_standard_input.ts";
import { type KeyEvent, makeKey } from "./key_event.ts";

/**
 * Turns a terminal's input into keys and text. The events are the same however
 * the input is cut into chunks.
 *
 * @example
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
  #pending = "";

  /**
   * Makes a decoder for one stream of input.
   *
   * @param entry The entry whose key capabilities to recognize.
   */
  constructor(entry: Entry) {
    this.#tree = buildKeyTree(entry);
  }

  /**
   * Whether the input so far ends in what could be the start of a sequence,
   * such as a lone Escape. If no more comes soon, call `flush`.
   */
  get pending(): boolean {
    return this.#pending !== "";
  }

  /**
   * Takes more input.
   *
   * @param bytes The next chunk, of any size.
   * @returns The events that are now complete.
   */
  decode(bytes: Uint8Array): KeyEvent[] {
    if (!(bytes instanceof Uint8Array)) {
      throw new TypeError("Cannot decode keys: expected a Uint8Array");
    }
    return this.#drain(
      this.#pending + byteString(bytes, 0, bytes.length),
      false,
    );
  }

  /**
   * Settles pending input as it stands, so that a lone Escape becomes a key.
   *
   * @returns The events that it makes.
   */
  flush(): KeyEvent[] {
    return this.#drain(this.#pending, true);
  }

  #drain(input: string, isFinal: boolean): KeyEvent[] {
    const events: KeyEvent[] = [];
    let at = 0;
    while (at < input.length) {
      const event = this.#read(input, at, isFinal);
      if (!event) break;
      events.push(event);
      at += event.sequence.length;
    }
    this.#pending = input.slice(at);
    return events;
  }

  /** Reads the longest key string at `at`, or else standard input. */
  #read(input: string, at: number, isFinal: boolean): KeyEvent | undefined {
    let binding: Binding | undefined;
    let end = at;
    let node: KeyTree | undefined = this.#tree;
    for (let i = at; node?.branches; i++) {
      if (i === input.length && !isFinal) return undefined;
      node = node.branches.get(input.charCodeAt(i));
      if (node?.binding) [binding, end] = [node.binding, i + 1];
    }
    if (!binding) return readStandard(input, at, isFinal);

    const { name, modifiers, capability } = binding;
    const sequence = capability === "kmous"
      ? readMouseReport(input, at, end, isFinal)
      : input.slice(at, end);
    if (sequence === undefined) return undefined;
    return makeKey(name, modifiers, sequence, capability);
  }
}

/** `kmous`, from `at` to `end`, is only the start of a report. */
function readMouseReport(
  input: string,
  at: number,
  end: number,
  isFinal: boolean,
): string | undefined {
  if (input[end - 1] === "<") return readStandard(input, at, isFinal)?.sequence;
  // The X10 form has three more bytes.
  if (input[end - 1] === "M") end += 3;
  return end <= input.length || isFinal ? input.slice(at, end) : undefined;
}
