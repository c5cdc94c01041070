/** Reads an unsigned C integer: `80`, `0120` or `0x50`. */
export function parseInteger(text: string): number | undefined {
  if (/^0[0-7]*$/.test(text)) return parseInt(text, 8);
  return /^([1-9]\d*|0x[\da-f]+)$/i.test(text) ? Number(text) : undefined;
}

/** The largest number that an entry can hold. */
export const MAX_NUMBER = 0x7fffffff;
