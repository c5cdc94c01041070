// The oldest and newest runtimes that the README names, fetched from npm. The
// runtime that runs these makes no difference, so Bun leaves them to Deno.

import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { ensureDirSync, existsSync } from "@std/fs";
import { join } from "@std/path";
import { describe, it } from "@std/testing/bdd";
import { chmodSync, mkdtempSync, renameSync } from "node:fs";
import process from "node:process";
import { ROOT, specifierOf, withTempDir } from "../support/files.ts";
import { atKeyboard, PTY, story } from "../support/keyboard.ts";
import { assertShows, needsOf, PROGRAMS, textOf } from "../support/manual.ts";
import { fullRun, itWith, linux, program } from "../support/needs.ts";
import { onPty, output, run, scriptIn, shell } from "../support/process.ts";

const IS_ARM = process.arch === "arm64";
const PACKAGES = {
  Deno: [`@deno/linux-${process.arch}-glibc`, "deno", "run", "-q", "-A"],
  Bun: [`@oven/bun-linux-${IS_ARM ? "aarch64" : "x64"}`, "bin/bun"],
  Node: [`node-linux-${process.arch}`, "bin/node", "--no-warnings"],
};

const LOWEST = { Deno: "2.8", Bun: "1.2.6" };
const WORKING = { Deno: `${LOWEST.Deno}.0`, Bun: LOWEST.Bun, Node: "26.10.0" };
const TOO_OLD = [
  ["Deno", "2.7.14", "tty"],
  ["Bun", "1.1.45", "stdout"],
];

/** The command that runs a script with one version of a runtime. */
function fetched(name, version) {
  const [source, path, ...args] = PACKAGES[name];
  const cache = join(ROOT, "node_modules/.cache/runtimes");
  const home = join(cache, `${name}-${version}`);
  if (!existsSync(home)) {
    ensureDirSync(cache);
    const cwd = mkdtempSync(`${home}-`);
    const pack = ["npm", "pack", "--silent", `${source}@${version}`];
    output(["tar", "xzf", output(pack, { cwd }).trim()], { cwd });
    chmodSync(join(cwd, "package", path), 0o755);
    renameSync(cwd, home);
  }
  return [join(home, "package", path), ...args];
}

function fullTest(needs, name, test) {
  if (globalThis.Bun) return;
  itWith([linux, fullRun, ...needs], name, withTempDir(test));
}

describe("other versions of the runtimes", () => {
  it("are the ones that the README names", () => {
    const readme = textOf("README.md").replace(/\s+/g, " ");
    assertStringIncludes(
      readme,
      `It needs Deno ${LOWEST.Deno}, Bun ${LOWEST.Bun},`,
    );
    assertStringIncludes(readme, `Node ${parseInt(WORKING.Node)}`);
  });

  for (const [name, version] of Object.entries(WORKING)) {
    // Node runs the programs as they stand, but the library as it is packed.
    const library = name === "Node" ? specifierOf("dist/mod.js") : undefined;
    for (const each of PROGRAMS) {
      fullTest(
        needsOf(each),
        `run the program in ${each.name}, on ${name} ${version}`,
        (directory) =>
          assertShows(each, directory, fetched(name, version), library),
      );
    }
  }

  for (const version of ["2.0.6", "2.5.6"]) {
    fullTest(PTY, `read keys on Deno ${version}`, async (directory) => {
      const body = `const term = lib.loadTerminal("xterm");
      const modes = term.enter({ raw: true, hideCursor: true });
      for await (const event of term.events()) {
        console.log(event.name ?? event.text);
        if (event.ctrl) break;
      }
      modes.leave();`;
      const { output, ending, isRestored } = await atKeyboard(
        scriptIn(directory, body, fetched("Deno", version)),
        [{ until: "?25l" }, { type: "\x1bOA" }, { until: "up" }, {
          type: "x\x03",
        }],
      );
      assertEquals([story(output), ending, isRestored], [
        "HIDE up x c SHOW",
        0,
        true,
      ]);
    });
  }

  for (const [name, version, device] of TOO_OLD) {
    fullTest(
      [program("python3")],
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
