import {
  type CapabilityType,
  codeOf,
  indexOfCode,
  type Row,
  rowsOf,
  slotOf,
  TYPES,
} from "../../terminfo/capabilities.ts";
import { newTables, type Tables } from "../../terminfo/entry.ts";
import { convertPadding, convertParameters } from "./_convert_string.ts";
import { addImplied } from "./_implied.ts";

/** Vendors' ids for predefined strings, which `tic` accepts. */
// deno-fmt-ignore
const VENDOR_IDS: Readonly<Record<string, string>> = {
  sb: "sr", BO: "mr", CI: "vi", CV: "ve", DS: "mh", XS: "mk", EE: "mh",
  GE: "ae", GS: "as", CF: "vi", CO: "ve", EN: "@7", HM: "kh", LD: "kL",
  PD: "kN", PN: "po", PS: "pf", RT: "@8", kq: "%1", HS: "mh", KA: "k;",
  KB: "F1", KC: "F2", KD: "F3", KE: "F4", KF: "F5", BC: "Sb", FC: "Sf",
};

/** Converts an entry's fields, keyed by termcap id, to a terminfo entry. */
export function convertEntry(fields: Tables): Tables {
  const tables = newTables(fields.header || "unnamed");
  for (const type of TYPES) {
    for (const [id, value] of fields[type]) {
      const row = rowOf(type, id);
      // An unknown id becomes an extended name, if that name is free.
      if (!row && (value === null || slotOf(id))) continue;
      tables[type].set(
        row?.[0] ?? id,
        typeof value === "string" ? convertString(value, row) : value,
      );
    }
  }
  for (const [id, standard] of Object.entries(VENDOR_IDS)) {
    const value = fields.string.get(id);
    const row = rowOf("string", standard)!;
    if (typeof value !== "string" || tables.string.has(row[0])) continue;
    tables.string.set(row[0], convertString(value, row));
  }
  addImplied(tables);
  return tables;
}

/** The predefined capability of this type that has the termcap id, if any. */
function rowOf(type: CapabilityType, id: string): Row | undefined {
  const index = indexOfCode(type, codeOf(id));
  return index === undefined ? undefined : rowsOf(type)[index];
}

function convertString(value: string, row: Row | undefined): string {
  // Character maps and label formats may start with digits that are no delay.
  const isData = row && /^(acs_|label_format)/.test(row[1]);
  const takesParameters = row ? row[3] : /%[d23.+]/.test(value);
  const cap = takesParameters ? convertParameters(value) : value;
  // A compiled string ends at a NUL, so 0x80 stands for one.
  return (isData ? cap : convertPadding(cap)).replaceAll("\0", "\x80");
}
