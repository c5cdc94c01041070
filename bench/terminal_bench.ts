// The writer, colours and keys.

import { loadTerminal, toBytes } from "../mod.ts";

const xterm = loadTerminal("xterm-256color", { env: {} });
const trueColor = loadTerminal("xterm-256color", {
  env: { COLORTERM: "truecolor" },
});
const vt100 = loadTerminal("vt100", { env: {}, baud: 9600 });
let i = 0;

/** A frame of 80 by 24 cells, each of which starts with a move. */
function frame(name, term, drawCell, group) {
  const out = term.writer(() => {});
  Deno.bench(name, { group }, () => {
    for (let cell = 0; cell < 80 * 24; cell++) {
      drawCell(out.put("cup", cell / 80 | 0, cell % 80), cell);
    }
    out.flush();
  });
}

const BY_INDEX = {
  "foreground()": (out, n) => out.foreground(n & 255).text("x"),
  "style()": (out, n) => out.style({ foreground: n & 255 }).text("x"),
  'put("setaf")': (out, n) => out.put("setaf", n & 255).text("x"),
  "bytes()": (out, n) => out.bytes(`\x1b[38;5;${n & 255}m`).text("x"),
};
for (const [name, drawCell] of Object.entries(BY_INDEX)) {
  frame(name, xterm, drawCell, "a frame of letters in the palette's colours");
}

const rgb = "a frame of letters in colours that are given as RGB";
const drawRgb = (out, n) =>
  out.foreground({ r: n & 255, g: 99, b: 0 }).text("x");
frame("rounded to 256", xterm, drawRgb, rgb);
frame("exact", trueColor, drawRgb, rgb);

frame(
  "a frame of two colours and bold, by style()",
  xterm,
  (out, n) =>
    out.style({
      bold: n % 4 === 3,
      foreground: n & 255,
      background: n + 99 & 255,
    }).text("x"),
);
frame(
  "a frame of coloured blocks",
  xterm,
  (out, n) => out.foreground(n & 255).text("█"),
);
frame(
  "a frame of letters on vt100, which has delays",
  vt100,
  (out) => out.text("x"),
);

/** Half blocks, whose upper pixel is the foreground and whose lower the background. */
function picture(name, term, pixel, group) {
  const out = term.writer(() => {});
  Deno.bench(name, { group }, () => {
    for (let y = 0; y < 48; y += 2) {
      for (let x = 0; x < 80; x++) {
        out.foreground(pixel(x, y)).background(pixel(x, y + 1)).text("▀");
      }
      out.style().text("\n");
    }
    out.flush();
  });
}

const gradient = (x, y) => ({ r: x * 3, g: 90, b: y * 5 });
const smooth = "a gradient of 80 by 48 pixels";
picture("exact", trueColor, gradient, smooth);
picture("rounded to 256", xterm, gradient, smooth);
picture(
  "a picture of 80 by 48 pixels, by index",
  xterm,
  (x, y) => x * 3 + y & 255,
);

const styled = xterm.writer(() => {});
Deno.bench("24 lines in one style", () => {
  styled.style({ bold: true, foreground: "red" });
  for (let row = 0; row < 24; row++) styled.text("a line\n");
  styled.flush();
});

const plain = xterm.writer(() => {});
const LINES = {
  "plain": "a".repeat(79) + "\n",
  "not ASCII": "é".repeat(79) + "\n",
  "coloured": `\x1b[31m${"a".repeat(79)}\x1b[0m\n`,
  "all controls": "\x07".repeat(79) + "\n",
};
for (const [name, line] of Object.entries(LINES)) {
  Deno.bench(name, { group: "24 lines of 80 characters" }, () => {
    for (let row = 0; row < 24; row++) plain.text(line);
    plain.flush();
  });
}

const cup = xterm.formatter("cup");
Deno.bench(
  "format()",
  { group: "filling in cup" },
  () => xterm.format("cup", i & 31, i++ & 127),
);
Deno.bench(
  "formatter()",
  { group: "filling in cup" },
  () => cup(i & 31, i++ & 127),
);

const keys = xterm.keys();
const arrows = ["\x1bOA", "\x1b[1;5C"].map(toBytes);
const paste = new TextEncoder().encode("Déjà vu. ".repeat(100));
Deno.bench("decoding one key", () => keys.decode(arrows[i++ & 1]));
Deno.bench(
  "decoding a paste of 900 characters",
  () => keys.decode(paste),
);
Deno.bench("making a key decoder", () => xterm.keys());
