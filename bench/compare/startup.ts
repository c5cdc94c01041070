// What the import, `tgetent` and one `tgoto` add to an empty process.

import { join } from "node:path";
import { median, milliseconds } from "../measure.ts";
import { here, output, ratioCells, RUNS, RUNTIMES } from "./run.ts";

const STARTS_IN_A_RUN = 15;

/** Installs the packed package in a folder, and gives a script that uses it. */
function installTarball(directory) {
  output(["npm", "pack", here("../.."), "--pack-destination", directory]);
  const { name } = [...Deno.readDirSync(directory)].find(({ name }) =>
    name.endsWith(".tgz")
  );
  const app = join(directory, "app");
  Deno.mkdirSync(app);
  Deno.writeTextFileSync(join(app, "package.json"), '{ "type": "module" }');
  output([
    "npm",
    "install",
    "--prefix",
    app,
    "--no-audit",
    join(directory, name),
  ]);
  const script = Deno.readTextFileSync(here("startup/ours.ts"));
  Deno.writeTextFileSync(
    join(app, "main.ts"),
    script.replace("../../../mod.ts", "@tty/termcap"),
  );
  return join(app, "main.ts");
}

/** The rows of ratios to blessed's start-up. */
export function startupRows(directory) {
  const routes = [
    [
      "Start-up from source through `/termcap`",
      here("startup/subpath.ts"),
      0.2,
      0.5,
    ],
    ["The same through `mod.ts`", here("startup/ours.ts"), 0.35, 0.8],
    ["The same from the installed tarball", installTarball(directory)],
  ];
  const scripts = [
    here("startup/empty.ts"),
    here("startup/blessed.ts"),
    ...routes.map(([, script]) => script),
  ];
  const runs = Object.values(RUNTIMES).map((runtime) =>
    Array.from({ length: RUNS }, () => {
      const starts = Array.from(
        { length: STARTS_IN_A_RUN },
        () =>
          scripts.map((script) =>
            milliseconds(() => output([...runtime, script]))
          ),
      );
      const [empty, ...rest] = scripts.map((_, i) =>
        median(starts.map((times) => times[i]))
      );
      return rest.map((ms) => (ms - empty) * 1e6);
    })
  );
  return routes.map(([label, , ...targets], i) => [
    label,
    "blessed",
    ...runs.flatMap((list, k) =>
      ratioCells(
        list.map(([blessed, ...ours]) => [ours[i], blessed]),
        targets[k],
      )
    ),
  ]);
}
