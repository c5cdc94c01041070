// Files as people save them read like clean ones, in both notations.

import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Buffer } from "node:buffer";
import { readFileSync } from "node:fs";
import {
  encodeEntry,
  findEntry,
  parseSource,
  parseTermcap,
} from "../../../mod.ts";
import { withTempDir, write } from "../../support/files.ts";
import { assertFault, hex, ISOLATED } from "../../support/fixtures.ts";
import { anyTic, itWith } from "../../support/needs.ts";
import { output } from "../../support/process.ts";

const TERMCAP =
  "a|café:\\\n\t:co#80:cl=\\E[\\\n\tH:\\\n\t:tc=b:\nb|base:\\\n\t:am\n";
const SOURCE =
  "a|café,\n\tcols#80, clear=\\E[\\\n\tH,\n\tuse=b,\nb|base,\n\tam,\n";

const utf16 = (text) => Buffer.from("\ufeff" + text, "utf16le");
const FORMS = {
  "clean": (text) => text,
  "CRLF": (text) => text.replaceAll("\n", "\r\n"),
  "CR": (text) => text.replaceAll("\n", "\r"),
  "a byte-order mark": (text) => "\ufeff" + text,
  "a mark before a comment and mid-file": (text) =>
    "\ufeff# c\n" + text.replace("\nb", "\n\ufeffb"),
  "no final newline": (text) => text.trimEnd(),
  "blanks at the ends of lines": (text) => text.replaceAll("\n", " \t\n"),
  "spaces for tabs": (text) => text.replaceAll("\t", "    "),
  "blank lines": (text) => "\n" + text.replaceAll("\n", "\n\n \n"),
  "comments in any encoding": (text) =>
    Buffer.concat([
      Buffer.from("# \xe9\xff\x00\x83\\\n", "latin1"),
      Buffer.from(text),
    ]),
};

function assertRead(entry, description = "café") {
  assertEquals(
    [
      entry.description,
      entry.number("cols"),
      entry.string("clear"),
      entry.flag("am"),
    ],
    [description, 80, "\x1b[H", true],
  );
}

describe("text as people save it", () => {
  for (const [form, save] of Object.entries(FORMS)) {
    it(
      form,
      withTempDir((directory) => {
        const termcapFiles = [write(directory, "termcap", save(TERMCAP))];
        assertRead(findEntry("a", { ...ISOLATED, termcapFiles }).entry);
        assertRead(parseSource(Buffer.from(save(SOURCE)))[0]);
        assertRead(parseSource(save(SOURCE))[0]);
      }),
    );
  }
});

describe("text that is not UTF-8", () => {
  const ADVICE = "UTF-16. If it is text, save the file as UTF-8";
  const inLatin1 = (text) => Buffer.from(text, "latin1");

  it(
    "is refused with advice if it is UTF-16",
    withTempDir((directory) => {
      const saves = [
        utf16,
        (text) => utf16(text).swap16(),
        (text) => utf16(`# c\r\n${text}`).subarray(2),
      ];
      for (const save of saves) {
        assertFault(() => parseSource(save(SOURCE)), "syntax", ADVICE);
        assertFault(() => parseTermcap(save(TERMCAP)), "syntax", ADVICE);
        const termcapFiles = [write(directory, "termcap", save(TERMCAP))];
        assertFault(
          () => findEntry("a", { ...ISOLATED, termcapFiles }),
          "syntax",
          ADVICE,
        );
      }
    }),
  );

  it(
    "loads if it is Latin-1, and shows U+FFFD",
    withTempDir((directory) => {
      const termcapFiles = [write(directory, "termcap", inLatin1(TERMCAP))];
      assertRead(
        findEntry("a", { ...ISOLATED, termcapFiles }).entry,
        "caf\ufffd",
      );
      assertRead(parseSource(inLatin1(SOURCE))[0], "caf\ufffd");
    }),
  );

  itWith(
    [anyTic],
    "compiles to the bytes of tic",
    withTempDir((directory) => {
      const input = inLatin1(SOURCE);
      output(["tic", "-x", "-o", directory, "-"], { input });
      assertEquals(
        hex(encodeEntry(parseSource(input)[0])),
        hex(readFileSync(`${directory}/a/a`)),
      );
    }),
  );

  it(
    "opens whole where an earlier compile has stored it, under each of its names",
    withTempDir((TERMINFO) => {
      // `compile` and `tic` both write this for "mine|n\xe9|caf\xe9 noir, am, cols#80, bel=^G,".
      const stored = Buffer.from(
        "1a01120002000100020002006d696e657c6ee97c636166e9206e6f69720000015000ffff00000700",
        "hex",
      );
      for (const [folder, name] of [["m", "mine"], ["n", "né"]]) {
        write(TERMINFO, `${folder}/${name}`, stored);
        const { entry } = findEntry(name, { ...ISOLATED, env: { TERMINFO } });
        assertEquals(
          [
            entry.description,
            entry.flag("am"),
            entry.number("cols"),
            entry.string("bel"),
          ],
          ["caf\ufffd noir", true, 80, "\x07"],
        );
        assertEquals(hex(encodeEntry(entry)), hex(stored));
      }
    }),
  );
});
