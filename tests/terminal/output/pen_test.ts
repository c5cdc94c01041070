// A terminal has one pen, however many writers it has.

import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { Terminal } from "../../../mod.ts";
import { entryOf, latin1 } from "../../support/fixtures.ts";
import { runs } from "../../support/quick.ts";
import {
  cellsOf,
  describeCell,
  onScreen,
  recorded,
} from "../../support/screen.ts";

function client(name = "xterm") {
  const { term, chunks } = recorded(name);
  const green = term.style({ foreground: "green" });
  return { term, chunks, green, cells: () => cellsOf(chunks) };
}

const RED = { foreground: "red" };

describe("the pen", () => {
  it("is set by a new writer, whatever the last has left", async () => {
    const { term, cells } = client();
    term.writer().style({ bold: true, ...RED }).text("a").flush();
    term.writer().text("b").lines("─").flush();
    term.writer().style().text("c").flush();
    term.writer().put("rev").flush();
    term.writer().style(RED).text("d").flush();
    assertEquals(await cells(), [
      "a bold fg1",
      "b bold fg1",
      "─ bold fg1",
      "c",
      "d fg1",
    ]);
  });

  it("keeps words visible on a new background, after another writer and a nested style", async () => {
    const { term, green, cells } = client();
    // Among 8 colours both are white, so the words are made black.
    const out = term.writer().style({
      foreground: "#ffffff",
      background: "#87ceeb",
    }).flush();
    term.writer().style(RED).flush();
    out.text(green("a")).background("black").text("b").flush();
    assertEquals((await cells()).at(-1), "b fg7 bg0");
  });

  it("needs no reset after a writer that has left it plain", () => {
    const { term, chunks } = client();
    term.writer().style(RED).text("a").style().flush();
    term.writer().style(RED).text("b").flush();
    assertEquals(latin1(chunks[1]), "\x1b[31mb");
  });

  it("is right in a frame that was built before another was flushed", async () => {
    const { term, cells } = client();
    const [one, other] = [term.writer(), term.writer()];
    one.style(RED).flush();
    other.style(RED).text("a");
    one.style().flush();
    other.flush();
    assertEquals(await cells(), ["a fg1"]);
  });

  it("goes back to a writer's own style after one within its text", async () => {
    const others = {
      linux: (out) => out.put("sc").put("cup", 9, 0).text("-").put("rc"),
      // Its lines are drawn with SGR.
      ansi: (out) => out.style({ foreground: "blue" }).text("-").style(),
    };
    for (const [name, other] of Object.entries(others)) {
      const { term, green, cells } = client(name);
      const out = term.writer().style(RED).flush();
      other(term.writer()).flush();
      out.lines("─").text(green("a") + "b").flush();
      term.writer().style().text("c").flush();
      const letters = (await cells()).filter((cell) => /^\w/.test(cell));
      assertEquals(letters, ["a fg2", "b fg1", "c"]);
    }
  });

  it("is set again after a style within another writer's text", async () => {
    const { term, green, cells } = client();
    const out = term.writer().style(RED).flush();
    term.writer().text(green("a")).flush();
    out.style(RED).text("b").flush();
    assertEquals(await cells(), ["a fg2", "b fg1"]);
  });

  it("stays plain after the modes have ended", async () => {
    const { term, green, cells } = client();
    const modes = term.enter({ hideCursor: true });
    const out = term.writer().style(RED).flush();
    modes.leave();
    out.text(green("a") + "b").flush();
    assertEquals(await cells(), ["a fg2", "b"]);
  });

  it("is reset after SGR anywhere in some bytes", async () => {
    const { term, cells } = client();
    term.writer().bytes("\r".repeat(300) + "\x1b[1m").style().text("a").flush();
    assertEquals(await cells(), ["a"]);
  });

  it("is reset at the end, if a delay has let only half of a style out", () => {
    let sent = "";
    const output = (bytes) => sent += latin1(bytes);
    const slow = new Terminal(
      entryOf("x, npc, bold=\\E[1m$<5/>, sgr0=\\E[m, civis=H, cnorm=S,"),
      { env: {}, sleep: () => modes.leave() },
    );
    const modes = new Terminal(slow.entry, { device: { output } }).enter({
      hideCursor: true,
    });
    slow.writer(output).style({ bold: true });
    assertEquals(sent, "H\x1b[1m\x1b[mS");
  });

  it("gives text after a style exactly that look, in frames of two writers", async () => {
    const style = fc.record({
      bold: fc.constant(true),
      underline: fc.constant(true),
      reverse: fc.constant(true),
      foreground: fc.constantFrom(1, 4),
      background: fc.constantFrom(3, 5),
    }, { requiredKeys: [] });
    const lookOf = ({ foreground, background, ...flags }) =>
      [
        "x",
        ...Object.keys(flags),
        foreground && `fg${foreground}`,
        background && `bg${background}`,
      ]
        .filter((word) => word).join(" ");
    const aside = fc.constantFrom(
      ...["sgr0", "rev", "op", "sc", "rc", "el"].map((name) => (out) =>
        out.put(name)
      ),
      (out) => out.foreground(6),
      (out) => out.background(6),
      (out) => out.bytes("\x1b[4;35m"),
      (out) => out.lines("─"),
      (out, green) => out.text(green("-")),
    );
    // A frame does anything, and has runs of text that follow a style.
    const step = fc.oneof(aside, fc.record({ style, isNested: fc.boolean() }));
    const frame = fc.tuple(fc.nat(2), fc.array(step, { maxLength: 4 }));
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom("xterm", "tmux-256color", "screen"),
        fc.array(frame, { minLength: 2, maxLength: 8 }),
        async (name, frames) => {
          const { term, chunks, green } = client(name);
          const writers = [term.writer(), term.writer()];
          const looks = [];
          for (const [index, steps] of frames) {
            const out = writers[index] ?? term.writer();
            for (const step of steps) {
              if (typeof step === "function") step(out, green);
              else {
                // Each has a row of its own, since `rc` moves the cursor.
                out.style(step.style).put("cup", looks.length + 1, 40);
                out.text(step.isNested ? `${green("-")}x` : "-x").put("home");
                looks.push(lookOf(step.style));
              }
            }
            out.flush();
          }
          const read = (buffer) =>
            looks.map((_, row) =>
              describeCell(buffer.getLine(row + 1).getCell(41))
            );
          assertEquals(await onScreen(chunks, read, { rows: 40 }), looks);
        },
      ),
      { seed: 1, numRuns: runs(300) },
    );
  });
});
