// What the import, `tgetent` and one `tgoto` add to an empty process.

import { formatTime, milliseconds, printTable } from "../measure.ts";
import { here, output, RUNTIMES } from "./run.ts";

const TARGETS = { Deno: 0.2, Bun: 0.5 };
const SCRIPTS = ["empty", "ours", "blessed", "subpath"];
const ROUNDS = 41;

export function compareStartup() {
  const rows = Object.entries(RUNTIMES).map(([runtime, command]) => {
    const samples = SCRIPTS.map(() => []);
    for (let round = 0; round < ROUNDS; round++) {
      SCRIPTS.forEach((name, i) => {
        samples[i].push(
          milliseconds(() => output([...command, here(`startup/${name}.ts`)])),
        );
      });
    }
    const [empty, ours, blessed, subpath] = samples.map((list) =>
      list.sort((a, b) => a - b)[ROUNDS >> 1] * 1e6
    );
    const ratio = (ours - empty) / (blessed - empty);
    const target = TARGETS[runtime];
    return [
      runtime,
      ...[empty, ours - empty, blessed - empty].map(formatTime),
      ratio.toFixed(2),
      `${target}${ratio > target ? ", missed" : ""}`,
      formatTime(subpath - empty),
    ];
  });
  printTable(
    [
      "Start-up",
      "Empty",
      "We add",
      "blessed adds",
      "Ratio",
      "Target",
      "`/termcap` alone adds",
    ],
    rows,
  );
}
