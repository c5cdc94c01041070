// Checks of the arguments that are bytes or text.

/** Whether a value is a `Uint8Array`, of this realm or another, such as Jest's. */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) &&
    (value as Uint8Array)[Symbol.toStringTag] === "Uint8Array";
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
