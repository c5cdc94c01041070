// examples/picker.ts inside `$(… | picker)`, in tmux, on every runtime.

import { assertEquals } from "@std/assert";
import { join } from "@std/path";
import { describe } from "@std/testing/bdd";
import { ROOT, withTempDir, write } from "../../support/files.ts";
import { itWith, sampledProgram } from "../../support/needs.ts";
import {
  commandFor,
  output,
  RUNTIMES,
  sh,
  shell,
} from "../../support/process.ts";
import { inTmux } from "../../support/tmux.ts";

const FLAGS = "#{alternate_on}#{keypad_cursor_flag}#{cursor_flag}";

const WAYS = {
  "a choice": {
    act: ({ call }) => call("send-keys", "Enter"),
  },
  "standard error redirected": {
    redirection: "2>/dev/null",
    act: ({ call }) => call("send-keys", "Enter"),
  },
  "a resize": {
    async act({ call, until }) {
      call("resize-window", "-x", "40", "-y", "3");
      await until(`${"2 of 3".padStart(40)}\n  one\n> two\n`);
      call("resize-window", "-x", "80", "-y", "24");
      await until("three");
      call("send-keys", "Enter");
    },
  },
  "Ctrl+Z": {
    async act({ call, until }) {
      call("send-keys", "C-z");
      await until("Stopped");
      assertEquals(call("display", "-p", FLAGS).trim(), "001");
      call("send-keys", "fg", "Enter");
      await until("> two");
      call("send-keys", "Enter");
    },
  },
  "SIGTERM": {
    act: (_, directory) => output(sh(`kill $(cat ${directory}/pid)`)),
    result: "[] 143",
  },
};

for (const [name, runtime] of Object.entries(RUNTIMES)) {
  describe(`examples/picker.ts on ${name}`, () => {
    for (const [way, options] of Object.entries(WAYS)) {
      const { redirection = "", act, result = "[two] 0" } = options;
      itWith(
        [sampledProgram("tmux"), sampledProgram("dash")],
        `exits by itself, and leaves the tty as it was, with ${way}`,
        withTempDir((directory) => {
          const file = join(ROOT, "examples/picker.ts");
          const picker = shell(sh(
            `echo $$ > ${directory}/pid; exec ${
              shell(commandFor(file, directory, runtime))
            }`,
          ));
          const script = write(
            directory,
            "run",
            `was=$(stty -g)
            choice=$(printf 'one\\ntwo\\nthree\\n' | ${picker} ${redirection})
            echo "[$choice] $? $([ "$was" = "$(stty -g)" ] && echo restored)."`,
          );
          return inTmux(directory, "PS1='$ ' dash -i", async (tmux) => {
            const { call, until } = tmux;
            call("send-keys", `sh ${script}`, "Enter");
            await until("> one");
            assertEquals(call("display", "-p", FLAGS).trim(), "110");
            call("send-keys", "Down");
            await until("> two");
            await act(tmux, directory);
            await until(`${result} restored.`);
            assertEquals(call("display", "-p", FLAGS).trim(), "001");
          });
        }),
      );
    }
  });
}
