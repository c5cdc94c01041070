// examples/logs.ts, in tmux on every runtime.

import { assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { describe } from "@std/testing/bdd";
import { appendFileSync, rmSync } from "node:fs";
import { ROOT, withTempDir, write } from "../support/files.ts";
import { itWith, onPath, sampledProgram } from "../support/needs.ts";
import {
  commandFor,
  output,
  permitted,
  sh,
  shell,
} from "../support/process.ts";
import { inTmux } from "../support/tmux.ts";
import { everyVersion } from "../support/versions.ts";

const NAME = "é\x07\x1b[2J.log";

/** The line that follows the log in the current folder. */
function lineFor(directory, runtime) {
  const flags = ["--allow-env", "--allow-read", "--allow-write=."];
  const file = join(ROOT, "examples/logs.ts");
  const main = commandFor(file, directory, permitted(runtime, ...flags));
  return shell(["sh", "-c", `echo $$ >pid; exec ${shell([...main, NAME])}`]);
}

for (const { title, runtime } of everyVersion()) {
  describe(`examples/logs.ts on ${title}`, () => {
    itWith(
      [sampledProgram("tmux")],
      "shows a hostile log in its colours, under its name",
      withTempDir((directory) => {
        const log = write(directory, NAME, "one\n\x1b[41mtwo\nthree\x1b[2J\n");
        const line = `cd ${directory}; echo before; ${
          lineFor(directory, runtime)
        }; echo exit $?`;
        return inTmux(directory, line, async ({ call, until }) => {
          await until("quit");
          appendFileSync(log, "\x1b]2;mine\x07\x90\tfour\n");
          assertEquals((await until("four\n Press q")).slice(0, 4), [
            "one",
            "two",
            "three^[[2J",
            "^[]2;mine^G~P   four",
          ]);
          assertStringIncludes(
            call("capture-pane", "-p", "-e").replaceAll("\n", ""),
            "one\x1b[41mtwo\x1b[49mthree",
          );
          assertEquals(call("display", "-p", "#T"), "é^G^[[2J.log\n");
          call("send-keys", "q");
          assertEquals((await until("exit")).slice(0, 2), ["before", "exit 0"]);
        });
      }),
    );

    itWith(
      [sampledProgram("tmux"), onPath("mkfifo")],
      "saves its place at SIGTERM while it still draws, and then says so",
      withTempDir((cwd) => {
        const log = write(cwd, NAME, "one\n");
        // To write this waits for a reader, so the test decides how long saving takes.
        const draft = `${NAME}.place.new`;
        output(["mkfifo", draft], { cwd });
        const main = lineFor(cwd, runtime);
        const line =
          `cd ${cwd}; echo before; ${main}; echo exit $?; read _; ${main}`;
        return inTmux(cwd, line, async ({ call, until }) => {
          await until("one\n Press q");
          output(sh("kill -TERM $(cat pid)"), { cwd });
          await until("one\n Saving");
          appendFileSync(log, "two\n");
          await until("two\n Saving");
          assertEquals(call("display", "-p", "#{alternate_on}"), "1\n");
          const place = output(["cat", draft], { cwd });
          assertEquals((await until("exit")).slice(0, 3), [
            "before",
            "Saved its place, byte 4, in é^G^[[2J.log.place",
            "exit 0",
          ]);
          rmSync(`${log}.place`);
          write(cwd, `${NAME}.place`, place);
          call("send-keys", "Enter");
          assertEquals((await until("Press q"))[0], "two");
        });
      }),
    );
  });
}
