import { type Size, windowSize } from "../_host.ts";
import { MAX_NUMBER, parseInteger } from "../terminfo/_integer.ts";
import type { Search } from "../terminfo/_search.ts";
import type { Entry } from "../terminfo/entry.ts";

/** The size of a terminal's screen, from the best source that knows it. */
export class Screen {
  readonly #entry: Entry;
  readonly #columns: number;
  readonly #rows: number;
  readonly #isLocal: boolean;

  constructor(entry: Entry, search: Search) {
    this.#entry = entry;
    this.#columns = dimension(search.env("COLUMNS"));
    this.#rows = dimension(search.env("LINES"));
    this.#isLocal = !search.options.env;
  }

  /** From the environment, the live window, the entry, or else 80 by 24. */
  size(): Size {
    const entry = this.#entry;
    const window = this.#isLocal ? windowSize() : undefined;
    return {
      columns: this.#columns || window?.columns || entry.number("cols") || 80,
      rows: this.#rows || window?.rows || entry.number("lines") || 24,
    };
  }
}

function dimension(value = ""): number {
  const number = parseInteger(value.trimStart().replace(/^\+/, "")) ?? 0;
  return number <= MAX_NUMBER ? number : 0;
}
