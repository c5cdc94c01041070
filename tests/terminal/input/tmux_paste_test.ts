// tmux 3.5a sends a paste's controls as keys. The bytes here were recorded from it,
// with `extended-keys on` and a program that had asked for mode 2.

import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { builtIn } from "../../support/fixtures.ts";
import { eventsOf } from "../../support/input.ts";
import { itWith } from "../../support/needs.ts";
import { slow } from "../../support/quick.ts";

/** What was pasted, and what came in the formats `xterm` and `csi-u`. */
const RECORDED = [
  ["one\ntwo", "one\x1b[27;5;106~two", "one\x1b[106;5utwo"],
  ["one\r\ntwo\tx", "one\r\x1b[27;5;106~two\tx", "one\r\x1b[106;5utwo\tx"],
  [
    "\x00\x01\b\f\x1a\x7f",
    "\x1b[27;5;32~\x1b[27;5;97~\x1b[27;5;104~\x1b[27;5;108~\x1b[27;5;122~\x7f",
    "\x1b[32;5u\x1b[97;5u\x1b[104;5u\x1b[108;5u\x1b[122;5u\x7f",
  ],
  [
    "\x1c\x1d\x1e\x1f",
    "\x1b[27;5;92~\x1b[27;5;93~\x1b[27;5;94~\x1b[27;5;95~",
    "\x1b[92;5u\x1b[93;5u\x1b[94;5u\x1b[95;5u",
  ],
  [
    "\x1b[31mred\x1b[m",
    "\x1b[27;3;91~31mred\x1b[27;3;91~m",
    "\x1b[91;3u31mred\x1b[91;3um",
  ],
  ["\x1b\n\x1b\r", "\x1b[27;7;106~\x1b[27;3;13~", "\x1b[106;7u\x1b[13;3u"],
  ["\x1b\x1bx\x1bX", "\x1b[27;3;27~x\x1b[27;3;88~", "\x1b[27;3ux\x1b[88;3u"],
  ["\x1bé", "\x1b[27;3;233~", "\x1b[233;3u"],
];

const bracket = (text) => `\x1b[200~${text}\x1b[201~`;
const pasteOn = (name, text) => eventsOf(builtIn(name), [bracket(text)]);

describe("a paste from tmux 3.5a", () => {
  it("has the text that was pasted, and the sequence that came", async () => {
    for (const name of ["tmux", "tmux-256color", "tmux-direct"]) {
      for (const [text, ...formats] of RECORDED) {
        for (const sent of formats) {
          assertEquals(await pasteOn(name, sent), [
            { type: "paste", text, sequence: bracket(sent) },
          ]);
        }
      }
    }
  });

  it("stays as it came on any other entry", async () => {
    for (const name of ["xterm", "screen-256color", "xterm-kitty", "linux"]) {
      for (const sent of RECORDED.flatMap(([_, ...formats]) => formats)) {
        assertEquals((await pasteOn(name, sent))[0].text, sent);
      }
    }
  });

  it("keeps a sequence that stands for no character", async () => {
    const sent = "\x1b[31m\x1b[1;5A\x1b[27;5;49~\x1b[13;2u\x1b[9999999;3u";
    assertEquals((await pasteOn("tmux", sent))[0].text, sent);
  });

  itWith(
    [slow],
    "is not cut inside a key, if it needs several events",
    async () => {
      const [text, ...formats] = RECORDED[0];
      for (const sent of formats) {
        for (let room = 2; room <= sent.length; room += 2) {
          const start = "x".repeat(2 ** 20 - room);
          const events = await pasteOn("tmux", start + sent);
          const whole = (field) => events.map((event) => event[field]).join("");
          assertEquals(whole("text").slice(start.length), text);
          assert(whole("sequence") === bracket(start + sent));
        }
      }
    },
  );
});
