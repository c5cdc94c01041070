// The marks that are not SGR, as on about half of all terminals. A text may send
// these too, so that whatever `style` has made reaches the terminal.

import type { Entry } from "../../terminfo/entry.ts";
import { endOfSgr } from "./_sgr.ts";

/** From one control to the next. An Escape alone would let any sequence through. */
// deno-lint-ignore no-control-regex
const SEQUENCE = /\x1b?\p{Cc}\P{Cc}*/gu;

/** A server's clients can bring any number of entries, so the oldest are forgotten. */
const MAX_ENTRIES = 64;

const byEntry = new Map<string, OldMarks>();

/** The marks that styles have had on one kind of terminal. */
export class OldMarks {
  /** These are not whole marks, since nesting cuts those. */
  readonly #sequences = new Set<string>();
  readonly #lengths = new Set<number>();
  readonly #closes = new Set<string>();

  /** Equal entries share them, since one `Terminal` may style what another writes. */
  static of(entry: Entry): OldMarks {
    const key = JSON.stringify(entry);
    const marks = byEntry.get(key) ?? new OldMarks();
    byEntry.set(key, marks);
    const [oldest] = byEntry.keys();
    if (byEntry.size > MAX_ENTRIES) byEntry.delete(oldest!);
    return marks;
  }

  add(open: string, close: string): void {
    this.#closes.add(close);
    for (const mark of [open, close]) {
      for (const sequence of mark.match(SEQUENCE) ?? []) {
        if (endOfSgr(sequence, 0) >= 0) continue;
        this.#sequences.add(sequence);
        this.#lengths.add(sequence.length);
      }
    }
  }

  /** The length of a sequence of theirs that starts at `at`, or else 0. */
  lengthAt(text: string, at: number): number {
    for (const length of this.#lengths) {
      const sequence = text.slice(at, at + length);
      if (this.#sequences.has(sequence)) return sequence.length;
    }
    return 0;
  }

  /** Whether a text has one of them after the last mark that ends a style. */
  areOpenAfter(text: string): boolean {
    let start = 0;
    for (const close of this.#closes) {
      const at = text.lastIndexOf(close);
      if (at >= 0) start = Math.max(start, at + close.length);
    }
    for (const sequence of this.#sequences) {
      if (text.includes(sequence, start)) return true;
    }
    return false;
  }
}
