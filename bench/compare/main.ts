// `deno task compare [part...]`: our time beside other libraries'.

import { cpus } from "node:os";
import { printTable } from "../measure.ts";
import { callRows, Contenders, floorRows, WORK } from "./calls.ts";
import { BUN, TIC } from "./needs.ts";
import { portRows } from "./port.ts";
import { output, RUNS, RUNTIMES } from "./run.ts";
import { compareFirstOutput, startupRows } from "./startup.ts";
import { compareText } from "./text.ts";

const PARTS = {
  port: "A whole ported program on a pty, beside its C build",
  first: "The first output of a process, beside chalk",
  startup: "Start-up from source, beside blessed",
  ...Object.fromEntries(
    Object.entries(WORK).map((
      [part, [label, peer]],
    ) => [part, `${label}, beside ${peer}`]),
  ),
  floor: "Five of those calls, beside blessed and a plain template literal",
  text: "Text databases, beside Term::Cap and tic",
};

const HELP = [
  "Usage: deno task compare [part...]",
  "With no part, it measures them all, which takes several minutes.",
  "",
  ...Object.entries(PARTS).map(([part, text]) =>
    `  ${part.padEnd(9)}${text.replaceAll("`", "")}`
  ),
].join("\n");

const LEGEND = `\
A ratio is this library's time divided by its peer's, so lower is better, and 0.50
means twice as fast. Each is the median of ${RUNS} runs, with the lowest and the
highest in brackets. The two times beside it are those of the median run.
`;

const FLOOR_LEGEND = `\
These are the times of one call, from the median of ${RUNS} runs, so lower is better. A
hand-written template literal reads no description, and so is the floor. "wrong
bytes" means that a side does not send what ncurses sends, so it is given no time.
`;

function describeMachine() {
  const words = [
    `${cpus()[0]?.model}, ${cpus().length} cores`,
    `Deno ${Deno.version.deno}`,
    BUN() ? [] : `Bun ${output([...RUNTIMES.Bun, "--version"]).trim()}`,
    TIC() ? [] : output(["tic", "-V"]).trim(),
  ];
  console.log(`${words.flat().join("; ")}\n`);
  if (BUN()) console.error(`Skipped a column, which needs ${BUN()}`);
}

function compare(wants, directory) {
  if (wants("first")) compareFirstOutput(directory);
  const contenders = new Contenders(directory);
  printTable(
    [
      "Work",
      "Peer",
      ...["Deno", "Bun"].flatMap((
        name,
      ) => [`${name}: ratio`, `${name}: ours / theirs`]),
    ],
    [
      ...wants("port") ? portRows(directory) : [],
      ...wants("startup") ? startupRows(directory) : [],
      ...callRows(contenders, wants),
    ],
  );
  if (wants("floor")) {
    console.log(FLOOR_LEGEND);
    const sides = "ours / blessed / literal";
    printTable(
      ["Work", `Deno: ${sides}`, `Bun: ${sides}`],
      floorRows(contenders),
    );
  }
  if (wants("text")) compareText(directory);
}

const unknown = Deno.args.find((part) => !Object.hasOwn(PARTS, part));
if (unknown === "--help" || unknown === "-h") console.log(HELP);
else if (unknown !== undefined) {
  console.error(`There is no part "${unknown}".\n\n${HELP}`);
  Deno.exitCode = 2;
} else {
  describeMachine();
  console.log(LEGEND);
  const directory = Deno.makeTempDirSync();
  try {
    compare(
      (part) => Deno.args.length === 0 || Deno.args.includes(part),
      directory,
    );
  } finally {
    Deno.removeSync(directory, { recursive: true });
  }
}
