// enter(), and each way out of it, in tmux on every runtime.

import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { join } from "@std/path";
import { describe, it } from "@std/testing/bdd";
import { readFileSync } from "node:fs";
import process from "node:process";
import { MOD, ROOT, withTempDir, write } from "../support/files.ts";
import { builtIn, latin1 } from "../support/fixtures.ts";
import { itWith, sampledProgram } from "../support/needs.ts";
import {
  commandFor,
  onPty,
  output,
  run,
  RUNTIMES,
  scriptIn,
  sh,
  shell,
  WAIT,
} from "../support/process.ts";
import { slow } from "../support/quick.ts";
import { everyVersion } from "../support/versions.ts";
import { onScreen, recorded } from "../support/screen.ts";
import { inTmux } from "../support/tmux.ts";

const ALL = {
  fullScreen: true,
  raw: true,
  hideCursor: true,
  mouse: true,
  paste: true,
  focus: true,
};

describe("enter() for a remote client", () => {
  function sentBy(name, modes) {
    const log = [];
    const listeners = process.listenerCount("SIGINT");
    const active = builtIn(name, {
      device: { output: (bytes) => log.push(latin1(bytes)) },
    }).enter(modes);
    assertEquals(process.listenerCount("SIGINT"), listeners);
    active.suspend();
    active[Symbol.dispose]();
    active.leave();
    return log;
  }

  it("undoes the entry's modes once, in reverse", () => {
    const { entry } = builtIn("xterm");
    const strings = (names) =>
      names.split(" ").map((name) => entry.string(name)).join("");
    assertEquals(sentBy("xterm", ALL), [
      `${strings("smcup smkx civis")}\x1b[?1006;1000h\x1b[?2004h\x1b[?1004h`,
      `\x1b[?1004l\x1b[?2004l\x1b[?1006;1000l\x1b[?25h${strings("rmkx rmcup")}`,
    ]);
  });

  it("leaves the cursor's blinking alone, unless to hide it has changed more", () => {
    const shownBy = (name) => sentBy(name, { hideCursor: true })[1];
    assertEquals(["xterm", "kitty"].map(shownBy), ["\x1b[?25h", "\x1b[?25h"]);
    assertEquals(shownBy("linux"), builtIn("linux").entry.string("cnorm"));
  });

  it("refuses an unknown kind of mouse, in a pipe too", () => {
    for (const interactive of [true, false]) {
      const term = builtIn("xterm", { device: { output() {} }, interactive });
      assertThrows(
        () => term.enter({ mouse: "drags" }),
        TypeError,
        'mouse "drags": expected false, true, drag or move',
      );
    }
  });

  it("uses the usual sequences only on a terminal like xterm", () => {
    const modes = { mouse: "drag", focus: true };
    assertEquals(
      sentBy("screen", modes)[0],
      "\x1b[?1006;1000h\x1b[?1002h\x1b[?1004h",
    );
    assertEquals([sentBy("vt100", modes), sentBy("dumb", ALL)], [[], []]);
  });
});

describe("fullScreen with no second screen", () => {
  it("ends on an empty line below the frame, at the size that the window then has", async () => {
    for (const name of ["linux", "vt100"]) {
      const { term, chunks } = recorded(name);
      const [outer, inner] = [1, 2].map(() => term.enter({ fullScreen: true }));
      term.resize({ columns: 80, rows: 30 });
      term.writer().put("cup", 29, 0).text("last").put("cup", 9, 9).flush();
      inner.leave();
      outer.leave();
      const read = (buffer) =>
        [28, 29].map((row) =>
          buffer.getLine(buffer.baseY + row).translateToString(true)
        );
      assertEquals(await onScreen([...chunks, "$"], read, { rows: 30 }), [
        "last",
        "$",
      ]);
    }
  });

  for (const [name, runtime] of Object.entries(RUNTIMES)) {
    itWith(
      [sampledProgram("tmux")],
      `puts the prompt below the frame after Ctrl+Z and a signal, on ${name}`,
      withTempDir((directory) => {
        const main = scriptIn(
          directory,
          `const term = lib.loadTerminal("linux");
          term.enter({ fullScreen: true });
          let frames = 0;
          const draw = () => term.writer().put("clear").put("cup", 23, 0)
            .text("frame " + ++frames).put("cup", 9, 9).flush();
          process.on("SIGCONT", () => setTimeout(draw, 100));
          setInterval(() => {}, 1000);
          ${WAIT}
          draw();`,
          runtime,
        );
        return inTmux(
          directory,
          "PS1='ready> ' sh -i",
          async ({ call, until }) => {
            await until("ready>");
            const keys = [[shell(main), "C-z"], ["fg", "C-c"]];
            for (const [i, [line, key]] of keys.entries()) {
              call("send-keys", line, "Enter");
              await until(`frame ${i + 1}`);
              call("send-keys", key);
              assertMatch(
                (await until("ready>")).join("\n"),
                /^\s*(\^.)?\s*frame \d\n[^]*ready>/,
              );
            }
          },
        );
      }),
    );
  }
});

const TEXT = Array.from({ length: 100 }, (_, i) => `text ${i + 1}`).join("\n");
const FLAGS =
  "#{alternate_on}#{keypad_cursor_flag}#{mouse_any_flag}#{cursor_flag}";

/** For each way out: code to run first, a key or a signal, and the last lines. */
const ENDINGS = {
  "q": ["", "q", /^exit 0$/],
  "Ctrl+C": ["", "C-c", /^exit 0$/],
  "a signal": ["", "TERM", /exit 143$/],
  "process.exit": ['on("SIGUSR2", () => process.exit(7))', "USR2", /^exit 7$/],
  "an uncaught error": [
    'on("SIGUSR2", () => setTimeout(() => { throw new Error("b" + "oom"); }))',
    "USR2",
    /boom[^]*exit 1$/,
  ],
  "a rejected promise": [
    'on("SIGUSR2", () => void Promise.reject(new Error("b" + "oom")))',
    "USR2",
    /boom[^]*exit 1$/,
  ],
  "a signal that the program handles": [
    'process.once("SIGTERM", () => { modes.leave(); console.log("mine"); setTimeout(() => process.exit(9), 300); })',
    "TERM",
    /^mine\nexit 9$/,
  ],
  "a signal that the runtime's own listener handles, once": [
    'let n = 0; on("SIGTERM", () => { n++; setTimeout(() => process.exit(n), 300); })',
    "TERM",
    /^exit 1$/,
  ],
};

/** The command for the pager, with some code in front of it. */
function pagerOn(runtime, directory, prelude = "") {
  const source = readFileSync(join(ROOT, "examples/pager.ts"), "utf8")
    .replace("../mod.ts", MOD);
  const on =
    "const on = globalThis.Deno?.addSignalListener ?? process.on.bind(process);";
  const main = write(directory, "main.ts", `${on}\n${prelude};\n${source}`);
  const command = [
    ...commandFor(main, directory, runtime),
    write(directory, "text", TEXT),
  ];
  return shell([
    "sh",
    "-c",
    `echo $$ > ${directory}/pid; exec ${shell(command)}`,
  ]);
}

for (const { title, runtime: privileged, isLowest } of everyVersion()) {
  const runtime = privileged.flatMap((flag) =>
    flag === "-A" ? ["--allow-env", "--allow-read"] : flag
  );

  const pager = (directory, prelude) => pagerOn(runtime, directory, prelude);
  const signal = (directory, name) =>
    output(["sh", "-c", `kill -${name} $(cat ${directory}/pid)`]);

  describe(`examples/pager.ts on ${title}`, () => {
    for (const [way, [prelude, trigger, ending]] of Object.entries(ENDINGS)) {
      itWith(
        [sampledProgram("tmux")],
        `leaves the terminal as it was on ${way}`,
        withTempDir((directory) => {
          const command = `echo before; was=$(stty -g); ${
            pager(directory, prelude)
          }; echo exit $?; [ "$was" = "$(stty -g)" ] && echo restored; echo end`;
          return inTmux(directory, command, async ({ call, until }) => {
            await until("line 1 of 100");
            assertEquals(call("display", "-p", FLAGS).trim(), "1110");
            if (/^[A-Z\d]+$/.test(trigger)) signal(directory, trigger);
            else call("send-keys", trigger);
            await until("\nend");
            const lines = call("capture-pane", "-p", "-J", "-S", "-").trim()
              .split(/ *\n/);
            assertEquals([lines[0], lines.at(-2)], ["before", "restored"]);
            const between = lines.slice(1, -2).join("\n");
            assert(
              ending.test(between) && !between.includes("text 1"),
              between,
            );
            assertEquals(call("display", "-p", FLAGS).trim(), "0001");
          });
        }),
      );
    }

    itWith(
      [sampledProgram("tmux")],
      "scrolls, finds a paste and follows a resize",
      withTempDir((directory) =>
        inTmux(directory, pager(directory), async ({ call, until }) => {
          await until("line 1 of");
          call("send-keys", "Down", "NPage");
          await until("line 23 of");
          call("send-keys", "-l", "\x1b[<64;1;1M");
          await until("line 20 of");
          call("set-buffer", "text 50");
          call("paste-buffer", "-p");
          await until("line 50 of");
          call("resize-window", "-x", "20", "-y", "5");
          assertEquals(
            (await until(`\n└${"─".repeat(18)}┘\n line`)).slice(0, 5),
            [
              `┌${"─".repeat(18)}┐`,
              "│text 50           │",
              "│text 51           │",
              `└${"─".repeat(18)}┘`,
              " line 50 of 100",
            ],
          );
        })
      ),
    );

    itWith(
      [sampledProgram("tmux")],
      "is suspended by its key or by a signal, and comes back",
      withTempDir((directory) =>
        // dash has job control, and unlike bash it does not mend the tty itself.
        inTmux(directory, "PS1='$n> ' dash -i", async ({ call, until }) => {
          // As the manual says, Deno 2.8 needs a permission to stop.
          const line = pagerOn(isLowest ? privileged : runtime, directory);
          const script = write(directory, "run", `exec ${line}`);
          // Old prompts come back with the first screen, while the pager still
          // has the tty. So each has a number, and keys wait for the new one.
          const check = async (mark) => {
            await until(`\n${mark}>`);
            call(
              "send-keys",
              `[ "$was" = "$(stty -g)" ] && echo same${mark}"."`,
              "Enter",
            );
            await until(`same${mark}.`);
            assertEquals(call("display", "-p", FLAGS).trim(), "0001");
          };
          call("send-keys", `n=0; was=$(stty -g); sh ${script}`, "Enter");
          for (
            const [i, stop] of [() => call("send-keys", "C-z"), () =>
              signal(directory, "TSTP")].entries()
          ) {
            await until(`line ${i + 1} of`);
            call("send-keys", "Down");
            await until(`line ${i + 2} of`);
            stop();
            await check(i);
            assertMatch(
              call("capture-pane", "-p", "-J"),
              new RegExp(`Stopped.*\n${i}>`),
            );
            call("send-keys", `n=${i + 1}; fg`, "Enter");
          }
          await until("line 3 of");
          assertEquals(call("display", "-p", FLAGS).trim(), "1110");
          call("send-keys", "q");
          await check(2);
        })
      ),
    );
  });

  describe(`enter() on ${title}`, () => {
    const ENDS = {
      "the end of the script": "",
      "the runtime's own exit": "(globalThis.Deno ?? process).exit(0)",
      "an error at the top level": 'throw new Error("b" + "oom")',
    };
    for (const [end, code] of Object.entries(ENDS)) {
      itWith(
        [sampledProgram("python3")],
        `is undone once, innermost first, at ${end}`,
        withTempDir((directory) => {
          const command = scriptIn(
            directory,
            `const term = lib.loadTerminal("xterm");
          term.enter({ hideCursor: true });
          term.enter({ hideCursor: true, focus: true }).leave();
          term.enter({ paste: true });
          ${code}`,
            runtime,
          );
          const marks = run(onPty(command)).stdout.match(
            /\?(25|1004|2004)[hl]|boom/g,
          );
          assertEquals(
            marks.join(" ").replace(/( boom)+/, " boom"),
            `?25l ?1004h ?1004l ?2004h ?2004l ?25h${
              code.startsWith("throw") ? " boom" : ""
            }`,
          );
        }),
      );
    }
  });

  describe(`examples/status.ts on ${title}`, () => {
    itWith(
      [sampledProgram("python3"), slow],
      "updates its lines at once in any window, and keeps them out of a pipe",
      withTempDir(async (directory) => {
        const command = commandFor(
          join(ROOT, "examples/status.ts"),
          directory,
          runtime,
        );
        const env = { TERM: "xterm" };
        assertEquals(run(command, { env }), {
          status: 0,
          stdout: "Done\n",
          stderr: "Finished fetch\nFinished build\nFinished check\n",
        });

        // What has scrolled off counts too, so no frame may be left behind.
        const linesOf = (buffer) =>
          Array.from(
            { length: buffer.length },
            (_, i) => buffer.getLine(i).translateToString(true),
          )
            .join("\n").trimEnd();
        const piped = sh(`${shell(command)} | cat`);
        const shown = output(onPty(piped, { size: [15, 3] }), { env });
        assertEquals(shown.match(/\[\?25./g), ["[?25l", "[?25h"]);
        const frames = [];
        assertEquals(
          await onScreen(
            shown.split(/(?<=\n)/),
            linesOf,
            { cols: 15, rows: 3, convertEol: true },
            (buffer) => frames.push(linesOf(buffer)),
          ),
          ["fetch", "build", "check"].map((name) => `Finished ${name}\n`).join(
            "",
          ) + "fetch 100% ###\nbuild 100% ###\nDone",
        );
        assert(frames.some((frame) => /^fetch \d0%.*\nbuild \d0%/.test(frame)));
      }),
    );
  });
}
