import type { Screen, Size } from "../_host/tty.ts";
import {
  type CapabilityType,
  codeOf,
  indexOfCode,
} from "../terminfo/capabilities.ts";
import type { CompiledEntry } from "../terminfo/compiled/compiled_entry.ts";
import type { Value } from "../terminfo/entry.ts";
import type { Statics } from "../tparm/run.ts";
import { trimSgr0 } from "./_trim_sgr0.ts";

/** What `tgetflag`, `tgetnum` and `tgetstr` read, by two-character id. */
export interface Capabilities {
  /** The entry as termcap text, for `bp`, if it is served as such. */
  readonly text?: string;
  flag(id: string): boolean;
  number(id: string): number | undefined;
  string(id: string): string | undefined;
}

/** The obsolete delays, and the string that ncurses takes each from. */
const DELAYS = new Map([
  ["dC", "cr"],
  ["dN", "nw"],
  ["dB", "le"],
  ["dT", "ta"],
]);

/** A terminfo entry as ncurses shows it to a termcap program. */
export class Emulation implements Capabilities {
  readonly #entry: CompiledEntry;
  readonly #screen: Screen;
  readonly #statics: Statics;
  #size: Size | undefined;
  /** The derived strings, and those decoded so far, by `codeOf` their ids. */
  readonly #strings = new Map<number, string | undefined>();

  constructor(entry: CompiledEntry, screen: Screen, statics: Statics) {
    this.#entry = entry;
    this.#screen = screen;
    this.#statics = statics;
    // `me` can wait, unless working it out touches the static variables.
    if (/%[Pg][A-Z]/.test(this.string("sa") ?? "")) this.string("me");

    const left = this.string("le");
    if (left !== undefined && left !== "\b") {
      this.#strings.set(codeOf("bc"), left);
    }
    this.#move("i3", "i2");
    if (this.string("r1") === undefined && this.string("r3") === undefined) {
      this.#move("r2", "rs");
    }
  }

  flag(id: string): boolean {
    if (id === "NL") return this.string("nw") === "\n";
    const left = id === "bs" ? this.string("le") : undefined;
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
    const value = id === "me"
      ? trimSgr0(this.#entry, this.#statics)
      : this.#stored("string", id) as string | null ?? undefined;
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
    const source = DELAYS.get(id);
    const cap = source && this.string(source);
    if (!cap?.includes("*")) return 0;
    const short = parseInt(cap.slice(cap.indexOf("*") + 1), 10) << 16 >> 16;
    return Math.max(short, 0);
  }

  /** Shows a string under its obsolete id instead, if that one is free. */
  #move(from: string, to: string): void {
    if (this.string(to) !== undefined) return;
    this.#strings.set(codeOf(to), this.string(from));
    this.#strings.set(codeOf(from), undefined);
  }
}
