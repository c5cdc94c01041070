import { copyBytes } from "../_bytes.ts";

/** C's `char **area`: a buffer, and the offset of its first free byte. */
export interface Area {
  /** Where `tgetstr` copies strings. */
  buffer: Uint8Array;
  /** Where the next string goes. `tgetstr` moves it past that string's NUL. */
  offset: number;
}

/** Copies a string and its NUL into `area`, whole or not at all. */
export function copyToArea(value: string, area: Area): void {
  const { buffer, offset } = area;
  const size = value.length + 1;
  const fits = Number.isInteger(offset) && offset >= 0 &&
    offset + size <= buffer.length;
  if (!fits) {
    throw new RangeError(
      `Cannot copy ${size} bytes to offset ${offset} of an area of ` +
        `${buffer.length} bytes`,
    );
  }
  area.offset = copyBytes(value + "\0", buffer, offset);
}
