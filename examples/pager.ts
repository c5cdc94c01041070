// A pager. The arrows, the page keys and the wheel scroll, pasted text is
// searched for, Ctrl+Z suspends, and q or Ctrl+C leaves.
//
//   deno run --allow-env --allow-read examples/pager.ts README.md

import { readFileSync } from "node:fs";
import process from "node:process";
import { loadTerminal } from "../mod.ts";

const path = process.argv[2] ?? "README.md";
const lines = readFileSync(path, "utf8").split(/\r?\n/);
const term = loadTerminal({ device: "tty" });
const out = term.writer();
const height = (): number => Math.max(term.size().rows - 3, 1);
let top = 0;

function draw(): void {
  const width = Math.max(term.size().columns - 2, 1);
  const shown = lines.slice(top, top + height());
  out.put("clear").lines(`┌${"─".repeat(width)}┐`);
  for (let row = 1; row <= height(); row++) {
    // A line's length is not its width if it has tabs or colours.
    const text = (shown[row - 1] ?? "").slice(0, width);
    out.put("cup", row, 0).put("el").lines("│").text(text).style();
    out.put("cup", row, width + 1).lines("│");
  }
  out.put("cup", height() + 1, 0).lines(`└${"─".repeat(width)}┘`);
  out.put("cup", height() + 2, 0).style({ reverse: true });
  out.text(` line ${top + 1} of ${lines.length} `).style().flush();
}

using modes = term.enter({
  fullScreen: true,
  raw: true,
  hideCursor: true,
  mouse: true,
  paste: true,
});
draw();
for await (const event of term.events()) {
  if (event.type === "text" && event.text === "q") break;
  if (event.type === "key") {
    if (event.ctrl && event.name === "c") break;
    if (event.ctrl && event.name === "z") modes.suspend();
    if (event.name === "up") top--;
    if (event.name === "down") top++;
    if (event.name === "pageup") top -= height();
    if (event.name === "pagedown") top += height();
  } else if (event.type === "mouse" && event.action === "wheel") {
    top += event.button === "up" ? -3 : 3;
  } else if (event.type === "paste") {
    const found = lines.findIndex((line) => line.includes(event.text));
    if (found >= 0) top = found;
  }
  top = Math.max(Math.min(top, lines.length - height()), 0);
  draw();
}
