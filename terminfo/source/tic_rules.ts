// What `tic` does in both notations: how it reads escapes, and what it changes
// in an entry of its own accord.

import { slotOf } from "../capabilities.ts";
import { parseInteger } from "../numbers.ts";
import type { Tables } from "../tables.ts";

// deno-fmt-ignore
const ESCAPES: Readonly<Record<string, string>> = {
  E: "\x1b", e: "\x1b", n: "\n", l: "\n", r: "\r", t: "\t", b: "\b", f: "\f",
  s: " ", a: "\x07",
};

const OCTAL = /[0-7]\d{0,2}/y;

/** What one `\` or `^` escape stands for. */
export interface Escape {
  readonly char: string;
  /** The index after it. */
  readonly end: number;
  /** What `tic` warns of, if anything. */
  readonly slip?: string;
}

/** Reads the escape that starts at index `at`, and has a char after it. */
export function readEscape(text: string, at: number): Escape {
  const next = text.charAt(at + 1);
  const end = at + 2;
  if (text[at] === "^") {
    const code = next === "?" ? 0x7f : next.charCodeAt(0) & 0x1f;
    return { char: toChar(code), end };
  }
  OCTAL.lastIndex = at + 1;
  const digits = OCTAL.exec(text)?.[0];
  if (digits) {
    const code = [...digits].reduce((sum, digit) => sum * 8 + Number(digit), 0);
    const slip = /[89]/.test(digits) ? `\\${digits} is not octal` : undefined;
    return { char: toChar(code & 0xff), end: OCTAL.lastIndex, slip };
  }
  if (ESCAPES[next] || !/[a-zA-Z\d]/.test(next)) {
    return { char: ESCAPES[next] ?? next, end };
  }
  const slip = `\\${next} is no escape: write \\E, ^X or octal, as in \\033`;
  return { char: next, end, slip };
}

/** A compiled string ends at a NUL, so 0x80 stands for one. */
function toChar(code: number): string {
  return String.fromCharCode(code || 0x80);
}

const VT100_ACSC = "``aaffggiijjkkllmmnnooppqqrrssttuuvvwwxxyyzz{{||}}~~";

/** The VT100 name of each character of AIX's `box1`, in order. */
const BOX_ORDER = "lqkxjmwuvtn";

/** Moves AIX's line-drawing characters into `acsc`, before inheritance. */
export function adoptBoxCharacters({ string }: Tables): void {
  const box = string.get("box1");
  if (typeof box !== "string" || box === "") return;
  const pairs = [...box.slice(0, BOX_ORDER.length)]
    .map((char, i) => BOX_ORDER[i] + char);
  string.set("acsc", (string.get("acsc") ?? "") + pairs.join(""));
  string.delete("box1");
}

/** Whether there is an alternate character set, but no map for it. */
export function lacksAcsc(has: (name: string) => boolean): boolean {
  return has("smacs") && has("rmacs") && !has("acsc");
}

/** Assumes that such a set is the VT100's, unless the map is cancelled. */
export function addDefaultAcsc({ string }: Tables): void {
  const has = (name: string): boolean => typeof string.get(name) === "string";
  if (lacksAcsc(has) && string.get("acsc") !== null) {
    string.set("acsc", VT100_ACSC);
  }
}

/** Turns `%{65}` into the shorter `%'A'`, in the predefined strings. */
export function shortenConstants({ string }: Tables): void {
  for (const [name, value] of string) {
    if (typeof value !== "string" || !value.includes("%{") || !slotOf(name)) {
      continue;
    }
    string.set(name, value.replace(/\\.|%\{\s*\+?(\w+)\}/gs, shorten));
  }
}

function shorten(original: string, digits: string | undefined): string {
  const code = parseInteger(digits ?? "") ?? 0;
  const isPrintable = code >= 0x20 && code < 0x7f && code !== 0x5c;
  return isPrintable ? `%'${String.fromCharCode(code)}'` : original;
}
