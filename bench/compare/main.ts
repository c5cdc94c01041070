// `deno task compare [part...]`: our time beside other libraries'. A part is
// `first`, `startup`, `floor`, `text`, or a piece of work in calls.ts.

import { cpus } from "node:os";
import { printTable } from "../measure.ts";
import { callRows, contendersIn, floorRows } from "./calls.ts";
import { output, RUNTIMES } from "./run.ts";
import { compareFirstOutput, startupRows } from "./startup.ts";
import { compareText } from "./text.ts";

const wants = (part) => Deno.args.length === 0 || Deno.args.includes(part);
const data = Deno.env.get("TERMCAP_REFERENCE");

console.log(
  `${cpus()[0].model}, ${cpus().length} cores; Deno ${Deno.version.deno}; ` +
    `Bun ${output([...RUNTIMES.Bun, "--version"]).trim()}; ${
      output(["tic", "-V"])
    }`,
);
const directory = Deno.makeTempDirSync();
try {
  if (wants("first")) compareFirstOutput(directory);
  const ask = contendersIn(directory);
  printTable(
    [
      "Work",
      "Peer",
      "Deno",
      "Ours / theirs",
      "Bun",
      "Ours / theirs",
    ],
    [
      ...wants("startup") ? startupRows(directory) : [],
      ...callRows(ask, wants),
    ],
  );
  if (wants("floor")) {
    printTable([
      "Work",
      "Deno: ours / blessed / literal",
      "Bun: ours / blessed / literal",
    ], floorRows(ask));
  }
  if (wants("text")) {
    if (data) compareText(directory, data);
    else console.log("Skipped the text files: TERMCAP_REFERENCE is not set");
  }
} finally {
  Deno.removeSync(directory, { recursive: true });
}
