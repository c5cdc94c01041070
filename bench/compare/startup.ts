// What the library adds to the start of a process on a pty.

import { cpSync } from "node:fs";
import { join } from "node:path";
import { median, printTable } from "../measure.ts";
import {
  ENTRY,
  NO_CELLS,
  NPM,
  onEachRuntime,
  PACKAGES,
  PYTHON,
  rowsOf,
} from "./needs.ts";
import { timesOnPty } from "./pty.ts";
import { here, output, ratioCells, RUNS, RUNTIMES } from "./run.ts";

const ROUNDS_IN_A_RUN = 21;

/** Makes a project that has the packed library, chalk, and the scripts. */
function installPacked(directory) {
  const app = join(directory, "app");
  cpSync(here("startup"), app, { recursive: true });
  Deno.writeTextFileSync(join(app, "package.json"), '{ "type": "module" }');
  const tarballs = ["../..", "../../node_modules/chalk"].map((folder) => {
    const pack = ["npm", "pack", "--silent", "--pack-destination", directory];
    return join(directory, output([...pack, here(folder)]).trim());
  });
  output(["npm", "install", "--prefix", app, "--no-audit", ...tarballs]);
  return app;
}

/**
 * For each run: the nanoseconds that each script takes beyond the first. The
 * scripts take turns, and each time is the median over the rounds of a run.
 */
function addedTimes(runtime, scripts, directory) {
  const commands = scripts.map((script) => [...runtime, script]);
  return Array.from({ length: RUNS }, () => {
    const rounds = timesOnPty(commands, ROUNDS_IN_A_RUN, directory);
    return scripts.slice(1).map((_, i) =>
      median(rounds.map(([plain, ...times]) => times[i] - plain)) * 1e6
    );
  });
}

/** Prints the time to a first line and to a first frame, from the packed library. */
export function compareFirstOutput(directory) {
  let app;
  function rowOf(name, runtime) {
    app ??= installPacked(directory);
    const scripts = ["plain", "chalk", "line", "frame"].map((name) =>
      join(app, `${name}.js`)
    );
    const runs = addedTimes(runtime, scripts, directory);
    return [
      name,
      ...ratioCells(runs.map(([chalk, line]) => [line, chalk])),
      ...ratioCells(runs.map(([, line, frame]) => [frame, line])),
    ];
  }
  printTable(
    [
      "First output on",
      "A styled line: ratio",
      "Our line / chalk's",
      "A frame: ratio",
      "Our frame / our line",
    ],
    Object.entries({ ...RUNTIMES, Node: ["node"] }).flatMap(([name, runtime]) =>
      rowsOf(
        `first on ${name}`,
        [PACKAGES, NPM, PYTHON],
        () => [rowOf(name, runtime)],
      )
    ),
  );
}

/** The rows for the import from source, `tgetent` and one `tgoto`, beside blessed. */
export function startupRows(directory) {
  const scripts = ["empty", "blessed", "subpath", "ours"].map((name) =>
    here(`startup/${name}.ts`)
  );
  const labels = [
    "Start-up from source through `/termcap`",
    "The same through `mod.ts`",
  ];
  return rowsOf("startup", [PACKAGES, PYTHON, ENTRY], () => {
    const cells = onEachRuntime((runtime) => {
      const runs = addedTimes(runtime, scripts, directory);
      return labels.map((_, i) =>
        ratioCells(runs.map(([blessed, ...ours]) => [ours[i], blessed]))
      );
    }, labels.map(() => NO_CELLS));
    return labels.map((
      label,
      i,
    ) => [label, "blessed", ...cells.flatMap((each) => each[i])]);
  });
}
