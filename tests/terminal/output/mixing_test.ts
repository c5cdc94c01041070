// Styled text among other libraries' text, and in pagers and logs.

import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Chalk } from "chalk";
import fc from "fast-check";
import stripAnsi from "strip-ansi";
import { listTerminals } from "../../../mod.ts";
import { withTempDir } from "../../support/files.ts";
import {
  builtIn,
  ISOLATED,
  latin1,
  terminalWith,
} from "../../support/fixtures.ts";
import { itWith, ncurses, sampledProgram } from "../../support/needs.ts";
import { scriptIn, shell } from "../../support/process.ts";
import { runs } from "../../support/quick.ts";
import { cellsOf, drawn } from "../../support/screen.ts";
import { inTmux } from "../../support/tmux.ts";

const chalk = new Chalk({ level: 3 });
const tmux = builtIn("tmux-256color", { env: { COLORTERM: "truecolor" } });
const red = tmux.style({ foreground: "red" });

/** Styles of ours, each with the same in chalk. */
const PAIRS = [
  ...["bold", "dim", "italic", "underline", "strikethrough"].map((
    name,
  ) => [{ [name]: true }, chalk[name]]),
  [{ reverse: true }, chalk.inverse],
  [{ invisible: true }, chalk.hidden],
  [{ foreground: "red" }, chalk.red],
  [{ foreground: "brightBlue" }, chalk.blueBright],
  [{ foreground: 39 }, chalk.ansi256(39)],
  [{ foreground: "#002731" }, chalk.hex("#002731")],
  [{ background: "green" }, chalk.bgGreen],
  [{ background: 22 }, chalk.bgAnsi256(22)],
  [
    { bold: true, foreground: "cyan", background: 100 },
    chalk.bold.cyan.bgAnsi256(100),
  ],
];

describe("styled text", () => {
  it("nests with chalk in any order, as if chalk had made it all", async () => {
    const { node } = fc.letrec((tie) => ({
      node: fc.record({
        pair: fc.constantFrom(...PAIRS),
        isOurs: fc.boolean(),
        parts: fc.array(
          fc.oneof(
            { maxDepth: 3 },
            fc.constantFrom("a", "b\n", ""),
            tie("node"),
          ),
          { maxLength: 3 },
        ),
      }),
    }));
    const render = (part, term) => {
      if (typeof part === "string") return part;
      const [style, theirs] = part.pair;
      const text = `<${
        part.parts.map((inner) => render(inner, term)).join("")
      }>`;
      return (term && part.isOurs ? term.style(style) : theirs)(text);
    };
    const terms = [
      tmux,
      builtIn("xterm-256color", { env: { COLORTERM: "24bit" } }),
    ];
    const property = fc.asyncProperty(
      node,
      fc.constantFrom(...terms),
      async (tree, term) =>
        assertEquals(
          await cellsOf(`${render(tree, term)}.`),
          await cellsOf(`${render(tree)}.`),
        ),
    );
    await fc.assert(property, { seed: 1, numRuns: runs(400) });
  });

  it("starts again after any sequence that ends it", async () => {
    const style = tmux.style({ foreground: "red", underline: true });
    for (const end of ["0", "", "39;24", "00", "4:0;39", "1;0"]) {
      assertEquals(
        (await cellsOf(style(`\x1b[34mb\x1b[${end}mc`)))[1],
        "c underline fg1",
        end,
      );
    }
    // These set a colour of their own, whose numbers only look like ends.
    for (
      const [codes, color] of [["0;34", 4], ["38;5;0", 0], ["38;5;39", 39]]
    ) {
      assertEquals(await cellsOf(style(`\x1b[${codes}mc`)), [
        `c underline fg${color}`,
      ]);
    }
  });

  it("holds nothing but SGR on every built-in entry with ANSI colours", () => {
    const terms = listTerminals(ISOLATED).map(({ name }) => builtIn(name))
      .filter((term) => term.has("setaf"));
    assert(terms.length > 40);
    const more = [{ blink: true, underline: "curly", underlineColor: 9 }, {
      background: "#102030",
    }];
    for (const term of terms) {
      for (const style of [...PAIRS.map(([style]) => style), ...more]) {
        const text = term.style(style)(
          `a${term.style({ bold: true })("b")}\nc`,
        );
        // deno-lint-ignore no-control-regex
        const rest = text.replace(/\x1b\[[\d;:]*m/g, "");
        assertEquals(
          [rest, stripAnsi(text)],
          ["ab\nc", "ab\nc"],
          term.origin.name,
        );
      }
    }
  });

  it("ends only what it has started, but an old terminal gets its reset", () => {
    assertEquals(red("x"), chalk.red("x"));
    const bold = (name) => builtIn(name).style({ bold: true })("x");
    assertEquals(bold("xterm"), chalk.bold("x"));
    assertEquals(bold("vt100"), "\x1b[1mx\x1b[m\x0f");
  });

  itWith(
    [sampledProgram("tmux"), sampledProgram("less"), ncurses],
    "goes through less -R",
    withTempDir((directory) => {
      const main = scriptIn(
        directory,
        'console.log(lib.loadTerminal().style({ foreground: "red" })("failed") + " here")',
      );
      return inTmux(
        directory,
        `FORCE_COLOR=1 ${shell(main)} | LESS= less -R`,
        async ({ call, until }) => {
          assert((await until("here")).includes("failed here"));
          assert(
            call("capture-pane", "-p", "-e").includes(
              "\x1b[31mfailed\x1b[39m here",
            ),
          );
        },
      );
    }),
  );

  it("has the underline's colour that the flag Su promises", () => {
    const term = terminalWith("colors#256, Su, op=\\E[39;49m, sgr0=\\E[m,");
    assertEquals(
      ["#010203", 9].map((underlineColor) =>
        term.style({ underlineColor })("x")
      ),
      [
        "\x1b[58:2::1:2:3mx\x1b[59m",
        "\x1b[58:5:9mx\x1b[59m",
      ],
    );
  });

  it("names the colour that others call grey", () => {
    for (const foreground of ["gray", "grey"]) {
      assertThrows(() => tmux.style({ foreground }), TypeError, "brightBlack");
    }
  });
});

describe("FORCE_COLOR", () => {
  const forced = (TERM, FORCE_COLOR, fallback = "dumb") =>
    builtIn(undefined, {
      env: { TERM, FORCE_COLOR },
      fallback,
      interactive: false,
    });

  it("gives the usual SGR where TERM says nothing, as chalk does", () => {
    const STYLES = {
      1: [
        { bold: true, foreground: "brightRed" },
        (chalk) => chalk.bold.redBright,
      ],
      2: [{ foreground: 208 }, (chalk) => chalk.ansi256(208)],
      3: [{ background: "#123456" }, (chalk) => chalk.bgHex("#123456")],
    };
    for (const [level, [style, theirs]] of Object.entries(STYLES)) {
      const expected = theirs(new Chalk({ level: Number(level) }))("x");
      for (const TERM of ["dumb", "unknown", undefined]) {
        assertEquals(forced(TERM, level).style(style)("x"), expected);
      }
      assertEquals(
        forced(undefined, level, "vt100").style(style)("x"),
        expected,
      );
    }
  });

  it("raises the colours of a terminal, and never lowers them", () => {
    const colors = (TERM) =>
      ["1", "2", "3"].map((level) => forced(TERM, level).foreground("#ff8700"));
    const [indexed, direct] = ["\x1b[38;5;208m", "\x1b[38;2;255;135;0m"];
    assertEquals(colors("xterm"), ["\x1b[33m", indexed, direct]);
    assertEquals(colors("xterm-256color"), [indexed, indexed, direct]);
    assertEquals([...colors("vt100"), ...colors("vt52")], Array(6).fill(""));
  });

  it("of 0 removes colour from a terminal, as NO_COLOR does", () => {
    for (const FORCE_COLOR of ["0", "false"]) {
      const term = builtIn("xterm", { env: { FORCE_COLOR } });
      const style = { bold: true, foreground: "red" };
      assertEquals(term.style(style)("x"), chalk.bold("x"));
      assertEquals(drawn(term, (out) => out.style(style)).map(latin1), [
        "\x1b[1m",
      ]);
    }
  });
});
