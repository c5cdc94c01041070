// Byte strings: JavaScript strings that hold one char, 0 to 255, per byte.

const SHORT = 128;
const CHUNK = 8192;

// `fromCharCode.apply` is several times faster on a plain array than on a
// typed one, so short strings go through a reused array of their length.
const argumentLists: number[][] = [];

/** Whether a value is a `Uint8Array`, of this realm or another, such as Jest's. */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) &&
    (value as Uint8Array)[Symbol.toStringTag] === "Uint8Array";
}

/** Makes a byte string of `bytes` from `start` up to `end`. */
export function byteString(
  bytes: Uint8Array,
  start: number,
  end: number,
): string {
  const length = end - start;
  if (length > SHORT) return longByteString(bytes.subarray(start, end));
  const codes = argumentLists[length] ??= Array.from({ length }, () => 0);
  for (let i = 0; i < length; i++) codes[i] = bytes[start + i]!;
  return String.fromCharCode.apply(null, codes);
}

function longByteString(bytes: Uint8Array): string {
  let result = "";
  for (let at = 0; at < bytes.length; at += CHUNK) {
    const chunk = bytes.subarray(at, at + CHUNK);
    // The decoder is ten times faster, and right if the chunk is all ASCII.
    const text = utf8Decoder().decode(chunk);
    const isAscii = text.length === chunk.length && !text.includes("\ufffd");
    result += isAscii ? text : Reflect.apply(String.fromCharCode, null, chunk);
  }
  return result;
}

/** Copies a byte string into `target`, and returns the offset after it. */
export function copyBytes(
  source: string,
  target: Uint8Array,
  offset: number,
): number {
  for (let i = 0; i < source.length; i++) {
    target[offset++] = source.charCodeAt(i);
  }
  return offset;
}

/** Makes an array of the bytes of a byte string. */
export function byteArray(source: string): Uint8Array {
  const bytes = new Uint8Array(source.length);
  copyBytes(source, bytes, 0);
  return bytes;
}

const NON_ASCII = /[\x80-\uffff]/;
let encoder: InstanceType<typeof TextEncoder> | undefined;
let decoder: InstanceType<typeof TextDecoder> | undefined;

/** The shared decoder, which keeps a byte-order mark. */
export function utf8Decoder(): InstanceType<typeof TextDecoder> {
  return decoder ??= new TextDecoder("utf-8", { ignoreBOM: true });
}

/** Encodes text as a byte string of UTF-8. */
export function encodeText(text: string): string {
  if (!NON_ASCII.test(text)) return text;
  const bytes = (encoder ??= new TextEncoder()).encode(text);
  return byteString(bytes, 0, bytes.length);
}

/** Decodes a byte string as UTF-8, or as Latin-1 if it is not UTF-8. */
export function decodeText(source: string): string {
  if (!NON_ASCII.test(source)) return source;
  const text = utf8Decoder().decode(byteArray(source));
  return encodeText(text) === source ? text : source;
}

/** Throws a `TypeError` unless `cap` is a byte string. */
export function assertByteString(cap: string): void {
  let index = 0;
  while (index < cap.length && cap.charCodeAt(index) <= 0xff) index++;
  if (index === cap.length) return;
  const code = cap.charCodeAt(index).toString(16).toUpperCase();
  throw new TypeError(
    `Cannot use U+${code.padStart(4, "0")} at index ${index} of a ` +
      "capability, which holds one byte per char: for text, use " +
      "writer.text(), a %s parameter or TextEncoder",
  );
}

/** Throws a `TypeError` unless a text that is to be written is a string. */
export function assertText(text: string): void {
  if (typeof text === "string") return;
  throw new TypeError(`Cannot write text: it is of type ${typeof text}`);
}

const INITIAL_SIZE = 256;
const RETAINED_SIZE = 1 << 18;

/** Output in the making: the first `length` of `bytes`. */
export class ByteBuffer {
  bytes: Uint8Array = new Uint8Array(INITIAL_SIZE);
  length = 0;

  /** Makes room for `size` bytes in all, and returns the array to fill. */
  reserve(size: number): Uint8Array {
    if (size > this.bytes.length) {
      const larger = new Uint8Array(Math.max(size, this.bytes.length * 2));
      larger.set(this.bytes);
      this.bytes = larger;
    }
    return this.bytes;
  }

  push(byte: number): void {
    this.reserve(this.length + 1)[this.length++] = byte;
  }

  append(source: string): void {
    const bytes = this.reserve(this.length + source.length);
    this.length = copyBytes(source, bytes, this.length);
  }

  /** Appends text as UTF-8. */
  appendText(text: string): void {
    const start = this.length;
    const bytes = this.reserve(start + text.length);
    let i = 0;
    // A call to the encoder costs more than copying a cell's worth of ASCII.
    for (; i < text.length && text.charCodeAt(i) < 0x80; i++) {
      bytes[start + i] = text.charCodeAt(i);
    }
    this.length += i;
    if (i < text.length) this.#encode(text.slice(i));
  }

  #encode(text: string): void {
    const room = this.reserve(this.length + text.length * 3);
    const code = text.charCodeAt(0);
    // The encoder would take a third of the time for a picture's block character.
    if (text.length === 1 && code >= 0x800 && code < 0xd800) {
      room[this.length++] = 0xe0 | code >> 12;
      room[this.length++] = 0x80 | code >> 6 & 0x3f;
      room[this.length++] = 0x80 | code & 0x3f;
      return;
    }
    encoder ??= new TextEncoder();
    this.length += encoder.encodeInto(text, room.subarray(this.length)).written;
  }

  /** Empties the buffer into a new array. */
  takeBytes(): Uint8Array {
    const result = this.bytes.slice(0, this.length);
    this.#clear();
    return result;
  }

  /** Empties the buffer into a byte string. */
  takeString(): string {
    const result = byteString(this.bytes, 0, this.length);
    this.#clear();
    return result;
  }

  #clear(): void {
    if (this.length > RETAINED_SIZE) this.bytes = new Uint8Array(INITIAL_SIZE);
    this.length = 0;
  }
}

/** Reads pairs of hex digits as a byte string, if that is all there is. */
export function fromHex(data: string): string | undefined {
  if (data.length % 2 === 1 || /[^\da-f]/i.test(data)) return undefined;
  return data.replace(/../g, (hex) => String.fromCharCode(parseInt(hex, 16)));
}
