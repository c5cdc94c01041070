// Files as people save them read like clean ones, in both notations.

import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Buffer } from "node:buffer";
import { findEntry, parseSource } from "../../../mod.ts";
import { withTempDir, write } from "../../support/files.ts";
import { ISOLATED } from "../../support/fixtures.ts";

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
  "UTF-16LE with CRLF": (text) => utf16(text.replaceAll("\n", "\r\n")),
  "UTF-16BE": (text) => utf16(text).swap16(),
  "Latin-1": (text) => Buffer.from(text, "latin1"),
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

function assertRead(entry) {
  assertEquals(
    [
      entry.description,
      entry.number("cols"),
      entry.string("clear"),
      entry.flag("am"),
    ],
    ["café", 80, "\x1b[H", true],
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
