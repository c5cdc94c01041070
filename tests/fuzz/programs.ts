// Generators of `%` programs and of padded strings.

import fc from "fast-check";

/** Strings of these pieces, each a string or a generator. */
export function stringsOf(pieces, maxLength = 25) {
  const piece = fc.oneof(
    ...pieces.map((item) =>
      typeof item === "string" ? fc.constant(item) : item
    ),
  );
  return fc.array(piece, { maxLength, size: "max" }).map((all) => all.join(""));
}

const oneOf = (chars) => fc.constantFrom(...chars);
const joined = (...parts) =>
  fc.tuple(...parts.map((p) => typeof p === "string" ? fc.constant(p) : p))
    .map((all) => all.join(""));

const format = joined(
  fc.constantFrom("", "", ":-", "#", " ", "0", ":-#", "# 0", ":-0"),
  fc.constantFrom("", "", "1", "2", "5", "12"),
  fc.constantFrom("", "", ".", ".0", ".2", ".7"),
);

export const wellFormed = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    joined("%p", oneOf("1234567")),
    joined("%{", fc.oneof(fc.nat(300), fc.nat(2 ** 31 - 1)), "}"),
    joined("%'", oneOf(" A%;?'\xff"), "'"),
    joined("%g", oneOf("abzAZ")),
    fc.constant("%p9%l"),
    joined(tie("value"), tie("value"), "%", oneOf("+-*/m&|^=<>AO")),
    joined(tie("value"), "%", oneOf("!~")),
  ),
  statement: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom("\x1b[", ";", "te", "%%", "%i", "\x9b", "$<5>"),
    joined(tie("value"), "%", format, oneOf("ddoxX")),
    joined(tie("value"), "%c"),
    joined("%p", oneOf("89"), "%", format, "s"),
    joined(tie("value"), "%P", oneOf("abzAZ")),
    joined("%?", tie("value"), "%t", tie("block"), "%;"),
    joined("%?", tie("value"), "%t", tie("block"), "%e", tie("block"), "%;"),
    joined(
      joined("%?", tie("value"), "%t", tie("block")),
      joined("%e", tie("value"), "%t", tie("block")),
      joined("%e", tie("block"), "%;"),
    ),
  ),
  block: stringsOf([tie("statement")], 4),
})).block;

/** Anything but `%s` and `%l`, which corrupt ncurses' memory on an empty stack. */
export const malformed = stringsOf([
  "%",
  "%",
  "%d",
  joined("%p", oneOf("0123")),
  joined("%", oneOf("?te;")),
  joined("%", oneOf("cdoxXi+-*/m&|^=<>AO!~Pg'{%")),
  oneOf("0125.:-# +{}'aAdxte;?p\xe9"),
  joined("%", stringsOf([oneOf("015.:-# ")], 5), oneOf("doxXc?te;")),
  "%{7}".repeat(12),
  "99999",
], 40);

export const parameters = fc.array(
  fc.oneof(
    fc.integer({ min: -2, max: 300 }),
    fc.integer({ min: -(2 ** 31) + 9 }),
  ),
  { minLength: 9, maxLength: 9 },
);

export const padded = stringsOf([
  "$<",
  "$<",
  ">",
  ">",
  oneOf("$<.*/x\xff"),
  oneOf("0159"),
], 10);

const sum = joined(
  joined("%p", oneOf("1239")),
  stringsOf([
    joined("%{", fc.oneof(fc.nat(20), fc.nat(2 ** 31 - 1)), "}%", oneOf("+-")),
  ], 2),
);
const comparison = fc.oneof(
  sum,
  joined(sum, "%{", fc.nat(9), "}%", oneOf("<=>")),
);
const condition = joined(
  comparison,
  stringsOf([joined(comparison, "%", oneOf("|O"))], 2),
);

/** Programs that only compare and print, and so are run from a template. */
export const simple = fc.letrec((tie) => ({
  statement: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom("\x1b[", ";", "%%", "%i", "\x9b"),
    joined(sum, "%d"),
    joined("%?", condition, "%t", tie("block"), "%;"),
    joined(
      "%?",
      condition,
      "%t",
      tie("block"),
      "%e",
      condition,
      "%t",
      tie("block"),
      "%e",
      tie("block"),
      "%;",
    ),
  ),
  block: stringsOf([tie("statement")], 5),
})).block;
