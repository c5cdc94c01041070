// Both of JSR's routes, through the stand-ins of published.ts. The runtime that
// runs these makes no difference, so Bun leaves them to Deno.

import { assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { describe } from "@std/testing/bdd";
import { PACKAGE, ROOT, withTempDir, write } from "../support/files.ts";
import { assertShows, PROGRAMS, textOf } from "../support/manual.ts";
import { database, fullRun, itWith, sampledProgram } from "../support/needs.ts";
import { NPM_INSTALL } from "../support/packed.ts";
import { BUN, DENO, output, outputAsync, TSC } from "../support/process.ts";
import { fetched, VERSIONS } from "../support/versions.ts";
import { fillRegistry, packFileByFile } from "./published.ts";
import { serving } from "./serve.ts";

/** The entry is not built in, so it has to come from the system's database. */
const MAIN_JOB =
  `import { OK, tgetent, tgetstr, tgoto, tparm, tputs } from "${PACKAGE}/termcap";
if (tgetent("wy60") !== 1) throw new Error("no terminal");
const cm = tgetstr("cm");
if (tputs(tgoto(cm, 9, 4), 1) !== OK || tputs(tparm(cm, 4, 9), 1) !== OK) {
  throw new Error("not sent");
}`;

const TYPED_CALLS = textOf("tests/package/typed_calls.ts")
  .replace("../../mod.ts", PACKAGE);

const README_PROGRAMS = PROGRAMS.filter(({ name }) => /^README/.test(name));

/** The words of the manual's line that starts the command on a runtime. */
function commandLine(runtime) {
  const line = new RegExp(`^${runtime} (.*/cli\\S*) `, "m");
  return line.exec(textOf("docs/command.md"))[1].split(" ");
}

/** Runs the main job, the command and the README's programs in `cwd`. */
async function assertRuns({ cwd, runtime, command, named, installed }) {
  const cup = output(["tput", "-T", "wy60", "cup", "4", "9"]);
  write(cwd, "job.js", named(MAIN_JOB));
  assertEquals(await outputAsync([...runtime, "job.js"], { cwd }), cup + cup);
  const put = ["put", "-T", "wy60", "cup", "4", "9"];
  assertEquals(await outputAsync([...command, ...put], { cwd }), cup);
  assertEquals(README_PROGRAMS.length, 2);
  for (const { source, shown } of README_PROGRAMS) {
    await withTempDir((directory) =>
      assertShows(
        { source: named(source), shown },
        directory,
        runtime,
        installed,
      )
    )();
  }
}

function route(name, test) {
  if (globalThis.Bun) return;
  itWith([database, fullRun, sampledProgram("tmux")], name, withTempDir(test));
}

describe("the package from a stand-in for JSR", () => {
  const DENOS = {
    [`Deno ${VERSIONS.Deno}`]: () => fetched("Deno")[0],
    "the newest Deno": () => DENO,
  };
  for (const [title, path] of Object.entries(DENOS)) {
    route(`has its types, and runs, on ${title}`, async (cwd) => {
      await serving(fillRegistry(join(cwd, "registry")), async (url) => {
        const deno = [
          ...["env", `JSR_URL=${url}`, `DENO_DIR=${cwd}/cache`],
          ...["NO_PROXY=127.0.0.1", path()],
        ];
        const named = (code) =>
          code.replaceAll(`"${PACKAGE}`, `"jsr:${PACKAGE}`);
        write(cwd, "typed.ts", named(TYPED_CALLS));
        await outputAsync([...deno, "check", "typed.ts"], { cwd });
        await assertRuns({
          cwd,
          runtime: [...deno, "run", "-q", "-A"],
          command: [...deno, ...commandLine("deno")],
          named,
        });
      });
    });
  }

  route("has its types in tsc, and runs, on Bun and Node", async (cwd) => {
    const tarball = packFileByFile(cwd);
    write(cwd, "package.json", '{ "type": "module" }');
    output([...NPM_INSTALL, tarball], { cwd });
    write(cwd, "typed.ts", TYPED_CALLS);
    for (const module of ["nodenext", "preserve"]) {
      const flags = `--noEmit --strict --target esnext --module ${module}`;
      output([...TSC, ...flags.split(" "), "typed.ts"], { cwd });
    }
    for (const [name, path] of Object.entries({ bun: BUN, node: "node" })) {
      await assertRuns({
        cwd,
        runtime: [path],
        command: [path, ...commandLine(name)],
        named: (code) => code,
        installed: cwd,
      });
    }
  });

  route("has pages that show the option device, and lead to the manual", () => {
    const pages = output([DENO, "doc", "mod.ts"], {
      cwd: ROOT,
      env: { NO_COLOR: "1" },
    });
    assertStringIncludes(pages, "\n  device?: ");
    assertStringIncludes(pages, "`docs/guide.md`");
  });
});
