// The numbers of an entry: how they are written, and how large they may be.

/** The largest number that an entry can hold. */
export const MAX_NUMBER = 0x7fffffff;
/** The largest number in the older format, whose numbers are 16 bits wide. */
export const MAX_SHORT = 0x7fff;

/** The most bytes that a compiled entry holds, whose offsets are such numbers. */
export const MAX_ENTRY_SIZE = 32768;

/** Reads an unsigned C integer: `80`, `0120` or `0x50`. */
export function parseInteger(text: string): number | undefined {
  if (/^0[0-7]*$/.test(text)) return parseInt(text, 8);
  return /^([1-9]\d*|0x[\da-f]+)$/i.test(text) ? Number(text) : undefined;
}
