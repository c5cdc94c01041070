// Draws a framed card, as well as the terminal allows.
//
//   deno run --allow-env --allow-read examples/draw.ts

import { loadTerminal, type Writer } from "../mod.ts";

const WIDTH = 52;
const HEIGHT = 9;
const SWATCHES = [196, 202, 214, 226, 118, 46, 49, 51, 33, 21, 93, 201];

const term = loadTerminal();
const out = term.writer().put("clear");
const at = (row: number, column: number): Writer =>
  out.style().move(undefined, { row: row + 1, column: column + 4 });

at(0, 0).lines(`┌${"─".repeat(WIDTH - 2)}┐`);
for (let row = 1; row < HEIGHT - 1; row++) {
  at(row, 0).lines(`│${" ".repeat(WIDTH - 2)}│`);
}
at(HEIGHT - 1, 0).lines(`└${"─".repeat(WIDTH - 2)}┘`);

const { columns, rows } = term.size();
const colors = term.entry.number("colors") ?? 0;
at(0, 2).style({ bold: true }).text(" @tty/termcap ");
at(2, 2).text(`${columns} columns, ${rows} lines, ${colors} colours`);
["bold", "underline", "reverse", "italic"].forEach((name, i) => {
  at(4, 2 + 12 * i).style({ [name]: true }).text(name);
});
at(6, 2);
for (const background of SWATCHES) out.style({ background }).text("    ");
at(HEIGHT, 0).text("\n").flush();
