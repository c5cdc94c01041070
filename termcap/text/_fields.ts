import { ByteBuffer } from "../../_bytes/buffer.ts";
import { TYPES } from "../../terminfo/capabilities.ts";
import { MAX_NUMBER } from "../../terminfo/numbers.ts";
import { newTables, type Tables } from "../../terminfo/tables.ts";

const ESCAPE = /\^(.?)|\\([0-7]{1,3})|\\(.?)/gs;
const ESCAPES: Readonly<Record<string, string>> = {
  e: "\x1b",
  n: "\n",
  r: "\r",
  t: "\t",
  b: "\b",
  f: "\f",
  c: ":",
};

let unescaped: ByteBuffer | undefined;

/**
 * Reads the fields of an entry as BSD does, keyed by termcap id. The leftmost
 * field of each type wins, and a cancel holds from where it stands.
 */
export function readFields(header: string, body: string): Tables {
  const tables = newTables(header);
  for (const [field] of body.matchAll(/[^:]+/g)) {
    if (field.length < 2 || field.trim() === "") continue;
    const id = field.slice(0, 2);
    const sign = field[2];
    if (sign === "@") {
      for (const type of TYPES) {
        if (!tables[type].has(id)) tables[type].set(id, null);
      }
    } else if (sign === undefined && !tables.flag.has(id)) {
      tables.flag.set(id, true);
    } else if (sign === "#" && !tables.number.has(id)) {
      tables.number.set(id, readNumber(field.slice(3)));
    } else if (sign === "=" && !tables.string.has(id)) {
      tables.string.set(id, unescape(field.slice(3)));
    }
  }
  return tables;
}

/** Reads as many digits as there are, in the base that their prefix gives. */
export function readNumber(text: string): number {
  const base = /^0x/i.test(text) ? 16 : text.startsWith("0") ? 8 : 10;
  return /^\d/.test(text) ? Math.min(parseInt(text, base) || 0, MAX_NUMBER) : 0;
}

function unescape(text: string): string {
  const out = unescaped ??= new ByteBuffer();
  let end = 0;
  for (const match of text.matchAll(ESCAPE)) {
    const [whole, control, octal, other] = match;
    out.append(text.slice(end, match.index));
    if (octal) out.push(parseInt(octal, 8));
    if (other) out.append(ESCAPES[other.toLowerCase()] ?? other);
    if (control) {
      out.push(control === "?" ? 0x7f : control.charCodeAt(0) & 0x1f);
    }
    end = match.index + whole.length;
  }
  out.append(text.slice(end));
  return out.takeString();
}
