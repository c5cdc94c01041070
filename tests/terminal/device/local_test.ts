// Standard error and the user's tty as devices, on every runtime.

import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { describe } from "@std/testing/bdd";
import { readFileSync } from "node:fs";
import { withTempDir } from "../../support/files.ts";
import { atKeyboard, PTY, story } from "../../support/keyboard.ts";
import { itWith, linux, sampledProgram } from "../../support/needs.ts";
import { permitted, run, scriptIn, sh, shell } from "../../support/process.ts";
import { everyVersion } from "../../support/versions.ts";

/** Shows the size, reads a key and a resize, and prints them as its result. */
const ASK = `const term = lib.loadTerminal("xterm", { device: "tty" });
const modes = term.enter({ raw: true, hideCursor: true });
const seen = [];
term.writer().text(term.size().columns + "-wide ").flush();
for await (const event of term.events()) {
  term.writer().text(event.type + " ").flush();
  if (seen.push(event.text ?? event.columns) === 2) break;
}
modes.leave();
console.log(seen.join());`;

const ANSWER = [
  { until: "-wide" },
  { type: "k" },
  { until: "text" },
  { size: [60, 15] },
];

for (const { name, title, runtime } of everyVersion()) {
  const test = (title, body) => itWith(PTY, title, withTempDir(body));

  describe(`the device "tty" on ${title}`, () => {
    // Only with all three redirected does Deno need a permission.
    const REDIRECTIONS = {
      "only standard error left": ["echo piped | MAIN >result", []],
      "only standard input left": ["MAIN >result 2>/dev/null", []],
      "no stream left": ["echo piped | MAIN >result 2>/dev/null", ["-A"]],
      "standard error write-only": ["echo piped | MAIN >result 2>/dev/tty", [
        "-A",
      ]],
    };
    for (const [title, [line, flags]] of Object.entries(REDIRECTIONS)) {
      test(`is the terminal, with ${title}`, async (directory) => {
        const main = scriptIn(directory, ASK, permitted(runtime, ...flags));
        const { output, ending, isRestored } = await atKeyboard(
          sh(`cd ${directory}; ${line.replace("MAIN", shell(main))}`),
          ANSWER,
        );
        assertEquals([story(output), ending, isRestored], [
          "HIDE 80-wide text resize SHOW",
          0,
          true,
        ]);
        assertEquals(readFileSync(join(directory, "result"), "utf8"), "k,60\n");
      });
    }

    test("leaves the keys to a child once its loop has ended", async (directory) => {
      const main = scriptIn(
        directory,
        `import { spawn } from "node:child_process";
        ${ASK}
        spawn("sh", ["-c", "echo child; sleep 0.3; read line </dev/tty; echo got $line"], { stdio: "inherit" });`,
        runtime,
      );
      const { text, ending } = await atKeyboard(sh(`echo | ${shell(main)}`), [
        ...ANSWER,
        { until: "child" },
        { type: "mine\n" },
      ]);
      assertEquals([text.split("\n").at(-2), ending], ["got mine", 0]);
    });

    itWith(
      [linux, sampledProgram("setsid")],
      "says why it cannot be opened, in spite of a fallback",
      withTempDir((directory) => {
        const body =
          `try { lib.loadTerminal({ device: "tty", fallback: "dumb" }); }
          catch (error) { console.log(error.message); }`;
        const messageOn = (runtime) =>
          run(["setsid", "-w", ...scriptIn(directory, body, runtime)]).stdout;
        assertEquals(
          messageOn(runtime),
          "Cannot open /dev/tty: this process has no terminal\n",
        );
        if (name !== "Deno") return;
        for (const flags of [[], ["--allow-read", "--allow-write"]]) {
          assertStringIncludes(
            messageOn(permitted(runtime, ...flags)),
            "--allow-all",
          );
        }
      }),
    );
  });

  describe(`the device "stderr" on ${title}`, () => {
    test("is styled by what standard error is", async (directory) => {
      const main = shell(scriptIn(
        directory,
        `const term = lib.loadTerminal({ device: "stderr" });
        term.writer().text(term.style({ foreground: "red" })("x")).flush();`,
        runtime,
      ));
      const file = join(directory, "file");
      const { output } = await atKeyboard(
        sh(`${main} >/dev/null; ${main} 2>${file}`),
      );
      assertEquals([output, readFileSync(file, "utf8")], [
        "\x1b[31mx\x1b[39m",
        "x",
      ]);
    });

    test("gets its cursor back after Ctrl+C", async (directory) => {
      const main = scriptIn(
        directory,
        `lib.loadTerminal({ device: "stderr" }).enter({ hideCursor: true });
        setTimeout(() => {}, 20000);`,
        runtime,
      );
      const { output, ending } = await atKeyboard(
        sh(`exec ${shell(main)} >/dev/null`),
        [{ until: "?25l" }, { type: "\x03" }],
      );
      assertEquals([story(output), ending], ["HIDE ^C SHOW", "SIGINT"]);
    });

    test("shares its modes with the other devices of that terminal", async (directory) => {
      const main = scriptIn(
        directory,
        `const [out, err, tty] = ["stdout", "stderr", "tty"].map((device) =>
          lib.loadTerminal("xterm", { device }).enter({ hideCursor: true, raw: true })
        );
        for (const modes of [out, tty, err]) {
          modes.leave();
          console.log("left");
        }`,
        permitted(runtime),
      );
      const { output, isRestored } = await atKeyboard(main);
      assertEquals(story(output), "HIDE left left SHOW left");
      assert(isRestored);
    });
  });
}
