// The writer, colours and keys.

import { loadTerminal, toBytes } from "../mod.ts";

const xterm = loadTerminal("xterm-256color", { env: {} });
const trueColor = loadTerminal("xterm-256color", {
  env: { COLORTERM: "truecolor" },
});
const vt100 = loadTerminal("vt100", { env: {}, baud: 9600 });
let i = 0;

function frame(name, term, drawCell) {
  const out = term.writer(() => {});
  Deno.bench(name, { group: "a frame of 80 by 24 cells" }, () => {
    for (let cell = 0; cell < 80 * 24; cell++) {
      drawCell(out.put("cup", cell / 80 | 0, cell % 80), cell);
    }
    out.flush();
  });
}

frame("setaf, ASCII", xterm, (out, n) => out.put("setaf", n & 255).text("x"));
frame(
  "setaf, not ASCII",
  xterm,
  (out, n) => out.put("setaf", n & 255).text("█"),
);
frame("palette colour", xterm, (out, n) => out.foreground(n & 255).text("x"));
frame(
  "nearest colour",
  xterm,
  (out, n) => out.foreground({ r: n & 255, g: 99, b: 0 }).text("x"),
);
frame(
  "direct colour",
  trueColor,
  (out, n) => out.foreground({ r: n & 255, g: 99, b: 0 }).text("x"),
);
frame("SGR as bytes", xterm, (out) => out.bytes("\x1b[38;5;200m").text("x"));
frame("delay marks, on vt100", vt100, (out) => out.text("x"));

/** Half blocks, whose upper pixel is the foreground and whose lower the background. */
function picture(name, term, pixel) {
  const out = term.writer(() => {});
  Deno.bench(name, { group: "a picture of 80 by 48 pixels" }, () => {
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
picture("exact colours", trueColor, gradient);
picture("rounded to 256", xterm, gradient);
picture("by index", xterm, (x, y) => x * 3 + y & 255);

const styled = xterm.writer(() => {});
Deno.bench("24 lines in one style", () => {
  styled.style({ bold: true, foreground: "red" });
  for (let row = 0; row < 24; row++) styled.text("a line\n");
  styled.flush();
});

const cup = xterm.formatter("cup");
Deno.bench(
  "format()",
  { group: "strings" },
  () => xterm.format("cup", i & 31, i++ & 127),
);
Deno.bench("formatter()", { group: "strings" }, () => cup(i & 31, i++ & 127));

const keys = xterm.keys();
const arrows = ["\x1bOA", "\x1b[1;5C"].map(toBytes);
const paste = new TextEncoder().encode("Déjà vu. ".repeat(100));
Deno.bench("one key", { group: "keys" }, () => keys.decode(arrows[i++ & 1]));
Deno.bench(
  "a paste of 900 characters",
  { group: "keys" },
  () => keys.decode(paste),
);
Deno.bench("a new decoder", { group: "keys" }, () => xterm.keys());
