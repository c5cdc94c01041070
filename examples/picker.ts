// Picks one of the lines on standard input, and prints it. The arrows move,
// Enter picks, Ctrl+Z suspends, and Escape or Ctrl+C leaves.
//
//   choice=$(ls | deno run --allow-env --allow-read examples/picker.ts)

import process from "node:process";
import { text } from "node:stream/consumers";
import { loadTerminal } from "../mod.ts";

const items = (await text(process.stdin)).split(/\r?\n/).filter((line) => line);
const term = loadTerminal({ device: "tty" });
const out = term.writer();

function draw(selected: number): void {
  const { columns, rows } = term.size();
  const top = Math.max(selected - rows + 2, 0);
  out.put("clear").text(`${selected + 1} of ${items.length}`.padStart(columns));
  items.slice(top, top + rows - 1).forEach((item, i) => {
    const isSelected = top + i === selected;
    const line = `${isSelected ? ">" : " "} ${item}`;
    out.put("cup", i + 1, 0).style().put("el").style({ reverse: isSelected });
    out.text(line.slice(0, columns - 1));
  });
  out.style().flush();
}

async function pick(): Promise<string | undefined> {
  using modes = term.enter({ fullScreen: true, raw: true, hideCursor: true });
  let selected = 0;
  draw(selected);
  for await (const event of term.events()) {
    if (event.type === "key") {
      if (event.name === "enter") return items[selected];
      if (event.name === "escape" || event.ctrl && event.name === "c") break;
      if (event.ctrl && event.name === "z") modes.suspend();
      if (event.name === "up" && selected > 0) selected--;
      if (event.name === "down" && selected < items.length - 1) selected++;
    }
    draw(selected);
  }
}

const choice = items.length > 0 ? await pick() : undefined;
if (choice === undefined) process.exitCode = 1;
else console.log(choice);
