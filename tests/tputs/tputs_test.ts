import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import {
  baudToOspeed,
  ERR,
  OK,
  ospeedToBaud,
  padCount,
  parsePadding,
  toBytes,
  tputs,
  tputsWith,
} from "../../mod.ts";
import { classic, classicWith, sent } from "../support/fixtures.ts";
import { runs } from "../support/quick.ts";

const nuls = (count) => "\0".repeat(count);
const vt100 = (options) => classic("vt100", { baud: 9600, ...options });

describe("the speed codes of macOS and NetBSD", () => {
  it("are those of their sys/ttydev.h", () => {
    assertEquals([16, 17].map(ospeedToBaud), [57600, 115200]);
  });
});

describe("an unknown notation of delays", () => {
  it("is refused wherever one is taken", () => {
    for (
      const call of [
        () => parsePadding("a", 1, "BSD"),
        () => padCount(5, 9600, "BSD"),
        () => tputsWith({ padding: "BSD" }, "a", 1, () => {}),
      ]
    ) assertThrows(call, TypeError, '"BSD": expected terminfo, bsd or both');
  });
});

describe("tputs()", () => {
  it("turns a delay mark into pad characters, whatever xon says", () => {
    assertEquals(sent(vt100(), vt100().tgetstr("md")), "\x1b[1m\0\0");
  });

  it("multiplies a * delay by affcnt, then drops the tenths", () => {
    assertEquals(sent(vt100(), "a$<1.5*>b", 13), `a${nuls(20)}b`);
    assertEquals(sent(vt100(), "a$<1.5>b", 13), `a${nuls(1)}b`);
  });

  it("pads with PC at the speed in ospeed", () => {
    const termcap = vt100();
    termcap.PC = 0xff;
    termcap.ospeed = 9;
    assertEquals(sent(termcap, "$<30>"), "\xff".repeat(4));
    termcap.ospeed = 0;
    assertEquals(sent(termcap, "$<30/>"), "");
  });

  it("leaves a $ that is no delay", () => {
    for (const text of ["a$b", "\x1b[2$~", "$", "$<", "$<x>", "$<5"]) {
      assertEquals(sent(vt100(), text), text);
    }
  });

  it("finds a delay that follows a $", () => {
    assertEquals(
      sent(vt100(), "\x1b$$<200/>\x1b$P"),
      `\x1b$${nuls(213)}\x1b$P`,
    );
  });

  it("waits between the halves on a terminal with npc", () => {
    const events = [];
    const xterm = classic("xterm", { sleep: (ms) => events.push(`(${ms})`) });
    xterm.tputs(
      xterm.tgetstr("vb"),
      1,
      (c) => events.push(String.fromCharCode(c)),
    );
    assertEquals(events.join(""), "\x1b[?5h(100)\x1b[?5l");
  });

  it("waits for whole milliseconds, from 1", () => {
    const waits = [];
    const xterm = classic("xterm", { sleep: (ms) => waits.push(ms) });
    sent(xterm, "a$<0.9>b$<1>c$<1.9>d$<2>");
    assertEquals(waits, [1, 1, 2]);
  });

  it("returns OK, or ERR with no output for an absent capability", () => {
    const vt102 = classic("vt102");
    const bytes = [];
    assertEquals(
      vt102.tputs(vt102.tgetstr("vi"), 1, (c) => bytes.push(c)),
      ERR,
    );
    assertEquals(tputs("\x9b", 1, (c) => bytes.push(c)), OK);
    assertEquals([bytes, OK, ERR], [[0x9b], 0, -1]);
  });

  it('puts out a literal "50", unless BSD padding is on', () => {
    assertEquals(sent(vt100(), "50"), "50");
    assertEquals(sent(vt100({ padding: "both" }), "50"), nuls(53));
    assertEquals(sent(vt100({ padding: "bsd" }), "50"), nuls(50));
  });

  it("reads both notations, or only BSD's", () => {
    assertEquals(
      sent(vt100({ padding: "both" }), "2*a$<1>b", 2),
      `a\0b${nuls(4)}`,
    );
    assertEquals(sent(vt100({ padding: "both" }), "*a"), "*a");
    assertEquals(sent(vt100({ padding: "bsd" }), "2a$<1>"), "a$<1>\0\0");
  });

  it("throws before any output for a char above 255", () => {
    const bytes = [];
    const send = () => tputs("ab€", 1, (c) => bytes.push(c));
    assertThrows(send, TypeError, "writer.text()");
    assertEquals(bytes, []);
  });

  it("stays right after a putc that throws or calls back", () => {
    const termcap = vt100();
    const fail = () => {
      throw new SyntaxError("mine");
    };
    assertThrows(() => termcap.tputs("a$<2>b", 1, fail), SyntaxError, "mine");
    let seen = "";
    termcap.tputs("a$<1>b$<1>", 1, (byte) => {
      seen += `${byte}:${sent(termcap, termcap.tparm("%p1%d$<1>", 7))} `;
    });
    assertEquals(seen, "97:7\0 0:7\0 98:7\0 0:7\0 ");
  });

  it("pads nothing for a senseless affcnt or ospeed", () => {
    for (const affcnt of [NaN, -3, null]) {
      assertEquals(sent(vt100(), "a$<5*>", affcnt), "a");
    }
    for (const ospeed of [NaN, -3, Infinity]) {
      assertEquals(sent(Object.assign(vt100(), { ospeed }), "a$<5>"), "a");
    }
  });

  it("takes the pad character from the entry", () => {
    assertEquals(
      sent(classicWith("pad=^?,", { baud: 9600 }), "$<2>"),
      "\x7f\x7f",
    );
  });
});

describe("the pure functions", () => {
  it("parsePadding() gives text, time and the mandatory flag", () => {
    assertEquals(parsePadding("a$<5.59*/>$<.5>", 2), [
      { text: "a", ms: 11, mandatory: true },
      { text: "", ms: 0.5, mandatory: false },
    ]);
    assertEquals(parsePadding(""), [{ text: "", ms: 0, mandatory: false }]);
  });

  it("ospeedToBaud() and baudToOspeed() follow <termios.h>", () => {
    const pairs = [[0, 0], [1, 50], [15, 38400], [4097, 57600], [
      4111,
      4000000,
    ]];
    for (const [code, baud] of [...pairs, [14400, 14400]]) {
      assertEquals([ospeedToBaud(code), baudToOspeed(baud)], [baud, code]);
    }
    assertEquals([9600, -1, NaN, Infinity].map(ospeedToBaud), [9600, 0, 0, 0]);
  });

  it("padCount() rounds as each library does", () => {
    assertEquals(padCount(5.9, 9600), 5);
    assertEquals(padCount(5.5, 9600, "bsd"), 6);
    assertEquals(padCount(10, 38400, "bsd"), 38);
    assertEquals(padCount(10, 115200, "bsd"), 115);
  });

  it("padCount() has BSD's time for a character at each of its speeds", () => {
    // These are in tenths of a millisecond, for the speed codes from 1.
    const times = [
      2000,
      1333,
      909,
      743,
      666,
      500,
      333,
      166,
      83,
      55,
      41,
      20,
      10,
      5,
    ];
    assertEquals(
      times.map((time, i) => padCount(time * 1000, ospeedToBaud(i + 1), "bsd")),
      times.map(() => 10000),
    );
  });

  it("tputsWith() needs nothing but the string", () => {
    const bytes = [];
    assertEquals(tputsWith({}, "a$<9>", 1, (byte) => bytes.push(byte)), OK);
    assertEquals(bytes, [97]);
  });

  it("tputsWith() sends what parsePadding() reads, whatever came before", () => {
    const piece = fc.constantFrom(
      ...["a", "5", ".", "*", "$", ">", "$<", "$<5>", "$<2*>", "$<1.5/>"],
    );
    const text = (maxLength) =>
      fc.array(piece, { maxLength }).map((pieces) => pieces.join(""));
    const call = fc.tuple(
      text(2),
      fc.constantFrom(1, 3),
      fc.constantFrom("terminfo", "bsd", "both"),
    );
    // The calls end alike, as the moves of one terminal do.
    const property = fc.property(fc.array(call), text(3), (calls, end) => {
      for (const [start, affcnt, padding] of calls) {
        const expected = parsePadding(start + end, affcnt, padding).map((
          { text, ms },
        ) => text + nuls(padCount(ms, 1200, padding))).join("");
        let actual = "";
        const putc = (byte) => actual += String.fromCharCode(byte);
        tputsWith({ padding, ospeed: 1200 }, start + end, affcnt, putc);
        assertEquals(actual, expected);
      }
    });
    fc.assert(property, { seed: 1, numRuns: runs(4000) });
  });

  it("toBytes() is exact, and refuses text", () => {
    assertEquals([...toBytes("\x80\x9f\xff")], [0x80, 0x9f, 0xff]);
    assertThrows(() => toBytes("€"), TypeError, "U+20AC");
    assertThrows(() => toBytes(null), TypeError, "not a string");
  });
});
