// queryTerminal() in real terminals.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { join } from "@std/path";
import { describe } from "@std/testing/bdd";
import { chmodSync, copyFileSync, readFileSync } from "node:fs";
import process from "node:process";
import { decodeEntry, parseSource } from "../../../mod.ts";
import { withTempDir, write } from "../../support/files.ts";
import { itWith, ncurses, sampledProgram } from "../../support/needs.ts";
import { commands } from "../../support/packed.ts";
import {
  BUN,
  output,
  RUNTIME,
  RUNTIMES,
  scriptIn,
  shell,
} from "../../support/process.ts";
import { slow } from "../../support/quick.ts";
import { inTmux } from "../../support/tmux.ts";
import { inWindow, untilInFile, X11 } from "../../support/window.ts";

/** A program that saves the answers alone, as source, with `end` after them. */
const saveAnswers = (log) =>
  `import { writeFileSync } from "node:fs";
  const env = { TERM: process.env.TERM };
  const term = await lib.queryTerminal({ env, terminfoDirs: [], termcapFiles: [], builtin: false, timeout: Infinity });
  writeFileSync("${log}", lib.formatSource(term.entry) + "#end");`;

async function assertAsPackaged(log, path) {
  const [answered] = parseSource((await untilInFile(log, "#end")).join("\n"));
  const packaged = decodeEntry(readFileSync(path));
  const strings = Object.entries(answered.toJSON().strings);
  assert(strings.length > 200, `${strings.length} strings`);
  assertEquals(
    strings.filter(([name, value]) => value !== packaged.string(name)).map((
      [name, value],
    ) => [name, value, packaged.string(name)]),
    [],
  );
}

describe("a terminal's answers equal its own package", () => {
  itWith(
    [...X11, sampledProgram("kitty")],
    "in kitty",
    withTempDir((directory) => {
      const log = join(directory, "log");
      const kitty = [
        "kitty",
        "--config",
        "NONE",
        "-o",
        "update_check_interval=0",
      ];
      return inWindow(
        [...kitty, ...scriptIn(directory, saveAnswers(log))],
        () => assertAsPackaged(log, "/usr/share/terminfo/x/xterm-kitty"),
      );
    }),
  );

  itWith(
    [
      sampledProgram("foot"),
      sampledProgram("cage"),
      sampledProgram("Xwayland"),
      ncurses,
    ],
    "in foot",
    withTempDir((directory) => {
      // cage will not run as root, and another user may not reach the project.
      const asUser = process.getuid() === 0
        ? ["setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"]
        : [];
      chmodSync(directory, 0o777);
      const log = join(directory, "log");
      const [, built] = scriptIn(directory, saveAnswers(log), ["node"]);
      const bun = join(directory, "bun");
      copyFileSync(output([BUN, "-p", "process.execPath"]).trim(), bun);
      const env = {
        HOME: directory,
        XDG_RUNTIME_DIR: directory,
        WLR_BACKENDS: "headless",
        WLR_RENDERER: "pixman",
        LANG: "C.UTF-8",
      };
      output([...asUser, "cage", "--", "foot", bun, built], {
        env,
        cwd: directory,
        stdio: "ignore",
      });
      return assertAsPackaged(log, "/usr/share/terminfo/f/foot");
    }),
  );

  for (const [title, command] of Object.entries(commands())) {
    itWith(
      [...X11, sampledProgram("kitty"), slow],
      `and ${title} show --ask installs them for tput`,
      withTempDir((directory) => {
        const termcap = shell(command);
        const script = `export TERM=brand-new TERMINFO=${directory}
      ${termcap} show --ask | ${termcap} compile - -o ${directory}
      { tput Smulx 3; echo end; } > ${directory}/log`;
        return inWindow(
          ["kitty", "--config", "NONE", "sh", "-c", script],
          async () => {
            assertEquals(await untilInFile(join(directory, "log"), "end"), [
              "\x1b[4:3mend",
              "",
            ]);
          },
        );
      }),
    );
  }
});

/** Asks on the last line, with no timeout, and then shows the tty's state. */
function askAtTheBottom(directory, runtime) {
  const main = scriptIn(
    directory,
    "await lib.queryTerminal({ timeout: Infinity });",
    runtime,
  );
  return `clear; seq 50; printf "left "; was=$(stty -g); ${
    shell(main)
  }; [ "$was" = "$(stty -g)" ] && printf restored`;
}

describe("a terminal that does not answer is left clean, with no wait", () => {
  for (const [name, runtime] of Object.entries(RUNTIMES)) {
    itWith(
      [sampledProgram("tmux")],
      `in tmux, on ${name}`,
      withTempDir((directory) =>
        inTmux(
          directory,
          askAtTheBottom(directory, runtime),
          async ({ until }) => {
            assertEquals((await until("restored")).slice(-3), [
              "50",
              "left restored",
              "",
            ]);
          },
        )
      ),
    );
  }

  // pterm prints the request, and calls itself xterm.
  for (const terminal of ["xterm", "pterm"]) {
    itWith(
      [...X11, sampledProgram(terminal)],
      `in ${terminal}`,
      withTempDir((directory) => {
        // Dragging over the last lines selects them, and the middle button types them.
        const [ready, log] = ["ready", "log"].map((name) =>
          join(directory, name)
        );
        const script = write(
          directory,
          "run",
          `${
            askAtTheBottom(directory, RUNTIME)
          }; stty -echo; echo yes > ${ready}; exec cat > ${log}`,
        );
        return inWindow([
          terminal,
          "-fn",
          "fixed",
          "-geometry",
          "80x24+0+0",
          "-e",
          "sh",
          script,
        ], async (xdotool) => {
          await untilInFile(ready, "yes");
          xdotool(
            ..."mousemove 3 280 mousedown 1 sleep 0.2 mousemove 200 300 mousemove 480 308 sleep 0.2 mouseup 1 sleep 0.2 click 2 sleep 0.2 key Return"
              .split(" "),
          );
          assertEquals(
            (await untilInFile(log, "restored")).filter((line) => line).map((
              line,
            ) => line.trimEnd()),
            ["49", "50", "left restored"],
          );
        });
      }),
    );
  }
});

describe("a real xterm that answers", () => {
  for (const [TERM, fallback] of [["xterm"], ["brand-new", "vt100"]]) {
    itWith(
      [...X11, sampledProgram("xterm")],
      `draws and colours rightly after asking, with TERM=${TERM}`,
      withTempDir((directory) => {
        const log = join(directory, "log");
        // xterm itself then says where its cursor is, and what its pen is.
        const main = scriptIn(
          directory,
          `import { writeFileSync } from "node:fs";
          const term = await lib.queryTerminal({ fallback: ${
            JSON.stringify(fallback)
          }, timeout: 20000 });
          term.enter({ raw: true });
          term.writer().put("clear").move(undefined, { row: 4, column: 9 })
            .style({ bold: true, foreground: 208, background: "blue" }).lines("─")
            .bytes("\\x1bP$qm\\x1b\\\\\\x1b[6n").flush();
          let replies = "";
          for await (const { sequence } of term.events()) if ((replies += sequence).endsWith("R")) break;
          writeFileSync("${log}", term.origin.hasAnswered + replies + "\\nend");`,
        );
        const xterm = [
          "xterm",
          "-xrm",
          "*allowTcapOps: true",
          "-e",
          "env",
          `TERM=${TERM}`,
        ];
        return inWindow([...xterm, ...main], async () => {
          assertMatch(
            (await untilInFile(log, "end"))[0],
            /^true.P1\$r0;1;38:2::?255:135:0;44m.\\.\[5;11R$/,
          );
        });
      }),
    );
  }

  for (const [title, command] of Object.entries(commands())) {
    itWith(
      [...X11, sampledProgram("xterm")],
      `is installed by ${title} show --ask with colours that tput can set`,
      withTempDir((directory) => {
        const termcap = shell(command);
        const script = `export TERM=brand-new TERMINFO=${directory}/db
      ${termcap} show --ask </dev/null 2>/dev/null | ${termcap} compile - -o $TERMINFO
      { tput colors; tput cup 4 9; echo; ls $TERMINFO/*; echo end; } > ${directory}/log`;
        const xterm = [
          "xterm",
          "-tn",
          "xterm",
          "-xrm",
          "*allowTcapOps: true",
          "-e",
        ];
        return inWindow([...xterm, "sh", "-c", script], async () => {
          assertEquals(await untilInFile(join(directory, "log"), "end"), [
            "8",
            "\x1b[5;10H",
            "brand-new",
            "end",
            "",
          ]);
        });
      }),
    );
  }
});

describe("GNU screen that passes for xterm", () => {
  itWith(
    [sampledProgram("tmux"), sampledProgram("screen"), ncurses],
    "leaks only the first two names to the window",
    withTempDir((directory) => {
      const main = scriptIn(
        directory,
        'await lib.queryTerminal({ env: { TERM: "xterm" } }); console.log("asked");',
      );
      const screen = shell([
        "screen",
        "-q",
        "-c",
        "/dev/null",
        "sh",
        "-c",
        `${shell(main)}; sleep 5`,
      ]);
      return inTmux(
        directory,
        `SCREENDIR=${shell([directory])} ${screen}`,
        async ({ call, until }) => {
          const shown = (await until("asked")).join("");
          assert(shown.length < 40, shown);
          call("send-keys", "C-c");
        },
      );
    }),
  );
});
