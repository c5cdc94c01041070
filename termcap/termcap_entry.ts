import type { Entry } from "../terminfo/entry.ts";

/**
 * An entry of termcap text, with its `tc=` followed. Its lookups take two-byte
 * termcap ids, and its strings are in termcap notation.
 *
 * @example
 * ```ts
 * import { parseTermcap } from "@tty/termcap/termcap";
 * import { assertEquals } from "@std/assert";
 *
 * const entry = parseTermcap("adm|an ADM-3A:cm=5\\E=%+ %+ :")[0]!;
 * assertEquals(entry.string("cm"), "5\x1b=%+ %+ ");
 * assertEquals(
 *   entry.toEntry().string("cup"),
 *   "\x1b=%p1%' '%+%c%p2%' '%+%c$<5/>",
 * );
 * ```
 */
export interface TermcapEntry {
  /** The terminal's names, without the description. */
  readonly names: readonly string[];
  /** The description, or `""`. */
  readonly description: string;
  /** The line on which the entry starts, from 1. */
  readonly line: number;
  /** The entry on one line with each `tc=` expanded, as a byte string. */
  readonly text: string;
  /** Whether the boolean `id` is set. */
  flag(id: string): boolean;
  /** The number `id`, or `undefined`. */
  number(id: string): number | undefined;
  /** The byte string `id`, with its padding and `%` codes, or `undefined`. */
  string(id: string): string | undefined;
  /** Converts to terminfo: names, `%` codes, padding and implied defaults. */
  toEntry(): Entry;
}
