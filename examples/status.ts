// Status lines that update in place on standard error, while the results go to
// standard output, which may be a pipe.
//
//   deno run --allow-env --allow-read examples/status.ts | sort

import { loadTerminal } from "../mod.ts";

const term = loadTerminal({ device: "stderr", fallback: "dumb" });
const out = term.writer();
const bold = term.style({ bold: true });

using _modes = term.enter({ hideCursor: true });
for (const job of ["fetch", "build", "test"]) {
  for (let percent = 0; term.isInteractive && percent < 100; percent += 20) {
    out.text(`${bold(job)} ${percent}%`).flush();
    await new Promise((resolve) => setTimeout(resolve, 50));
    out.put("cr").put("el");
  }
  out.flush();
  console.log(`${job} is done`);
}
