// Draws a framed card with the classic interface, as a C program would.
//
//   deno run --allow-env --allow-read examples/draw.ts

import { putp, termcap, tgetent, tgetnum, tgetstr, tgoto } from "../mod.ts";

if (tgetent() !== 1) throw termcap.error;

const LEFT = 4;
const TOP = 1;
const WIDTH = 52;
const HEIGHT = 9;
const colors = tgetnum("Co");

function at(column: number, row: number): void {
  putp(tgoto(tgetstr("cm"), LEFT + column, TOP + row));
}

/** Draws VT100 line characters, or ASCII if the terminal has none. */
function lines(text: string): void {
  const pairs = tgetstr("ac")?.match(/../gs) ?? [];
  const glyphs = [...text].map((c) => pairs.find((p) => p[0] === c)?.[1]);
  if (glyphs.includes(undefined)) {
    putp(text.replace(/./g, (c) => c === "q" ? "-" : c === "x" ? "|" : "+"));
  } else {
    putp((tgetstr("as") ?? "") + glyphs.join("") + (tgetstr("ae") ?? ""));
  }
}

function styled(id: string, text: string): void {
  putp(tgetstr(id));
  putp(text);
  putp(tgetstr("me"));
}

putp(tgetstr("eA"));
putp(tgetstr("cl"));
at(0, 0);
lines(`l${"q".repeat(WIDTH - 2)}k`);
for (let row = 1; row < HEIGHT - 1; row++) {
  for (const column of [0, WIDTH - 1]) {
    at(column, row);
    lines("x");
  }
}
at(0, HEIGHT - 1);
lines(`m${"q".repeat(WIDTH - 2)}j`);

at(2, 0);
styled("md", " @tty/termcap ");
at(2, 2);
putp(`${tgetnum("co")} columns, ${tgetnum("li")} lines, `);
putp(`${Math.max(colors, 0)} colours`);
const styles = { md: "bold", us: "underline", mr: "reverse", ZH: "italic" };
for (const [i, [id, label]] of Object.entries(styles).entries()) {
  at(2 + 12 * i, 4);
  styled(id, label);
}

at(2, 6);
const swatches = colors === 256
  ? [196, 202, 214, 226, 118, 46, 49, 51, 33, 21, 93, 201]
  : [1, 3, 2, 6, 4, 5];
for (const color of swatches) {
  putp(tgoto(tgetstr("AB"), 0, color));
  putp(" ".repeat(48 / swatches.length));
}
putp(tgetstr("op"));
at(-LEFT, HEIGHT + 1);
