// Other versions of the runtimes. The runtime that runs these makes no
// difference, so Bun leaves them to Deno.

import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { withTempDir, write } from "../support/files.ts";
import { atKeyboard, PTY, story } from "../support/keyboard.ts";
import { assertShows, needsOf, PROGRAMS, textOf } from "../support/manual.ts";
import { fullRun, itWith, linux, sampledProgram } from "../support/needs.ts";
import { copyProject, NPM_INSTALL, packed } from "../support/packed.ts";
import {
  DENO,
  onPty,
  output,
  run,
  scriptIn,
  shell,
} from "../support/process.ts";
import { fetched, VERSIONS } from "../support/versions.ts";

const LOWEST = { Deno: VERSIONS.Deno.replace(/\.0$/, ""), Bun: VERSIONS.Bun };
const TOO_OLD = [
  ["Deno", "2.7.14", "tty"],
  ["Bun", "1.1.45", "stdout"],
];

/** An earlier Bun takes an editor's keys, with or without the library. */
const BUN_FOR_EDITOR = "1.3";

function versionFor(name, { source }) {
  const isExcused = name === "Bun" && source.includes("EDITOR");
  return isExcused ? `${BUN_FOR_EDITOR}.0` : VERSIONS[name];
}

function fullTest(needs, name, test) {
  if (globalThis.Bun) return;
  itWith([linux, fullRun, ...needs], name, withTempDir(test));
}

describe("other versions of the runtimes", () => {
  it("are the ones that the README and the guide name", () => {
    const readme = textOf("README.md").replace(/\s+/g, " ");
    assertStringIncludes(readme, `It runs on Deno 2.0, Bun ${LOWEST.Bun} and`);
    assertStringIncludes(readme, `Deno ${LOWEST.Deno} or later is best`);
    assertStringIncludes(readme, `Node ${parseInt(VERSIONS.Node)}`);
    assertStringIncludes(
      textOf("docs/guide.md").replace(/\s+/g, " "),
      `Bun before ${BUN_FOR_EDITOR} never stops reading`,
    );
  });

  for (const name of Object.keys(VERSIONS)) {
    for (const each of PROGRAMS) {
      const version = versionFor(name, each);
      fullTest(
        needsOf(each),
        `run the program in ${each.name}, packed, on ${name} ${version}`,
        (directory) =>
          assertShows(each, directory, fetched(name, version), packed()),
      );
    }
  }

  for (const version of ["2.0.6", "2.5.6", "2.7.5"]) {
    const title = `lose no key after Escape or a resize, on Deno ${version}`;
    fullTest(PTY, title, async (directory) => {
      const body = `const term = lib.loadTerminal("xterm");
      const modes = term.enter({ raw: true, hideCursor: true });
      for await (const event of term.events()) {
        if (event.type !== "text") await new Promise((resolve) => setTimeout(resolve, 20));
        console.log(event.name ?? event.text ?? event.type);
        if (event.ctrl) break;
      }
      modes.leave();`;
      const { output, ending, isRestored } = await atKeyboard(
        scriptIn(directory, body, fetched("Deno", version)),
        [
          ...[{ until: "?25l" }, { type: "\x1bOA" }, { until: "up" }],
          ...[{ type: "\x1b" }, { until: "escape" }],
          ...[..."abc"].flatMap((key) => [{ type: key }, { sleep: 50 }]),
          ...[{ until: "c" }, { size: [60, 15] }, { until: "resize" }],
          ...[..."xyz\x03"].flatMap((key) => [{ type: key }, { sleep: 50 }]),
        ],
      );
      assertEquals([story(output), ending, isRestored], [
        "HIDE up escape a b c resize x y z c SHOW",
        0,
        true,
      ]);
    });
  }

  fullTest(
    PTY,
    "exit after one Escape, with no end of the loop, on Deno 2.5.6",
    async (directory) => {
      const body = `const term = lib.loadTerminal("xterm");
    term.enter({ raw: true });
    console.log((await term.events()[Symbol.asyncIterator]().next()).value.name);`;
      const { text, ending } = await atKeyboard(
        scriptIn(directory, body, fetched("Deno", "2.5.6")),
        [{ until: "\x1b=" }, { type: "\x1b" }],
      );
      assertEquals([text, ending], ["escape\n", 0]);
    },
  );

  fullTest([], "have types that a copy of the source agrees with", (cwd) => {
    copyProject(cwd);
    write(cwd, "package.json", '{ "type": "module" }');
    output([...NPM_INSTALL, "@types/node@26.6.12"], { cwd });
    const imports = 'import "node:process";\nimport "./project/mod.ts";';
    output([DENO, "check", write(cwd, "main.ts", imports)], { cwd });
  });

  for (const [name, version, device] of TOO_OLD) {
    fullTest(
      [sampledProgram("python3")],
      `get an error that names the lowest one, on ${name} ${version}`,
      (directory) => {
        const body = `try {
          lib.loadTerminal("xterm", { device: "${device}" }).enter({ raw: true });
        } catch (error) {
          console.log(error.message);
        }`;
        const command = scriptIn(directory, body, fetched(name, version));
        const redirect = device === "tty" ? "</dev/null" : "";
        assertMatch(
          run(onPty(["sh", "-c", `${shell(command)} ${redirect}`])).stdout,
          new RegExp(`${name} ${version} .* use ${name} ${LOWEST[name]} or`),
        );
      },
    );
  }
});
