// Cuts input into keys, characters and control sequences. The entry's keys come
// first, and then UTF-8 and the shapes of ECMA-48.

import { byteString } from "../../_bytes.ts";
import { readCharacter, readEscaped } from "./_characters.ts";
import { commonKey } from "./_encodings.ts";
import type { KeyTree } from "./_key_tree.ts";
import { type Key, type KeyEvent, makeKey } from "./key_event.ts";

/** A longer sequence is cut here, so that pending input stays bounded. */
const MAX_SEQUENCE = 4096;
const ESC = 0x1b;

/** Input that has come, and how far it has been read. */
export class InputBuffer {
  /** The input, as a byte string. */
  text = "";
  at = 0;
  /** Whether `at` is inside a control string too long to be one event. */
  isInString = false;

  get isEmpty(): boolean {
    return this.at === this.text.length;
  }

  push(bytes: Uint8Array): void {
    if (!(bytes instanceof Uint8Array)) {
      throw new TypeError("Cannot decode keys: expected a Uint8Array");
    }
    this.append(byteString(bytes, 0, bytes.length));
  }

  append(text: string): void {
    this.text = this.text.slice(this.at) + text;
    this.at = 0;
  }
}

/**
 * Takes the next event off `input`. If more input could still extend it, this
 * takes nothing and gives `undefined`, unless the input `isFinal`.
 */
export function scan(
  tree: KeyTree,
  input: InputBuffer,
  isFinal: boolean,
): KeyEvent | undefined {
  if (input.isEmpty) return undefined;
  const event = input.isInString
    ? readRestOfString(input, isFinal)
    : readBound(tree, input, isFinal);
  if (event) input.at += event.sequence.length;
  return event;
}

/** Reads the longest of the entry's key strings, or else what needs no entry. */
function readBound(
  tree: KeyTree,
  input: InputBuffer,
  isFinal: boolean,
): KeyEvent | undefined {
  const { text, at } = input;
  let key: Key | undefined;
  let node: KeyTree | undefined = tree;
  for (let i = at; node?.branches; i++) {
    if (i === text.length && !isFinal) return undefined;
    node = i < text.length ? node.branches[text.charCodeAt(i)] : undefined;
    key = node?.key ?? key;
  }
  if (!key) return readUnbound(input, isFinal);
  if (key.name !== "mouse") return { ...key };

  // `kmous` is only the start of a report.
  let sequence: string | undefined = key.sequence;
  if (sequence.endsWith("<")) sequence = readUnbound(input, isFinal)?.sequence;
  else if (sequence.endsWith("M")) {
    sequence = readX10(text, at, at + sequence.length, isFinal);
  }
  return sequence === undefined ? undefined : { ...key, sequence };
}

function readUnbound(
  input: InputBuffer,
  isFinal: boolean,
): KeyEvent | undefined {
  const { text, at } = input;
  const first = text.charCodeAt(at);
  if (first !== ESC && (first < 0x8f || first > 0x9f)) {
    return readCharacter(text, at, isFinal);
  }
  if (first === ESC && at + 1 === text.length && !isFinal) return undefined;
  // An eight-bit control stands for Escape and a letter.
  const kind = first === ESC ? text[at + 1] : String.fromCharCode(first - 0x40);
  const start = first === ESC ? at + 2 : at + 1;
  let end: number | undefined = start;
  if (kind === "[" || kind === "O") {
    end = endOfSequence(text, at, start, kind, isFinal);
  } else if (kind && "PX]^_".includes(kind)) {
    end = endOfString(input, start, kind, isFinal);
  }
  if (end === undefined) return undefined;
  if (end === start && first === ESC) return readEscaped(text, at, isFinal);

  if (kind === "[" && text[start] === "M") {
    const report = readX10(text, at, end, isFinal);
    return report === undefined ? undefined : makeKey("mouse", 0, report);
  }
  const sequence = text.slice(at, end);
  // These two forms break the rules of ECMA-48, and are never anything but keys.
  const isKey = kind === "[" && (text[start] === "[" || text[end - 1] === "$");
  const key = isKey ? commonKey(sequence) : undefined;
  return key?.type === "key" ? key : { type: "unknown", sequence };
}

/** Finds the end of a sequence that starts with CSI or SS3. */
function endOfSequence(
  text: string,
  at: number,
  start: number,
  kind: "[" | "O",
  isFinal: boolean,
): number | undefined {
  const limit = Math.min(text.length, at + MAX_SEQUENCE);
  // The Linux console starts five of its keys with two brackets.
  const isLinux = kind === "[" && text[start] === "[";
  let isOneNumber = true;
  let end = isLinux ? start + 1 : start;
  for (; end < limit; end++) {
    const code = text.charCodeAt(end);
    const isDigit = code >= 0x30 && code <= 0x39;
    if (isLinux) return code >= 0x41 && code <= 0x45 ? end + 1 : end;
    // rxvt ends a key with `$`, which in a report has a letter after it.
    if (code === 0x24 && isOneNumber && end > start) return end + 1;
    const goesOn = kind === "["
      ? code >= 0x20 && code < 0x40
      : isDigit || code === 0x3b;
    if (!goesOn) return code > 0x20 && code < 0x7f ? end + 1 : end;
    isOneNumber &&= isDigit;
  }
  return isFinal || end === at + MAX_SEQUENCE ? end : undefined;
}

/** The X10 form of a mouse report has three bytes of any value after its `M`. */
function readX10(
  text: string,
  at: number,
  start: number,
  isFinal: boolean,
): string | undefined {
  let end = start;
  for (; end < start + 3; end++) {
    if (end === text.length) return isFinal ? text.slice(at) : undefined;
    // A column past 223 comes as NUL. Any other control is the next key.
    if (text[end]! < " " && text[end] !== "\0") break;
  }
  return text.slice(at, end);
}

/** How terminals' replies start, after each introducer of a control string. */
const REPLY_STARTS: Readonly<Record<string, RegExp>> = {
  "P": /[!-?]/,
  "]": /[\dLl]/,
  "_": /G/,
};

/**
 * Finds the end of a control string. Its introducer is also a key with Alt, so
 * one that breaks off is taken for that key, unless it starts as replies do.
 */
function endOfString(
  input: InputBuffer,
  start: number,
  kind: string,
  isFinal: boolean,
): number | undefined {
  if (input.text[start] === "\x07") return start;
  const body = readBody(input.text, start, input.at + MAX_SEQUENCE, isFinal);
  if (!body) return undefined;
  const isReply = REPLY_STARTS[kind]?.test(input.text.charAt(start));
  if (body.ending === "broken" && !isReply) return start;
  input.isInString = body.ending === "long";
  return body.end;
}

function readRestOfString(
  input: InputBuffer,
  isFinal: boolean,
): KeyEvent | undefined {
  const { text, at } = input;
  const body = readBody(text, at, at + MAX_SEQUENCE, isFinal);
  if (!body) return undefined;
  input.isInString = body.ending === "long";
  return { type: "unknown", sequence: text.slice(at, body.end) };
}

interface Body {
  readonly end: number;
  readonly ending: "whole" | "broken" | "long";
}

/** Reads up to a terminator, a control key, or `limit` if more follows that. */
function readBody(
  text: string,
  start: number,
  limit: number,
  isFinal: boolean,
): Body | undefined {
  let end = start;
  for (; end < text.length; end++) {
    const code = text.charCodeAt(end);
    // After a byte above 127, 0x9c is more likely a part of UTF-8.
    const isTerminator = code === 0x07 ||
      code === 0x9c && (end === start || text.charCodeAt(end - 1) < 0x80);
    if (isTerminator) return { end: end + 1, ending: "whole" };
    if (code === ESC && text[end + 1] === "\\") {
      return { end: end + 2, ending: "whole" };
    }
    if (code === ESC && end + 1 === text.length && !isFinal) return undefined;
    if (code < 0x20 || code === 0x7f) return { end, ending: "broken" };
    if (end === limit) return { end, ending: "long" };
  }
  return isFinal ? { end, ending: "broken" } : undefined;
}
