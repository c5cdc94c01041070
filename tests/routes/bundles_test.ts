// A user's own bundle of the packed library, in one file.

import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { describe } from "@std/testing/bdd";
import { readFileSync } from "node:fs";
import { answer, DONE } from "../support/answers.ts";
import { PACKAGE, ROOT, withTempDir, write } from "../support/files.ts";
import { atKeyboard, PTY } from "../support/keyboard.ts";
import { fullRun, itWith, posix } from "../support/needs.ts";
import { packed } from "../support/packed.ts";
import { BUN, output, RUNTIMES } from "../support/process.ts";

const BUNDLERS = {
  Rollup: [
    ...["node", join(ROOT, "node_modules/rollup/dist/bin/rollup")],
    ...["--inlineDynamicImports", "-f", "es", "-o"],
  ],
  Bun: [BUN, "build", "--target=node", "--outfile"],
};

/** Rollup alone finds no package by its name, so this imports the root's file. */
function bundle(directory, bundler, name, body) {
  const root = join(packed(), "node_modules", PACKAGE, "dist/mod.js");
  const code = `import { ${name} } from "${root}";\n${body}`;
  const file = join(directory, "bundle.mjs");
  output([...bundler, file, write(directory, "main.js", code)]);
  return file;
}

for (const [name, bundler] of Object.entries(BUNDLERS)) {
  describe(`a bundle by ${name}`, () => {
    itWith(
      [...PTY, fullRun],
      "asks the terminal and reads events, at the top level",
      withTempDir(async (directory) => {
        const file = bundle(
          directory,
          bundler,
          "queryTerminal",
          `const term = await queryTerminal({ timeout: 20000 });
          term.enter({ raw: true });
          console.log("answered " + term.origin.hasAnswered);
          for await (const event of term.events()) { console.log(event.name); break; }`,
        );
        for (const runtime of Object.values(RUNTIMES)) {
          const { text, ending } = await atKeyboard([...runtime, file], [
            { until: "\x1b[c" },
            { type: answer("TN", "xterm") + DONE },
            { until: "\x1b[c" },
            { type: answer("Tc") + DONE },
            { until: "answered" },
            { type: "\x1bOA" },
          ]);
          assertEquals([text, ending], ["answered true\nup\n", 0]);
        }
      }),
    );

    itWith(
      [...PTY, fullRun],
      "has no database code when only tparm is imported",
      withTempDir((directory) => {
        const body = 'console.log(tparm("%p1%d", 7));';
        const file = bundle(directory, bundler, "tparm", body);
        const code = readFileSync(file, "utf8");
        assertStringIncludes(code, "function tparm");
        assert(!/xterm|cursor_address|statSync/.test(code));
      }),
    );
  });
}

describe("a bundle by esbuild", () => {
  const bundled = (name) =>
    output([
      join(ROOT, "node_modules/.bin/esbuild"),
      ...["--bundle", "--format=esm"],
    ], {
      cwd: packed(),
      input: `import { ${name} } from "${PACKAGE}"; console.log(${name});`,
    });

  itWith(
    [posix, fullRun],
    "has the buffer of putchar only if it is used",
    () => {
      assertEquals(
        ["putchar", "putp"].map((name) => bundled(name).includes('"unload"')),
        [true, false],
      );
    },
  );

  for (const name of ["decodeEntry", "parseSource"]) {
    itWith(
      [posix, fullRun],
      `has neither the host nor the termcap reader when only ${name} is imported`,
      () => {
        const code = bundled(name);
        assertStringIncludes(code, `function ${name}`);
        assertEquals(
          code.match(/statSync|TextEntry|PaddedOutput|xterm/g),
          null,
        );
      },
    );
  }
});
