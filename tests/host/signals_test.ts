// If the program listens for a signal, the signal is the program's.

import { assertEquals } from "@std/assert";
import { join } from "@std/path";
import { describe } from "@std/testing/bdd";
import { cpSync } from "node:fs";
import { ROOT, withTempDir } from "../support/files.ts";
import { atKeyboard, PTY, story } from "../support/keyboard.ts";
import { addPackages } from "../support/manual.ts";
import { fullRun, itWith, linux } from "../support/needs.ts";
import { scriptIn, sideBySide, WAIT } from "../support/process.ts";
import { slow } from "../support/quick.ts";
import { everyVersion } from "../support/versions.ts";

const PRELUDE = `import process from "node:process";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
const signal = process.argv[2];
const term = lib.loadTerminal("xterm");
const say = (word) => void fs.writeSync(1, " " + word + " ");
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const step = (line) => spawnSync("sh", ["-c", line], { stdio: "inherit" });
const resend = () => process.kill(process.pid, signal);
const alive = setTimeout(() => {}, 60000);
let modes;
const enter = () => modes = term.enter({ hideCursor: true });
async function ready() { ${WAIT} say("ready"); }`;

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"];

/** Ways to listen, each of which calls `mine`. The last two are for Deno. */
const LISTENERS = {
  on: "process.on(signal, mine)",
  once: "process.once(signal, mine)",
  "prepended once": "process.prependOnceListener(signal, mine)",
  "Deno's": "Deno.addSignalListener(signal, mine)",
  "Deno's, which removes itself":
    `Deno.addSignalListener(signal, function self() {
    Deno.removeSignalListener(signal, self); mine(); })`,
};

/** Listeners that send the signal again, so as to die of it. */
const RESENDERS = {
  "at once": 'process.once(signal, () => { say("mine"); resend(); })',
  "only if it is the one listener": `process.on(signal, function self() {
    if (process.listenerCount(signal) > 1 || process.listeners(signal).length > 1) return;
    process.off(signal, self); say("mine"); resend(); })`,
  "through another process": `process.once(signal, () => {
    say("mine"); step("kill -s " + signal.slice(3) + " " + process.pid); })`,
  later:
    'process.once(signal, async () => { await pause(50); say("mine"); resend(); })',
  "later, as its last act": `process.once(signal, async () => {
    await pause(50); clearTimeout(alive); say("mine"); resend(); })`,
  "later, just before leave()": `process.once(signal, async () => {
    await pause(50); say("mine"); resend(); modes.leave(); })`,
  "later, just after leave()": `process.once(signal, async () => {
    await pause(50); say("mine"); modes.leave(); resend(); })`,
  "later, with all listeners removed": `process.on(signal, async () => {
    await pause(50); say("mine"); process.removeAllListeners(signal); resend(); })`,
};

/** Libraries that end the program, but only if nobody else listens. */
const NEIGHBOURS = {
  "signal-exit 3":
    'import onExit from "signal-exit-3"; const begin = () => onExit(() => say("theirs"));',
  "signal-exit 4":
    'import { onExit } from "signal-exit-4"; const begin = () => onExit(() => say("theirs"));',
  Ink: `import * as ink from "ink"; import react from "react";
    function App() {
      react.useEffect(() => () => say("theirs"), []);
      return null;
    }
    const begin = () => ink.render(react.createElement(App), { patchConsole: false })
      .waitUntilExit().then(() => say("ran-on"));`,
};

for (const { name, title, runtime, isLowest } of everyVersion()) {
  /** Defines a test, whose `start` gives the words and the ending of some code. */
  const test = (title, body, ...needs) =>
    itWith(
      [...PTY, ...needs],
      title,
      withTempDir((directory) => {
        let count = 0;
        const flags = runtime.filter((flag) => flag !== "--no-config");
        const start = async (code, steps, signal = "SIGINT") => {
          const folder = join(directory, `${count++}`);
          addPackages(folder);
          const main = scriptIn(folder, `${PRELUDE}\n${code}`, flags);
          const report = await atKeyboard([...main, signal], steps);
          assertEquals(report.isRestored, true, code);
          return `${
            story(report.output).replaceAll("^C ", "")
          } ${report.ending}`;
        };
        return body(start, directory);
      }),
    );

  /** For each signal in turn, `listen` comes before or after the modes. */
  const inBothOrders = (listen, check) =>
    sideBySide(
      SIGNALS.flatMap((signal) =>
        [`${listen}; enter();`, `enter(); ${listen};`].map((
          code,
        ) => [code, signal])
      ),
      ([code, signal]) => check(code, signal, [{ until: "ready" }, { signal }]),
    );

  describe(`a program's own signal on ${title}`, () => {
    for (const [kind, listen] of Object.entries(LISTENERS)) {
      if (kind.startsWith("Deno") && name !== "Deno") continue;
      test(
        `leaves the modes on for a listener: ${kind}`,
        (start) =>
          inBothOrders(listen, async (code, signal, steps) => {
            const told = await start(
              `async function mine() {
              await ready(); say("saved"); modes.leave(); say("bye"); clearTimeout(alive);
            }
            ${code} await ready();`,
              steps,
              signal,
            );
            assertEquals(told, "HIDE ready ready saved SHOW bye 0", code);
          }),
        slow,
      );
    }

    test("is the program's each time, and ours once its listener has gone", async (start) => {
      const told = await start(
        `let count = 0;
        enter();
        process.on(signal, function self() {
          if (++count === 3) process.off(signal, self);
          ready();
        });
        await ready();`,
        Array(4).fill([{ until: "ready" }, { type: "\x03" }]).flat(),
      );
      assertEquals(told, "HIDE ready ready ready ready SHOW SIGINT");
    });

    test(
      "ends with the modes off if the listener exits",
      (start) =>
        inBothOrders(
          "process.on(signal, () => process.exit(7))",
          async (code, signal, steps) => {
            assertEquals(
              await start(`${code} await ready();`, steps, signal),
              "HIDE ready SHOW 7",
            );
          },
        ),
      slow,
    );

    for (const [when, listen] of Object.entries(RESENDERS)) {
      // The manual says that this Bun stops catching a signal when a listener goes.
      if (name === "Bun" && isLowest && when.includes("another")) continue;
      test(
        `ends the program if it is sent again ${when}`,
        (start) =>
          inBothOrders(listen, async (code, signal, steps) => {
            const told = await start(`${code} await ready();`, steps, signal);
            assertEquals(told, `HIDE ready mine SHOW ${signal}`, code);
          }),
        slow,
      );
    }

    for (const [library, prelude] of Object.entries(NEIGHBOURS)) {
      const needs = library === "Ink" ? [fullRun] : [slow];
      /** Ink hides and shows the cursor too. */
      const withoutCursor = (told) => told.replace(/(HIDE|SHOW) /g, "");
      test(
        `is left to ${library}, which ends the program`,
        (start) =>
          inBothOrders("begin()", async (code, signal, steps) => {
            const told = await start(
              `${prelude} ${code} term.enter({ raw: true }); await ready();`,
              steps,
              signal,
            );
            assertEquals(withoutCursor(told), `ready theirs ${signal}`, code);
            assertEquals(told.match(/HIDE|SHOW/g).at(-1), "SHOW");
          }),
        ...needs,
      );

      test(`is not ${library}'s if the program listens too`, async (start) => {
        const told = await start(
          `${prelude} begin(); enter();
          process.on(signal, async () => { await ready(); process.exit(7); });
          await ready();`,
          [{ until: "ready" }, { type: "\x03" }],
        );
        assertEquals(withoutCursor(told), "ready ready theirs 7");
      }, ...needs);
    }

    test(
      "is told from that of a second copy of the library",
      async (start, directory) => {
        const copy = join(directory, "copy");
        for (
          const part of [
            "_bytes",
            "_error.ts",
            "_host",
            "termcap",
            "terminal",
            "terminfo",
            "tparm",
            "tputs",
          ]
        ) {
          cpSync(join(ROOT, part), join(copy, part), { recursive: true });
        }
        const both = `import * as twin from "${copy}/terminal/mod.ts";
        enter(); twin.loadTerminal("xterm").enter({ hideCursor: true, raw: true });`;
        const hangUp = [{ until: "ready" }, { signal: "SIGHUP" }];
        assertEquals(
          await start(`${both} await ready();`, hangUp),
          "HIDE HIDE ready SHOW SHOW SIGHUP",
        );
        assertEquals(
          await start(`${both} process.once("SIGHUP", ready); await ready();`, [
            ...hangUp,
            ...hangUp,
          ]),
          "HIDE HIDE ready ready SHOW SHOW SIGHUP",
        );
      },
      slow,
    );

    test("leaves no wrapper or listener behind", async (start) => {
      const told = await start(
        `const functions = () => [process.kill, process.listeners, process.listenerCount, globalThis.Deno?.kill];
        const all = () => [
          ...functions(), process.removeAllListeners, globalThis.Deno?.removeSignalListener,
          ...["newListener", "removeListener", signal].map((name) => process.listenerCount(name)),
          Object.getOwnPropertySymbols(globalThis).filter((key) => /termcap/.test(key.description)).length,
        ];
        const isSame = (old, now) => old.every((value, i) => value === now[i]);
        process.on(signal, async () => {
          await ready(); say(isSame(functions(), before));
          modes.leave(); await ready(); say(isSame(all(), before)); clearTimeout(alive);
        });
        const before = all();
        enter(); await ready();`,
        [{ until: "ready" }, { type: "\x03" }],
      );
      assertEquals(told, "HIDE ready ready true SHOW ready true 0");
    });
  });

  describe(`Ctrl+C on ${title}`, () => {
    // The manual says that this Bun turns its event loop during such a step.
    if (name !== "Bun" || !isLowest) {
      test("is not lost behind a step that runs into leave()", async (start) => {
        const told = await start(
          `enter(); await ready();
          step("sleep 0.2; echo busy; exec sleep 20");
          modes.leave(); say("more");
          await pause(20000); say("survived"); process.exit();`,
          [{ until: "busy" }, { type: "\x03" }],
        );
        assertEquals(told, "HIDE ready busy SHOW more SIGINT");
      });
    }

    // The manual says that this Deno has no way to hold the default off.
    if (name !== "Deno" || !isLowest) {
      test("turns the modes off if it comes in a burst", async (start) => {
        const burst = Array(2000).fill({ signal: "SIGINT" });
        await sideBySide(Array(12).fill(), async () => {
          const told = await start("enter(); await ready();", [{
            until: "ready",
          }, ...burst]);
          assertEquals(told, "HIDE ready SHOW SIGINT");
        });
      }, slow);
    }

    test("is not lost behind a busy loop that runs into leave()", async (start) => {
      const told = await start(
        `enter(); await ready(); resend();
        for (const end = Date.now() + 200; Date.now() < end;);
        modes.leave(); say("more"); clearTimeout(alive);`,
      );
      assertEquals(told, "HIDE ready SHOW more SIGINT");
    });
  });

  describe(`raw mode on ${title}`, () => {
    test("leaves a synchronous read to wait for a line", async (start) => {
      const told = await start(
        `for (const _ of [1, 2]) {
          const raw = term.enter({ raw: true });
          say("raw");
          for await (const event of term.events()) break;
          raw.leave();
          say("line");
          say(fs.readSync(0, new Uint8Array(9)));
        }
        clearTimeout(alive);`,
        ["a", "bc"].flatMap((line) => [
          ...[{ until: "raw" }, { type: "k" }, { until: "line" }],
          ...[{ sleep: 100 }, { type: `${line}\n` }],
        ]),
      );
      assertEquals(told, "raw line a 2 raw line bc 3 0");
    });

    test(
      "never wakes an idle program",
      async (start) => {
        // A program that has been woken would have to be switched out again.
        const told = await start(
          `const switches = () => spawnSync("grep", ["^voluntary", "/proc/" + process.pid + "/status"])
          .stdout.toString().match(/\\d+/)[0];
        async function count() {
          const before = switches();
          await pause(1500);
          return switches() - before;
        }
        const without = await count();
        enter(); await ready(); term.enter({ raw: true }); await ready();
        say(await count() - without < 15); process.exit();`,
          [],
        );
        assertEquals(told, "HIDE ready ready true SHOW 0");
      },
      linux,
      slow,
    );
  });
}
