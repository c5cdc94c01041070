// Cuts input into keys, characters and control sequences. The entry's keys come
// first, and then UTF-8 and the shapes of ECMA-48.

import { readCharacter, readEscaped } from "./_characters.ts";
import { commonKey } from "./_encodings.ts";
import type { KeyTree } from "./_key_tree.ts";
import type { InputBuffer } from "./input_buffer.ts";
import type { KeyEvent, KeyInput } from "./input_event.ts";
import { makeKey, MOUSE } from "./key_event.ts";

/** A longer sequence is cut here, so that pending input stays bounded. */
const MAX_SEQUENCE = 4096;
const ESC = 0x1b;
const BEL = 0x07;
/** The eight-bit form of the string terminator, `ESC \`. */
const ST = 0x9c;

/**
 * Takes the next event off `input`. If more input could still extend it, this
 * takes nothing and gives `undefined`, unless the input `isFinal`. The functions
 * below give `undefined` for the same reason.
 */
export function scan(
  tree: KeyTree,
  input: InputBuffer,
  isFinal: boolean,
): KeyEvent | undefined {
  if (input.isEmpty) return undefined;
  const event = input.isInString
    ? readRestOfString(input, isFinal)
    : readListed(tree, input, isFinal);
  if (event) input.at += event.sequence.length;
  return event;
}

/** Reads the longest of the entry's key strings, or else what needs no entry. */
function readListed(
  tree: KeyTree,
  input: InputBuffer,
  isFinal: boolean,
): KeyEvent | undefined {
  const { text, at } = input;
  let key: KeyInput | undefined;
  let node: KeyTree | undefined = tree;
  for (let i = at; node?.branches; i++) {
    if (i === text.length && !isFinal) return undefined;
    node = i < text.length ? node.branches[text.charCodeAt(i)] : undefined;
    key = node?.key ?? key;
  }
  if (!key) return readUnlisted(input, isFinal);
  if (key.name !== MOUSE) return { ...key };
  const sequence = readMouseReport(key.sequence, input, isFinal);
  return sequence === undefined ? undefined : { ...key, sequence };
}

/** The entry's `kmous` is only the start of a report, and shows its form. */
function readMouseReport(
  kmous: string,
  input: InputBuffer,
  isFinal: boolean,
): string | undefined {
  if (kmous.endsWith("<")) return readUnlisted(input, isFinal)?.sequence;
  if (!kmous.endsWith("M")) return kmous;
  return readX10(input, input.at + kmous.length, isFinal);
}

/** The X10 form of a mouse report has three bytes of any value after its `M`. */
function readX10(
  { text, at }: InputBuffer,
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

/** The letters after Escape that start a control string, such as OSC or DCS. */
const STRING_INTRODUCERS = ["P", "X", "]", "^", "_"];

function readUnlisted(
  input: InputBuffer,
  isFinal: boolean,
): KeyEvent | undefined {
  const { text, at } = input;
  const first = text.charCodeAt(at);
  const isEscape = first === ESC;
  if (!isEscape && !isEightBitControl(first)) {
    return readCharacter(text, at, isFinal);
  }
  if (isEscape && at + 1 === text.length && !isFinal) return undefined;
  const introducer = isEscape
    ? text.charAt(at + 1)
    : String.fromCharCode(first - 0x40);
  const start = isEscape ? at + 2 : at + 1;

  let end: number | undefined = start;
  if (introducer === "[" && text[start] === "[") {
    end = endOfLinuxKey(text, start + 1, isFinal);
  } else if (introducer === "[" || introducer === "O") {
    const continues = introducer === "[" ? continuesCsi : continuesSs3;
    end = endOfSequence(input, start, continues, isFinal);
  } else if (STRING_INTRODUCERS.includes(introducer)) {
    end = endOfString(input, start, introducer, isFinal);
  }
  if (end === undefined) return undefined;
  // With nothing that belongs after it, the introducer is a key with Alt.
  if (end === start && isEscape) return readEscaped(text, at, isFinal);
  if (introducer === "[") return readCsi(input, start, end, isFinal);
  return { type: "unknown", sequence: text.slice(at, end) };
}

/** Each of these stands for Escape and a letter. */
function isEightBitControl(code: number): boolean {
  return code >= 0x8f && code <= 0x9f;
}

function readCsi(
  input: InputBuffer,
  start: number,
  end: number,
  isFinal: boolean,
): KeyEvent | undefined {
  const { text, at } = input;
  if (text[start] === "M") {
    const report = readX10(input, end, isFinal);
    return report === undefined ? undefined : makeKey(MOUSE, 0, report);
  }
  const sequence = text.slice(at, end);
  // These two forms break the rules of ECMA-48, and are never anything but keys.
  const isLinuxOrRxvt = text[start] === "[" || text[end - 1] === "$";
  const key = isLinuxOrRxvt ? commonKey(sequence) : undefined;
  return key?.type === "key" ? key : { type: "unknown", sequence };
}

function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

/** A parameter or an intermediate byte, as ECMA-48 calls them. */
function continuesCsi(code: number): boolean {
  return code >= 0x20 && code < 0x40;
}

function continuesSs3(code: number): boolean {
  return isDigit(code) || code === 0x3b;
}

/** The Linux console sends F1 to F5 as two brackets and a letter from A to E. */
function endOfLinuxKey(
  text: string,
  at: number,
  isFinal: boolean,
): number | undefined {
  if (at === text.length) return isFinal ? at : undefined;
  return "ABCDE".includes(text[at]!) ? at + 1 : at;
}

/** Finds the final byte. A control in its place is no part of the sequence. */
function endOfSequence(
  { text, at }: InputBuffer,
  start: number,
  continues: (code: number) => boolean,
  isFinal: boolean,
): number | undefined {
  const limit = Math.min(text.length, at + MAX_SEQUENCE);
  let end = start;
  while (end < limit && isDigit(text.charCodeAt(end))) end++;
  // rxvt ends a key with a number and `$`. A report has more before its `$`.
  if (end > start && end < limit && text[end] === "$") return end + 1;
  while (end < limit && continues(text.charCodeAt(end))) end++;
  if (end === limit) {
    return isFinal || end === at + MAX_SEQUENCE ? end : undefined;
  }
  const isFinalByte = text[end]! > " " && text[end]! < "\x7f";
  return isFinalByte ? end + 1 : end;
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
  introducer: string,
  isFinal: boolean,
): number | undefined {
  if (input.text.charCodeAt(start) === BEL) return start;
  const body = readBody(input, start, isFinal);
  if (!body) return undefined;
  const isReply = REPLY_STARTS[introducer]?.test(input.text.charAt(start));
  if (body.ending === "broken" && !isReply) return start;
  input.isInString = body.ending === "long";
  return body.end;
}

function readRestOfString(
  input: InputBuffer,
  isFinal: boolean,
): KeyEvent | undefined {
  const body = readBody(input, input.at, isFinal);
  if (!body) return undefined;
  input.isInString = body.ending === "long";
  return { type: "unknown", sequence: input.text.slice(input.at, body.end) };
}

interface Body {
  readonly end: number;
  readonly ending: "whole" | "broken" | "long";
}

/** Reads up to a terminator, a control key, or the limit if more follows that. */
function readBody(
  input: InputBuffer,
  start: number,
  isFinal: boolean,
): Body | undefined {
  const { text } = input;
  const end = skipContent(input, start);
  if (end === text.length) {
    return isFinal ? { end, ending: "broken" } : undefined;
  }
  const code = text.charCodeAt(end);
  if (code === BEL || isTerminatorByte(text, end, start)) {
    return { end: end + 1, ending: "whole" };
  }
  if (code === ESC && text[end + 1] === "\\") {
    return { end: end + 2, ending: "whole" };
  }
  if (code === ESC && end + 1 === text.length && !isFinal) return undefined;
  return { end, ending: isControl(code) ? "broken" : "long" };
}

/** Finds the first byte that may end a string, or else the limit. */
function skipContent(input: InputBuffer, start: number): number {
  const { text, searched } = input;
  const limit = Math.min(text.length, input.at + MAX_SEQUENCE);
  if (isTerminatorByte(text, start, start)) return start;
  if (start < searched.start || start > searched.end) {
    searched.start = searched.end = start;
  }
  while (
    searched.end < limit && !isControl(text.charCodeAt(searched.end)) &&
    !isTerminatorByte(text, searched.end, start)
  ) searched.end++;
  return Math.min(searched.end, limit);
}

function isControl(code: number): boolean {
  return code < 0x20 || code === 0x7f;
}

/** After a byte above 127, the eight-bit ST is more likely a part of UTF-8. */
function isTerminatorByte(text: string, at: number, start: number): boolean {
  return text.charCodeAt(at) === ST &&
    (at === start || text.charCodeAt(at - 1) < 0x80);
}
