import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { readFileSync } from "node:fs";
import {
  decodeEntry,
  KeyDecoder,
  listTerminals,
  toBytes,
} from "../../../mod.ts";
import { installedFiles } from "../../support/files.ts";
import { builtIn, entryOf, ISOLATED } from "../../support/fixtures.ts";
import { label } from "../../support/input.ts";
import { database, itWith } from "../../support/needs.ts";
import { slow } from "../../support/quick.ts";

/** Decodes input whole and byte by byte, which must agree. */
function decode(decoder, input) {
  const whole = [...decoder.decode(toBytes(input)), ...decoder.flush()];
  const split = [...input].flatMap((byte) => decoder.decode(toBytes(byte)));
  assertEquals([...split, ...decoder.flush()], whole);
  assertEquals(whole.map(({ sequence }) => sequence).join(""), input);
  return whole;
}

const labels = (input, name = "xterm-256color") =>
  decode(builtIn(name).keys(), input).map(label);

describe("KeyDecoder", () => {
  it("names keys, and says which capability matched", () => {
    assertEquals(labels("\x1bOA\x1b[6~\x1b[15~\x7f\x1b[Z\x1bOw\x1bOk"), [
      "up",
      "pagedown",
      "f5",
      "backspace",
      "shift+tab",
      "'7'",
      "'+'",
    ]);
    assertEquals(
      decode(builtIn("xterm").keys(), "\x1b[1;5A")[0].capability,
      "kUP5",
    );
  });

  it("reads modifiers from the capability's name", () => {
    assertEquals(labels("\x1b[1;2A\x1b[1;3D\x1b[3;6~\x1b[1;7H"), [
      "shift+up",
      "alt+left",
      "ctrl+shift+delete",
      "ctrl+alt+home",
    ]);
    assertEquals(
      decode(new KeyDecoder(entryOf("x, kUP9=u,")), "u").map(label),
      ["meta+up"],
    );
  });

  it("matches cursor keys with or without smkx", () => {
    assertEquals(labels("\x1b[A\x1b[H"), ["up", "home"]);
    assertEquals(labels("\x1bOB\x1b[B", "linux"), ["down", "down"]);
  });

  it("gives UTF-8 as text, and other bytes as unknown", () => {
    assertEquals(labels("a\xc3\xa9\xf0\x9f\x98\x80\xef\xbf\xbd"), [
      "'a'",
      "'é'",
      "'😀'",
      "'\ufffd'",
    ]);
    assertEquals(labels("\xe9a\xff\xe2\x82"), [
      "?\xe9",
      "'a'",
      "?\xff",
      "?\xe2\x82",
    ]);
  });

  it("reads control keys and Alt", () => {
    assertEquals(labels("\r\t\x03\0\x1bx\x1b\xc3\xa9\x1b\x01\x1b\xff\x1b["), [
      "enter",
      "tab",
      "ctrl+c",
      "ctrl+ ",
      "alt+x",
      "alt+é",
      "ctrl+alt+a",
      "escape",
      "?\xff",
      "alt+[",
    ]);
  });

  it("holds a lone Escape until it is flushed", () => {
    const keys = builtIn("xterm").keys();
    assertEquals([keys.decode(toBytes("\x1b")), keys.pending], [[], true]);
    assertEquals([keys.flush().map(label), keys.pending], [["escape"], false]);
    assertEquals(labels("\x1b\x1bOA"), ["alt+up"]);
  });

  it("reports an unknown sequence whole", () => {
    const sequences = [
      "\x1b[99;5z",
      "\x1b[?1;2$y",
      "\x1bO5z",
      "\x9b1x",
      "\x1b]11;rgb:0/0/0\x07",
      "\x1bP>|x\x1b\\",
      "\x1b[1;",
    ];
    for (const sequence of sequences) {
      assertEquals(labels(`${sequence}\x1bOA`), [`?${sequence}`, "up"]);
    }
  });

  it("gives what was pressed, and a paste as one event", () => {
    assertEquals(labels("\x1b[1;5P\x1b[99;5u\x1b[200~ls\r\x1b[201~\x1b[I"), [
      "ctrl+f1",
      "ctrl+c",
      "paste ls\r",
      "focus true",
    ]);
    const keys = builtIn("xterm").keys();
    assertEquals([keys.decode(toBytes("\x1b[200~a")), keys.pending], [
      [],
      true,
    ]);
    assertEquals([keys.flush().map(label), keys.pending], [["paste a"], false]);
    assertEquals(keys.decode(toBytes("\r\x1b[201~")).map(label), ["paste \r"]);
  });

  it("takes a mouse report whole", () => {
    assertEquals(labels("\x1b[<0;10;20Ma"), ["press left 19,9", "'a'"]);
    assertEquals(labels("\x1b[M !\xffa", "linux"), ["press left 222,0", "'a'"]);
  });

  const MENDED = [
    ["xterm", "\x1b[M q!a", ["press left 0,80", "'a'"]],
    ["rxvt", "\x1b[2$x", ["shift+insert", "'x'"]],
    ["xterm", "\x1b[[E", ["f5"]],
    ["xterm", "\x1b]\x03\x1bP\r\x1b_\x07", [
      "alt+]",
      "ctrl+c",
      "alt+P",
      "enter",
      "alt+_",
      "ctrl+g",
    ]],
    ["xterm", "\x1bXab\r", ["alt+X", "'a'", "'b'", "enter"]],
    ["xterm", "\x1b]11;r\x03\x1b[M \r", [
      "?\x1b]11;r",
      "ctrl+c",
      "?\x1b[M ",
      "enter",
    ]],
    ["xterm", "\x9d11;rgb:0/0/0\x9ca", ["?\x9d11;rgb:0/0/0\x9c", "'a'"]],
    ["xterm", "\x1b]l\xe2\x9c\x9c\x1b\\", ["?\x1b]l\xe2\x9c\x9c\x1b\\"]],
    ["putty", "\x1b[A\x1b[B", ["up", "down"]],
  ];
  for (const [name, input, expected] of MENDED) {
    it(`reads ${JSON.stringify(input)} on ${name}`, () => {
      assertEquals(labels(input, name), expected);
    });
  }

  it("gives no part of a sequence as text, on any built-in terminal", () => {
    const sequences = [
      "\x1b[M q!",
      "\x1b[M#\xff\0",
      "\x1b[<0;81;2m",
      "\x1b[[A",
      "\x1b[23$",
      "\x1b[?1;2$y",
      "\x1b]11;rgb:0/0/0\x07",
      "\x901+r54=41\x9c",
      "\x1b_Gi=1;OK\x1b\\",
      `\x1b]52;c;${"A".repeat(9000)}\x1b\\`,
    ];
    for (const { name } of listTerminals(ISOLATED)) {
      const keys = builtIn(name).keys();
      for (const sequence of sequences) {
        const events = [
          ...keys.decode(toBytes(`${sequence}z`)),
          ...keys.flush(),
        ];
        assertEquals(events.filter(({ type }) => type === "text").map(label), [
          "'z'",
        ], `${name} ${sequence.slice(1, 20)}`);
      }
    }
  });

  it("prefers the longest key, and takes 0x80 for NUL", () => {
    const keys = new KeyDecoder(entryOf("x, kf1=ab, kf2=abcd, kf3=\\0;,"));
    assertEquals(decode(keys, "abcdabc\0;").map(label), [
      "f2",
      "f1",
      "'c'",
      "f3",
    ]);
  });

  it("refuses input that is not bytes", () => {
    assertThrows(
      () => builtIn("xterm").keys().decode("a"),
      TypeError,
      "Uint8Array",
    );
  });

  itWith(
    [database, slow],
    "decodes every key of every entry to a key that owns it",
    () => {
      let count = 0;
      for (const path of installedFiles()) {
        const entry = decodeEntry(readFileSync(path));
        const keys = new KeyDecoder(entry);
        for (const [name, value] of Object.entries(entry.toJSON().strings)) {
          if (!name.startsWith("k") || value === "") continue;
          const events = decode(keys, value);
          assertEquals(events.length, 1, `${path} ${name}`);
          // The keypad gives text, and reports have events of their own.
          const [{ type, capability }] = events;
          if (type !== "key" || name === "kmous") continue;
          assertEquals(entry.string(capability), value, `${path} ${name}`);
          count++;
        }
      }
      assert(count > 50000);
    },
  );
});
