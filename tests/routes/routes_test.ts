// Each way of getting the package, tried outside the checkout. The runtime
// that runs these makes no difference, so Bun leaves them to Deno.

import {
  assert,
  assertEquals,
  assertMatch,
  assertStringIncludes,
} from "@std/assert";
import { join } from "@std/path";
import { describe } from "@std/testing/bdd";
import { cpSync, rmSync } from "node:fs";
import process from "node:process";
import { PACKAGE, ROOT, withTempDir, write } from "../support/files.ts";
import {
  fullRun,
  itWith,
  noWine,
  posix,
  sampledProgram,
} from "../support/needs.ts";
import { copyProject, NPM_INSTALL, packed } from "../support/packed.ts";
import {
  BUN,
  DENO,
  output,
  outputAsync,
  run,
  TSC,
} from "../support/process.ts";
import { slow } from "../support/quick.ts";
import { MAIN_JOB_OUTPUT, mainJob } from "./main_job.ts";
import { copyPublished, publishedFiles } from "./published.ts";
import { serving } from "./serve.ts";

function route(needs, name, test) {
  if (!globalThis.Bun) itWith(needs, name, withTempDir(test));
}

function commitProject(directory) {
  const cwd = copyProject(directory);
  const git = [
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.invalid",
  ];
  for (
    const step of [["init", "-q"], ["add", "."], ["commit", "-qm", "Test"]]
  ) {
    output([...git, ...step], { cwd });
  }
  return `git+file://${cwd}`;
}

/** Makes a project that depends on the package, and returns its folder. */
function consumer(directory) {
  const app = join(directory, "app");
  write(app, "package.json", '{ "type": "module" }');
  write(
    app,
    "main.js",
    `${mainJob(PACKAGE)}
    import * as all from "${PACKAGE}";
    for (const name of ["tparm", "tputs", "terminfo", "termcap", "terminal"]) {
      for (const [key, value] of Object.entries(await import("${PACKAGE}/" + name))) {
        if (value !== all[key]) throw new Error(key + " exists twice");
      }
    }`,
  );
  write(
    app,
    "typed.ts",
    `import { loadTerminal } from "${PACKAGE}";
    import { tparm } from "${PACKAGE}/tparm";
    tparm(loadTerminal().format("cup", 1, 2)) satisfies string;
    // @ts-expect-error: too few
    loadTerminal().format("cup", 1);`,
  );
  return app;
}

const NODE_TYPES = ["--module", "nodenext"];
// As in the tsconfig.json that `bun init` writes.
const BUN_TYPES = [
  "--module",
  "preserve",
  "--allowImportingTsExtensions",
  "--noUncheckedIndexedAccess",
  "--noImplicitOverride",
  "--noFallthroughCasesInSwitch",
  "--verbatimModuleSyntax",
];

function assertWorks(cwd, runtime, typeOptions) {
  assertEquals(output([runtime, "main.js"], { cwd }), MAIN_JOB_OUTPUT);
  output([
    ...TSC,
    "--noEmit",
    "--strict",
    "--target",
    "es2022",
    ...typeOptions,
    "typed.ts",
  ], { cwd });
}

/** The files that each subpath may load. */
const LOADED = {
  "": ["_core", "_entries", "mod"],
  "/tparm": ["_core", "tparm"],
  "/tputs": ["_core", "tputs"],
  "/terminfo": ["_core", "_entries", "terminfo"],
  "/termcap": ["_core", "_entries", "termcap"],
  "/terminal": ["_core", "_entries", "mod", "terminal"],
};

/** Checks the packed files that Bun loads for each subpath. */
function assertLoadsLittle(cwd) {
  for (const [subpath, files] of Object.entries(LOADED)) {
    const listing =
      `await import("${PACKAGE}${subpath}"); console.log(Object.keys(require.cache).join("\\n"))`;
    assertEquals(
      output([BUN, "-e", listing], { cwd }).match(
        RegExp(`(?<=${PACKAGE}/).*`, "g"),
      )
        .sort(),
      files.map((name) => `dist/${name}.js`),
    );
  }
}

const PUT = ["termcap", "put", "-T", "xterm", "cup", "4", "9"];

describe("the package works", () => {
  route(
    [slow],
    "by URL on Deno, with no config and no permission",
    async (directory) => {
      await serving(copyProject(directory), async (url) => {
        const options = {
          cwd: directory,
          env: { DENO_DIR: join(directory, "cache") },
        };
        const deno = [DENO, "run", "--allow-import=127.0.0.1"];
        write(directory, "main.ts", mainJob(`${url}/mod.ts`));
        assertEquals(
          await outputAsync([...deno, "--check=all", "main.ts"], options),
          MAIN_JOB_OUTPUT,
        );
        assertEquals(
          await outputAsync(
            [...deno, `${url}/cli/main.ts`, ...PUT.slice(1)],
            options,
          ),
          "\x1b[5;10H",
        );
      });
    },
  );

  route([fullRun], "from the files that JSR would publish", (directory) => {
    assertEquals(
      publishedFiles().filter((path) =>
        /^(tests|bench|tools|docs|examples|dist|\.ci|package)/.test(path)
      ),
      [],
    );

    const app = join(directory, "app");
    copyPublished(join(directory, "published"));
    write(app, "deno.json", '{ "links": ["../published"] }');
    write(app, "main.ts", mainJob(`jsr:${PACKAGE}`));
    assertEquals(
      output([DENO, "run", "--check=all", "main.ts"], { cwd: app }),
      MAIN_JOB_OUTPUT,
    );
  });

  route(
    [posix, fullRun],
    "from a tarball on Node and Bun, with types and the command",
    async (directory) => {
      const unready = run(["npm", "pack"], { cwd: copyProject(directory) });
      assertStringIncludes(unready.stderr, "run `npm ci` first");
      const tarball = "termcap.tgz";
      cpSync(join(packed(), tarball), join(directory, tarball));
      const cwd = consumer(directory);
      output([...NPM_INSTALL, join(directory, tarball)], { cwd });
      assertWorks(cwd, "node", NODE_TYPES);
      assertEquals(
        output(["npx", "--no", "--", ...PUT], { cwd }),
        "\x1b[5;10H",
      );

      const other = consumer(join(directory, "bun"));
      const env = { BUN_INSTALL_CACHE_DIR: join(directory, "cache") };
      await serving(
        directory,
        (url) =>
          outputAsync([BUN, "add", `${url}/${tarball}`], { cwd: other, env }),
      );
      assertWorks(other, BUN, BUN_TYPES);
      assertLoadsLittle(other);
      assertEquals(
        output([BUN, "x", "--no-install", ...PUT], { cwd: other }),
        "\x1b[5;10H",
      );
    },
  );

  route([posix, fullRun], "from a git URL on Node, with types", (directory) => {
    const cwd = consumer(directory);
    write(cwd, ".npmrc", "allow-git=root\n");
    output([...NPM_INSTALL, commitProject(directory)], { cwd });
    assertWorks(cwd, "node", NODE_TYPES);
  });

  route(
    [posix, fullRun],
    "from a git URL on Bun, with types and the command",
    (directory) => {
      const cwd = consumer(directory);
      const env = { BUN_INSTALL_CACHE_DIR: join(directory, "cache") };
      output([BUN, "add", commitProject(directory)], { cwd, env });
      assertWorks(cwd, BUN, BUN_TYPES);
      assertWorks(cwd, BUN, NODE_TYPES);
      assertEquals(
        output([BUN, "x", "--no-install", ...PUT], { cwd }),
        "\x1b[5;10H",
      );
    },
  );

  route(
    [noWine, fullRun],
    "in an executable from bun build --compile",
    (cwd) => {
      const project = copyProject(cwd);
      write(cwd, "main.ts", mainJob("./project/mod.ts"));
      output([BUN, "build", "--compile", "main.ts", "--outfile", "main"], {
        cwd,
      });
      rmSync(project, { recursive: true });
      assertEquals(output([join(cwd, "main")]), MAIN_JOB_OUTPUT);
    },
  );

  route(
    [fullRun, sampledProgram("chromium")],
    "in a browser, writing to xterm.js",
    async (cwd) => {
      copyProject(cwd);
      cpSync(
        join(ROOT, "node_modules/@xterm/xterm/lib/xterm.js"),
        join(cwd, "xterm.js"),
      );
      write(
        cwd,
        "index.html",
        '<img src="/hold"><div id="screen"></div><script src="xterm.js"></script><script type="module" src="main.js"></script>',
      );
      write(
        cwd,
        "main.ts",
        `import { loadTerminal, putp, tgetent, tgetnum } from "./project/mod.ts";
      const screen = new Terminal();
      screen.open(document.getElementById("screen"));
      loadTerminal("xterm-256color").writer((bytes) => screen.write(bytes))
        .put("flash").put("cup", 4, 9).foreground(200).text("é").flush();
      screen.write("", () => {
        const cell = screen.buffer.active.getLine(4).getCell(9);
        const facts = [cell.getChars().charCodeAt(0), cell.getFgColor()];
        document.title = [...facts, tgetent("vt100"), tgetnum("co"), putp("x")].join();
        fetch("/release");
      });`,
      );
      output([
        BUN,
        "build",
        "main.ts",
        "--target",
        "browser",
        "--outfile",
        "main.js",
      ], { cwd });
      const page = await serving(cwd, (url) =>
        outputAsync([
          "chromium",
          ...process.getuid() === 0 ? ["--no-sandbox"] : [],
          ..."--headless --disable-gpu --disable-quic --no-first-run --disable-sync"
            .split(" "),
          ..."--disable-background-networking --disable-component-update".split(
            " ",
          ),
          `--user-data-dir=${cwd}/profile`,
          "--timeout=60000",
          "--dump-dom",
          `${url}/index.html`,
        ]));
      assertMatch(page, /<title>233,200,1,80,-1<\/title>/);
    },
  );

  route([], "without database code when only tparm is imported", (cwd) => {
    copyProject(cwd);
    for (const path of ["tparm/mod.ts", "mod.ts"]) {
      write(
        cwd,
        "main.ts",
        `import { tparm } from "./project/${path}"; console.log(tparm("%p1%d", 7));`,
      );
      const bundle = output([BUN, "build", join(cwd, "main.ts")], { cwd });
      assertStringIncludes(bundle, "function tparm");
      assert(!/xterm|cursor_address|statSync/.test(bundle), path);
    }
  });
});
