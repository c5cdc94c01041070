// Progress lines that update at once on standard error, while the result goes
// to standard output. Either may be a pipe. The guide explains this program.
//
//   deno run --allow-env --allow-read examples/status.ts | cat

import { loadTerminal } from "../mod.ts";

const term = loadTerminal({ device: "stderr", fallback: "dumb" });
const out = term.writer();
const jobs = ["fetch", "build", "check"].map((name) => ({ name, percent: 0 }));

function draw() {
  if (!term.isInteractive || !term.has("cuu1")) return;
  const { columns, rows } = term.size();
  const shown = jobs.slice(0, rows - 1);
  for (const { name, percent } of shown) {
    const line = `${name} ${percent}% ${"#".repeat(percent / 5)}`;
    out.text(line.slice(0, columns - 1)).put("el").text("\n");
  }
  out.flush();
  for (const _ of shown) out.put("cuu1"); // The next flush starts by going up.
}

using _modes = term.enter({ hideCursor: true });
await Promise.all(jobs.map(async (job, i) => {
  while (job.percent < 100) {
    await new Promise((resolve) => setTimeout(resolve, 20 * (i + 1)));
    job.percent += 10;
    draw();
  }
}));
console.log("Done");
