// Rounding keeps the contrast that two colours have, and adds none.

import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { builtIn, terminalWith } from "../../support/fixtures.ts";
import { runs } from "../../support/quick.ts";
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

const channelsOf = (rgb) => [rgb >> 16, rgb >> 8 & 255, rgb & 255];
const isNamed = (color) => typeof color === "number" && color < 16;
const gapsOf = (one, other) =>
  channelsOf(one).map((value, i) => Math.abs(value - channelsOf(other)[i]));

/** The manual's rule for the colours that stay different. */
const areApart = (one, other, least = 64) =>
  isNamed(one) && isNamed(other)
    ? one !== other
    : Math.max(...gapsOf(rgbOf(one), rgbOf(other))) >= least;

/** Whether no colour that could stand for `color` is nearer than that at `index`. */
function isNearest(palette, index, color) {
  if (isNamed(color)) {
    return Number(index) === color % Math.min(palette.length, 16);
  }
  if (typeof color === "number" && palette.length === 256) {
    return Number(index) === color;
  }
  const isGrey = (rgb) => rgb % 0x010101 === 0;
  const distance = (rgb) => Math.hypot(...gapsOf(rgb, rgbOf(color)));
  // A grey stays grey, and a large palette does without the colours of a theme.
  const choices = palette.slice(palette.length > 16 ? 16 : 0)
    .filter((rgb) => isGrey(rgb) || !isGrey(rgbOf(color)));
  return choices.includes(palette[index]) &&
    choices.every((rgb) => distance(rgb) >= distance(palette[index]) - 1e-9);
}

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
  fc.tuple(COLOR, fc.oneof(rgbUpTo(7), rgbUpTo(127))).map(
    ([color, { r, g, b }]) => {
      const rgb = rgbOf(color);
      return [color, {
        r: rgb >> 16 ^ r,
        g: rgb >> 8 & 255 ^ g,
        b: rgb & 255 ^ b,
      }];
    },
  ).chain((pair) => fc.constantFrom(pair, pair.toReversed())),
);

const written = (term, draw, text = "x") =>
  drawn(term, (out) => draw(out).text(text)).map(decode).join("");
const decode = (bytes) => new TextDecoder().decode(bytes);

/** The ways to put text in a foreground, on a background if there is one. */
const WAYS = {
  "term.style": (term, foreground, background, text = "x") =>
    term.style({ foreground, background })(text),
  "the writer's style": (term, foreground, background, text) =>
    written(term, (out) => {
      out.style({ foreground: 0, background: 7 });
      return out.style({ foreground, background });
    }, text),
  "the writer, foreground first": (term, foreground, background, text) =>
    written(term, (out) => {
      out.background(7).put("sgr0").foreground(foreground);
      return background === undefined ? out : out.background(background);
    }, text),
  "the writer, background first": (term, foreground, background, text) =>
    written(term, (out) => {
      if (background !== undefined) out.background(background);
      return out.put("bold").foreground(foreground);
    }, text),
  "the writer, after a style": (term, foreground, background, text) =>
    written(term, (out) => {
      out.style({ foreground });
      return background === undefined ? out : out.background(background);
    }, text),
};

/** The indexes of the foreground and the background, as a terminal reads SGR. */
function indexesOf(output) {
  let indexes = {};
  for (const [, codes] of output.split(/[x▀█]/)[0].matchAll(/\[([\d;]*)m/g)) {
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
      it(`keeps far colours apart among ${size}, and close ones nearest, through ${way}`, () => {
        const property = fc.property(PAIR, ([foreground, background]) => {
          const alone = indexesOf(show(term, foreground));
          if (areApart(foreground, 0)) assert(palette[alone.text] !== 0);
          else assert(isNearest(palette, alone.text, foreground));
          for (const [glyph, least] of [["█", 64], ["x", 32]]) {
            const { text, behind } = indexesOf(
              show(term, foreground, background, glyph),
            );
            assert(isNearest(palette, behind, background));
            if (areApart(foreground, background, least)) {
              assert(text < size && palette[text] !== palette[behind]);
            } else assert(isNearest(palette, text, foreground));
          }
        });
        fc.assert(property, { seed: 1989, numRuns: runs(1000) });
      });

      it(`gives half blocks the nearest among ${size}, through ${way}`, () => {
        const property = fc.property(PAIR, ([foreground, background]) => {
          const shown = indexesOf(show(term, foreground, background, "▀ ▄"));
          assert(isNearest(palette, shown.text, foreground));
          assert(isNearest(palette, shown.behind, background));
          // With no background, they can be seen as words can.
          assertEquals(
            indexesOf(show(term, foreground, undefined, "▀ ▄")),
            indexesOf(show(term, foreground)),
          );
        });
        fc.assert(property, { seed: 1989, numRuns: runs(1000) });
      });
    }
  }

  it("keeps a dark hue, and shows grey as grey, on xterm", async () => {
    const xterm = builtIn("xterm");
    const colors = [
      "brightBlack",
      240,
      "#444444",
      "#00005f",
      "#000040",
      "#400000",
      "#3f0000",
      "#222222",
      "black",
    ];
    const expected = [
      "x fg8",
      "x fg8",
      "x fg8",
      "x fg4",
      "x fg4",
      "x fg1",
      "x fg0",
      "x fg0",
      "x fg0",
    ];
    for (const show of Object.values(WAYS)) {
      const output = colors.map((color) => show(xterm, color) + "\x1b[m").join(
        "",
      );
      assertEquals(await cellsOf(output.replaceAll("\x1b[1m", "")), expected);
    }
    assertEquals(await cellsOf(`\x1b[30m${xterm.foreground(240)}x`), ["x fg8"]);
    // A terminal that passes over 90 is left with its default colour.
    assertEquals(xterm.foreground(240), "\x1b[39;90m");
  });

  it("keeps grey within another style, and a rule with no background", async () => {
    for (
      const term of ["xterm", "screen", "linux"].map((name) => builtIn(name))
    ) {
      const [onWhite, red] = [{ background: "white" }, { foreground: "red" }]
        .map((style) => term.style(style));
      for (const foreground of ["#444444", "brightBlack"]) {
        const grey = term.style({ foreground });
        assertEquals(
          await cellsOf(onWhite(grey("a")) + red(`b${grey("c")}d`)),
          ["a fg8 bg7", "b fg1", "c fg8", "d fg1"],
        );
      }
    }
    for (const show of Object.values(WAYS)) {
      const rules = ["#555555", 22].map((color) =>
        show(builtIn("xterm"), color, undefined, "▄").replace("\x1b[1m", "")
      );
      assertEquals(await cellsOf(rules), ["▄ fg8", "▄ fg2"]);
    }
    const uncovered = drawn(
      builtIn("xterm"),
      (out) =>
        out.foreground("#555555").background(0).bytes("\x1b[49m").text("▄"),
    );
    assertEquals(await cellsOf(uncovered), ["▄ fg8"]);
  });

  it("takes white for grey where there is no default, and black on a light background", async () => {
    assertEquals(terminalWith("colors#8, setaf=%p1%d,").foreground(240), "7");
    const pairs = [["brightRed", "red"], ["brightWhite", "white"], [
      240,
      "white",
    ], ["red", "red"]];
    for (const show of Object.values(WAYS)) {
      const output = pairs.map((pair) =>
        show(builtIn("xterm"), ...pair) + "\x1b[m"
      );
      assertEquals(
        await cellsOf(output.join("").replaceAll("\x1b[1m", "")),
        ["x fg7 bg1", "x fg0 bg7", "x fg0 bg7", "x fg1 bg1"],
      );
    }
  });

  it("lets words be read on a bar of a close colour, and merges blocks", async () => {
    const xterm = builtIn("xterm");
    const shown = async (...args) => {
      const outputs = Object.values(WAYS).map((show) => show(xterm, ...args));
      const cells = await cellsOf(
        outputs.join("\x1b[m").replaceAll("\x1b[1m", ""),
      );
      return [...new Set(cells.map((cell) => cell.slice(-7)))];
    };
    for (const text of ["ok", "▀ é", "┌", "5%\n"]) {
      assertEquals(await shown(240, 235, text), ["fg7 bg0"], text);
      assertEquals(await shown("brightWhite", "#c0c0c0", text), ["fg0 bg7"]);
    }
    for (const text of ["▀", " ▟\n⣿", "\u{1fb00}\u{1fb3b}", "\x1b[25m░"]) {
      assertEquals(await shown(240, 235, text), ["fg0 bg0"], text);
    }
  });

  it("puts no specks in half blocks, and keeps a bar or a plot visible", async () => {
    const PAIRS = [["#ffffff", "#87ceeb", 7], ["#000000", "#000040", 0]];
    for (const [foreground, background, both] of PAIRS) {
      for (const term of ["xterm", "linux"].map((name) => builtIn(name))) {
        for (const show of Object.values(WAYS)) {
          const colorsOf = async (text) =>
            (await cellsOf(show(term, foreground, background, text)))[0].slice(
              -7,
            );
          for (const text of ["▀", "▄\n", "▀ ▄"]) {
            assertEquals(await colorsOf(text), `fg${both} bg${both}`);
          }
          for (const text of ["█", "▀█", "▂", "⣿", "\u{1fb00}", "▀x"]) {
            assertEquals(await colorsOf(text), `fg${7 - both} bg${both}`, text);
          }
        }
      }
    }
  });

  it("gives half blocks the nearest colour once the background is gone", async () => {
    const frame = drawn(
      builtIn("xterm"),
      (out) =>
        out.foreground("#ffffff").background("#87ceeb").bytes("\x1b[44m").text(
          "▀",
        ),
    );
    assertEquals(await cellsOf(frame), ["▀ fg7 bg4"]);
  });

  it("goes by each text in a writer, and leaves words readable", async () => {
    const xterm = builtIn("xterm");
    const red = xterm.style({ foreground: "red" });
    const bars = [
      (out) => out.style({ foreground: 240, background: 235 }),
      (out) => out.foreground(240).background(235),
    ];
    for (const bar of bars) {
      const frame = drawn(
        xterm,
        (out) => bar(out).text("a").text("▀").lines("─").text("\n"),
      );
      assertEquals(await cellsOf([...frame, "b"]), [
        "a fg7 bg0",
        "▀ fg0 bg0",
        "─ fg7 bg0",
        "b fg7 bg0",
      ]);
    }
    const nested = drawn(xterm, (out) => bars[0](out).text(`${red("a")}b`));
    assertEquals(await cellsOf(nested), ["a fg1 bg0", "b fg7 bg0"]);
    const ended = drawn(xterm, (out) => bars[1](out).text("▀\x1b[m").text("a"));
    assertEquals(await cellsOf(ended), ["▀ fg0 bg0", "a"]);
  });

  it("sends a foreground again only if it is known, and has to change", async () => {
    const xterm = builtIn("xterm");
    assertEquals(
      written(
        xterm,
        (out) => out.background(0).foreground(8).background("#111111"),
      ),
      "\x1b[40m\x1b[37m\x1b[40mx",
    );
    const onWhite = async (term, between) => {
      const draw = (out) =>
        between(out.foreground("#444444")).background("white");
      return (await cellsOf(written(term, draw)))[0];
    };
    assertEquals(
      await onWhite(xterm, (out) => out.bytes("\x1b[1m")),
      "x bold fg0 bg7",
    );
    assertEquals(
      await onWhite(xterm, (out) => out.bytes("\x1b[31m")),
      "x fg1 bg7",
    );
    assertEquals(
      await onWhite(xterm, (out) => out.put("setaf", 1)),
      "x fg1 bg7",
    );
  });

  it("forgets the background at a capability that is not SGR, unless that starts something", () => {
    const old = terminalWith(
      "colors#8, setaf=F%p1%d, setab=B%p1%d, smul=U, rmul=u,",
    );
    const greyAfter = (name) =>
      written(old, (out) => out.background(7).put(name).foreground("#444444"));
    assertEquals(["smul", "rmul"].map(greyAfter), ["B7UF0x", "B7uF7x"]);
  });

  it("leaves a flat part of a picture flat", async () => {
    const reds = [{ r: 200, g: 10, b: 10 }, { r: 203, g: 12, b: 10 }];
    const blacks = [{ r: 3, g: 1, b: 1 }, { r: 2, g: 2, b: 2 }];
    const cases = [["xterm", reds], ["xterm-256color", reds], [
      "xterm",
      blacks,
    ]];
    const output = cases.map(([name, pair]) =>
      WAYS["the writer, foreground first"](builtIn(name), ...pair)
    );
    assertEquals(await cellsOf(output), [
      "x fg1 bg1",
      "x fg160 bg160",
      "x fg0 bg0",
    ]);
  });

  it("gives black for near-black text in a light background", async () => {
    const xterm = builtIn("xterm");
    const [outer, inner] = [{ background: "#ffffff" }, {
      foreground: "#222222",
    }]
      .map((style) => xterm.style(style));
    assertEquals(await cellsOf(outer(inner("x"))), ["x fg0 bg7"]);
  });

  it("goes by a writer's background until something changes that", async () => {
    const greyAfter = async (name, between) => {
      const output = written(
        builtIn(name),
        (out) => between(out.background("white")).foreground("#444444"),
      );
      return (await cellsOf(output)).at(-1).replace(
        / [a-z]+(?= |$)| line\d/g,
        "",
      );
    };
    const keeping = [
      ...["smul rmul", "smso rmso", "sitm ritm", "smxx rmxx"].map(
        (names) => (out) =>
          names.split(" ").reduce((out, name) => out.put(name), out),
      ),
      (out) => out.put("setaf", 1),
      (out) => out.bytes("\x1b[24;31m"),
    ];
    for (const between of keeping) {
      assertEquals(
        await greyAfter("xterm", between),
        "x fg0 bg7",
        `${between}`,
      );
    }
    const ending = [
      ["xterm", (out) => out.put("op")],
      ["xterm", (out) => out.bytes("\x1b[49m")],
      // Its `rmul` is a reset.
      ["ansi", (out) => out.put("rmul")],
    ];
    for (const [name, between] of ending) {
      assertEquals(await greyAfter(name, between), "x fg8", `${between}`);
    }
  });
});
