// At each moment around `enter`, a job meets each event just as it does without
// the library, or else the manual states the limit.

import { assertEquals, assertStringIncludes } from "@std/assert";
import { describe } from "@std/testing/bdd";
import { withTempDir } from "../support/files.ts";
import { atKeyboard, PTY, story } from "../support/keyboard.ts";
import { textOf } from "../support/manual.ts";
import { itWith, sampledProgram } from "../support/needs.ts";
import { scriptIn, sideBySide, WAIT } from "../support/process.ts";
import { everyVersion } from "../support/versions.ts";

/** What the program has done when its work starts. */
const MOMENTS = {
  "straight after enter": "enter",
  "after a turn": "enter turn",
  "straight after leave": "enter turn leave",
  "a turn after leave": "enter turn leave turn",
  "straight after leave, with no turn before": "enter leave",
  "straight after raw mode, with no turn before": "raw leave",
};

const EVENTS = {
  "Ctrl+C": [{ type: "\x03" }],
  "Ctrl+Z": [{ type: "\x1a" }, { until: "stopped" }, { type: "\n" }],
  "SIGTERM": [{ job: "SIGTERM" }],
  "SIGHUP": [{ job: "SIGHUP" }],
  "a throw": [{ type: "\n" }],
};

/** Its work waits for a line, while idle or in a synchronous child. */
const PROGRAM = `import { spawnSync } from "node:child_process";
import process from "node:process";
const [actions, event, work] = process.argv.slice(2);
const term = lib.loadTerminal("xterm");
let modes;
async function turn() {
  ${WAIT}
}
function goOn() {
  if (event === "a throw") throw new Error("bo" + "om");
  console.log("went" + "-on");
}
for (const action of actions.split(" ")) {
  if (action === "turn") await turn();
  else if (action === "leave") modes.leave();
  else if (action) modes = term.enter({ hideCursor: true, raw: action === "raw" });
}
if (work === "idle") {
  await turn();
  console.log("rea" + "dy");
  await new Promise((resolve) => process.stdin.once("data", resolve));
  process.stdin.pause();
  await new Promise((resolve) => setTimeout(() => (resolve(), goOn())));
} else {
  spawnSync("sh", ["-c", "echo rea''dy; read line"], { stdio: "inherit" });
  // As the manual says, a signal takes a moment on Deno once it has had a listener.
  if (globalThis.Deno) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300);
  goOn();
}
await turn();`;

/** A shell with job control, which brings a stopped job back. */
const SHELL = [
  "dash",
  "-mc",
  `trap 'echo Interrupted' INT
  "$@"; status=$?
  while [ $status -gt 143 ]; do echo stopped; fg >/dev/null; status=$?; done
  echo status=$status`,
  "dash",
];

/** The shell names a signal only if the job has died of it. */
const WORDS =
  /HIDE|SHOW|ready|went-on|boom|stopped|Interrupted|Terminated|Hangup|status=\d+/g;

const isSignal = (event) => event !== "Ctrl+Z" && event !== "a throw";

/**
 * For each limit: the `words` that state it in the manual, the cells that it
 * excuses, and how it changes what is seen there.
 */
const LIMITS = [
  {
    words: "Ctrl+C waits until the steps are over",
    excuses: ({ actions, event, work }) =>
      work === "child" && isSignal(event) &&
      ["enter", "enter turn", "enter leave"].includes(actions),
    change: (seen) => seen.replace("ready", "ready went-on"),
  },
  {
    words: "Ctrl+Z stops only the step",
    excuses: ({ actions, event, work }) =>
      work === "child" && event === "Ctrl+Z" && actions === "enter turn",
    // Nobody at the keyboard could go on from there, so the test wakes the child.
    steps: [{ type: "\x1a" }, { sleep: 300 }, { job: "SIGCONT" }, {
      type: "\n",
    }],
    change: (seen) => seen.replace("stopped went-on", "went-on stopped"),
  },
  {
    words: "Ctrl+Z stops it with the modes on",
    excuses: ({ actions, event, work }) =>
      work === "child" && event === "Ctrl+Z" && actions === "enter",
    staysHidden: true,
  },
  {
    words: "SIGTERM becomes an exit with 143",
    excuses: ({ runtime, actions, event, work }) =>
      runtime === "Deno" && event === "SIGTERM" &&
      (!actions.includes("leave") ||
        actions === "enter leave" && work === "child"),
    change: (seen) => seen.replace("Terminated ", ""),
  },
  {
    words: "a signal may act during such a step, or be lost",
    excuses: ({ runtime, isLowest, actions, event, work }) =>
      runtime === "Bun" && isLowest && work === "child" &&
      event !== "a throw" &&
      ["enter", "enter turn", "enter leave"].includes(actions),
    varies: true,
  },
];

/** Runs one cell. It gives what was seen, and whether the user met a hidden cursor. */
async function outcomeOf(command, { actions, event, work }, steps) {
  const { output, isRestored } = await atKeyboard(
    [...SHELL, ...command, actions, event, work],
    [{ until: "ready" }, ...steps ?? EVENTS[event]],
  );
  const words = story(output).match(WORDS).join(" ");
  return {
    seen: words.replace(/(HIDE|SHOW) /g, ""),
    isHidden: /HIDE( ready| went-on)* (?!SHOW|ready|went-on)/.test(words),
    isRestored,
  };
}

for (
  const { name: runtime, title, runtime: start, isLowest } of everyVersion()
) {
  describe(`a job on ${title} does the same as without enter() on`, () => {
    for (const event of Object.keys(EVENTS)) {
      itWith(
        [...PTY, sampledProgram("dash")],
        event,
        withTempDir(async (directory) => {
          const command = scriptIn(directory, PROGRAM, start);
          const manual = textOf("docs/endings.md");
          const works = ["idle", "child"];
          const plain = await sideBySide(
            works,
            (work) => outcomeOf(command, { actions: "", event, work }),
          );
          const cells = Object.entries(MOMENTS).flatMap(([moment, actions]) =>
            works.map((work) => ({
              runtime,
              isLowest,
              moment,
              actions,
              event,
              work,
            }))
          );
          await sideBySide(cells, async (cell) => {
            const limits = LIMITS.filter(({ excuses }) => excuses(cell));
            const expected = { ...plain[works.indexOf(cell.work)] };
            for (const { words, change, staysHidden = false } of limits) {
              assertStringIncludes(manual.replace(/\s+/g, " "), words);
              expected.seen = change?.(expected.seen) ?? expected.seen;
              expected.isHidden ||= staysHidden;
            }
            const outcome = await outcomeOf(command, cell, limits[0]?.steps);
            if (limits.some(({ varies }) => varies)) {
              assertEquals(outcome.isRestored, true);
            } else {assertEquals(
                outcome,
                expected,
                `${cell.moment}, ${cell.work}`,
              );}
          });
        }),
      );
    }
  });
}
