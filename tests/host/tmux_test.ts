// Programs on a real pty. Each runs on the runtime under test.

import { assertEquals } from "@std/assert";
import { join } from "@std/path";
import { describe } from "@std/testing/bdd";
import { PACKAGE, ROOT, withTempDir } from "../support/files.ts";
import { itWith, ncurses, sampledProgram } from "../support/needs.ts";
import {
  commandFor,
  RUNTIME,
  RUNTIMES,
  scriptIn,
  shell,
} from "../support/process.ts";
import { inTmux, until as poll } from "../support/tmux.ts";

const TMUX = [sampledProgram("tmux")];
const example = (name) => shell([...RUNTIME, join(ROOT, "examples", name)]);
const scriptLine = (directory, body) => shell(scriptIn(directory, body));

describe("examples/draw.ts", () => {
  itWith(
    TMUX,
    "puts its text at the right cells",
    withTempDir((directory) =>
      inTmux(
        directory,
        `${example("draw.ts")}; echo done`,
        async ({ until }) => {
          assertEquals((await until("done")).slice(0, 12), [
            "",
            `    ┌─ ${PACKAGE} `.padEnd(55, "─") + "┐",
            `    │${" ".repeat(50)}│`,
            "    │ 80 columns, 24 lines, 256 colours                │",
            `    │${" ".repeat(50)}│`,
            "    │ bold        underline   reverse     italic       │",
            ...Array(3).fill(`    │${" ".repeat(50)}│`),
            `    └${"─".repeat(50)}┘`,
            "",
            "done",
          ]);
        },
      )
    ),
  );
});

describe("examples/bounce.ts", () => {
  /** The screens after the ball's first turn, in a field of 80 by 23. */
  const frames = new Set();
  const path = [];
  for (let [x, y, dx, dy] = [0, 0, 1, 1]; path.length < 600; x += dx, y += dy) {
    if (x + dx < 0 || x + dx > 79) dx = -dx;
    if (y + dy < 0 || y + dy > 22) dy = -dy;
    if (path.unshift([x, y]) < 25) continue;
    const rows = Array.from({ length: 23 }, () => Array(80).fill(" "));
    [..."@oo..."].forEach((char, age) =>
      rows[path[age][1]][path[age][0]] = char
    );
    const lines = rows.map((row) => row.join("").trimEnd());
    frames.add([...lines, "Press Ctrl+C to stop", ""].join("\n"));
  }

  for (const [name, runtime] of Object.entries(RUNTIMES)) {
    itWith(
      TMUX,
      `bounces, and restores the terminal at Ctrl+C, on ${name}`,
      withTempDir((directory) => {
        const file = join(ROOT, "examples/bounce.ts");
        const main = shell(commandFor(file, directory, runtime));
        const command = `echo before; trap : INT; ${main}; echo exit $?`;
        return inTmux(directory, command, async ({ call, screen, until }) => {
          await poll(() => `${frames.has(screen())}`, "true");
          call("send-keys", "C-c");
          assertEquals((await until("exit")).slice(0, 2), ["before", "exit 0"]);
          assertEquals(call("display", "-p", "#{cursor_flag}"), "1\n");
        });
      }),
    );
  }
});

describe("examples/menu.ts", () => {
  const ENDINGS = [["Enter", ["You picked Café crème.", "exit 0"]], ["C-c", [
    "exit 130",
  ]], ["Escape", ["exit 1"]]];
  for (const [key, lines] of ENDINGS) {
    itWith(
      TMUX,
      `moves by the arrow keys, and restores the terminal on ${key}`,
      withTempDir((directory) => {
        const command =
          `echo before; was=$(stty -g); ${example("menu.ts")}; echo exit $?; ` +
          '[ "$was" = "$(stty -g)" ] && echo restored';
        return inTmux(directory, command, async ({ call, until }) => {
          const modes = () =>
            call(
              "display",
              "-p",
              "#{alternate_on}#{keypad_cursor_flag}#{cursor_flag}",
            ).trim();
          await until("> Espresso");
          assertEquals(modes(), "110");
          call("send-keys", "Up");
          await until("> Matcha");
          call("send-keys", "Down", "Down", "Down");
          assertEquals((await until("> Café"))[5], "  > Café crème");
          call("send-keys", key);
          assertEquals((await until("restored")).filter((line) => line), [
            "before",
            ...lines,
            "restored",
          ]);
          assertEquals(modes(), "001");
        });
      }),
    );
  }
});

describe("on a tty", () => {
  itWith(
    TMUX,
    "ospeed and the size are the line's, unless there is an env",
    withTempDir((directory) => {
      const main = scriptLine(
        directory,
        `for (const t of [lib.termcap, new lib.Termcap({ env: {} })]) {
          t.tgetent("vt100");
          console.log([t.ospeed, t.tgetnum("co"), t.tgetnum("li")].join());
        }`,
      );
      const command =
        `stty 2400 cols 70 rows 20; ${main}; ${main} </dev/null; ` +
        `stty cols 0 rows 0; ${main}; echo done`;
      return inTmux(directory, command, async ({ until }) => {
        assertEquals(
          (await until("done")).slice(0, 6),
          ["11,70,20", "0,80,24", "11,70,20", "0,80,24", "11,80,24", "0,80,24"],
        );
      });
    }),
  );

  itWith(
    TMUX,
    "size() follows the window",
    withTempDir((directory) => {
      const main = scriptLine(
        directory,
        `const term = lib.loadTerminal();
        console.log("first", JSON.stringify(term.size()));
        const end = Date.now() + 20000;
        while (term.size().columns === 80 && Date.now() < end);
        console.log("then", JSON.stringify(term.size()));`,
      );
      return inTmux(directory, main, async ({ call, until }) => {
        await until('first {"columns":80,"rows":24}');
        call("resize-window", "-x", "60", "-y", "15");
        assertEquals((await until("then"))[1], 'then {"columns":60,"rows":15}');
      });
    }),
  );

  itWith(
    [...TMUX, sampledProgram("screen"), ncurses],
    "the TERMCAP that GNU screen exports moves the cursor, in both dialects",
    withTempDir((directory) => {
      const main = scriptLine(
        directory,
        `["bsd", "ncurses"].forEach((dialect, i) => {
          const t = new lib.Termcap({ dialect, terminfoDirs: [], termcapFiles: [], builtin: false });
          t.putp(t.tgetent() === 1 ? t.tgoto(t.tgetstr("cm"), 10 + i, 5 + i) : "failed ");
          t.putp(dialect);
        });`,
      );
      const screen = shell([
        "screen",
        "-q",
        "-c",
        "/dev/null",
        "sh",
        "-c",
        `${main}; sleep 5`,
      ]);
      return inTmux(
        directory,
        `SCREENDIR=${shell([directory])} ${screen}`,
        async ({ call, until }) => {
          assertEquals((await until("ncurses")).slice(5, 7), [
            "          bsd",
            "           ncurses",
          ]);
          call("send-keys", "C-c");
        },
      );
    }),
  );
});
