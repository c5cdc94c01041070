// A colour is sent as words need it, when it is set. Only a picture gets another.

import { assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { loadTerminal } from "../../../mod.ts";
import { builtIn } from "../../support/fixtures.ts";
import { database, itWith } from "../../support/needs.ts";
import { bytesOf, cellsOf, drawn } from "../../support/screen.ts";

/** Among 8 colours, both of these are nearest to black. */
const DIM = { foreground: 240, background: 235 };
const WAYS_TO_DIM = [
  (out) => out.style(DIM),
  (out) => out.foreground(240).background(235),
  (out) => out.background(235).foreground(240),
];

const xterm = builtIn("xterm");

describe("two close colours", () => {
  itWith([database], "give the text on entries with odd colours", () => {
    const load = (name) => loadTerminal(name, { env: {}, interactive: true });
    for (const name of ["hpterm-color2", "qnxt2"]) {
      const sent = bytesOf(load(name), (out) => out.style(DIM).text("x"));
      assertEquals(sent.at(-1), "x");
    }
    const hp = load("hp2397a");
    assertEquals(
      bytesOf(hp, (out) => out.foreground(250).background(254).text("x")).at(
        -1,
      ),
      "x",
    );
    assertStringIncludes(
      bytesOf(
        hp,
        (out) =>
          out.style({ bold: true }).background(254).foreground(250).lines(
            "─ ─",
          ),
      ),
      bytesOf(hp, (out) => out.lines("─")),
    );
  });

  it("put nothing in a window's title, or in a hyperlink's address", () => {
    const tmux = builtIn("tmux");
    for (const dim of WAYS_TO_DIM) {
      assertStringIncludes(
        bytesOf(
          tmux,
          (out) => dim(out).put("tsl", 0).text("my title").put("fsl"),
        ),
        "\x1b]0;my title\x07",
      );
      assertStringIncludes(
        bytesOf(
          xterm,
          (out) =>
            dim(out).text("▀").bytes("\x1b]8;;").text("https://example.org/")
              .bytes("\x07"),
        ),
        "\x1b]8;;https://example.org/\x07",
      );
    }
  });

  it("give way to a foreground that a text sets", async () => {
    for (const dim of WAYS_TO_DIM) {
      const red = (out) => dim(out).text(xterm.foreground("red"));
      assertEquals(
        await cellsOf(
          drawn(xterm, (out) => red(out).text("E").text("▀").text("R")),
        ),
        ["E fg1 bg0", "▀ fg1 bg0", "R fg1 bg0"],
      );
    }
  });

  it("start again after a foreground that a text has left on", async () => {
    const frame = drawn(
      xterm,
      (out) =>
        out.style(DIM).text(xterm.foreground("red")).style(DIM).text("x"),
    );
    assertEquals(await cellsOf(frame), ["x fg7 bg0"]);
  });

  it("let what is printed after a flush be read", async () => {
    for (const dim of WAYS_TO_DIM) {
      assertEquals(await cellsOf([...drawn(xterm, dim), "x"]), ["x fg7 bg0"]);
      const picture = drawn(xterm, (out) => dim(out).text("▀"));
      assertEquals(await cellsOf([...picture, "x"]), [
        "▀ fg0 bg0",
        "x fg7 bg0",
      ]);
    }
  });

  it("need no more SGR for letters and blanks by turns", () => {
    for (const dim of WAYS_TO_DIM) {
      assertEquals(
        bytesOf(
          xterm,
          (out) => dim(out).text("a").text(" ").text("b").text("\n"),
        ),
        bytesOf(xterm, dim) + "a b\n",
      );
    }
  });

  it("are rounded again after something else has changed the background", async () => {
    const changes = [
      (out) => out.text("\x1b[44m"),
      (out) => out.bytes("\x1b[49m"),
      (out) => out.put("setab", 4),
    ];
    for (const change of changes) {
      // On white, bright white is shown as black.
      const frame = drawn(
        xterm,
        (out) =>
          change(out.foreground("brightWhite").background("white"))
            .background("black").text("x"),
      );
      assertEquals(await cellsOf(frame), ["x fg7 bg0"], `${change}`);
    }
  });
});
