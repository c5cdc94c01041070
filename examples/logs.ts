// Follows a log file on a full screen, until q or Ctrl+C. The lines keep their
// colours and links, and nothing else in them can drive the terminal. At SIGTERM it
// saves its place in the current folder, and the next run goes on from there.
//
//   deno run --allow-env --allow-read --allow-write=. examples/logs.ts build.log

import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { readFile, rename, writeFile } from "node:fs/promises";
import { basename } from "node:path";
import process from "node:process";
import { loadTerminal } from "../mod.ts";

/** No more than this is read at once, or kept. It is more than a screen shows. */
const LIMIT = 65536;
const END_OF_LINK = "\x1b]8;;\x1b\\";

const path = process.argv[2];
if (path === undefined) throw new Error("Name a log file");
const term = loadTerminal({ device: "tty" });
const out = term.writer();
const decoder = new TextDecoder();
const saved = `${basename(path)}.place`;
const quit = new AbortController();
let place = Number(await readFile(saved, "utf8").catch(() => 0)) || 0;
let status = "Press q to quit";
let lastWords = "";
let log = "";

/** Reads what has been added to the file, and says whether there is any. */
function read(path: string): boolean {
  const file = openSync(path, "r");
  const { size } = fstatSync(file);
  // A file that has become shorter is a new one.
  const start = Math.max(size < place ? 0 : place, size - LIMIT);
  const bytes = new Uint8Array(size - start);
  const count = readSync(file, bytes, 0, bytes.length, start);
  closeSync(file);
  place = start + count;
  log += decoder.decode(bytes.subarray(0, count), { stream: true });
  log = log.slice(-LIMIT);
  return count > 0;
}

function draw(): void {
  const lines = log.split(/\r?\n/);
  if (lines.at(-1) === "") lines.pop();
  out.put("clear");
  for (const line of lines.slice(-term.size().rows)) {
    // A line may have been cut short in the middle of a colour or of a link.
    out.text(line).style();
    if (line.includes("\x1b]8;")) out.text(END_OF_LINK);
    out.text("\n");
  }
  out.style({ reverse: true }).text(` ${status} `).style().flush();
}

/** The signal is this program's, so the screen stays until the loop below ends. */
async function save(): Promise<void> {
  status = "Saving";
  draw();
  const byte = place;
  await writeFile(`${saved}.new`, `${byte}\n`);
  await rename(`${saved}.new`, saved);
  lastWords = `Saved its place, byte ${byte}, in ${saved}\n`;
  quit.abort();
}

read(path);
process.on("SIGTERM", () => status === "Saving" || save());
const modes = term.enter({ fullScreen: true, raw: true, hideCursor: true });
out.title(path);
draw();
const timer = setInterval(() => read(path) && draw(), 100);
for await (const event of term.events({ signal: quit.signal })) {
  if (event.type === "text" && event.text === "q") break;
  if (event.type === "key" && event.ctrl && event.name === "c") break;
  if (event.type === "key" && event.ctrl && event.name === "z") modes.suspend();
  if (event.type === "resize") draw();
}
clearInterval(timer);
modes.leave();
out.text(lastWords).flush();
