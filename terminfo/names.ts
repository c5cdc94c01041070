// A terminal's names, and the header that lists them.

import { decodeText } from "../_bytes/strings.ts";

/** The longest line of names, and so the longest name, that ncurses reads. */
export const MAX_NAMES_SIZE = 512;

/** A header's parts, as text. */
export interface Header {
  readonly names: readonly string[];
  readonly description: string;
}

/** Splits a header. The last of two fields or more is the description. */
export function splitHeader(header: string): Header {
  const names = decodeText(header).split("|");
  const description = names.length > 1 ? names.pop()! : "";
  return { names: Object.freeze(names), description };
}

/**
 * Whether `name` can be a file in a terminfo directory, and lead nowhere else
 * on any system. A colon would name a drive or a stream on Windows.
 */
export function isTerminalName(name: string): boolean {
  // A loop, since the first use of any pattern would slow a program's start.
  for (const char of name) {
    const isControl = char < " " || char >= "\x7f" && char <= "\x9f";
    if (isControl || "/\\:".includes(char)) return false;
  }
  return name !== "" && name !== "." && name !== "..";
}
