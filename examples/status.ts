// Progress lines that update at once on standard error, while the result goes
// to standard output. Either may be a pipe. The guide explains this program.
//
//   deno run --allow-env --allow-read examples/status.ts | cat

import process from "node:process";
import { loadTerminal } from "../mod.ts";

const term = loadTerminal({ device: "stderr", fallback: "dumb" });
const out = term.writer();
const canRedraw = term.isInteractive && term.has("cuu1");
const jobs = ["fetch", "build", "check"].map((name) => ({ name, percent: 0 }));
let shown = 0;

function draw(log = "") {
  const { columns, rows } = term.size();
  for (let i = 0; i < shown; i++) out.put("cuu1");
  if (shown > 0) out.put("cr").put("ed");
  out.text(log);
  shown = canRedraw ? Math.min(jobs.length, rows - 1) : 0;
  for (const { name, percent } of jobs.slice(0, shown)) {
    const line = `${name} ${percent}% ${"#".repeat(percent / 5)}`;
    out.text(line.slice(0, columns - 1) + "\n");
  }
  out.flush();
}

function onCtrlZ() {
  shown = 0; // The shell will write below these lines, so start again there.
  modes.suspend();
  queueMicrotask(() => process.once("SIGTSTP", onCtrlZ));
}

const modes = term.enter({ hideCursor: true });
if (process.platform !== "win32") process.once("SIGTSTP", onCtrlZ);
await Promise.all(jobs.map(async (job, i) => {
  while (job.percent < 100) {
    await new Promise((resolve) => setTimeout(resolve, 20 * (i + 1)));
    job.percent += 10;
    draw();
  }
  draw(`Finished ${job.name}\n`);
}));
process.off("SIGTSTP", onCtrlZ);
modes.leave();
console.log("Done");
