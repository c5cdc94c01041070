// Status lines that update in place. In a pipe, only the results are printed.
//
//   deno run --allow-env --allow-read examples/status.ts

import { loadTerminal } from "../mod.ts";

const term = loadTerminal({ fallback: "dumb" });
const out = term.writer();
const bold = term.style({ bold: true });
const green = term.style({ foreground: "green" });

using _modes = term.enter({ hideCursor: true });
for (const job of ["fetch", "build", "test"]) {
  for (let percent = 0; term.isInteractive && percent < 100; percent += 20) {
    out.text(`${bold(job)} ${percent}%`).put("cr").flush();
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  console.log(green(`${bold(job)} is done`));
}
