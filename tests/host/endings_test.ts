// A program ends, or goes on, just as it does without `enter`.

import { assertEquals } from "@std/assert";
import { describe } from "@std/testing/bdd";
import { withTempDir } from "../support/files.ts";
import { atKeyboard, PTY, story } from "../support/keyboard.ts";
import { itWith } from "../support/needs.ts";
import { permitted, scriptIn, sideBySide } from "../support/process.ts";
import { everyVersion } from "../support/versions.ts";

const THROW = 'setTimeout(() => { throw new Error("boom"); })';
const REJECT = 'Promise.reject(new Error("boom"))';
const MINE = '() => console.log("mine")';
const OWN_SIGNAL =
  "(globalThis.Deno?.addSignalListener ?? process.on.bind(process))";
const PREVENT = '(event) => { event.preventDefault(); console.log("mine"); }';

/**
 * For each way of ending: the `code` or the `signal` that causes it, and the
 * listeners that a program could have. With those in `keepers`, it goes on with
 * its modes on.
 */
const ENDINGS = {
  "the end of the script": {
    listeners: ['process.on("exit", MINE)', 'process.on("beforeExit", MINE)'],
  },
  "the end of the script, with Deno's events": {
    only: "Deno",
    listeners: ['addEventListener("beforeunload", MINE)'],
  },
  "process.exitCode": { code: "process.exitCode = 3" },
  "process.exit": {
    code: "process.exit(4)",
    listeners: ['process.on("exit", MINE)'],
  },
  "Deno.exit": {
    only: "Deno",
    code: "Deno.exit(5)",
    listeners: ['addEventListener("unload", MINE)'],
  },
  "a throw at the top level": { code: 'throw new Error("boom")' },
  "a throw": {
    code: THROW,
    keepers: [
      'process.on("uncaughtException", MINE)',
      'process.once("uncaughtException", MINE)',
      "process.setUncaughtExceptionCaptureCallback(MINE)",
    ],
  },
  "a rejection": {
    code: REJECT,
    keepers: ['process.on("unhandledRejection", MINE)'],
  },
  "a throw, with Deno's events": {
    only: "Deno",
    code: THROW,
    listeners: ['addEventListener("error", MINE)'],
    keepers: [`addEventListener("error", ${PREVENT})`],
  },
  "a rejection, with Deno's events": {
    only: "Deno",
    code: REJECT,
    listeners: ['addEventListener("unhandledrejection", MINE)'],
    keepers: [`addEventListener("unhandledrejection", ${PREVENT})`],
  },
  ...Object.fromEntries(
    ["SIGINT", "SIGTERM", "SIGHUP"].map((signal) => [signal, {
      signal,
      listeners: [
        `process.once("${signal}", MINE)`,
        `${OWN_SIGNAL}("${signal}", MINE)`,
      ],
    }]),
  ),
};

/** The runtime's own frames depend on which timers happen to be due. */
const withoutStack = (text) => text.replace(/^ +at .*(node|ext):.*\n/gm, "");

/** On an early Bun, the place of an error depends on when garbage is collected. */
const withoutPlace = (text) => text.replace(/^ *(\d+ \|.*|\^|at .*)\n/gm, "");

/** A program that takes its modes and its listener from its arguments. */
function programFor({ code = "", signal, listeners = [], keepers = [] }) {
  const choices = [...listeners, ...keepers].map((line) => `() => ${line}`);
  return `import process from "node:process";
const MINE = ${MINE};
const [enters, index, when] = process.argv.slice(2);
const listen = [${choices}][index];
if (when === "before") listen();
if (enters === "yes") lib.loadTerminal().enter({ hideCursor: true, raw: true });
if (when === "after") listen();
await new Promise((resolve) => setTimeout(resolve, 1));
${signal ? `process.kill(process.pid, "${signal}");` : ""}
setTimeout(() => console.log("went-on"), ${signal ? 400 : 100});
${code}`;
}

for (const { name, title, runtime, isLowest } of everyVersion()) {
  const steady = name === "Bun" && isLowest ? withoutPlace : withoutStack;
  describe(`a program on ${title} does the same as without enter() on`, () => {
    for (const [way, ending] of Object.entries(ENDINGS)) {
      const { only = name, listeners = [], keepers = [] } = ending;
      if (only !== name) continue;
      const variants = [
        // moments_test.ts has the signals that the program does not listen for.
        ...ending.signal ? [] : [[]],
        ...[...listeners, ...keepers].flatMap((
          _,
          i,
        ) => [[i, "before"], [i, "after"]]),
      ];
      itWith(
        PTY,
        way,
        withTempDir(async (directory) => {
          const command = scriptIn(
            directory,
            programFor(ending),
            // Deno 2.8 needs a permission for a program to signal itself.
            isLowest ? runtime : permitted(runtime, "--allow-env"),
          );
          await sideBySide(variants, async (variant) => {
            const [ours, plain] = await Promise.all(
              ["yes", "no"].map((enters) =>
                atKeyboard([...command, enters, ...variant.map(String)])
              ),
            );
            const told = story(ours.output);
            const context = `${[...listeners, ...keepers][variant[0]]} ${
              variant[1]
            }: ${told}`;
            assertEquals(
              [ours.ending, steady(ours.text)],
              [plain.ending, steady(plain.text)],
              context,
            );
            assertEquals([ours.isRestored, told.match(/HIDE|SHOW/g)], [true, [
              "HIDE",
              "SHOW",
            ]], context);
            // The message of an error has to be on the screen that stays.
            const before = told.split("SHOW")[0];
            assertEquals(before.includes("boom"), false, context);
            if (variant[0] >= listeners.length) {
              assertEquals(before, "HIDE mine went-on ", context);
            }
          });
        }),
      );
    }
  });
}
