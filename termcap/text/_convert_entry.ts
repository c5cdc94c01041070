// From the fields of termcap text to a terminfo entry, as `tic` reads them.

import { decodeText } from "../../_bytes/strings.ts";
import { quote } from "../../_error.ts";
import {
  type Slot,
  slotOf,
  slotsOfId,
  TYPES,
} from "../../terminfo/capabilities.ts";
import { isOverfull } from "../../terminfo/compiled/encoder.ts";
import { MAX_ENTRY_SIZE, parseInteger } from "../../terminfo/numbers.ts";
import { newTables, setValue, type Tables } from "../../terminfo/tables.ts";
import {
  type Escape,
  readEscape,
  shortenConstants,
} from "../../terminfo/source/tic_rules.ts";
import { convertPadding, convertParameters } from "./_convert_string.ts";
import { readNumber } from "./_fields.ts";
import { addImplied } from "./_implied.ts";

/** Vendors' ids that no predefined capability has, and what `tic` makes of each. */
// deno-fmt-ignore
export const VENDOR_IDS: Readonly<Record<string, string>> = {
  sb: "sr", BO: "mr", CI: "vi", CV: "ve", DS: "mh", XS: "mk", EE: "mh",
  GE: "ae", GS: "as", CF: "vi", CO: "ve", EN: "@7", HM: "kh", LD: "kL",
  PD: "kN", PN: "po", PS: "pf", RT: "@8", kq: "%1", HS: "mh", KA: "k;",
  KB: "F1", KC: "F2", KD: "F3", KE: "F4", KF: "F5", BC: "Sb",
  // XENIX's double lines and its count of graphics, which are dropped.
  G5: "", G6: "", G7: "", G8: "", GG: "", Gc: "", Gd: "", Gh: "", Gr: "", Gu: "",
  Gv: "",
};

/** Is told what `tic` would warn of. */
export type Warn = (cause: string) => void;

/** A stretch of fields between two `tc=`, and who is told of slips in it. */
export interface Stretch {
  readonly fields: string;
  readonly warn?: Warn;
}

/** A part of an entry. Tables stand for an entry from outside the text. */
export type EntryPart = Stretch | Tables;

const FIELD_START =
  /[ \t\\]*(\.[. \t]*)?([a-zA-Z\d@%&*!#][a-zA-Z\d;]*)([#=@:]|$)/y;

/** Converts an entry. The first part that gives or cancels a value wins. */
export function convertEntry(header: string, parts: EntryPart[]): Tables {
  const tables = newTables(header || "unnamed");
  const cancelled = new Set<string>();
  for (const part of parts) {
    const given = "fields" in part ? convertFields(part) : part;
    for (const type of TYPES) {
      for (const [name, value] of given[type]) {
        if (tables[type].has(name) || cancelled.has(name)) continue;
        // A cancel does not say what type an extended name has.
        if (value === null && !slotOf(name)) cancelled.add(name);
        else setValue(tables, type, name, value);
      }
    }
    if (isOverfull(tables)) return tables;
  }
  // An installed entry has had its defaults already.
  if (parts.every((part) => "fields" in part)) addImplied(tables);
  shortenConstants(tables);
  return tables;
}

/** Converts fields that have no `tc=` among them. The last of two wins. */
function convertFields({ fields: text, warn }: Stretch): Tables {
  const tables = newTables("");
  for (let at = 0; at < text.length && !isOverfull(tables);) {
    FIELD_START.lastIndex = at;
    const [, disabled, id, sign = ""] = FIELD_START.exec(text) ?? [];
    const start = id ? FIELD_START.lastIndex : at;
    const { value, end } = sign === "="
      ? readString(text, start, disabled ? undefined : warn)
      : readWord(text, sign === ":" ? start - 1 : start);
    if (id && !disabled) setField(tables, id, sign, value, warn);
    else if (!id && value.trim()) {
      warn?.(`${quote(decodeText(value))} is no field`);
    }
    at = end + 1;
  }
  // For tic, `nl` goes before `do` on a terminal that scrolls by it.
  const lineFeed = tables.string.get("OTnl");
  const scrollsByIt = !tables.string.has("ind") && !tables.flag.get("OTns");
  if (lineFeed && scrollsByIt) tables.string.set("cud1", lineFeed);
  return tables;
}

/** A value, and the index of the colon after it. */
interface Reading {
  readonly value: string;
  readonly end: number;
}

function readWord(text: string, at: number): Reading {
  const colon = text.indexOf(":", at);
  const end = colon < 0 ? text.length : colon;
  return { value: text.slice(at, end), end };
}

function readString(text: string, at: number, warn?: Warn): Reading {
  let value = "";
  // `%^` is an operator, not a control character.
  let afterPercent = false;
  while (at < text.length && text[at] !== ":") {
    const first = text[at]!;
    const isEscape: boolean = first === "\\" || first === "^" && !afterPercent;
    const { char, end, slip }: Escape = isEscape && at + 1 < text.length
      ? readEscape(text, at)
      : { char: first, end: at + 1 };
    if (slip) warn?.(slip);
    // One byte past the limit is enough to have the entry refused.
    if (value.length <= MAX_ENTRY_SIZE) value += char;
    afterPercent = char === "%" && text[end - 1] === "%";
    at = end;
  }
  return { value, end: at };
}

function setField(
  tables: Tables,
  id: string,
  sign: string,
  value: string,
  warn?: Warn,
): void {
  const written = sign === "#" ? "number" : sign === "=" ? "string" : "flag";
  // `CO` is also the number of indexed colours, which is no vendor's string.
  const isVendors = Object.hasOwn(VENDOR_IDS, id) &&
    !(id === "CO" && sign === "#");
  const slots = slotsOfId(isVendors ? VENDOR_IDS[id]! : id);
  // To ncurses, `U8` is a number, and says how lines are drawn.
  const isTaken = isVendors || slotOf(id) || id === "U8" && sign === "=";
  if (slots.length === 0 && isTaken) {
    return warn?.(`${id} has no place in terminfo, and is dropped`);
  }
  if (sign === "@") {
    for (const { type, name } of slots) tables[type].set(name, null);
    if (slots.length > 0) return;
    for (const type of TYPES) tables[type].set(id, null);
    return;
  }
  const slot = slots.find(({ type }) => type === written) ?? slots[0];
  const type = slot?.type ?? written;
  // For tic, a string with no `=` is empty.
  if (type !== written && (type !== "string" || written !== "flag")) {
    return warn?.(`${id} is a ${type}, but is written as a ${written}`);
  }
  if (type === "number" && parseInteger(value) === undefined) {
    warn?.(`${id} needs a number, not ${quote(decodeText(value))}`);
  }
  const name = slot?.name ?? id;
  if (type === "string") tables.string.set(name, convertString(value, slot));
  else if (type === "number") tables.number.set(name, readNumber(value));
  else tables.flag.set(name, true);
}

function convertString(value: string, slot: Slot | undefined): string {
  // Character maps and label formats may start with digits that are no delay.
  if (slot && /^(acs_|label_format)/.test(slot.longName)) return value;
  return convertPadding(
    takesParameters(slot, value) ? convertParameters(value) : value,
  );
}

/** The table says so for a predefined string. For another, its codes do. */
export function takesParameters(
  slot: Slot | undefined,
  value: string,
): boolean {
  return slot ? slot.takesParameters : /%[d23.+]/.test(value);
}
