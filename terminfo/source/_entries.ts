import { decodeText } from "../../_bytes/strings.ts";
import { type FaultLocation, quote } from "../../_error.ts";
import { type CapabilityType, slotOf, TYPES } from "../capabilities.ts";
import { isOverfull } from "../compiled/encoder.ts";
import { MAX_NUMBER, parseInteger } from "../numbers.ts";
import { newTables, type Tables } from "../tables.ts";
import { type Field, SourceScanner } from "./_scanner.ts";
import { checkHeader } from "./entry_names.ts";
import type { TextReader } from "./text_reader.ts";
import type { Link } from "./links.ts";

/** An entry as it is written, before its `use=` are resolved. */
export interface SourceEntry {
  readonly tables: Tables;
  readonly links: Link[];
  readonly where: FaultLocation;
}

/** IBM's names for some predefined capabilities, which `tic` accepts. */
const ALIASES = new Map([
  ["font0", "s0ds"],
  ["font1", "s1ds"],
  ["font2", "s2ds"],
  ["font3", "s3ds"],
  ["kbtab", "kcbt"],
  ["ksel", "kslt"],
]);

/** Reads the entries of terminfo source, one at a time. */
export function* readEntries(reader: TextReader): Generator<SourceEntry> {
  const scanner = new SourceScanner(reader);
  for (let header; (header = scanner.header()) !== undefined;) {
    const where = { file: reader.file, line: reader.number, column: 1 };
    reader.count("entries");
    checkHeader(header, reader, where);
    const tables = newTables(header);
    const links: Link[] = [];
    for (let field; !isOverfull(tables) && (field = scanner.field());) {
      if (!isLink(field.name)) setField(tables, field, reader);
      else links.push(toLink(field, reader));
    }
    yield { tables, links, where };
  }
}

/** Whether a field of this name links to another entry. */
export function isLink(name: string): boolean {
  return name === "use" || name === "tc";
}

function toLink(
  { name, sign, value, line, column }: Field,
  reader: TextReader,
): Link {
  const where = { file: reader.file, line, column };
  if (sign !== "=" || value === "") {
    reader.fail("syntax", `${name} needs a name, as in ${name}=vt100`, where);
  }
  reader.count("names and links");
  return { name: decodeText(value), where };
}

function setField(tables: Tables, field: Field, reader: TextReader): void {
  const { sign, line, column } = field;
  const slot = slotOf(ALIASES.get(field.name) ?? field.name);
  const name = slot?.name ?? field.name;
  if (sign === "@") {
    const type = slot?.type ?? TYPES.find((type) => tables[type].has(name));
    // The type of an unknown name is settled when a parent declares it.
    tables[type ?? "string"].set(name, null);
    return;
  }

  let type: CapabilityType = sign === "#" ? "number" : "string";
  // For tic, a string with no `=` is empty.
  if (sign === "" && slot?.type !== "string") type = "flag";
  if (slot && slot.type !== type) {
    const cause = `${name} is a ${slot.type}, but is written as a ${type}`;
    reader.fail("syntax", cause, { line, column });
  }
  if (type === "number") tables.number.set(name, toNumber(field, reader));
  else if (type === "string") tables.string.set(name, field.value);
  else tables.flag.set(name, true);
}

function toNumber(
  { name, value, line, column }: Field,
  reader: TextReader,
): number {
  const number = parseInteger(value);
  if (number !== undefined && number <= MAX_NUMBER) return number;
  reader.fail(
    "syntax",
    `${name} needs a decimal, octal or hex number from 0 to ${MAX_NUMBER}, ` +
      `not ${quote(decodeText(value))}`,
    { line, column: column + name.length + 1 },
  );
}
