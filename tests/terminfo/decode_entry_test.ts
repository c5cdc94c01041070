import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Buffer } from "node:buffer";
import { decodeEntry, encodeEntry, findEntry } from "../../mod.ts";
import { assertFault, compiled, hex, ISOLATED } from "../support/fixtures.ts";

const bytesOf = (...parts) =>
  new Uint8Array(Buffer.from(parts.join("").replaceAll(" ", ""), "hex"));

// Laid out by term(5): x|d, am, lines#24, it@, bel=^G^G, cr@, XT, U8#1, Ms=m,
// and an E3 with no value. The string table has an odd size.
const PREDEFINED = [
  "1a01 0400 0200 0300 0300 0300",
  "787c6400",
  "0001",
  "ffff feff 1800",
  "ffff 0000 feff",
  "070700",
];
const extended = (fourthCount) => [
  "00",
  `0100 0100 0200 ${fourthCount} 0e00`,
  "01 00",
  "0100",
  "ffff 0000",
  "0000 0300 0600 0900",
  "6d00 585400 553800 453300 4d7300",
];
const SAMPLE = bytesOf(...PREDEFINED, ...extended("0500"));

const builtIn = (name) => findEntry(name, ISOLATED).entry;

describe("decodeEntry()", () => {
  it("reads every section", () => {
    assertEquals(JSON.parse(JSON.stringify(decodeEntry(SAMPLE))), {
      names: ["x"],
      description: "d",
      flags: ["am", "XT"],
      numbers: { lines: 24, U8: 1 },
      strings: { bel: "\x07\x07", Ms: "m" },
      cancelled: ["it", "cr"],
    });
  });

  it("looks up short, long and extended names, each in its type", () => {
    const entry = decodeEntry(SAMPLE);
    assertEquals([entry.flag("auto_right_margin"), entry.flag("XT")], [
      true,
      true,
    ]);
    assertEquals([entry.number("U8"), entry.string("bell")], [1, "\x07\x07"]);
    assertEquals([entry.flag("lines"), entry.string("U8")], [false, undefined]);
    assertEquals([entry.string("M"), entry.string("Ms\0")], [
      undefined,
      undefined,
    ]);
    assertEquals(
      ["bw", "U8", "E3", "zz"].map((name) => entry.typeOf(name)),
      ["flag", "number", "string", undefined],
    );
  });

  it("takes cancelled values and short tables as absent", () => {
    const entry = decodeEntry(SAMPLE);
    for (const name of ["cols", "it", "colors"]) {
      assertEquals(entry.number(name), undefined);
    }
    for (const name of ["cr", "cup", "E3"]) {
      assertEquals(entry.string(name), undefined);
    }
    assertEquals(builtIn("dumb").number("lines"), undefined);
  });

  it("does not rely on the extended header's fourth count", () => {
    for (const count of ["0600", "0000", "ffff"]) {
      assertEquals(
        decodeEntry(bytesOf(...PREDEFINED, ...extended(count))).string("Ms"),
        "m",
      );
    }
  });

  it("reads 32-bit numbers", () => {
    const entry = decodeEntry(
      bytesOf("1e02 0200 0000 0200 0000 0000 7800 feffffff 00800001"),
    );
    assertEquals([entry.number("cols"), entry.number("it")], [
      undefined,
      0x1008000,
    ]);
  });

  it("reads the entries that broke other libraries", () => {
    const screen = builtIn("screen.xterm-256color");
    assertEquals([screen.string("E3"), screen.string("kUP5")], [
      undefined,
      "\x1b[1;5A",
    ]);
    assertEquals(builtIn("tmux").string("Smulx"), "\x1b[4:%p1%dm");
  });

  it("reads entries of up to 32,768 bytes, with either magic", () => {
    for (const number of ["cols#80", "cols#80000"]) {
      const bytes = compiled(`x, ${number}, cbt=${"a".repeat(32700)},`);
      assertEquals(decodeEntry(bytes).string("cbt").length, 32700);
    }
    assertFault(() => decodeEntry(new Uint8Array(32769)), "limit", "32768");
  });

  it("keeps its own copy of the bytes", () => {
    const bytes = Buffer.from(SAMPLE);
    const entry = decodeEntry(bytes);
    bytes.fill(0);
    assertEquals(entry.number("lines"), 24);
  });

  it("says where an entry is cut short", () => {
    const cut = () => decodeEntry(SAMPLE.subarray(0, 31));
    assertEquals(
      assertFault(cut, "damaged", "string table ends at byte 33 of 31").offset,
      31,
    );
    for (let length = 0; length < SAMPLE.length; length++) {
      if (length === 33 || length === 34) continue;
      assertFault(() => decodeEntry(SAMPLE.subarray(0, length)), "damaged");
    }
  });

  it("says which byte is wrong", () => {
    // Each is an index, a value for it, and the offset to be reported.
    const faults = [
      [0, 0, 0],
      [5, 0x80, 4],
      [15, 1, 16],
      [26, 3, 26],
      [32, 1, 32],
      [54, 4, 54],
      [56, 0, 56],
    ];
    for (const [index, value, offset] of faults) {
      const error = assertFault(
        () => decodeEntry(SAMPLE.with(index, value)),
        "damaged",
      );
      assertEquals(error.offset, offset);
    }
  });

  it("refuses arguments of the wrong type", () => {
    assertThrows(() => decodeEntry("text"), TypeError, "Uint8Array");
    assertThrows(() => encodeEntry({}), TypeError, "Entry");
  });
});

describe("encodeEntry()", () => {
  it("writes the layout of term(5)", () => {
    assertEquals(hex(encodeEntry(decodeEntry(SAMPLE))), hex(SAMPLE));
  });

  it("widens numbers only when one needs it, extended ones included", () => {
    const magicOf = (source) => hex(compiled(source).subarray(0, 2));
    assertEquals(magicOf("x, cols#32767,"), "1a01");
    assertEquals(magicOf("x, cols#32768,"), "1e02");
    assertEquals(decodeEntry(compiled("x, Big#70000,")).number("Big"), 70000);
  });
});
