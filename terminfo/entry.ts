import type { CapabilityType } from "./capabilities.ts";

/** An {@linkcode Entry} as plain data, keyed by terminfo and extended names. */
export interface EntryJson {
  /** The terminal's names. */
  names: string[];
  /** The description, or `""`. */
  description: string;
  /** The booleans that are set. */
  flags: string[];
  /** The numbers that are present. */
  numbers: Record<string, number>;
  /** The strings that are present, as byte strings. */
  strings: Record<string, string>;
  /** The capabilities that the entry cancels, as in `smso@`. */
  cancelled: string[];
}

/**
 * The description of one terminal. Only this library makes one, and it never
 * changes. Its lookups take terminfo names (`cup`), long names (`cursor_address`)
 * and extended names (`Smulx`).
 *
 * @example Look up capabilities
 * ```ts
 * import { parseSource } from "@tty/termcap/terminfo";
 * import { assertEquals } from "@std/assert";
 *
 * const entry = parseSource("tty|a teletype, hc, cols#72, bel=^G,")[0]!;
 * assertEquals(entry.names, ["tty"]);
 * assertEquals(entry.number("columns"), 72);
 * assertEquals(entry.string("cup"), undefined);
 * ```
 */
export abstract class Entry {
  /** This makes the compiler refuse any other object. */
  declare private readonly brand: never;
  /** The terminal's name and its aliases, without the description. */
  abstract readonly names: readonly string[];
  /** The description, or `""`. */
  abstract readonly description: string;
  /** Whether the boolean `name` is set. */
  abstract flag(name: string): boolean;
  /** The number `name`, or `undefined` if it is absent or cancelled. */
  abstract number(name: string): number | undefined;
  /** The byte string `name`, or `undefined` if it is absent or cancelled. */
  abstract string(name: string): string | undefined;
  /** The type of a predefined name, or of one that this entry declares. */
  abstract typeOf(name: string): CapabilityType | undefined;
  /** The entry as plain data, which `JSON.stringify` uses. */
  abstract toJSON(): EntryJson;
}
