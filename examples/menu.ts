// A menu, moved by the arrow keys. Enter picks; Escape and Ctrl+C leave.
//
//   deno run --allow-env --allow-read examples/menu.ts

import process from "node:process";
import { loadTerminal } from "../mod.ts";

const ITEMS = ["Espresso", "Flat white", "Café crème", "Matcha"];

const term = loadTerminal({ device: "tty" });
const out = term.writer();

function draw(selected: number): void {
  out.put("clear").put("cup", 1, 2).style({ bold: true }).text("Pick one");
  ITEMS.forEach((item, i) => {
    out.style(i === selected ? { reverse: true, foreground: "#ff8700" } : {});
    out.put("cup", 3 + i, 2).text(`${i === selected ? ">" : " "} ${item} `);
  });
  out.style().flush();
}

async function pick(): Promise<string | undefined> {
  using _modes = term.enter({ fullScreen: true, raw: true, hideCursor: true });
  let selected = 0;
  draw(selected);
  for await (const event of term.events()) {
    if (event.type === "key") {
      // In raw mode, Ctrl+C is a key and not a signal.
      if (event.ctrl && event.name === "c") process.exit(130);
      if (event.name === "escape") break;
      if (event.name === "enter") return ITEMS[selected];
      if (event.name === "up") selected += ITEMS.length - 1;
      if (event.name === "down") selected++;
    }
    draw(selected %= ITEMS.length);
  }
}

const item = await pick();
if (item) console.log(`You picked ${item}.`);
else process.exitCode = 1;
