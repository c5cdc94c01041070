import { assertEquals, assertObjectMatch, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  decodeEntry,
  formatSource,
  parseSource,
  parseTermcap,
} from "../../mod.ts";
import { assertFault, compiled, entryOf } from "../support/fixtures.ts";

describe("parseSource()", () => {
  it("reads numbers in three bases, NULs and empty strings", () => {
    const entry = entryOf(
      String.raw`x, colors#0x100, cols#0120, sgr0=\E[m\017, cr=\0, ka1=,`,
    );
    assertEquals([entry.number("colors"), entry.number("cols")], [256, 80]);
    assertEquals(["sgr0", "cr", "ka1"].map((name) => entry.string(name)), [
      "\x1b[m\x0f",
      "\x80",
      "",
    ]);
  });

  it("reads comments, disabled fields and strings that span lines", () => {
    const entry = entryOf(
      "  # a\nx|y|café, really,\n# b\n\t.am, bw, # c\n\tcr=a\n\t  b,\\\n\tkm,",
    );
    assertObjectMatch(entry.toJSON(), {
      names: ["x", "y"],
      description: "café, really",
      flags: ["bw", "km"],
      strings: { cr: "ab" },
    });
  });

  it("resolves use= forwards, with the entry's own values first", () => {
    const child = entryOf(
      "child, use=base, cols#132, bold@,\nbase, cols#80, bold=b, Ms=m,",
    );
    assertEquals([
      child.number("cols"),
      child.string("bold"),
      child.string("Ms"),
    ], [132, undefined, "m"]);
  });

  it("asks the resolver once for a name outside the source, or its own", () => {
    const asked = [];
    const resolve = (name) => (asked.push(name), entryOf(`${name}, cols#7,`));
    const entries = parseSource("a, use=out,\nb, use=out,\nc, use=c,", {
      resolve,
    });
    assertEquals(entries.map((entry) => entry.number("cols")), [7, 7, 7]);
    assertEquals(asked, ["out", "c"]);
  });

  it("takes __proto__ and its like as plain names", () => {
    const entry = entryOf("__proto__, __proto__=p, constructor#1, toString,");
    assertEquals([entry.string("__proto__"), entry.number("constructor")], [
      "p",
      1,
    ]);
    assertEquals([entry.string("valueOf"), entry.flag("hasOwnProperty")], [
      undefined,
      false,
    ]);
    assertEquals(JSON.stringify(entry.toJSON().strings), '{"__proto__":"p"}');
    assertEquals(
      parseTermcap("a:tc=__proto__:\n__proto__:co#1:")[0].number("co"),
      1,
    );
  });

  it("gives nothing for an empty source, and refuses a wrong argument", () => {
    assertEquals(parseSource("# nothing\n"), []);
    assertThrows(() => parseSource(null), TypeError, "text or bytes");
  });

  const FAULTS = [
    ["\tam,", 1, 2, "column 1"],
    ["x|no comma", 1, 11, "must end with a comma"],
    ["x|y:am:co#80:", 1, 14, "termcap text"],
    ["x,\ncols#80,", 2, 1, "cannot be a terminal's name"],
    ["../x,", 1, 1, "cannot be a terminal's name"],
    ["@x@|demo,", 1, 1, "cannot be a terminal's name"],
    ["x||y,", 1, 1, "cannot be a terminal's name"],
    ["x,\ny|x|z,", 2, 1, "already names the entry on line 1"],
    ["x,\n\tam bw,", 2, 5, "expected a comma after am"],
    ["x,\n\tam", 2, 4, "the end of the line"],
    ["x,\n\t=1,", 2, 2, "expected a capability"],
    ["x,\n\tcols#08,", 2, 7, "decimal, octal or hex"],
    ["x,\n\tcols#2147483648,", 2, 7, "2147483647"],
    ["x,\n\tcols=80,", 2, 2, "cols is a number"],
    ["x,\n\tcr=\\x1b,", 2, 5, "\\x is no escape"],
    ["x,\n\tcr=^", 2, 5, "must be followed"],
    ["x,\n\tam, cr=\\r\ny,", 2, 6, "lacks its closing comma"],
    ["x,\n\tuse,", 2, 2, "needs a name"],
    ["x,\n\tam, use=y,", 2, 6, '"x" -> "y" names an entry that does not exist'],
    ["x, use=y,\ny, use=x,", 2, 4, '"x" -> "y" -> "x" is a loop'],
  ];
  for (const [source, line, column, cause] of FAULTS) {
    it(`gives the place and the cause for ${JSON.stringify(source)}`, () => {
      const code = cause.includes("->") ? "link" : "syntax";
      const error = assertFault(
        () => parseSource(source, { file: "f" }),
        code,
        cause,
      );
      assertObjectMatch(error, { file: "f", line, column });
      assertFault(
        () => parseSource(source),
        code,
        `at line ${line}, column ${column}:`,
      );
    });
  }
});

describe("parseSource() with onWarning", () => {
  const SLIPS = [
    ["x,\n\tkb2=\\E\\G,", 2, 8, { strings: { kb2: "\x1bG" } }],
    ["x,\n\tcr=ab\ny,", 2, 2, { strings: { cr: "ab" } }],
    ["x,\n\tcols#3\n\tit#4,", 2, 8, { numbers: { cols: 3, it: 4 } }],
    ["x,\n\tam", 2, 4, { flags: ["am"] }],
    ["x|the x\n\tam,", 1, 8, { description: "the x", flags: ["am"] }],
    ["x, am,\nx, bw,", 2, 1, { flags: ["bw"] }],
    ["z, use=x,\na|x|d, am,\nb|x|d, bw,", 3, 1, { flags: ["bw"] }],
    ["x|an alias|d,\n\tam,", 1, 1, { flags: ["am"] }],
  ];
  for (const [source, line, column, expected] of SLIPS) {
    it(`goes on past ${JSON.stringify(source)}, which is a fault without it`, () => {
      const warnings = [];
      const [entry] = parseSource(source, {
        file: "f",
        onWarning: (warning) => warnings.push(warning),
      });
      assertObjectMatch(entry.toJSON(), expected);
      assertEquals(warnings.map((w) => [w.file, w.line, w.column]), [[
        "f",
        line,
        column,
      ]]);
      assertFault(() => parseSource(source), "syntax");
    });
  }

  it("warns of what tic reads in its own way, which is no fault without it", () => {
    const source = "x,\n\tcr=a \n\tb\\08,";
    const places = [];
    parseSource(source, {
      onWarning: ({ line, column }) => places.push([line, column]),
    });
    assertEquals([places, entryOf(source).string("cr")], [
      [[2, 6], [3, 3]],
      "a b\b",
    ]);
  });

  it("still refuses what has no plain meaning", () => {
    for (
      const source of [
        "x, cols#8o,",
        "x, cols=8,",
        "x, am bw,",
        "@x@|d,",
        "x|y:am:",
      ]
    ) {
      assertFault(() => parseSource(source, { onWarning() {} }), "syntax");
    }
  });
});

describe("formatSource()", () => {
  it("writes predefined names before extended ones, and cancels", () => {
    assertEquals(
      formatSource(
        entryOf(
          "x|y,\n\tXT, bw, am@, cols#80, cr=\\r, bel@, E3= ^A\\,\\^\\200\\s,",
        ),
      ),
      "x|y,\n\tam@,\n\tbw,\n\tXT,\n\tcols#80,\n\tbel@,\n\tcr=\\r,\n\tE3=\\s^A\\,\\^\\200\\s,\n",
    );
  });

  it("writes every byte so that it reads back, even after a %", () => {
    const codes = Array.from({ length: 255 }, (_, i) => i + 1);
    const octal = codes.map((code) => `\\${code.toString(8).padStart(3, "0")}`);
    const entry = entryOf(
      formatSource(entryOf(`x, A=${octal.join("")}, B=${octal.join("%")},`)),
    );
    const chars = codes.map((code) => String.fromCharCode(code));
    assertEquals([entry.string("A"), entry.string("B")], [
      chars.join(""),
      chars.join("%"),
    ]);
  });

  it("writes 0x1c in octal, as infocmp does in all but a short string", () => {
    const source = "x,\n\tcuu1=\\E[abcdefghijk\\034x,\n";
    assertEquals(formatSource(entryOf(source)), source);
  });

  it("makes the names of a hostile entry harmless", () => {
    const bytes = compiled("x|aZb,\n\tYZ=v,").map((byte) =>
      byte === 0x5a ? 0x1b : byte
    );
    assertEquals(formatSource(decodeEntry(bytes)), "x|a\\033b,\n#\tY\\E=v,\n");
  });
});
