/** A parsed printf conversion, such as `%02x`. */
export interface Conversion {
  /** One of `d`, `o`, `x`, `X` and `s`. */
  readonly type: string;
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  /** What follows a flag that is out of place, as `#` is in `%5#x`. */
  readonly misplaced: string;
}

const MAX_WIDTH = 10000;

/** Parses `format`, the part of a conversion between `%` and its `type`. */
export function parseConversion(format: string, type: string): Conversion {
  // ncurses drops a format that has two dots or an outsize number.
  const numbers = format.replace(/[-# ]/g, "").split(".");
  const usable = numbers.length <= 2 &&
    numbers.every((digits) => Number(digits) <= MAX_WIDTH);
  const [, flags = "", width, precision, misplaced = ""] =
    /^([-# 0]*)(\d*)(?:\.(\d*))?(.*)/.exec(usable ? format : "")!;
  return {
    type,
    flags,
    width: Number(width),
    precision: precision === undefined ? undefined : Number(precision),
    misplaced,
  };
}

/** Formats a value from the stack, where one of the wrong type is 0 or "". */
export function printf(conversion: Conversion, value: number | string): string {
  const { type, flags, width, precision, misplaced } = conversion;
  if (misplaced) return echo(conversion);
  const body = type === "s"
    ? (typeof value === "string" ? value : "").slice(0, precision)
    : formatNumber(conversion, typeof value === "number" ? value : 0);
  return flags.includes("-") ? body.padEnd(width) : body.padStart(width);
}

function formatNumber(conversion: Conversion, value: number): string {
  const { type, flags, width, precision } = conversion;
  const magnitude = type === "d"
    ? String(Math.abs(value))
    : (value >>> 0).toString(type === "o" ? 8 : 16);
  const digits = precision === 0 && value === 0
    ? ""
    : magnitude.padStart(precision ?? 0, "0");

  let prefix = "";
  if (type === "d") {
    prefix = value < 0 ? "-" : flags.includes(" ") ? " " : "";
  } else if (flags.includes("#")) {
    if (type === "o") prefix = digits.startsWith("0") ? "" : "0";
    else if (value !== 0) prefix = "0x";
  }
  const zeroFilled = precision === undefined && fillOf(flags) === "0";
  const text = prefix +
    (zeroFilled ? digits.padStart(width - prefix.length, "0") : digits);
  return type === "X" ? text.toUpperCase() : text;
}

/** The flag that decides how a field is filled: `-` overrides `0`. */
function fillOf(flags: string): string {
  return flags.includes("-") ? "-" : flags.includes("0") ? "0" : "";
}

/** glibc prints a conversion that it cannot read, with its flags tidied. */
function echo(conversion: Conversion): string {
  const { type, flags, width, precision, misplaced } = conversion;
  return "%" + (flags.includes("#") ? "#" : "") +
    (flags.includes(" ") ? " " : "") + fillOf(flags) + (width || "") +
    (precision === undefined ? "" : "." + precision) + misplaced + type;
}
