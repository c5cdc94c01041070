// Styles and lines, cell by cell in xterm.js.

import { assertEquals, assertMatch, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { readFileSync } from "node:fs";
import { decodeEntry, Terminal, tparm } from "../../../mod.ts";
import { installedFiles, withTempDir } from "../../support/files.ts";
import { builtIn, terminalWith } from "../../support/fixtures.ts";
import { database, itWith } from "../../support/needs.ts";
import { output, scriptIn } from "../../support/process.ts";
import { bytesOf, cellsOf, drawn } from "../../support/screen.ts";

const tmux = builtIn("tmux-256color");
const FLAGS = [
  "bold",
  "dim",
  "italic",
  "underline",
  "blink",
  "reverse",
  "invisible",
  "strikethrough",
];

const STYLES = fc.sample(
  fc.record({
    ...Object.fromEntries(FLAGS.map((name) => [name, fc.boolean()])),
    underline: fc.constantFrom(true, "curly", "double"),
    foreground: fc.constantFrom(1, 200),
    background: fc.constantFrom(4, 100),
  }, { requiredKeys: [] }),
  { seed: 1, numRuns: 1500 },
);

/** What a terminal that has everything should show for a style. */
const wanted = (style) =>
  [
    "x",
    ...FLAGS.filter((name) => style[name]),
    { double: "line2", curly: "line3" }[style.underline],
    style.foreground && `fg${style.foreground}`,
    style.background && `bg${style.background}`,
  ].filter((word) => word).join(" ");

describe("style()", () => {
  it("shows any style, and leaves nothing on", async () => {
    const text = STYLES.slice(0, 900).map((style) =>
      `${tmux.style(style)("x")}.`
    ).join("");
    assertEquals(
      await cellsOf(text),
      STYLES.slice(0, 900).flatMap((style) => [wanted(style), "."]),
    );
  });

  it("nests, across lines too", async () => {
    for (const term of [tmux, builtIn("xterm"), builtIn("linux")]) {
      const [red, blue, bold] = [
        { foreground: "red" },
        { foreground: "blue" },
        { bold: true },
      ].map((style) => term.style(style));
      assertEquals(
        await cellsOf(`${red(`a${bold(`b${blue("c\nd")}e`)}f`)}g`),
        [
          "a fg1",
          "b bold fg1",
          "c bold fg4",
          "d bold fg4",
          "e bold fg1",
          "f fg1",
          "g",
        ],
      );
    }
  });

  it("falls back to what the terminal has", async () => {
    const cell = async (term, style) =>
      (await cellsOf(term.style(style)("x")))[0];
    assertEquals(
      await cell(builtIn("vt100"), {
        underline: "curly",
        italic: true,
        foreground: 1,
      }),
      "x underline",
    );
    assertEquals(
      await cell(terminalWith("smso=\\E[7m, rmso=\\E[27m,"), { reverse: true }),
      "x reverse",
    );
    // The Linux console shows an underline as a colour.
    assertEquals(
      await cell(builtIn("linux"), {
        underline: true,
        bold: true,
        foreground: 2,
      }),
      "x bold fg2",
    );
    assertEquals(builtIn("dumb").style({ bold: true })("x"), "x");
    assertEquals(terminalWith("bold=B,").style({ bold: true })("x"), "x");
    assertEquals(
      terminalWith("bold=B, smul=U, sgr=<%p2%d%p6%d>, sgr0=R,").style({
        bold: true,
        underline: true,
      })("x"),
      "<11>xR",
    );
  });

  it("colours an underline", () => {
    const term = terminalWith(
      "colors#256, sgr0=\\E[m, Setulc=\\E[58:2::%p1%{65536}%/%d:%p1%{256}%/%{255}%&%d:%p1%{255}%&%dm,",
    );
    assertEquals(
      term.style({ underlineColor: "#010203" })("x"),
      "\x1b[58:2::1:2:3mx\x1b[m",
    );
  });

  itWith([database], "never holds a byte that UTF-8 would change", () => {
    const style = {
      ...Object.fromEntries(FLAGS.map((name) => [name, true])),
      foreground: 0,
      background: 7,
    };
    for (const path of installedFiles()) {
      const term = new Terminal(decodeEntry(readFileSync(path)), {
        env: {},
        interactive: true,
      });
      assertEquals(/[\x80-\xff]|\$</.test(term.style(style)("x")), false, path);
    }
    assertEquals(
      terminalWith("bold=\\2331m, sgr0=\\233m,").style({ bold: true })("é"),
      "\x1b[1mé\x1b[m",
    );
  });

  it("is plain where nobody watches, unless forced", async () => {
    const cell = async (env, interactive) =>
      (await cellsOf(
        builtIn("xterm", { env, interactive }).style({
          bold: true,
          foreground: "red",
        })("x"),
      ))[0];
    assertEquals(await cell({}, true), "x bold fg1");
    assertEquals(await cell({}, false), "x");
    assertEquals(
      await cell({ FORCE_COLOR: "0", CLICOLOR_FORCE: "0" }, false),
      "x",
    );
    assertEquals(await cell({ CLICOLOR_FORCE: "1" }, false), "x bold fg1");
    assertEquals(
      await cell({ FORCE_COLOR: "1", NO_COLOR: "1" }, false),
      "x bold fg1",
    );
    assertEquals(
      await cell({ CLICOLOR_FORCE: "1", NO_COLOR: "1" }, false),
      "x bold",
    );
  });

  it(
    "is plain in a pipe, where the older calls still write",
    withTempDir((directory) => {
      const body = `const term = lib.loadTerminal("xterm");
      using modes = term.enter({ fullScreen: true });
      term.writer().text(term.isInteractive + term.style({ bold: true })("a")).put("bold").flush();
      console.log(term.entry);`;
      const printed = output(scriptIn(directory, body));
      assertEquals(printed.slice(0, 10), "falsea\x1b[1m");
      assertMatch(printed, /xterm terminal emulator[^]*cols: 80/);
    }),
  );

  it("refuses a style that is none", () => {
    assertThrows(() => tmux.style({ underline: "wavy" }), TypeError, "curly");
    assertThrows(() => tmux.style({ background: "pink" }), TypeError, '"pink"');
    assertThrows(() => tmux.style("bold"), TypeError, "object");
  });
});

describe("writer.style()", () => {
  it("goes from any pen to any other", async () => {
    const frame = drawn(
      tmux,
      (out) => STYLES.forEach((style) => out.style(style).text("x")),
    );
    assertEquals(await cellsOf(frame), STYLES.map(wanted));
  });

  it("sends only what has changed", () => {
    const red = { foreground: "red" };
    assertEquals(
      bytesOf(
        tmux,
        (out) =>
          out.style().style(red).style(red).style({
            ...red,
            bold: true,
            italic: true,
          }).style({ ...red, bold: true }).style({ bold: true }).style()
            .style(),
      ),
      "\x1b[31m\x1b[1m\x1b[3m\x1b[23m\x1b[39;49m\x1b[m\x0f",
    );
  });

  it("stays right beside put(), bytes() and styled text", async () => {
    const bold = { bold: true };
    const frame = drawn(tmux, (out) => {
      out.style(bold).put("sgr0").style(bold).text("a").bytes(
        tparm("\x1b[%p1%dm$<1>", 4),
      ).style(bold).text("b");
      out.text(`${tmux.style({ foreground: 1 })("c")}d`).foreground(2).style()
        .text("e");
    });
    assertEquals(await cellsOf(frame), [
      "a bold",
      "b bold",
      "c bold fg1",
      "d bold",
      "e",
    ]);
    assertEquals(bytesOf(tmux, (out) => out.bytes("\x9b%d")), "\x9b%d");
    assertThrows(() => bytesOf(tmux, (out) => out.bytes("€")), TypeError);
  });

  it("is put down for a move where the terminal needs that", () => {
    const term = terminalWith("bold=B, sgr0=R, home=H,");
    assertEquals(
      bytesOf(
        term,
        (out) =>
          out.style({ bold: true }).move(undefined, { row: 0, column: 0 }),
      ),
      "BRHB",
    );
  });
});

describe("writer.lines()", () => {
  const BOX = "┌─┬┐q│├┼┤└┴┘";
  const UTF8 = { LANG: "en_GB.UTF-8" };

  it("draws the same cells by UTF-8 and by the alternate set", async () => {
    for (const name of ["xterm", "vt100", "screen"]) {
      for (const env of [UTF8, {}, { ...UTF8, LC_ALL: "C" }]) {
        const frame = drawn(
          builtIn(name, { env }),
          (out) => out.style({ bold: true }).lines(BOX).text("q"),
        );
        assertEquals(
          await cellsOf(frame),
          [...`${BOX}q`].map((char) => `${char} bold`),
        );
        assertEquals(frame.some((bytes) => bytes.includes(0xe2)), env === UTF8);
      }
    }
  });

  it("enables the set once, and takes any weight of line", () => {
    assertEquals(
      bytesOf(builtIn("vt100"), (out) => out.lines("╔═").lines("╮é")),
      "\x1b(B\x1b)0\x0elq\x0f\x0ek\x0f\xc3\xa9",
    );
  });

  it("uses ASCII for what the entry lacks, and no UTF-8 where it forbids that", () => {
    assertEquals(
      bytesOf(builtIn("dumb"), (out) => out.lines(BOX)),
      "+-++q|++++++",
    );
    for (const forbids of ["U8#0", "cup=\\EY"]) {
      const term = terminalWith(`${forbids}, acsc=q\\304,`, UTF8);
      assertEquals(bytesOf(term, (out) => out.lines("─│")), "\xc4|");
    }
  });
});
