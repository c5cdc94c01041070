import type { Size } from "../_host/types.ts";
import { type CapabilityType, indexOfId } from "../terminfo/capabilities.ts";
import type { CompiledEntry } from "../terminfo/compiled/compiled_entry.ts";
import type { Value } from "../terminfo/tables.ts";
import type { Statics } from "../tparm/interpreter.ts";
import { trimSgr0 } from "./_trim_sgr0.ts";

/** What `tgetflag`, `tgetnum` and `tgetstr` read, by two-character id. */
export interface LoadedEntry {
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
export class Emulation implements LoadedEntry {
  readonly #entry: CompiledEntry;
  readonly #measure: () => Size;
  readonly #statics: Statics;
  #size: Size | undefined;
  /** The strings that have been asked for, by their ids. */
  readonly #strings = new Map<string, string>();

  constructor(entry: CompiledEntry, measure: () => Size, statics: Statics) {
    this.#entry = entry;
    this.#measure = measure;
    this.#statics = statics;
    // `me` can wait, unless working it out touches the static variables.
    const sgr = this.string("sa") ?? "";
    if (sgr.includes("%P") || sgr.includes("%g")) this.string("me");
  }

  flag(id: string): boolean {
    if (id === "NL") return this.string("nw") === "\n";
    const left = id === "bs" ? this.string("le") : undefined;
    return left === undefined ? !!this.#stored("flag", id) : left === "\b";
  }

  number(id: string): number | undefined {
    if (id === "co") return (this.#size ??= this.#measure()).columns;
    if (id === "li") return (this.#size ??= this.#measure()).rows;
    const stored = this.#stored("number", id);
    if (id === "ug" && stored === undefined) {
      return this.string("us") === undefined ? undefined : this.number("sg");
    }
    return this.#delay(id) || (stored ?? undefined);
  }

  string(id: string): string | undefined {
    const known = this.#strings.get(id);
    if (known !== undefined) return known;
    const value = this.#derive(id);
    if (value !== undefined) this.#strings.set(id, value);
    return value;
  }

  #derive(id: string): string | undefined {
    switch (id) {
      case "me":
        return trimSgr0(this.#entry, this.#statics);
      case "bc": {
        const left = this.string("le");
        return left !== undefined && left !== "\b" ? left : this.#text(id);
      }
      // Two strings are shown under their obsolete ids instead, if those are free.
      case "i2":
        return this.#text(id) ?? this.#text("i3");
      case "i3":
        return this.#text("i2") === undefined ? undefined : this.#text(id);
      case "rs":
        return this.#movesReset() ? this.#text("r2") : this.#text(id);
      case "r2":
        return this.#movesReset() ? undefined : this.#text(id);
      default:
        return this.#text(id);
    }
  }

  #movesReset(): boolean {
    return ["r1", "r3", "rs"].every((id) => this.#text(id) === undefined);
  }

  #text(id: string): string | undefined {
    return this.#stored("string", id) ?? undefined;
  }

  /** A predefined id hides an extended name of the same type. */
  #stored<Type extends CapabilityType>(type: Type, id: string): Value<Type> {
    const index = indexOfId(type, id);
    return index < 0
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
}
