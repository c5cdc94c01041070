// Byte strings: JavaScript strings that hold one char, 0 to 255, per byte.

const SHORT = 128;
const CHUNK = 8192;

// `fromCharCode.apply` is much faster on a plain array than on a
// typed one, so short strings go through a reused array of their length.
const argumentLists: number[][] = [];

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
    // The decoder is much faster, and right if the chunk is all ASCII.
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

/** The shared encoder. */
export function utf8Encoder(): InstanceType<typeof TextEncoder> {
  return encoder ??= new TextEncoder();
}

/** The shared decoder, which keeps a byte-order mark. */
export function utf8Decoder(): InstanceType<typeof TextDecoder> {
  return decoder ??= new TextDecoder("utf-8", { ignoreBOM: true });
}

/** Encodes text as a byte string of UTF-8. */
export function encodeText(text: string): string {
  if (!NON_ASCII.test(text)) return text;
  const bytes = utf8Encoder().encode(text);
  return byteString(bytes, 0, bytes.length);
}

/** Decodes a byte string as UTF-8. */
export function decodeText(source: string): string {
  if (!NON_ASCII.test(source)) return source;
  return utf8Decoder().decode(byteArray(source));
}

/** Reads pairs of hex digits as a byte string, if that is all there is. */
export function fromHex(data: string): string | undefined {
  if (data.length % 2 === 1 || /[^\da-f]/i.test(data)) return undefined;
  return data.replace(/../g, (hex) => String.fromCharCode(parseInt(hex, 16)));
}
