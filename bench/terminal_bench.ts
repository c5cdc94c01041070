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
frame("delay marks, on vt100", vt100, (out) => out.text("x"));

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
