import type { Size } from "../_host.ts";
import type { CompiledEntry } from "../terminfo/_compiled_entry.ts";
import type { CapabilityType } from "../terminfo/_names.ts";
import type { Value } from "../terminfo/_tables.ts";
import { codeOf, indexOfCode } from "./_codes.ts";
import type { Screen } from "./_screen.ts";

/** What `tgetflag`, `tgetnum` and `tgetstr` read, by two-character id. */
export interface Capabilities {
  flag(id: string): boolean;
  number(id: string): number | undefined;
  string(id: string): string | undefined;
}

/** The obsolete delays, and the string that ncurses takes each from. */
const DELAYS = new Map([
  ["dC", "cr"],
  ["dN", "nel"],
  ["dB", "cub1"],
  ["dT", "ht"],
]);

/** A terminfo entry as ncurses shows it to a termcap program. */
export class Emulation implements Capabilities {
  readonly #entry: CompiledEntry;
  readonly #screen: Screen;
  #size: Size | undefined;
  /** The derived strings, and those decoded so far, by `codeOf` their ids. */
  readonly #strings = new Map<number, string | undefined>();

  constructor(entry: CompiledEntry, screen: Screen, me: string | undefined) {
    this.#entry = entry;
    this.#screen = screen;
    this.#strings.set(codeOf("me"), me);

    const left = entry.string("cub1");
    if (left !== undefined && left !== "\b") {
      this.#strings.set(codeOf("bc"), left);
    }
    this.#move("i3", "i2");
    if (this.string("r1") === undefined && this.string("r3") === undefined) {
      this.#move("r2", "rs");
    }
  }

  flag(id: string): boolean {
    const entry = this.#entry;
    if (id === "NL") return entry.string("nel") === "\n";
    const left = id === "bs" ? entry.string("cub1") : undefined;
    return left === undefined ? !!this.#stored("flag", id) : left === "\b";
  }

  number(id: string): number | undefined {
    if (id === "co") return (this.#size ??= this.#screen.size()).columns;
    if (id === "li") return (this.#size ??= this.#screen.size()).rows;
    const stored = this.#stored("number", id) as number | null | undefined;
    if (id === "ug" && stored === undefined) {
      return this.string("us") === undefined ? undefined : this.number("sg");
    }
    return this.#delay(id) || (stored ?? undefined);
  }

  string(id: string): string | undefined {
    const code = codeOf(id);
    const known = this.#strings.get(code);
    if (known !== undefined || this.#strings.has(code)) return known;
    const value = this.#stored("string", id) as string | null ?? undefined;
    if (value !== undefined) this.#strings.set(code, value);
    return value;
  }

  /** A predefined code hides an extended name of the same type. */
  #stored(type: CapabilityType, id: string): Value {
    const index = indexOfCode(type, codeOf(id));
    return index === undefined
      ? this.#entry.extended(type, id)
      : this.#entry.predefined(type, index);
  }

  /** ncurses reads the number after a `*`, though a delay stands before it. */
  #delay(id: string): number {
    const name = DELAYS.get(id);
    const cap = name && this.#entry.string(name);
    if (!cap?.includes("*")) return 0;
    return Math.max(
      parseInt(cap.slice(cap.indexOf("*") + 1), 10) << 16 >> 16,
      0,
    );
  }

  /** Shows a string under its obsolete id instead, if that one is free. */
  #move(from: string, to: string): void {
    if (this.string(to) !== undefined) return;
    this.#strings.set(codeOf(to), this.string(from));
    this.#strings.set(codeOf(from), undefined);
  }
}
