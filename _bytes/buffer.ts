import { byteString, copyBytes, utf8Encoder } from "./strings.ts";

const INITIAL_SIZE = 256;
const RETAINED_SIZE = 1 << 18;
/** A call to the encoder costs more than copying this much ASCII. */
const MOST_COPIED = 48;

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
    if (text.length > MOST_COPIED) return this.#encode(text);
    const start = this.length;
    const bytes = this.reserve(start + text.length);
    let i = 0;
    for (; i < text.length && text.charCodeAt(i) < 0x80; i++) {
      bytes[start + i] = text.charCodeAt(i);
    }
    this.length += i;
    if (i < text.length) this.#encode(text.slice(i));
  }

  #encode(text: string): void {
    const room = this.reserve(this.length + text.length * 3);
    const code = text.charCodeAt(0);
    // A call to the encoder for each block character would slow a picture down.
    if (text.length === 1 && code >= 0x800 && code < 0xd800) {
      room[this.length++] = 0xe0 | code >> 12;
      room[this.length++] = 0x80 | code >> 6 & 0x3f;
      room[this.length++] = 0x80 | code & 0x3f;
      return;
    }
    const rest = room.subarray(this.length);
    this.length += utf8Encoder().encodeInto(text, rest).written;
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
