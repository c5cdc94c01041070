import { encodeText } from "../../_bytes/strings.ts";
import { octalEscape, quote, TerminfoError } from "../../_error.ts";
import { slotOf, slotsOfId, TYPES } from "../../terminfo/capabilities.ts";
import { CompiledEntry } from "../../terminfo/compiled/compiled_entry.ts";
import type { Entry } from "../../terminfo/entry.ts";
import type { Tables } from "../../terminfo/tables.ts";
import { isProgram } from "../../tparm/program.ts";
import { takesParameters, VENDOR_IDS } from "./_convert_entry.ts";
import { mostUseful, type RecordField, sizeOf } from "./_priorities.ts";
import {
  revertColors,
  revertParameters,
  revertPlain,
} from "./_revert_string.ts";

/** A capability that {@linkcode formatTermcap} left out. */
export interface Omission {
  /** Its terminfo name. */
  readonly name: string;
  /**
   * `no-id`: termcap has no two-character id for it. `inexpressible`: termcap
   * cannot say what it does. `no-room`: it was dropped to make the record fit.
   */
  readonly reason: "no-id" | "inexpressible" | "no-room";
}

/** Options for {@linkcode formatTermcap}. */
export interface FormatTermcapOptions {
  /**
   * Writes one line of at most 1,023 bytes, as old programs need, by dropping
   * what matters least.
   */
  fit?: boolean;
  /** Is told of each capability that is left out. */
  onOmit?: (omission: Omission) => void;
}

const BSD_BUFFER = 1023;
const LINE_WIDTH = 70;

/**
 * Writes an entry as one termcap record. A string is written only if it means
 * the same through BSD's `tgoto` and `tputs`.
 *
 * @example Write an entry on one line
 * ```ts
 * import { formatTermcap, parseSource } from "@tty/termcap";
 * import { assertEquals } from "@std/assert";
 *
 * const entry = parseSource("x|demo,\n\tam, cup=\\E[%i%p1%d;%p2%dH$<5>,")[0]!;
 * assertEquals(
 *   formatTermcap(entry, { fit: true }),
 *   "x|demo:am:cm=5\\E[%i%d;%dH:\n",
 * );
 * ```
 *
 * @param entry The entry.
 * @param options Whether to fit 1,023 bytes, and a taker of what is left out.
 * @returns The record, which ends with a newline and is safe to print.
 * @throws {TerminfoError} If a name cannot stand in termcap text, or the
 * essential capabilities do not fit.
 */
export function formatTermcap(
  entry: Entry,
  options: FormatTermcapOptions = {},
): string {
  const tables = CompiledEntry.from(entry).toTables();
  const header = headerOf(entry);
  const omissions: Omission[] = [];
  const all = fieldsOf(tables, omissions);
  const room = BSD_BUFFER - encodeText(`${header}:\n`).length;
  const fields = options.fit ? mostUseful(all, room) : all;
  if (options.fit && sizeOf(fields) > room) {
    const size = BSD_BUFFER - room + sizeOf(fields);
    throw new TerminfoError(
      "limit",
      `Cannot fit ${quote(entry.names[0]!)} in ${BSD_BUFFER} bytes: its ` +
        `names and essential capabilities take ${size}`,
    );
  }
  for (const field of all) {
    if (!fields.includes(field)) {
      omissions.push({ name: field.name, reason: "no-room" });
    }
  }
  for (const omission of omissions) options.onOmit?.(omission);
  const texts = fields.map(({ text }) => `${text}:`);
  return `${header}:${options.fit ? texts.join("") : wrap(texts)}\n`;
}

function headerOf({ names, description }: Entry): string {
  const wrong = names.find((name) => /^$|^[#\s]|[:\\\p{Cc}]/u.test(name));
  if (wrong !== undefined) {
    throw new TerminfoError(
      "syntax",
      `Cannot write termcap text: ${quote(wrong)} cannot be a terminal's name`,
    );
  }
  // The names end at the first colon, and have no escapes.
  const text = description.replaceAll(":", ";").replace(/\p{Cc}/gu, "?");
  return [...names, ...text ? [text] : []].join("|");
}

function wrap(texts: string[]): string {
  const lines: string[] = [];
  for (const text of texts) {
    const fits = lines.length > 0 &&
      lines.at(-1)!.length + text.length <= LINE_WIDTH;
    lines.push((fits ? lines.pop() : "\\\n\t:") + text);
  }
  return lines.join("");
}

function fieldsOf(tables: Tables, omissions: Omission[]): RecordField[] {
  const strings = revertStrings(tables);
  if (tables.string.get("cub1") === "\b") tables.flag.set("OTbs", true);
  return TYPES.flatMap((type) => {
    const fields: RecordField[] = [];
    for (const [name, value] of tables[type]) {
      if (value === null || value === undefined) continue;
      const id = idOf(name);
      const string = type === "string" ? strings.get(name) : "";
      if (!id || string === undefined) {
        omissions.push({ name, reason: id ? "inexpressible" : "no-id" });
        continue;
      }
      let text = id;
      if (type === "number") text += `#${value}`;
      if (type === "string") text += `=${escape(string)}`;
      fields.push({ id, name, type, text });
    }
    return fields.sort((a, b) => a.id < b.id ? -1 : 1);
  });
}

/** The id under which a reader would find this capability, and no other. */
function idOf(name: string): string | undefined {
  const slot = slotOf(name);
  if (slot) {
    const { id } = slot;
    return slotsOfId(id).some((owner) => owner.name === name) ? id : undefined;
  }
  const isTaken = name === "tc" || Object.hasOwn(VENDOR_IDS, name) ||
    slotsOfId(name).length > 0;
  return /^[a-zA-Z\d]{2}$/.test(name) && !isTaken ? name : undefined;
}

/** Rewrites the strings. Where fewer colours survive, it lowers their count. */
function revertStrings(
  { number, string }: Tables,
): Map<string, string | undefined> {
  const result = new Map<string, string | undefined>();
  for (const [name, cap] of string) {
    if (typeof cap !== "string" || !idOf(name)) continue;
    result.set(
      name,
      isProgram(cap) || takesParameters(slotOf(name), cap)
        ? revertParameters({ cap, isAddress: name === "cup" })
        : revertPlain(cap),
    );
  }
  const count = number.get("colors");
  const colors = typeof count === "number"
    ? revertColors(string, count)
    : undefined;
  if (!colors) return result;
  for (const [name, cap] of colors.strings) result.set(name, cap);
  if (colors.count === count) return result;
  number.set("colors", colors.count);
  const pairs = Number(number.get("pairs"));
  if (pairs) number.set("pairs", Math.min(pairs, colors.count ** 2));
  return result;
}

/** Octal is the one spelling of a colon, and of DEL, that all readers share. */
function escape(value: string): string {
  return value.replace(/[^ -~]|[:^\\]/g, (char, index: number) => {
    const code = char.charCodeAt(0);
    if (char === "\x1b") return "\\E";
    if (char === "\\" || char === "^") return `\\${char}`;
    // For tic, `%^` is an operator; and `^\` could hide the colon after it.
    const isLetter = code >= 1 && code <= 26 && value[index - 1] !== "%";
    return isLetter
      ? `^${String.fromCharCode(code + 0x40)}`
      : octalEscape(char);
  });
}
