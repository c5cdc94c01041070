// What holds for any sequence of calls to a terminal's writers.

import { assertEquals } from "@std/assert";
import { basename } from "@std/path";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { readFileSync } from "node:fs";
import { decodeEntry, Terminal } from "../../../mod.ts";
import { installedFiles } from "../../support/files.ts";
import { builtIn, latin1 } from "../../support/fixtures.ts";
import { database, itWith } from "../../support/needs.ts";
import { runs, sampleOf } from "../../support/quick.ts";
import { describeCell, onScreen } from "../../support/screen.ts";

/** Most of these are rounded to one colour with one of their neighbours. */
// deno-fmt-ignore
const color = fc.constantFrom(
  235, 240, 244, 250, 254, "#000030", "black", "brightBlack", "white", "brightWhite",
  "red", "brightRed",
);
const flag = fc.constant(true);
const style = fc.record({
  bold: flag,
  underline: flag,
  reverse: flag,
  foreground: color,
  background: color,
}, { requiredKeys: [] });
const position = fc.record({ row: fc.nat(20), column: fc.nat(70) });
const words = fc.constantFrom("w", " ", "▄", "▄ w", "w\n");

/** A call is the name of a method, and its arguments. */
const call = (method, ...args) => fc.tuple(fc.constant(method), ...args);

const KEEPS_STYLE = [
  call("text", words),
  call("nested", style, words),
  call("lines", fc.constantFrom("─ ─", "┌w", "▒")),
  call("move", fc.option(position, { nil: undefined }), position),
  call("flush"),
];
const anyCall = fc.oneof(
  ...KEEPS_STYLE,
  { arbitrary: call("style", style), weight: 3 },
  call("style"),
  call("foreground", color),
  call("background", color),
  call("put", fc.constantFrom("smul", "rmul", "bold", "op", "sgr0")),
  call("bytes", fc.constantFrom("\x1b[4m", "\x1b[32m", "\x1b[m")),
);

/** Each frame is the number of a writer, and its calls. */
const frames = fc.array(
  fc.tuple(fc.nat(1), fc.array(anyCall, { maxLength: 8 })),
  { maxLength: 4 },
);

/** Makes a terminal with `load`, plays some frames on it, and gives the bytes. */
function play(load, frames) {
  const chunks = [];
  const term = load({ device: { output: (bytes) => chunks.push(bytes) } });
  const writers = [term.writer(), term.writer()];
  for (const [index, calls] of frames) {
    const out = writers[index];
    for (const [method, ...args] of calls) {
      if (method === "nested") out.text(term.style(args[0])(args[1]));
      else out[method](...args);
    }
    out.flush();
  }
  return chunks;
}

describe("any calls to two writers", () => {
  itWith([database], "never throw, on any entry of the database", () => {
    const paths = new Map(installedFiles().map((p) => [basename(p), p]));
    // These have few colours, which they cannot all set.
    const odd = ["hp2397a", "hpterm-color2", "qnxt2"];
    const names = new Set([...odd, ...sampleOf([...paths.keys()])]);
    [...names].forEach((name, seed) => {
      const entry = decodeEntry(readFileSync(paths.get(name)));
      const load = (options) =>
        new Terminal(entry, { ...options, env: {}, sleep() {} });
      const last = [0, [["text", "the end"]]];
      const property = fc.property(fc.constant(name), frames, (_, frames) => {
        const sent = play(load, [...frames, last]).map(latin1).join("");
        assertEquals(sent.slice(-7), "the end");
      });
      fc.assert(property, { seed, numRuns: odd.includes(name) ? 300 : 30 });
    });
  });

  it("leave a later style the look that it has on a new terminal", async () => {
    const lookAfter = (name, frames) =>
      onScreen(
        play((options) => builtIn(name, options), frames),
        (buffer) => describeCell(buffer.getLine(23).getCell(0)),
        { scrollback: 0 },
      );
    const property = fc.asyncProperty(
      // deno-fmt-ignore
      fc.constantFrom("xterm", "xterm-256color", "linux", "screen", "vt220", "ansi"),
      frames,
      fc.nat(1),
      style,
      fc.array(fc.oneof(...KEEPS_STYLE), { maxLength: 4 }),
      fc.constantFrom("x", "▀"),
      async (name, before, index, style, between, text) => {
        const [start, end] = [["style", style], [
          ["put", "cup", 23, 0],
          ["text", text],
        ]];
        const alone = await lookAfter(name, [[0, [start, ...end]]]);
        assertEquals(alone[0], text);
        const last = [index, [start, ...between, ...end]];
        assertEquals(await lookAfter(name, [...before, last]), alone);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: runs(2000) });
  });
});
