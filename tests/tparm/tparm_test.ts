import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { tgetent, tgoto, tparm } from "../../mod.ts";
import { classic } from "../support/fixtures.ts";

// The expected values are those of ncurses 6.4 and of terminfo(5).
const CASES = [
  [
    "adds 1 to two parameters, once",
    "%i%i%p1%d;%p2%d;%p3%d",
    [1, 2, 3],
    "2;3;3",
  ],
  [
    "adds 1 only once in a string with a variable too",
    "%i%i%p1%Pa%ga%d;%p2%d",
    [3, 5],
    "4;6",
  ],
  ["ignores a stray %;", "A%p1%d%;m", [7], "A7m"],
  ["divides integers", "%p1%{256}%/%d", [1000], "3"],
  ["truncates towards zero", "%p1%{2}%/%d %p1%{2}%m%d", [-7], "-3 -1"],
  ["divides by zero to 0", "%p1%{0}%/%d%p1%{0}%m%d", [7], "00"],
  [
    "wraps at 32 bits",
    "%p1%p1%*%d %p1%{2147483647}%+%d",
    [65537],
    "131073 -2147418112",
  ],
  ["reads character constants", "%p1%' '%+%c", [1], "!"],
  ["fills with zeros", "%p1%02dX", [3], "03X"],
  ["takes a precision", "%p1%2.2X", [10], "0A"],
  [
    "takes printf's flags",
    "%p1%#x %p1%#o %p1%:-4d|%p1% d",
    [10],
    "0xa 012 10  | 10",
  ],
  ["prints negative hex unsigned", "%p1%x", [-1], "ffffffff"],
  ["pops 0 from an empty stack", "%p1%d%d", [5], "50"],
  ["prints %c of 0 as 0x80", "%p1%c", [0], "\x80"],
  ["ends at %c of 256, as a C string does", "a%p1%cb", [256], "a"],
  ["keeps high bytes", "\x9b%i%p1%d;%p2%dH", [4, 9], "\x9b5;10H"],
  ["keeps delays", "%p1%d$<5*>", [1], "1$<5*>"],
  ["follows else-if chains", "%?%p1%{1}%=%ta%e%p1%{2}%=%tb%ec%;.", [2], "b."],
  ["nests conditionals", "%?%p1%t%?%p2%ta%eb%;%ec%;", [1, 0], "b"],
  ["does logic", "%p1%p2%A%d%p1%p2%O%d%p2%!%d%p1%~%d", [2, 0], "011-3"],
  ["takes booleans", "%p1%d%p2%d", [true, false], "10"],
  ["takes text", "%p1%s:%p1%l%d:%p1%:-5.2s|", ["abc"], "abc:3:ab   |"],
  ["encodes text as UTF-8", "%p1%s%p1%l%d", ["é€"], "\xc3\xa9\xe2\x82\xac5"],
  ["does not expand text", "%p1%s", ["%p1%d"], "%p1%d"],
  ["stacks parameters when there is no %p", "%d;%d", [3, 4], "3;4"],
  ["drops an unknown operator and a final %", "a%zb%", [], "ab"],
];

describe("tparm()", () => {
  for (const [name, cap, params, expected] of CASES) {
    it(name, () => assertEquals(tparm(cap, ...params), expected));
  }

  it("gives null for null", () => {
    assertEquals([tparm(null), classic("vt100").tparm(null)], [null, null]);
  });

  it("clears dynamic variables at each call", () => {
    assertEquals(tparm("%p1%Pa%ga%d", 7), "7");
    assertEquals(tparm("%ga%d"), "0");
  });

  it("keeps static variables for each terminal", () => {
    const [one, other] = [classic("vt100"), classic("vt100")];
    one.tparm("%p1%PZ", 7);
    assertEquals([one.tparm("%gZ%d"), other.tparm("%gZ%d")], ["7", "0"]);
  });

  it("shares static variables with tgoto() until the next tgetent()", () => {
    tgoto("%p1%PZ", 0, 7);
    assertEquals(tparm("%gZ%d"), "7");
    tgetent("vt100");
    assertEquals(tparm("%gZ%d"), "0");
  });

  it("refuses a char above 255, and says what to use", () => {
    assertThrows(() => tparm("€%p1%d", 1), TypeError, "%s parameter");
  });

  it("has a defined result for wrong arguments", () => {
    const hostile = { valueOf: () => tparm("%p1%d", 9), toString: () => "x" };
    const wrong = [NaN, Infinity, undefined, null, hostile, Symbol(), "x"];
    for (const value of wrong) assertEquals(tparm("%p1%d", value), "0");
    assertEquals(tparm("%p1%d %p2%d %p3%d %p4%d", 1.9, "12", 3n), "1 12 3 0");
    assertEquals(tparm("[%p1%s][%p2%s][%p3%s]", 5, hostile), "[5][][]");
    assertEquals(tparm(undefined), null);
  });

  it("survives %s on an empty stack, where ncurses corrupts memory", () => {
    assertEquals(tparm("%p1%d%s%p1%d", 4), "44");
  });
});
