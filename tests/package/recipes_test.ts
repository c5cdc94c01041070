// Recipes of the guide, as they stand, in a shell with job control.

import { assertEquals, assertMatch } from "@std/assert";
import { describe } from "@std/testing/bdd";
import { MOD, PACKAGE, withTempDir, write } from "../support/files.ts";
import { PROGRAMS } from "../support/manual.ts";
import { itWith, sampledProgram } from "../support/needs.ts";
import { commandFor, permitted, shell, WAIT } from "../support/process.ts";
import { inTmux, until as poll } from "../support/tmux.ts";
import { everyVersion } from "../support/versions.ts";

const sourceWith = (words) =>
  PROGRAMS.find(({ source }) => source.includes(words)).source.replaceAll(
    PACKAGE,
    MOD,
  );

const PICKER = sourceWith("let choice");
/** Its jobs stay at half until there is a file named `go`. */
const PROGRESS = 'import { existsSync } from "node:fs";\n' +
  sourceWith("const jobs").replace(
    "job.percent += 10",
    'if (job.percent < 50 || existsSync("go")) $&',
  );
/** It goes on until Ctrl+C, and draws again at SIGCONT. */
const CBREAK = sourceWith("function cbreak").replace(
  /await .*/,
  `process.on("SIGCONT", () => fputs("three\\nfour\\r\\n"));
  ${WAIT}
  fputs("waiting\\r\\n");
  await new Promise((resolve) => setTimeout(resolve, 60000));`,
);

for (const { title: name, runtime, isLowest } of everyVersion()) {
  /** Defines a test in a shell where `sh main` starts the program. */
  const test = (title, source, body) =>
    itWith(
      [sampledProgram("tmux"), sampledProgram("dash")],
      title,
      withTempDir((directory) => {
        // As the manual says, Deno 2.8 needs a permission to stop.
        const start = isLowest || source.includes("spawnSync")
          ? runtime
          : permitted(runtime, "--allow-env", "--allow-read");
        const main = commandFor(
          write(directory, "main.ts", source),
          directory,
          start,
        );
        write(directory, "main", `exec ${shell(main)}`);
        return inTmux(
          directory,
          `cd ${directory}; PS1='$ ' dash -i`,
          async (tmux) => {
            const type = (line) => tmux.call("send-keys", line, "Enter");
            const history = () =>
              tmux.call("capture-pane", "-p", "-J", "-S", "-").replace(
                / +$/gm,
                "",
              );
            await tmux.until("$");
            await body({ ...tmux, type, history, directory });
          },
        );
      }),
    );

  describe(`the guide's picker on ${name}`, () => {
    test(
      "leaves its answer on the screen, whatever comes before it",
      PICKER,
      async ({ call, type, until, history }) => {
        const line = "printf 'tea\\ncoffee\\n' | sh main; echo status $?";
        type(line);
        await until("1: coffee");
        call("resize-window", "-x", "60");
        call("send-keys", "C-z", "f", "g", "Enter", "7", "1");
        await until("status 0");
        assertEquals(history().split("\n").slice(0, 3), [
          `$ ${line}`,
          "coffee",
          "status 0",
        ]);
        type(line);
        await until("1: coffee");
        call("send-keys", "C-c");
        await until("status 1");
      },
    );
  });

  describe(`the guide's cbreak mode on ${name}`, () => {
    test(
      "keeps the column at a newline, and restores the tty at Ctrl+Z and Ctrl+C",
      CBREAK,
      async ({ call, type, until }) => {
        const check = (word) =>
          type(`[ "$was" = "$(stty -g)" ] && echo ${word} $?`);
        type("was=$(stty -g); sh main");
        await until("one\n   two\nwaiting");
        call("send-keys", "C-z");
        await until("Stopped");
        check("stopped");
        await until("stopped 0");
        type("fg");
        await until("three\n     four\n");
        call("send-keys", "C-c");
        await until("four\n\n$");
        check("ended");
        await until("ended 0");
      },
    );
  });

  describe(`the guide's progress lines on ${name}`, () => {
    for (const line of ["sh main", "sh main | cat"]) {
      test(
        `spare what the user did after Ctrl+Z, in ${line}`,
        PROGRESS,
        async ({ call, type, until, history, directory }) => {
          type(line);
          await until("check 50%");
          for (const round of [1, 2]) {
            call("send-keys", "C-z");
            await poll(
              () => `${history().match(/Stopped/g)?.length}`,
              `${round}`,
            );
            type(`seq ${round}1 ${round}3`);
            await until(`${round}3\n$`);
            if (round === 2) write(directory, "go", "");
            type("fg >/dev/null");
            if (round === 1) await until("null\nfetch");
          }
          await until("Done");
          for (const n of [1, 2]) {
            assertMatch(
              history(),
              new RegExp(
                `\\$ seq ${n}1 ${n}3\n${n}1\n${n}2\n${n}3\n\\$ fg >/dev/null\n`,
              ),
            );
          }
          assertMatch(
            history(),
            /null\n(Finished \w+\n){3}(\w+ 100% #{20}\n){3}Done\n/,
          );
        },
      );
    }

    test(
      "spare what is above them in a window that is made narrower",
      PROGRESS,
      async ({ call, type, until, history, directory }) => {
        type("echo mine; sh main");
        await until("check 50%");
        call("resize-window", "-x", "15");
        await until("check 50% ####\n");
        write(directory, "go", "");
        await until("Done");
        assertMatch(history(), /sh main\nmine\n[^]*check 100% ###\nDone\n/);
      },
    );
  });
}
