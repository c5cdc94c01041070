// No text can drive the terminal, or vanish.

import { assert, assertEquals, assertThrows } from "@std/assert";
import { basename } from "@std/path";
import { describe, it } from "@std/testing/bdd";
import xterm from "@xterm/headless";
import fc from "fast-check";
import { findEntry, Terminal, tparm } from "../../../mod.ts";
import { installedFiles, withTempDir, write } from "../../support/files.ts";
import { builtIn, latin1, terminalWith } from "../../support/fixtures.ts";
import {
  database,
  installed,
  itWith,
  ncurses,
  sampledProgram,
} from "../../support/needs.ts";
import { output } from "../../support/process.ts";
import { runs, sampleOf } from "../../support/quick.ts";
import { bytesOf, cellsOf, drawn, recorded } from "../../support/screen.ts";

const XTERM = builtIn("xterm-256color");
const utf8 = (text) => latin1(new TextEncoder().encode(text));
const sent = (text, term = XTERM) => bytesOf(term, (out) => out.text(text));

const CONTROLS = Array.from({ length: 0xa0 }, (_, i) => String.fromCharCode(i))
  .filter((char) => /\p{Cc}/u.test(char));

describe("a writer's text", () => {
  it("spells out what would drive the terminal, whole or in pieces", () => {
    const SHOWN = {
      "\x1b]52;c;aGk=\x07": "^[]52;c;aGk=^G",
      "a\x1b[2Jb": "a^[[2Jb",
      "\x90rest": "~Prest",
      "\x9b31m\x7f\0\x0e\f\v": "~[31m^?^@^N^L^K",
      "\x1b[>4;2m": "^[[>4;2m",
      "\x1b[31": "^[[31",
      "\x1b]8;;http://a": "^[]8;;http://a",
      "\x1b]8;;a\x9cb\x07": "^[]8;;a~\\b^G",
      "\x1b]8;;a\nb\x1b\\": "^[]8;;a\nb^[\\",
      "\x1b]8;a\x07": "^[]8;a^G",
    };
    for (const [text, shown] of Object.entries(SHOWN)) {
      for (const method of ["text", "lines"]) {
        for (const pieces of [[text], [...text]]) {
          const draw = (out) => pieces.forEach((piece) => out[method](piece));
          assertEquals(bytesOf(XTERM, draw), shown);
        }
      }
    }
  });

  itWith(
    [ncurses, sampledProgram("cc"), installed("/usr/include/unctrl.h")],
    "spells each control as unctrl does",
    withTempDir((cwd) => {
      const source = `#include <curses.h>
      int main(void) { for (int c = 0; c < 160; c++) puts(unctrl(c)); }`;
      output(["cc", write(cwd, "a.c", source), "-lncurses", "-ltinfo"], {
        cwd,
      });
      const names = output([`${cwd}/a.out`]).split("\n");
      for (const char of CONTROLS) {
        const name = names[char.charCodeAt(0)];
        assertEquals(sent(char), "\b\t\n\r".includes(char) ? char : name);
        assertEquals(XTERM.format("Cs", char), `\x1b]12;${name}\x07`);
      }
    }),
  );

  it("sends layout, SGR and whole links as they are", () => {
    for (
      const text of [
        "a\tb\rc\nd\be",
        "\x1b[1;38:2::1:2:3mé\x1b[m",
        "\x1b]8;id=1;http://a/é;b\x07link\x1b]8;;\x1b\\",
        `\x1b]8;;${"a".repeat(1 << 21)}\x07`,
      ]
    ) assert(sent(text) === utf8(text), text.slice(0, 40));
  });

  it("keeps all of a text with thousands of controls, in order", () => {
    for (const length of [1023, 1024, 1025, 5000]) {
      const words = Array.from({ length }, (_, i) => `\x1b[1m${i}`);
      const textWith = (bell) => `${words.join(bell)}${bell}end`;
      assert(sent(textWith("\x07")) === textWith("^G"), `${length} bells`);
    }
  });

  it("makes an emulator do nothing but show characters, styles and links", () => {
    // deno-fmt-ignore
    const part = fc.oneof(
      fc.constantFrom(...CONTROLS),
      fc.constantFrom(
        "\x1b", "\x1b[", "\x1b]", "\x1b\\", "\x1bP", "\x07", "\x1b]8;;", "\x1b[1m", "\x1b[31",
        "\x1b[2J", "\x1b[H", "\x1b[A", "\x1bM", "\x1bc", "\x1b[6n", "\x1b[c", "\x1b(0", "\x1b[>4;2m",
        "\x1b]52;c;aGk=\x07", "\x1b]0;title\x07", "\x1bP+q544e\x1b\\", "\x1b[?1049h", "\x9b2J",
        "m", "0", ";", "[", "]", "a", "é", "─", "▄", "\n",
      ),
    );
    const texts = fc.array(fc.array(part, { maxLength: 6 }), { maxLength: 6 });
    const screen = new xterm.Terminal({ allowProposedApi: true, rows: 60 });
    const acts = [];
    for (const event of ["onData", "onBell", "onTitleChange"]) {
      screen[event](() => acts.push(event));
    }
    // These get each sequence that xterm.js would otherwise carry out, or drop.
    const parser = screen._core._inputHandler._parser;
    for (const kind of ["Csi", "Esc", "Osc", "Dcs"]) {
      parser[`set${kind}HandlerFallback`](() => acts.push(kind));
    }
    const allowed = { Csi: 0x6d, Esc: 0x5c };
    for (const [kind, code] of Object.entries(allowed)) {
      const handlers = parser[`_${kind.toLowerCase()}Handlers`];
      for (const id in handlers) if (+id !== code) delete handlers[id];
    }
    const { _handlers } = parser._oscParser;
    for (const id in _handlers) if (id !== "8") delete _handlers[id];
    let row = 0;
    screen.onCursorMove(() => {
      if (screen.buffer.active.cursorY < row) acts.push("up");
      row = screen.buffer.active.cursorY;
    });

    const property = fc.property(
      texts,
      fc.constantFrom("text", "lines"),
      (pieces, method) => {
        screen.reset();
        acts.length = row = 0;
        const term = builtIn("xterm-256color", { env: { LANG: "C.UTF-8" } });
        const out = term.writer((bytes) => screen._core.writeSync(bytes));
        for (const piece of pieces) out[method](piece.join("")).flush();
        out.text("\r\nend").flush();
        const { active } = screen.buffer;
        const last = active.getLine(active.cursorY).translateToString(true);
        assertEquals([acts, last], [[], "end"]);
      },
    );
    screen.options.logLevel = "off";
    fc.assert(property, { seed: 59, numRuns: runs(3000) });
    screen.dispose();
  });

  itWith([database], "passes whatever term.style gives, on every entry", () => {
    const flag = fc.constant(true);
    const color = fc.oneof(fc.nat(15), fc.nat(255), fc.constant("#123456"));
    // deno-fmt-ignore
    const style = fc.record({
      bold: flag, dim: flag, italic: flag, blink: flag, reverse: flag, invisible: flag,
      strikethrough: flag, underline: fc.constantFrom(true, "curly"),
      foreground: color, background: color, underlineColor: color,
    }, { requiredKeys: [] });
    const named = ["vt100", "wy50", "hp2622", "att4424", "decpro", "wy350"];
    [
      ...new Set([
        ...named,
        ...sampleOf(installedFiles().map((path) => basename(path))),
      ]),
    ].forEach(
      (name, seed) => {
        const [term, twin] = [1, 2].map(() =>
          new Terminal(findEntry(name, { env: {} }).entry, {
            env: {},
            interactive: true,
          })
        );
        const property = fc.property(
          fc.constant(name),
          fc.array(style, { minLength: 1, maxLength: 3 }),
          fc.constantFrom("x", "▄", "a\nb"),
          (_, styles, inner) => {
            const text = styles.reduce(
              (text, style) => term.style(style)(`(${text})`),
              inner,
            );
            assertEquals(sent(text, term), utf8(text));
            assertEquals(sent(text, twin), utf8(text));
          },
        );
        fc.assert(property, { seed, numRuns: 12 });
      },
    );
  });

  it("lets no other sequence through with an old terminal's marks", () => {
    const old = terminalWith("smul=\\E^A, bold=\\EG4, sgr0=\\EG0,");
    const text = old.style({ bold: true, underline: true })("x");
    assertEquals(
      sent(`${text}\x1bG1\x1b[2J\x01`, old),
      "\x1bG4\x1b\x01x\x1bG0^[G1^[[2J^A",
    );
    assertEquals(sent(text), "^[G4^[^Ax^[G0");
  });
});

describe("what a text leaves open", () => {
  it("ends at the next style", async () => {
    const frame = drawn(
      XTERM,
      (out) => out.text("\x1b[41ma").style().text("b"),
    );
    assertEquals(await cellsOf(frame), ["a bg1", "b"]);
    // This terminal draws lines by SGR, which ends no colour.
    const lined = drawn(
      builtIn("ansi"),
      (out) => out.text("\x1b[41ma").lines("─").style().text("b"),
    );
    assertEquals((await cellsOf(lined)).at(-1), "b");
  });

  it("ends there on an old terminal too, which otherwise gets no reset", () => {
    const old = terminalWith("bold=\\EG4, sgr0=\\EG0,");
    const text = old.style({ bold: true })("ab");
    const after = (text) => bytesOf(old, (out) => out.text(text).style());
    assertEquals(after(text.slice(0, 4)), "\x1bG4a\x1bG0");
    assertEquals(after(text), "\x1bG4ab\x1bG0");
  });

  it("ends at another writer's style, and with the modes", async () => {
    for (
      const end of [
        (term) => term.writer().style().flush(),
        (_, modes) => modes.leave(),
      ]
    ) {
      const { term, chunks } = recorded("xterm-256color");
      const modes = term.enter({ hideCursor: true });
      term.writer().text("\x1b[41ma").flush();
      end(term, modes);
      assertEquals(await cellsOf([...chunks, "$"]), ["a bg1", "$"]);
    }
  });

  it("ends with the modes if it is a link", () => {
    const [start, end] = ["\x1b]8;;http://a\x07", "\x1b]8;;\x1b\\"];
    for (const [text, added] of [[start, end], [start + end, ""]]) {
      const { term, chunks } = recorded("xterm-256color");
      const modes = term.enter({ hideCursor: true });
      term.writer().text(text).text("a").flush();
      modes.leave();
      assertEquals(latin1(chunks.at(-1)), `${added}\x1b[?25h`);
    }
  });
});

describe("a text parameter", () => {
  const HOSTILE = "red\x07\x1b[2J\n\x9c";

  it("has every control spelled out", async () => {
    const chunks = [];
    const out = XTERM.writer((bytes) => chunks.push(latin1(bytes)));
    (await out.put("Cs", HOSTILE).flush().putAsync("Cs", HOSTILE)).flush();
    chunks.push(XTERM.format("Cs", HOSTILE), XTERM.formatter("Cs")(HOSTILE));
    assertEquals(chunks, Array(4).fill("\x1b]12;red^G^[[2J^J~\\\x07"));
    const delayed = terminalWith("Xx=%p1%l%d:%p1%s$<5>,");
    assertEquals(delayed.format("Xx", "\x07$<9>"), "6:^G$<9>");
  });

  it("keeps its controls if it programs a key or a label, and in tparm", () => {
    const names = ["pfkey", "pfloc", "pfx", "pfxl", "pln"];
    const term = terminalWith(names.map((name) => `${name}=<%p2%s>,`).join(""));
    for (const name of [...names, "pkey_key"]) {
      assertEquals(term.format(name, 1, "ls\r"), "<ls\r>");
    }
    assertEquals(tparm("%p1%s", "\x07"), "\x07");
    assertEquals(
      bytesOf(XTERM, (out) => out.bytes("\x1b[2J\x07")),
      "\x1b[2J\x07",
    );
  });
});

describe("a title", () => {
  const titled = (term) => bytesOf(term, (out) => out.title("é\x07$<5>"));

  it("reaches the window, and not the screen", () => {
    for (
      const name of [
        "xterm-256color",
        "vte",
        "konsole",
        "screen",
        "tmux",
        "kitty",
      ]
    ) {
      const screen = new xterm.Terminal({
        allowProposedApi: true,
        logLevel: "off",
      });
      const seen = [];
      screen.onTitleChange((title) => seen.push(title));
      screen.onBell(() => seen.push("bell"));
      for (const bytes of drawn(builtIn(name), (out) => out.title("é\x07"))) {
        screen._core.writeSync(bytes);
      }
      assertEquals([seen, screen.buffer.active.cursorX], [["é^G"], 0], name);
      screen.dispose();
    }
  });

  it("goes by the entry's own OSC, and never to a status line", () => {
    const sun = terminalWith("tsl=\\E]l, fsl=\\E\\\\,");
    assertEquals(titled(sun), utf8("\x1b]lé^G$<5>\x1b\\"));
    const without = [
      ...["linux", "vt100", "dumb"].map((name) => builtIn(name)),
      terminalWith("tsl=\\EF, fsl=\\r,"),
      terminalWith("tsl=\\E], fsl=\\r, cup=\\EU%p1%c%p2%c, XT,"),
    ];
    for (const term of without) assertEquals(titled(term), "");
    assertThrows(() => builtIn("dumb").writer().title(5), TypeError, "number");
  });
});
