// A menu, moved by the arrow keys. Enter picks; Escape and Ctrl-C leave.
//
//   deno run --allow-env --allow-read examples/menu.ts
//   bun examples/menu.ts

import process from "node:process";
import { type KeyEvent, loadTerminal } from "../mod.ts";

const ITEMS = ["Espresso", "Flat white", "Café crème", "Matcha"];

if (!process.stdin.isTTY) {
  console.error("Run the menu in a terminal.");
  process.exit(1);
}

const term = loadTerminal();
const out = term.writer();
const keys = term.keys();
let selected = 0;

function draw(): void {
  out.put("clear").put("cup", 1, 2).put("bold").text("Pick one").put("sgr0");
  ITEMS.forEach((item, i) => {
    out.put("cup", 3 + i, 2);
    if (i === selected) out.foreground({ r: 255, g: 135, b: 0 }).put("rev");
    out.text(`${i === selected ? ">" : " "} ${item} `).put("sgr0");
  });
  out.flush();
}

function leave(code: number, message?: string): never {
  out.put("sgr0").put("cnorm").put("rmkx").put("rmcup").flush();
  process.stdin.setRawMode(false);
  if (message) console.log(message);
  process.exit(code);
}

function handle(event: KeyEvent): void {
  if (event.type !== "key") return;
  // In raw mode, Ctrl-C is a key and not a signal.
  if (event.ctrl && event.name === "c") leave(130);
  if (event.name === "escape") leave(1);
  if (event.name === "enter") leave(0, `You picked ${ITEMS[selected]}.`);
  if (event.name === "up") selected += ITEMS.length - 1;
  if (event.name === "down") selected++;
  selected %= ITEMS.length;
  draw();
}

let escapeTimer: ReturnType<typeof setTimeout> | undefined;
process.stdin.setRawMode(true);
process.stdin.on("data", (bytes: Uint8Array) => {
  clearTimeout(escapeTimer);
  keys.decode(bytes).forEach(handle);
  if (keys.pending) {
    escapeTimer = setTimeout(() => keys.flush().forEach(handle), 50);
  }
});
process.on("SIGINT", () => leave(130));
process.on("SIGTERM", () => leave(143));
process.on("SIGWINCH", draw);

out.put("smcup").put("smkx").put("civis");
draw();
