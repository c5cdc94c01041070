// The library beside a program's own signals, errors and job control.

import {
  assert,
  assertEquals,
  assertMatch,
  assertStringIncludes,
} from "@std/assert";
import { describe } from "@std/testing/bdd";
import { withTempDir } from "../support/files.ts";
import { atKeyboard, PTY, story } from "../support/keyboard.ts";
import {
  itWith,
  linux,
  namespaces,
  NEW_PROCESS_IDS,
  sampledProgram,
} from "../support/needs.ts";
import { scriptIn, sh, shell, WAIT } from "../support/process.ts";
import { everyVersion } from "../support/versions.ts";
import { inTmux } from "../support/tmux.ts";

const PRELUDE = `import process from "node:process";
import { spawnSync } from "node:child_process";
const term = lib.loadTerminal("xterm");
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const step = (line) => spawnSync("sh", ["-c", line], { stdio: "inherit" });`;

/** What the manual says of `--watch` on the lowest versions. */
const OLD_WATCHERS = { Deno: /first SHOW 143$/, Bun: /first.*second SIGKILL$/ };

const CTRL_C = [{ until: "ready" }, { type: "\x03" }];

/** Holds up the reads of Deno's thread for signals, as a busy machine does. */
const LATE_THREAD = [
  ...["strace", "-DD", "-f", "-qq", "-o", "/dev/null", "--seccomp-bpf"],
  ...["-e", "trace=recvfrom", "-e", "inject=recvfrom:delay_exit=8ms"],
];

for (const { name, title, runtime, isLowest } of everyVersion()) {
  /** Defines a test that gets a way to run code on a pty. */
  const test = (title, body) =>
    itWith(
      PTY,
      title,
      withTempDir((directory) =>
        body((code, steps, flags = [], prelude = PRELUDE) =>
          atKeyboard(
            scriptIn(directory, `${prelude}\n${code}`, [...runtime, ...flags]),
            steps,
          )
        )
      ),
    );

  describe(`signals on ${title}`, () => {
    const STEPS = 'step("echo ready; exec sleep 9"); step("true");';
    const SHAPES = {
      "that runs into leave()": `${STEPS} modes.leave();`,
      "that ends the script": STEPS,
      "after an await, if timers are awaited before leave()":
        `${WAIT} ${STEPS} ${WAIT} modes.leave();`,
      "after an await, that ends the script": `${WAIT} ${STEPS}`,
    };
    for (const [shape, code] of Object.entries(SHAPES)) {
      test(`are not lost in synchronous work ${shape}`, async (start) => {
        const { output, ending } = await start(
          `const modes = term.enter({ hideCursor: true }); ${code}`,
          CTRL_C,
        );
        assertEquals([story(output), ending], ["HIDE ready ^C SHOW", "SIGINT"]);
      });
    }

    const ORDERS = [
      "wait step leave",
      "leave wait step",
      "idle wait step wait leave",
    ];
    for (const wait of ["pause(0)", 'stat("/")']) {
      const ACTIONS = {
        idle: WAIT,
        wait: `await ${wait};`,
        step: `process.kill(process.pid, "SIGINT");
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 150);`,
        leave: "modes.leave();",
      };
      for (const order of ORDERS) {
        test(`are not lost in ${order}, if the wait is ${wait}`, async (start) => {
          const { output, ending } = await start(
            `import { stat } from "node:fs/promises";
            const modes = term.enter({ hideCursor: true });
            ${order.split(" ").map((action) => ACTIONS[action]).join("\n")}
            await pause(2000);`,
          );
          assertEquals([story(output), ending], ["HIDE SHOW", "SIGINT"]);
        });
      }
    }

    const STEP = `new Deno.Command("sh", {
      args: ["-c", "sleep 0.15; echo ready; exec sleep 9"],
      stdout: "inherit",
    }).outputSync();`;
    const LAST_STEPS = {
      "the end": STEP,
      "leave()": `${STEP} modes.leave();`,
      "the end, after an await": `${WAIT} ${STEP}`,
      "leave(), after an await": `${WAIT} ${STEP} modes.leave();`,
    };
    for (const [last, code] of Object.entries(LAST_STEPS)) {
      if (name !== "Deno") break;
      itWith(
        [...PTY, linux, sampledProgram("strace")],
        `are not lost if they are passed on late, just before ${last}`,
        withTempDir(async (directory) => {
          const main = scriptIn(
            directory,
            `const modes = lib.loadTerminal("xterm").enter({ hideCursor: true }); ${code}`,
            runtime,
          );
          const { output, ending } = await atKeyboard(
            [...LATE_THREAD, ...main],
            CTRL_C,
          );
          assertEquals(
            [story(output), ending],
            ["HIDE ready ^C SHOW", "SIGINT"],
          );
        }),
      );
    }

    if (name === "Deno") {
      test("include no SIGCHLD of ours with signals: false", async (start) => {
        const { output } = await start(
          `Deno.addSignalListener("SIGCHLD", () => console.log("child"));
          term.enter({ hideCursor: true }, { signals: false });`,
        );
        assertEquals(story(output), "HIDE SHOW");
      });

      itWith(
        PTY,
        "let a script end if its parent has blocked SIGCHLD",
        withTempDir(async (directory) => {
          const main = scriptIn(
            directory,
            `${PRELUDE} term.enter({ hideCursor: true }).leave();`,
            runtime,
          );
          const block = `import os, signal, sys
signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGCHLD])
os.execvp(sys.argv[1], sys.argv[1:])`;
          const { output, ending } = await atKeyboard([
            "python3",
            "-c",
            block,
            ...main,
          ]);
          assertEquals([story(output), ending], ["HIDE SHOW", 0]);
        }),
      );
    }

    test("end an endless loop straight after queryTerminal()", async (start) => {
      const { ending } = await start(
        'await lib.queryTerminal({ timeout: 1 }); console.log("ready"); for (;;);',
        [{ until: "ready" }, { signal: "SIGTERM" }],
      );
      assertEquals(ending, "SIGTERM");
    });

    test("reach a listener once, if it enters modes or leaves them", async (start) => {
      const { output, ending } = await start(
        `let modes;
        process.on("SIGINT", () => {
          console.log("asked");
          modes = term.enter({ hideCursor: true });
        });
        process.kill(process.pid, "SIGINT");
        while (!modes) await pause(20);
        await pause(50);
        process.prependListener("SIGHUP", () => modes = modes.leave());
        process.kill(process.pid, "SIGHUP");
        while (modes) await pause(20);`,
      );
      assertEquals([story(output), ending], ["asked HIDE SHOW", 0]);
    });

    itWith(
      [...PTY, namespaces],
      "end process 1 of a container",
      withTempDir(async (directory) => {
        const main = scriptIn(
          directory,
          `${PRELUDE}
          term.enter({ hideCursor: true });
          console.log(process.pid + " ready");
          await pause(9000);`,
          runtime,
        );
        const { output, ending } = await atKeyboard(
          [...NEW_PROCESS_IDS, ...main],
          CTRL_C,
        );
        assertEquals([story(output), ending], ["HIDE 1 ready ^C SHOW", 130]);
      }),
    );

    if (name !== "Node") {
      test("let --watch start the program again", async (start) => {
        const { output, ending } = await start(
          `import { appendFileSync, readFileSync } from "node:fs";
          term.enter({ hideCursor: true });
          const isSaved = readFileSync(import.meta.filename, "utf8").endsWith("//");
          console.log(isSaved ? "second" : "first");
          await pause(300);
          if (!isSaved) appendFileSync(import.meta.filename, "//");
          await pause(20000);`,
          [{ until: "second" }, { signal: "SIGKILL" }],
          ["--watch"],
        );
        assertMatch(
          `${story(output)} ${ending}`,
          isLowest ? OLD_WATCHERS[name] : /first.* SHOW .*second SIGKILL$/,
        );
      });
    }

    test("end the process for modes that a Worker has entered", async (start) => {
      const { ending, isRestored } = await start(
        `import { isMainThread, Worker } from "node:worker_threads";
        if (isMainThread) new Worker(new URL(import.meta.url));
        else {
          term.enter({ raw: true, hideCursor: true });
          term.writer().text("ready").flush();
        }
        await pause(20000);`,
        [{ until: "ready" }, { signal: "SIGTERM" }],
      );
      assertEquals([ending, isRestored], ["SIGTERM", true]);
    });

    test("are the program's alone with signals: false", async (start) => {
      const { output, ending } = await start(
        `let count = 0;
        process.on("SIGINT", () => count++ ? process.exit(9) : console.log(" again"));
        term.enter({ hideCursor: true }, { signals: false });
        console.log("ready");
        await pause(20000);`,
        [...CTRL_C, { until: "again" }, { type: "\x03" }],
      );
      assertEquals([story(output), ending], ["HIDE ready ^C again ^C SHOW", 9]);
    });

    test("leave a writer's style and the modes on, if the program takes them", async (start) => {
      const { output } = await start(
        `let count = 0;
        process.on("SIGTERM", () => count++).on("SIGTSTP", () => count++);
        term.enter({ hideCursor: true, raw: true });
        const out = term.writer().style({ bold: true }).text("before").flush();
        ${WAIT}
        for (const signal of ["SIGTERM", "SIGTSTP"]) process.kill(process.pid, signal);
        while (count < 2) await pause(20);
        out.text(" one\\x1b[0mtwo").flush();`,
      );
      assertEquals(story(output), "HIDE before onetwo SHOW");
      // A style that still holds starts again after the text's reset.
      assertStringIncludes(output, "one\x1b[0m\x1b[1mtwo");
    });

    test("reset the pen, whoever has set it", async (start) => {
      const { output } = await start(
        `term.enter({ hideCursor: true }); console.log("\\x1b[41mready"); await pause(20000);`,
        CTRL_C,
      );
      assertEquals(output.split("^C")[1], "\x1b(B\x1b[m\x1b[?25h");
    });

    test("do not freeze a process that has no shell to wake it", async (start) => {
      const { output, ending } = await start(
        `term.enter({ hideCursor: true, raw: true }).suspend(); console.log("awake");`,
      );
      assertEquals([story(output), ending], ["HIDE SHOW HIDE awake SHOW", 0]);
    });

    itWith(
      [sampledProgram("nohup")],
      "are left as they are while nothing is turned on",
      withTempDir(async (directory) => {
        const main = scriptIn(
          directory,
          `${PRELUDE}
          if (process.argv[2]) term.enter({ hideCursor: true, raw: true });
          process.kill(process.pid, "SIGHUP");
          await pause(300);`,
          runtime,
        );
        const [ours, plain] = await Promise.all(
          ["enter", ""].map((word) =>
            atKeyboard(sh(`exec nohup ${shell(main)} ${word} >/dev/null 2>&1`))
          ),
        );
        // Node alone puts the default back when it starts.
        const expected = name === "Node" ? "SIGHUP" : 0;
        assertEquals([ours.ending, plain.ending], [expected, expected]);
      }),
    );
  });

  describe(`raw mode on ${title}`, () => {
    test("stays on if the program has set it", async (start) => {
      const { text } = await start(
        `process.stdin.setRawMode(true);
        term.enter({ raw: true }).leave();
        console.log("ready");
        for await (const event of term.events()) { console.log(event.name); break; }`,
        CTRL_C,
      );
      assertEquals(text, "ready\nc\n");
    });

    test("shows in process.stdin.isRaw while events are read", async (start) => {
      // The script does not import `node:process`, which would hide the fault.
      const { text, isRestored } = await start(
        `const modes = term.enter({ raw: true });
        for await (const _ of term.events()) { console.log(\`\${process.stdin.isRaw}\`); break; }
        modes.leave();
        console.log(\`\${process.stdin.isRaw}\`);`,
        [{ until: "\x1b=" }, { type: "x" }],
        [],
        'const term = lib.loadTerminal("xterm");',
      );
      assertEquals([text, isRestored], ["true\nfalse\n", true]);
    });
  });

  describe(`job control on ${title}`, () => {
    for (
      const [words, ending] of [["kill %1; bg", "Terminated"], [
        "bg; sleep 1; fg",
        "awake",
      ]]
    ) {
      itWith(
        [sampledProgram("tmux"), sampledProgram("dash")],
        `obeys ${words} after Ctrl+Z`,
        withTempDir((directory) => {
          const main = scriptIn(
            directory,
            `${PRELUDE}
            term.enter({ raw: true }).suspend(); console.log("awake");`,
            runtime,
          );
          return inTmux(
            directory,
            "PS1='$ ' dash -i",
            async ({ call, until }) => {
              call("send-keys", shell(main), "Enter");
              await until("Stopped");
              call(
                "send-keys",
                `${words}; sleep 1; jobs; echo "do"ne`,
                "Enter",
              );
              const after = (await until("done")).join("\n").split('"ne')[1];
              assert(
                after.includes(ending) && !after.includes("Stopped"),
                after,
              );
            },
          );
        }),
      );
    }
  });

  describe(`errors on ${title}`, () => {
    test("leave no colour behind when they pass through using", async (start) => {
      const { output } = await start(
        `using _ = term.enter({ hideCursor: true });
        term.writer().style({ background: "red" }).flush();
        throw new Error("boom");`,
      );
      assert(output.includes("\x1b[41m\x1b(B\x1b[m\x1b[?25h"), output);
    });

    const FAULTS = {
      "a throw": 'throw new Error("boom")',
      "a rejection": 'Promise.reject(new Error("boom"))',
    };
    for (const [fault, action] of Object.entries(FAULTS)) {
      for (const code of ["", "term.enter({ raw: true });"]) {
        test(`end a loop of events, and all after it, on ${fault} with "${code}"`, async (start) => {
          const { text, ending } = await start(
            `${code}
            setTimeout(() => { ${action}; }, 200);
            for await (const _ of term.events());
            process.exit(0);`,
          );
          assertEquals([text.includes("boom"), ending], [true, 1]);
        });
      }
    }

    if (name === "Deno") return;
    test("leave the modes on under --unhandled-rejections=warn", async (start) => {
      const { output, ending } = await start(
        `term.enter({ hideCursor: true }); Promise.reject(1); await pause(200); console.log("went-on");`,
        [],
        ["--unhandled-rejections=warn"],
      );
      assertMatch(story(output), /^HIDE .* went-on SHOW/);
      // An old Bun does not know the flag.
      assertEquals(ending, isLowest ? 1 : 0);
    });

    if (name !== "Bun") return;
    test("do not end the process under --hot", async (start) => {
      const { text, ending } = await start(
        `term.enter({ hideCursor: true }); Promise.reject(1); await pause(200); console.log("went-on");`,
        [{ until: "went-on" }, { sleep: 200 }, { signal: "SIGKILL" }],
        ["--hot"],
      );
      assertEquals([text.includes("went-on"), ending], [true, "SIGKILL"]);
    });
  });

  if (name !== "Deno" || isLowest) continue;
  describe("Deno's Node layer", () => {
    const SYSTEMS = {
      "": "",
      ", on a stand-in for macOS":
        `const fake = Object.create(Deno, { build: { value: { os: "darwin" } } });
        Object.defineProperty(globalThis, "Deno", { value: fake });`,
    };
    for (const [where, pretend] of Object.entries(SYSTEMS)) {
      itWith(
        PTY,
        `is not loaded for modes, the size or a frame${where}`,
        withTempDir(async (directory) => {
          const main = scriptIn(
            directory,
            `${pretend}
          const calls = () => Object.keys(Deno[Deno.internal].core.ops).length;
          const before = calls();
          const term = lib.loadTerminal();
          const modes = term.enter({ fullScreen: true, raw: true, hideCursor: true });
          term.writer().lines(("x".repeat(term.size().columns) + "\\n").repeat(23)).flush();
          for (let i = 0; i < 500; i++) term.writer().text("one\\ntwo\\n").flush();
          modes.leave();
          const hidden = term.enter({ hideCursor: true });
          lib.fputs("a");
          await new Promise((resolve) => AbortSignal.timeout(120).addEventListener("abort", resolve));
          hidden.leave();
          term.enter({ hideCursor: true }).leave();
          await new Promise((resolve) => AbortSignal.timeout(20).addEventListener("abort", resolve));
          console.log();
          const after = calls();
          process.pid;
          console.log([after === before, calls() > after].join());`,
            runtime,
          );
          assertEquals(
            (await atKeyboard(main)).text.split("\n").at(-2),
            "true,true",
          );
        }),
      );
    }
  });
}
