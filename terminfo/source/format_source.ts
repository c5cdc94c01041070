import { decodeText } from "../../_bytes/strings.ts";
import { octalEscape, printable } from "../../_error.ts";
import { slotOf, TYPES } from "../capabilities.ts";
import { CompiledEntry } from "../compiled/compiled_entry.ts";
import type { Entry } from "../entry.ts";
import type { Value } from "../tables.ts";
import { isLink } from "./_entries.ts";
import { CAPABILITY_NAME } from "./_scanner.ts";

const ESCAPES: Readonly<Record<string, string>> = {
  "\x1b": "\\E",
  "\n": "\\n",
  "\r": "\\r",
  " ": "\\s",
  ",": "\\,",
  "^": "\\^",
  "\\": "\\\\",
};

/**
 * Writes an entry as terminfo source, one capability to a line. The result
 * holds no control character but tabs and newlines, so it is safe to print.
 *
 * @example Write an entry as source
 * ```ts
 * import { formatSource, parseSource } from "@tty/termcap/terminfo";
 * import { assertEquals } from "@std/assert";
 *
 * const entry = parseSource("x|an example, bel=\\007, am,")[0]!;
 * assertEquals(formatSource(entry), "x|an example,\n\tam,\n\tbel=^G,\n");
 * ```
 *
 * @param entry The entry.
 * @returns Text that `parseSource` and `tic -x` read.
 */
export function formatSource(entry: Entry): string {
  const tables = CompiledEntry.from(entry).toTables();
  let source = printable(decodeText(tables.header)) + ",\n";
  for (const type of TYPES) {
    const names = [...tables[type].keys()].sort();
    const extended = names.filter((name) => !slotOf(name));
    for (const name of [...names.filter(slotOf), ...extended]) {
      const value = tables[type].get(name);
      if (value === undefined) continue;
      // A compiled entry can hold names that source cannot.
      if (!CAPABILITY_NAME.test(name) || isLink(name)) source += "#";
      source += `\t${escape(name)}${formatValue(value)},\n`;
    }
  }
  return source;
}

function formatValue(value: Exclude<Value, undefined>): string {
  if (value === null) return "@";
  if (value === true) return "";
  return typeof value === "number" ? `#${value}` : `=${escape(value)}`;
}

function escape(value: string): string {
  return value.replace(/^ | $|[^ -~]|[,^\\]/g, (char, index: number) => {
    // After `%`, a caret is the XOR operator and stands for itself.
    const afterPercent = value[index - 1] === "%";
    if (char === "^" && afterPercent) return char;
    if (ESCAPES[char]) return ESCAPES[char];
    const code = char.charCodeAt(0);
    // As `^\`, 0x1c would seem to escape what follows it.
    if (code > 0x7f || code === 0x1c || afterPercent) return octalEscape(char);
    return "^" + String.fromCharCode(code ^ 0x40);
  });
}
