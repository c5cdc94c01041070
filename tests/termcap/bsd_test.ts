// The BSD dialect, by its manual, on small fixtures.

import {
  assertEquals,
  assertObjectMatch,
  assertStringIncludes,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { parseTermcap, Termcap } from "../../mod.ts";
import { withTempDir, write } from "../support/files.ts";
import { DELIMITER, IS_WINDOWS } from "../support/process.ts";
import { assertFault, ISOLATED, latin1, sent } from "../support/fixtures.ts";

const bsd = (env, options) =>
  new Termcap({ ...ISOLATED, dialect: "bsd", env, ...options });
const textEntry = (fields) => parseTermcap(`x:${fields}`)[0];

/** The columns of a terminal, or the status if it does not load. */
function columns(termcap, name) {
  const status = termcap.tgetent(name);
  return status === 1 ? termcap.tgetnum("co") : status;
}

describe("tgetent() in the BSD dialect", () => {
  it("takes the first of two fields, and no size from the screen, unlike ncurses", () => {
    const env = { TERM: "x", TERMCAP: "x:Co#8:Co#16:co#80:", COLUMNS: "99" };
    const numbers = ["bsd", "ncurses"].map((dialect) => {
      const termcap = bsd(env, { dialect });
      return [columns(termcap), termcap.tgetnum("Co")];
    });
    assertEquals(numbers, [[80, 8], [99, 16]]);
  });

  it(
    "searches TERMCAP, else TERMPATH, else ~/.termcap and the system files",
    withTempDir((HOME) => {
      const [own, first, second, system] = ["own", "first", "second", "system"]
        .map((name, i) =>
          write(HOME, name, `x:co#${10 + i}:\n${name}:co#${20 + i}:`)
        );
      write(HOME, ".termcap", "x:co#14:");
      const search = (env, name) =>
        columns(bsd({ HOME, ...env }, { termcapFiles: [system] }), name);
      const TERMPATH = ["/none", first].join(DELIMITER) +
        (IS_WINDOWS ? ";" : " ") + second;
      assertEquals([search({}, "x"), search({}, "system")], [14, 23]);
      assertEquals(
        ["x", "second", "system"].map((n) => search({ TERMPATH }, n)),
        [11, 22, 0],
      );
      assertEquals(
        ["x", "first"].map((n) => search({ TERMPATH, TERMCAP: own }, n)),
        [10, 0],
      );
    }),
  );

  it(
    "takes TERMCAP as the entry when the name is TERM",
    withTempDir((directory) => {
      const TERMPATH = write(directory, "t", "x:co#80:li#24:\ny:co#40:");
      const termcap = bsd({ TERM: "x", TERMCAP: "x|y:co#99:tc=x:", TERMPATH });
      assertEquals([columns(termcap), termcap.tgetnum("li")], [99, 24]);
      assertEquals(columns(termcap, "y"), 40);
      assertEquals(columns(bsd({ TERM: "x", TERMCAP: "other:co#7:" })), 7);
    }),
  );

  it("returns -1 if no file can be opened, and has no built-in entries", () => {
    assertEquals(columns(bsd({ TERMCAP: "/no/such/file" }), "vt100"), -1);
    assertEquals(columns(bsd({ TERM: "x", TERMCAP: "x:co#1:" }), "y"), -1);
  });

  it(
    "looks for tc= in the same file and later ones, never earlier",
    withTempDir((directory) => {
      const first = write(
        directory,
        "1",
        "top:co#2:\nup:tc=top:\ndown:tc=later:",
      );
      const second = write(directory, "2", "later:co#3:\nback:\\\n\t:tc=top:");
      const termcap = bsd({ TERMPATH: first + DELIMITER + second });
      assertEquals(
        ["up", "down", "back"].map((name) => columns(termcap, name)),
        [2, 3, 0],
      );
      assertObjectMatch(termcap.error, { code: "link", file: second, line: 3 });
    }),
  );

  it(
    "returns 0 for a missing or looping tc=, and names the chain",
    withTempDir((directory) => {
      const TERMCAP = write(
        directory,
        "t",
        "a:tc=b:\nb:tc=a:\nc:tc=d:\nd:tc=e:",
      );
      for (const dialect of ["bsd", "ncurses"]) {
        const termcap = bsd({ TERMCAP }, { dialect });
        assertEquals(termcap.tgetent("a"), 0);
        assertStringIncludes(
          termcap.error.message,
          '"a" -> "b" -> "a" is a loop',
        );
        assertEquals(termcap.tgetent("c"), 0);
        assertStringIncludes(
          termcap.error.message,
          '"c" -> "d" -> "e" names an entry that does not',
        );
      }
    }),
  );

  it(
    "copies the text to bp as far as it fits, and has no 1024-byte limit",
    withTempDir((directory) => {
      const long = "i".repeat(5000);
      const text =
        `a|an a:\\\n\t:am:tc=b:li#2:\nb:co#1:\nlong:is=${long}:co#3:`;
      const termcap = bsd({ TERMCAP: write(directory, "t", text) });
      const copied = (size) => {
        const bp = new Uint8Array(size).fill(46);
        termcap.tgetent(bp, "a");
        return latin1(bp);
      };
      assertEquals([copied(23), copied(4)], [
        "a|an a::am:co#1:li#2:\0.",
        "a|a\0",
      ]);
      assertEquals([columns(termcap, "long"), termcap.tgetstr("is")], [
        3,
        long,
      ]);
    }),
  );

  it("leaves PC, UP, BC and ospeed to the program", () => {
    const termcap = bsd({ TERM: "x", TERMCAP: "x:pc=p:up=u:bc=b:" });
    const variables = { PC: 1, UP: "U", BC: null, ospeed: 9 };
    Object.assign(termcap, variables).tgetent();
    const { PC, UP, BC, ospeed } = termcap;
    assertEquals({ PC, UP, BC, ospeed }, variables);
  });

  it("fills area, and leaves padding and % codes in strings", () => {
    const termcap = bsd({ TERM: "x", TERMCAP: "x:cm=5\\E%i%d:" });
    const area = { buffer: new Uint8Array(7), offset: 0 };
    termcap.tgetent();
    assertEquals(termcap.tgetstr("cm", area), "5\x1b%i%d");
    assertEquals([latin1(area.buffer), area.offset], ["5\x1b%i%d\0", 7]);
    assertEquals([
      termcap.tgetnum("co"),
      termcap.tgetflag("am"),
      termcap.tgetstr("cl"),
    ], [-1, 0, null]);
  });
});

describe("tgoto() and tputs() in the BSD dialect", () => {
  it("tgoto() knows every % code", () => {
    const cases = [
      ["%d,%2,%3%%", "12,25,012%"],
      ["%r%i%d,%d", "26,13"],
      ["%+ %.", ",\x19"],
      ["%>\x0b\x05%d,%>\x19\x05%d", "17,25"],
      ["%n%d,%d", "108,121"],
      ["%B%d,%D%d", "18,7"],
    ];
    for (const [cap, expected] of cases) {
      assertEquals(bsd({}).tgoto(cap, 25, 12), expected);
    }
    assertEquals(bsd({}).tgoto("%2,%3", -5, 100), "100,-05");
  });

  it("tgoto() avoids NUL, ^D and newline by means of UP and BC", () => {
    const termcap = bsd({});
    assertEquals(termcap.tgoto("%.%.!", 4, 10), "\n\x05!\b");
    Object.assign(termcap, { UP: "U", BC: "B" });
    assertEquals(termcap.tgoto("%.%.!", 0, 10), "\v\x01!UB");
  });

  it("tgoto() gives OOPS for what it does not understand", () => {
    for (const cap of ["%p1%d", "a%", null]) {
      assertEquals(bsd({}).tgoto(cap, 1, 1), "OOPS");
    }
  });

  it("tputs() pads after the text, and takes $<5> for text", () => {
    const termcap = Object.assign(bsd({}, { baud: 1200 }), { PC: 35 });
    assertEquals(sent(termcap, "4.2*x$<5>", 5), "x$<5>###");
  });
});

describe("parseTermcap()", () => {
  it("decodes every escape", () => {
    const entry = textEntry(
      String
        .raw`aa=^A^a^?^[:bb=\E\e\n\N\r\t\b\f\c\C:cc=\0\12\1011\377\\\^\q:dd=x^:`,
    );
    assertEquals(["aa", "bb", "cc", "dd"].map((id) => entry.string(id)), [
      "\x01\x01\x7f\x1b",
      "\x1b\x1b\n\n\r\t\b\f::",
      "\0\nA1\xff\\^q",
      "x",
    ]);
  });

  it("reads numbers in three bases", () => {
    const entry = textEntry("aa#80:bb#0120:cc#0x50:dd#80z:ee#:");
    assertEquals(["aa", "bb", "cc", "dd", "ee"].map((id) => entry.number(id)), [
      80,
      80,
      80,
      80,
      0,
    ]);
  });

  it("takes the leftmost field of the wanted type, and passes over the rest", () => {
    const entry = textEntry(".cr=a:k10=b::ma=c:ma#1:ma#2:am:am@:bw@:bw:");
    assertEquals([entry.string("cr"), entry.string("k1")], [
      undefined,
      undefined,
    ]);
    assertEquals([entry.string("ma"), entry.number("ma")], ["c", 1]);
    assertEquals([entry.flag("am"), entry.flag("bw")], [true, false]);
  });

  it("lets a child override and cancel its parent", () => {
    const [child] = parseTermcap(
      "child:co#132:md@:tc=base:\nbase:co#80:md=b:me=m",
    );
    assertEquals([child.number("co"), child.string("md"), child.string("me")], [
      132,
      undefined,
      "m",
    ]);
  });

  it("takes the first of two records with one name, however often it is asked", () => {
    const children = Array.from({ length: 40 }, (_, i) => `x${i}:tc=base:\n`);
    const entries = parseTermcap(children.join("") + "base:co#1:\nbase:co#2:");
    assertEquals(
      entries.slice(0, 40).map((entry) => entry.number("co")),
      Array(40).fill(1),
    );
  });

  it("gives names and lines, and skips comments even inside an entry", () => {
    const [, entry] = parseTermcap(
      "a:am:\n\nb|c|the b:\\\n#\t:co#1:\\\n\t:co#2:",
    );
    assertEquals([entry.names, entry.description, entry.line], [
      ["b", "c"],
      "the b",
      3,
    ]);
    assertEquals(entry.number("co"), 2);
  });

  it("says the file and line of a fault", () => {
    const faults = [
      ["a:am:\n\t:co#80:", "syntax", "t:2: expected a terminal's name"],
      ["a:\\\n\t:am:\\\n\t:tc=b:", "link", "t:3"],
      ["a:am:\nb\0", "syntax", "t:2: there is a NUL"],
    ];
    for (const [text, code, message] of faults) {
      const error = assertFault(
        () => parseTermcap(text, { file: "t" }),
        code,
        message,
      );
      assertObjectMatch(error, { file: "t", line: Number(message[2]) });
    }
  });
});
