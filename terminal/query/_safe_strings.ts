// A string in an answer is a program from a stranger, which every `put` runs.

import { compile, isProgram } from "../../tparm/program.ts";
import { parsePadding, textOf } from "../../tputs/parse_padding.ts";

/** The most bytes that one string may expand to. Real ones stay under 300. */
const MAX_EXPANSION = 2048;
/** What a text parameter counts for, so that it can be repeated only a few times. */
const TEXT_SIZE = 256;
/** The most characters in a number: 32 bits in octal, with a prefix. */
const NUMBER_SIZE = 12;
/** The longest that a flash may last, in milliseconds. */
const MAX_FLASH = 200;

/** The strings that a move joins, and whose result is then searched for delays. */
// deno-fmt-ignore
const MOTIONS = [
  "cup", "hpa", "vpa", "home", "ll", "cr",
  "cuu", "cud", "cuf", "cub", "cuu1", "cud1", "cuf1", "cub1",
];

/** Gives a string without its delays, or nothing if it is not safe to use. */
export function safeString(name: string, value: string): string | undefined {
  const segments = parsePadding(value);
  const plain = textOf(segments);
  if (plain === "" || couldMakeDelay(name, plain)) return undefined;
  if (largestExpansion(plain) > MAX_EXPANSION) return undefined;
  if (name !== "flash" || isProgram(plain)) return plain;

  // A flash cannot be seen without its pause.
  const pause = segments.find(({ ms }) => ms > 0);
  const mark = `$<${Math.min(pause?.ms ?? 0, MAX_FLASH)}/>`;
  return segments.map((segment) =>
    segment === pause ? segment.text + mark : segment.text
  ).join("");
}

/** A mark could be put together from parts, or printed with `%c`. */
function couldMakeDelay(name: string, value: string): boolean {
  if (value.includes("$<")) return true;
  if (name === "flash") return value.includes("$");
  return MOTIONS.includes(name) && /\$|%[-\d.# :]*c/.test(value);
}

/** The language has no loops, so each part of a program is run once at most. */
function largestExpansion(value: string): number {
  const { size, conversions } = compile(value);
  return conversions.reduce(
    (sum, { type, width, precision = 0 }) =>
      sum + Math.max(width, precision) +
      (type === "s" ? TEXT_SIZE : NUMBER_SIZE),
    size,
  );
}
