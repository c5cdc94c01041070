// What goes down a line of 9600 baud, beside C's putp and beside tput.

import { assert, assertEquals } from "@std/assert";
import { basename, join } from "@std/path";
import { describe } from "@std/testing/bdd";
import { readFileSync } from "node:fs";
import { decodeEntry } from "../../mod.ts";
import { installedFiles, ROOT, withTempDir, write } from "../support/files.ts";
import { assertSameBytes } from "../support/fixtures.ts";
import { database, fullRun, itWith, sampledProgram } from "../support/needs.ts";
import { commandModules, commands } from "../support/packed.ts";
import {
  DENO,
  onPty,
  output,
  run,
  RUNTIMES,
  scriptIn,
  shell,
} from "../support/process.ts";
import { slow } from "../support/quick.ts";

const NEEDS = [database, sampledProgram("python3")];

/** Every installed terminal, but for those where `$$<` differs on purpose. */
const terminals = () =>
  installedFiles().filter((path) =>
    !decodeEntry(readFileSync(path)).string("clear")?.includes("$$<")
  )
    .map((path) => basename(path));

const putpLoop = () =>
  `for (const name of ${JSON.stringify(terminals())}) {
  if (t.tgetent(name) !== 1) continue;
  t.putp("<" + name + ">");
  t.putp(t.tgetstr("cl"));
}`;

function clearsByTput(names) {
  const each = 'printf "<$t>"; tput -T "$t" clear 2>/dev/null';
  const loop = `for t in ${shell(names)}; do ${each}; done; true`;
  return output(onPty(["sh", "-c", loop]));
}

// deno-fmt-ignore
const CALLS = [
  "-Txterm bold setaf 1", "-Txterm cols lines", "-Txterm -x clear", "-Tvt100 clear",
  "-Tvt100 el cup 1 2 sgr0", "-Txterm am bw bold", "-Txterm bold nope sgr0",
  "-Txterm cuu1 2", "-Tlinux flash", "-Tadm3a clear longname", "-Txterm init",
  "-Txterm reset", "-Tvt100 reset", "-Tvt220 init", "-Tvt420 reset", "-Twy60 init",
  "-Tatt5310 init", "-Tcbunix init",
];

for (const [name, runtime] of Object.entries(RUNTIMES)) {
  describe(`on a pty, on ${name}`, () => {
    itWith(
      [...NEEDS, slow],
      "putp() sends what C's does for every clear",
      withTempDir((directory) => {
        const libtinfo = join(ROOT, "tests/ncurses/libtinfo.ts");
        const c = write(
          directory,
          "c.ts",
          `import { termcap as t } from "${libtinfo}";\n${putpLoop()}`,
        );
        const theirs = output(
          onPty([DENO, "run", "-q", "--no-config", "-A", c]),
        );
        assert(
          theirs.includes("<vt100>\x1b[H\x1b[J<") && theirs.includes("\0"),
        );
        const ours = scriptIn(
          directory,
          `const t = lib;\n${putpLoop()}`,
          runtime,
        );
        assertSameBytes(output(onPty(ours)), theirs);
      }),
    );

    itWith(
      [...NEEDS, slow],
      "put sends what tput does for every clear",
      withTempDir((directory) => {
        const names = terminals();
        const theirs = clearsByTput(names);
        assert(theirs.includes(`<vt100>\x1b[H\x1b[J${"\0".repeat(53)}<`));
        const body = `import { put } from "${join(ROOT, "cli/_put.ts")}";
        for (const term of ${JSON.stringify(names)}) {
          lib.putp("<" + term + ">");
          await put(["clear"], { term }).catch(() => {});
        }`;
        assertSameBytes(
          run(onPty(scriptIn(directory, body, runtime))).stdout,
          theirs,
        );
      }),
    );
  });
}

for (const [title, ours] of Object.entries(commands())) {
  describe(`on a pty, ${title}`, () => {
    itWith(
      [...NEEDS, slow],
      "put stands in for tput in a script",
      () => {
        const lines = (tput) => [
          ...CALLS.map((call) =>
            `${tput} ${call} 2>/dev/null; echo " ${call}: $?"`
          ),
          `echo "[$(TERM=xterm ${tput} cols 2>/dev/null)]"`,
          `printf 'bold\\n cup 1 2 el\\n\\nsitm\\nbw\\ncols' | ${tput} -S -Tvt100; echo $?`,
        ];
        // `tput init` changes the tty's modes, which are put back each time.
        const [actual, expected] = [shell([...ours, "put"]), "tput"].map((
          tput,
        ) =>
          output(onPty([
            "sh",
            "-c",
            lines(tput).map((line) => `{ ${line}; } | cat; stty raw`).join(
              "\n",
            ),
          ]))
        );
        assertEquals(expected.includes("[132]"), true);
        assertSameBytes(
          actual.replaceAll("\r\n", "\n"),
          expected.replaceAll("\r\n", "\n"),
        );
      },
    );
  });
}

describe("on a pty, the packed termcap", () => {
  if (globalThis.Bun) return;
  itWith(
    [...NEEDS, fullRun],
    "put sends what tput does for every clear",
    withTempDir((directory) => {
      const names = terminals();
      // A process for each would take minutes, so this runs the module anew.
      const main = write(
        directory,
        "main.mjs",
        `import { writeSync } from "node:fs";
        process.stderr.write = () => {};
        for (const name of ${JSON.stringify(names)}) {
          writeSync(1, "<" + name + ">");
          process.argv = ["", "", "put", "-T", name, "clear"];
          await import("${commandModules()["the packed termcap"]}?" + name);
        }`,
      );
      assertSameBytes(run(onPty(["node", main])).stdout, clearsByTput(names));
    }),
  );
});
