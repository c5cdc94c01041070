// Rounding a colour never makes text invisible.

import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { builtIn, latin1, terminalWith } from "../../support/fixtures.ts";
import { cellsOf, drawn } from "../../support/screen.ts";

/** xterm's default colours. */
function xtermPalette(size) {
  // deno-fmt-ignore
  const ansi = [
    0x000000, 0xcd0000, 0x00cd00, 0xcdcd00, 0x0000ee, 0xcd00cd, 0x00cdcd, 0xe5e5e5,
    0x7f7f7f, 0xff0000, 0x00ff00, 0xffff00, 0x5c5cff, 0xff00ff, 0x00ffff, 0xffffff,
  ];
  const [levels, greys] = size === 88
    ? [[0, 139, 205, 255], [46, 92, 115, 139, 162, 185, 208, 231]]
    : [
      [0, 95, 135, 175, 215, 255],
      Array.from({ length: 24 }, (_, i) => 8 + 10 * i),
    ];
  const cube = levels.flatMap((r) =>
    levels.flatMap((g) => levels.map((b) => r << 16 | g << 8 | b))
  );
  return [...ansi, ...cube, ...greys.map((level) => level * 0x010101)].slice(
    0,
    size,
  );
}

const FULL = xtermPalette(256);
const rgbOf = (color) =>
  typeof color === "number"
    ? FULL[color]
    : color.r << 16 | color.g << 8 | color.b;

const rgbUpTo = (max) =>
  fc.record({ r: fc.nat(max), g: fc.nat(max), b: fc.nat(max) });
const COLOR = fc.oneof(
  fc.nat(15),
  fc.nat(255),
  rgbUpTo(255),
  rgbUpTo(90),
  rgbUpTo(3),
);

/** Any two colours, or two that are close, and so likely to be rounded alike. */
const PAIR = fc.oneof(
  fc.tuple(COLOR, COLOR),
  fc.tuple(COLOR, rgbUpTo(7)).map(([color, { r, g, b }]) => {
    const rgb = rgbOf(color);
    return [color, {
      r: rgb >> 16 ^ r,
      g: rgb >> 8 & 255 ^ g,
      b: rgb & 255 ^ b,
    }];
  }).chain((pair) => fc.constantFrom(pair, pair.toReversed())),
);

const written = (term, draw) =>
  drawn(term, (out) => draw(out).text("x")).map(latin1).join("");

/** The ways to put an `x` in a foreground, on a background if there is one. */
const WAYS = {
  "term.style": (term, foreground, background) =>
    term.style({ foreground, background })("x"),
  "the writer's style": (term, foreground, background) =>
    written(
      term,
      (out) =>
        out.style({ foreground: 0, background: 7 }).style({
          foreground,
          background,
        }),
    ),
  "the writer, foreground first": (term, foreground, background) =>
    written(term, (out) => {
      out.background(7).put("sgr0").foreground(foreground);
      return background === undefined ? out : out.background(background);
    }),
  "the writer, background first": (term, foreground, background) =>
    written(
      term,
      (out) =>
        (background === undefined ? out : out.background(background)).put(
          "bold",
        ).foreground(foreground),
    ),
  "the writer, after a style": (term, foreground, background) =>
    written(term, (out) => {
      out.style({ foreground });
      return background === undefined ? out : out.background(background);
    }),
};

/** The indexes of the foreground and the background, as a terminal reads SGR. */
function indexesOf(output) {
  let indexes = {};
  for (const [, codes] of output.split("x")[0].matchAll(/\[([\d;]*)m/g)) {
    const [code, , index] = codes.split(";");
    if (code === "") indexes = {};
    if (code.length === 2) indexes[code[0] === "3" ? "text" : "behind"] = index;
  }
  return indexes;
}

describe("rounding a colour", () => {
  for (const size of [8, 16, 88, 256]) {
    const palette = xtermPalette(size);
    const term = terminalWith(
      `colors#${size}, AX, bold=\\E[1m, sgr0=\\E[m, setaf=\\E[38;5;%p1%dm, setab=\\E[48;5;%p1%dm,`,
    );
    for (const [way, show] of Object.entries(WAYS)) {
      it(`keeps text visible among ${size}, through ${way}`, () => {
        const property = fc.property(PAIR, ([foreground, background]) => {
          const alone = indexesOf(show(term, foreground));
          assertEquals(palette[alone.text] === 0, rgbOf(foreground) === 0);
          if (rgbOf(foreground) === rgbOf(background)) return;
          const { text, behind } = indexesOf(
            show(term, foreground, background),
          );
          assert(
            text < size && behind < size && palette[text] !== palette[behind],
          );
        });
        fc.assert(property, { seed: 1989, numRuns: 1000 });
      });
    }
  }

  it("keeps a dark hue, and gives grey the default colour, on xterm", async () => {
    const xterm = builtIn("xterm");
    const colors = [
      "brightBlack",
      240,
      "#444444",
      "#00005f",
      "#000010",
      "#200000",
      "black",
    ];
    const expected = ["x", "x", "x", "x fg4", "x fg4", "x fg1", "x fg0"];
    for (const show of Object.values(WAYS)) {
      const output = colors.map((color) => show(xterm, color) + "\x1b[m").join(
        "",
      );
      assertEquals(await cellsOf(output.replaceAll("\x1b[1m", "")), expected);
    }
    assertEquals(await cellsOf(`\x1b[30m${xterm.foreground(240)}x`), ["x"]);
  });

  it("takes white for grey where there is no default, and black on a light background", async () => {
    assertEquals(terminalWith("colors#8, setaf=%p1%d,").foreground(240), "7");
    const pairs = [["brightRed", "red"], ["brightWhite", "white"], [
      240,
      "white",
    ], ["red", "red"]];
    assertEquals(
      await cellsOf(
        pairs.map((pair) => WAYS["term.style"](builtIn("xterm"), ...pair)).join(
          "",
        ),
      ),
      ["x fg7 bg1", "x fg0 bg7", "x fg0 bg7", "x fg1 bg1"],
    );
  });
});
