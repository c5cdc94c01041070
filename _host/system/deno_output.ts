// Standard output on Deno. It has a line buffer, and if the descriptor does not
// block, a write that fails does not say how much went into that. To retry would
// send bytes twice, so this writes only pieces whose fate can be told.

import { sleep, unlessFull, type Write, writeAll } from "./waiting.ts";

const NEWLINE = 0x0a;
/** The size of the line buffer behind `Deno.stdout`. */
const BUFFER_SIZE = 1024;
/**
 * How much a tty gets a line at a time. To make it block takes longer than to write
 * that, so that is left to programs that write more.
 */
const TTY_ALLOWANCE = 8192;

/** The one writer to `Deno.stdout`. */
export class DenoOutput {
  readonly #write: Write;
  readonly #makeBlock: () => boolean;
  readonly #isTty: boolean;
  #written = 0;
  #hasBeenFull = false;

  /** `makeBlock` tries to make the descriptor block, and says whether it does. */
  constructor(write: Write, makeBlock: () => boolean, isTty: boolean) {
    this.#write = write;
    this.#makeBlock = makeBlock;
    this.#isTty = isTty;
  }

  write(bytes: Uint8Array): void {
    this.#flush();
    writeAll(bytes, (rest) => {
      const count = this.#writePiece(this.#firstPiece(rest));
      this.#written += count;
      return count;
    });
  }

  /** As many whole lines as can safely go at once, or else a part of one line. */
  #firstPiece(bytes: Uint8Array): Uint8Array {
    const lines = wholeLines(bytes);
    if (lines.length === 0) return bytes;
    const room = this.#isTty ? TTY_ALLOWANCE - this.#written : BUFFER_SIZE;
    const isShort = lines.length <= room && !this.#hasBeenFull;
    // A pipe takes all of a short write or none, but a tty may take any part.
    if (isShort ? !this.#isTty : this.#makeBlock()) return lines;
    return bytes.subarray(0, bytes.indexOf(NEWLINE) || 1);
  }

  #writePiece(piece: Uint8Array): number {
    const count = unlessFull(this.#write, piece);
    if (count !== undefined) return count;
    // Short text always goes into the buffer. Lines do if some were written, and
    // then it cannot be flushed.
    const isBuffered = piece.at(-1) === NEWLINE
      ? unlessFull(this.#write, piece.subarray(0, 0)) === undefined
      : piece.length < BUFFER_SIZE;
    this.#hasBeenFull = true;
    sleep(1);
    this.#flush();
    return isBuffered ? piece.length : 0;
  }

  #flush(): void {
    while (unlessFull(this.#write, new Uint8Array(0)) === undefined) sleep(1);
  }
}

function wholeLines(bytes: Uint8Array): Uint8Array {
  return bytes.subarray(0, bytes.lastIndexOf(NEWLINE) + 1);
}
