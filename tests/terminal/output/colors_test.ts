import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { builtIn, terminalWith } from "../../support/fixtures.ts";
import { itWith, ncurses } from "../../support/needs.ts";
import { output } from "../../support/process.ts";

const ORANGE = { r: 255, g: 135, b: 0 };
const grey = (level) => ({ r: level, g: level, b: level });
const ANSI = "setaf=f%p1%d, setab=b%p1%d,";
const foregrounds = (term, colors) =>
  colors.map((color) => term.foreground(color));

describe("foreground() and background()", () => {
  it("use 256 colours by index, and by nearest match", () => {
    const term = terminalWith(`colors#256, ${ANSI}`);
    assertEquals(
      foregrounds(term, [
        3,
        200,
        ORANGE,
        { r: 250, g: 130, b: 9 },
        grey(128),
        grey(0),
      ]),
      ["f3", "f200", "f208", "f208", "f244", "f16"],
    );
    assertEquals(term.background(ORANGE), "b208");
  });

  itWith([ncurses], "give what tput gives, for each of 256 indexes", () => {
    const term = builtIn("xterm-256color");
    const indexes = Array.from({ length: 256 }, (_, i) => i);
    const input = indexes.map((i) => `setaf ${i}\nsetab ${i}\n`).join("");
    assertEquals(
      indexes.map((i) => term.foreground(i) + term.background(i)).join(""),
      output(["tput", "-T", "xterm-256color", "-S"], { input }),
    );
  });

  it("use 88, 16 or 8 colours by nearest match", () => {
    const colors = [9, 196, { r: 0, g: 190, b: 200 }, grey(120)];
    const on = (count) =>
      foregrounds(terminalWith(`colors#${count}, ${ANSI}`), colors);
    assertEquals(on(88), ["f9", "f64", "f26", "f82"]);
    assertEquals(on(16), ["f9", "f9", "f6", "f8"]);
    assertEquals(on(8), ["f1", "f1", "f6", "f7"]);
  });

  it("know that setaf takes RGB values on a direct-colour entry", () => {
    assertEquals(foregrounds(builtIn("xterm-direct"), [1, 9, 200, ORANGE]), [
      "\x1b[31m",
      "\x1b[38:2::255:0:0m",
      "\x1b[38:2::255:0:215m",
      "\x1b[38:2::255:135:0m",
    ]);
  });

  it("do not let a dark blue pass for a palette index there", () => {
    assertEquals(
      builtIn("xterm-direct").background({ r: 0, g: 0, b: 5 }),
      "\x1b[48;2;0;0;5m",
    );
  });

  it("read CO, and RGB of every type", () => {
    assertEquals(
      terminalWith(`colors#0x1000000, RGB, CO#256, ${ANSI}`).foreground(200),
      "f200",
    );
    const red = { r: 255, g: 0, b: 0 };
    for (
      const [rgb, packed] of [["RGB", 0xfc00], ["RGB#6", 0xfc00], [
        "RGB=5/6/5",
        0xf800,
      ]]
    ) {
      assertEquals(
        terminalWith(`colors#0x10000, ${rgb}, ${ANSI}`).foreground(red),
        `f${packed}`,
      );
    }
  });

  it("use direct colour for Tc, RGB, COLORTERM and setrgbf", () => {
    const terminals = [
      terminalWith(`colors#256, Tc, ${ANSI}`),
      terminalWith(`colors#256, RGB, ${ANSI}`),
      terminalWith(`colors#256, ${ANSI}`, { COLORTERM: "truecolor" }),
      terminalWith(`colors#256, ${ANSI}`, { COLORTERM: "24bit" }),
    ];
    for (const term of terminals) {
      assertEquals(foregrounds(term, [200, ORANGE]), [
        "f200",
        "\x1b[38;2;255;135;0m",
      ]);
    }
    const own = terminalWith(`colors#256, setrgbf=%p1%d/%p2%d/%p3%d, ${ANSI}`);
    assertEquals(own.foreground(ORANGE), "255/135/0");
  });

  it("take names and #rrggbb", () => {
    assertEquals(
      foregrounds(terminalWith(`colors#256, ${ANSI}`), [
        "black",
        "cyan",
        "brightRed",
        "#FF8700",
        "#f00",
      ]),
      ["f0", "f6", "f9", "f208", "f196"],
    );
  });

  it("read RGB as user_caps(5) says, and do not trust COLORTERM in GNU screen", () => {
    const direct = "\x1b[38;2;255;135;0m";
    const orange = (capabilities, env) =>
      terminalWith(`${capabilities}, ${ANSI}`, env).foreground(ORANGE);
    assertEquals(
      [orange("colors#256, RGB#8"), orange("colors#256, RGB=8/8/8")],
      [direct, direct],
    );
    assertEquals(orange("colors#0x10000, RGB@"), "f208");
    const env = { COLORTERM: "truecolor", STY: "1.pts" };
    assertEquals([
      orange("colors#256", env),
      orange("colors#256", { ...env, TMUX: "t" }),
    ], ["f208", direct]);
  });

  it("swap red and blue for setf and setb", () => {
    const term = terminalWith("colors#16, setf=%p1%d$<2>, setb=b%p1%d,");
    assertEquals(
      foregrounds(term, [0, 1, 2, 3, 4, 5, 6, 7, 9]).join(),
      "0,4,2,6,1,5,3,7,12",
    );
    assertEquals(term.background(1), "b4");
  });

  it("give nothing without colours, or under NO_COLOR", () => {
    const env = { COLORTERM: "truecolor" };
    assertEquals(foregrounds(builtIn("vt100", { env }), [1, ORANGE]), ["", ""]);
    const plain = builtIn("xterm-direct", { env: { ...env, NO_COLOR: "1" } });
    assertEquals(foregrounds(plain, [1, ORANGE]), ["", ""]);
    assertEquals(
      builtIn("xterm", { env: { NO_COLOR: "" } }).foreground(1),
      "\x1b[31m",
    );
  });

  it("refuse a colour that is none", () => {
    for (
      const color of [
        256,
        -1,
        1.5,
        NaN,
        "reddish",
        "brightred",
        "#12345",
        null,
        { r: 1, g: 2 },
        {
          ...ORANGE,
          b: 300,
        },
      ]
    ) {
      assertThrows(
        () => builtIn("xterm").foreground(color),
        TypeError,
        "0 to 255",
      );
    }
  });
});

describe("term.colors", () => {
  const colorsOf = (name, env) => builtIn(name, { env }).colors;

  it("is the size of the palette that colours are chosen from", () => {
    const counts = [2, 7, 8, 9, 16, 64, 88, 256, 4096];
    assertEquals(
      counts.map((count) => terminalWith(`colors#${count}, ${ANSI}`).colors),
      [2, 7, 8, 8, 16, 16, 88, 256, 256],
    );
  });

  it("is 0 where no colour is sent", () => {
    assertEquals(colorsOf("vt220", { COLORTERM: "truecolor" }), 0);
    assertEquals(colorsOf("xterm-direct", { NO_COLOR: "1" }), 0);
    assertEquals(colorsOf("xterm", { FORCE_COLOR: "0" }), 0);
    assertEquals(terminalWith("colors#16, scp=%p1%d,").colors, 0);
  });

  it("is 16,777,216 for exact colours", () => {
    const COLORTERM = "truecolor";
    assertEquals(colorsOf("xterm-direct", {}), 16_777_216);
    assertEquals(colorsOf("xterm", { COLORTERM }), 16_777_216);
    assertEquals(colorsOf("screen-256color", { COLORTERM, STY: "1" }), 256);
  });

  it("follows the levels of FORCE_COLOR", () => {
    assertEquals(
      ["1", "2", "3"].map((FORCE_COLOR) => colorsOf("xterm", { FORCE_COLOR })),
      [8, 256, 16_777_216],
    );
    assertEquals(colorsOf("dumb", { FORCE_COLOR: "1" }), 16);
  });

  it("does not depend on isInteractive", () => {
    for (const interactive of [false, true]) {
      assertEquals(builtIn("xterm-256color", { interactive }).colors, 256);
    }
  });
});
