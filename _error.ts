/**
 * What kind of fault a {@linkcode TerminfoError} reports.
 *
 * - `no-name`: `TERM` is unset, or too long to be a name.
 * - `not-found`: there is a database, and the terminal is not in it.
 * - `no-database`: there is nowhere to look but the built-in entries.
 * - `permission`: the runtime lacks a permission that the lookup needs.
 * - `generic`: the entry, such as `unknown`, describes no real terminal.
 * - `damaged`: a compiled entry is malformed, or a file cannot be read.
 * - `syntax`: terminfo source or termcap text is malformed.
 * - `link`: a `use=` or `tc=` names a missing entry, or loops.
 * - `limit`: the input exceeds one of the documented limits.
 */
export type TerminfoErrorCode =
  | "no-name"
  | "not-found"
  | "no-database"
  | "permission"
  | "generic"
  | "damaged"
  | "syntax"
  | "link"
  | "limit";

/** One place where a search looked, and what was there. */
export interface Place {
  /** A path, a variable such as `$TERMCAP`, or `built-in entries`. */
  readonly location: string;
  /**
   * `absent`: the place does not hold the terminal. `missing`: the directory or
   * termcap file does not exist. `denied`: the runtime or the system does
   * not allow reading it.
   */
  readonly status: "found" | "absent" | "missing" | "damaged" | "denied";
  /** What is wrong with a damaged place, or the flag that opens a denied one. */
  readonly reason?: string;
}

/** Where a {@linkcode TerminfoError} happened. */
export interface FaultLocation {
  /** The places searched, in order, when a lookup failed. */
  readonly searched?: readonly Place[];
  /** The offset of the faulty byte in a compiled entry or a `%` program. */
  readonly offset?: number;
  /** The name of the faulty text file, when it is known. */
  readonly file?: string;
  /** The line of a fault in text, counted from 1. */
  readonly line?: number;
  /** The column of a fault in text, counted from 1. */
  readonly column?: number;
}

/**
 * A terminal that cannot be found, or a description that cannot be read.
 *
 * @example Find the place of a fault
 * ```ts
 * import { parseSource, TerminfoError } from "@tty/termcap";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * const error = assertThrows(() => parseSource("x, cols#8o,"), TerminfoError);
 * assertEquals([error.code, error.line, error.column], ["syntax", 1, 9]);
 * ```
 */
export class TerminfoError extends Error implements FaultLocation {
  /** Always `"TerminfoError"`. */
  override readonly name = "TerminfoError";
  /** The kind of fault. */
  readonly code: TerminfoErrorCode;
  /** The places searched, in order, when a lookup failed. */
  declare readonly searched?: readonly Place[];
  /** The offset of the faulty byte in a compiled entry or a `%` program. */
  declare readonly offset?: number;
  /** The name of the faulty text file, when it is known. */
  declare readonly file?: string;
  /** The line of a fault in text, counted from 1. */
  declare readonly line?: number;
  /** The column of a fault in text, counted from 1. */
  declare readonly column?: number;

  /**
   * Makes an error.
   *
   * @param code The kind of fault.
   * @param message The cause and the place, in words.
   * @param where The place, for programs.
   */
  constructor(code: TerminfoErrorCode, message: string, where?: FaultLocation) {
    super(message);
    this.code = code;
    // Bun and Safari give every error the line and column of the `new` itself.
    Reflect.deleteProperty(this, "line");
    Reflect.deleteProperty(this, "column");
    const known = Object.entries(where ?? {}).filter(([, v]) =>
      v !== undefined
    );
    Object.assign(this, Object.fromEntries(known));
  }
}

/** Replaces control characters, which could drive the reader's terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, octalEscape);
}

/** Writes a byte as a backslash and three octal digits. */
export function octalEscape(char: string): string {
  return "\\" + char.charCodeAt(0).toString(8).padStart(3, "0");
}

/** Makes a piece of untrusted input fit for a message. */
export function quote(text: string): string {
  return `"${printable(text.length > 80 ? text.slice(0, 77) + "..." : text)}"`;
}

/** Throws a `TypeError` unless an option or an argument has one of its values. */
export function assertChoice<T>(
  name: string,
  value: T,
  allowed: readonly T[],
): void {
  if (allowed.includes(value)) return;
  const given = typeof value === "string" ? quote(value) : String(value);
  const expected = `${allowed.slice(0, -1).join(", ")} or ${allowed.at(-1)}`;
  throw new TypeError(`Cannot use ${name} ${given}: expected ${expected}`);
}

/** Words a place in a text for a message: ` at file:line:column`. */
export function placeOf({ file, line, column }: FaultLocation): string {
  const name = file === undefined ? undefined : printable(file);
  if (line === undefined) return name === undefined ? "" : ` in ${name}`;
  if (name !== undefined) {
    return ` at ${name}:${line}${column ? `:${column}` : ""}`;
  }
  return ` at line ${line}${column ? `, column ${column}` : ""}`;
}
