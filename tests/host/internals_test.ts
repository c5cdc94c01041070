// Each internal of a runtime is taken away, and the calls still work. A user
// loses only this:
//
// - Without Deno's `core.ops`, raw mode starts later, a large frame is written
//   line by line, and a burst of signals may leave the modes on.
// - Without Deno's `core.resources`, a signal ends the program despite its
//   `Deno.addSignalListener`.
// - Without Deno's own timers, modes other than raw load its Node layer.
// - If `kill` cannot be wrapped, a program that sends a signal again runs on until
//   it next waits. If Deno's `removeSignalListener` cannot be, a signal ends the
//   program despite a listener that is older than the modes and removes itself.
// - Without `process._exiting` or `Deno.isUnloadDispatched`, a first `fputs` in a
//   listener for the exit is lost.
// - Without Deno's list of listeners, an earlier one for `unload` overtakes `fputs`,
//   and one for `beforeunload` runs twice if modes are on.
// - Without Deno's late read of `defaultPrevented`, an error's message may vanish
//   with the second screen, or the modes end though a later listener handles it.
// - Without Node's `_handle.setBlocking`, a frame may reach a pipe in pieces,
//   and `readSync(0)` throws after raw mode.
// - Without Bun's `kWriteStreamFastPath`, our bytes may overtake
//   `process.stdout.write` on a full pipe.
// - Without `_refreshSize`, `size()` follows a resize late, or never if both
//   outputs are redirected. On Bun for macOS it then gives the entry's size.
// - If `readableFlowing` cannot be set, a Node stream stays paused after `events`
//   until its owner resumes it.
// - If `unref` cannot be wrapped, it sends no loop of events to the background.

import { assertEquals } from "@std/assert";
import { describe } from "@std/testing/bdd";
import { withTempDir } from "../support/files.ts";
import { atKeyboard, PTY, story } from "../support/keyboard.ts";
import { itWith } from "../support/needs.ts";
import { RUNTIMES, scriptIn, sh, shell } from "../support/process.ts";

const withCore = (core) =>
  `const { ops, resources } = Deno[Deno.internal].core;
  const internal = Symbol();
  const fake = Object.create(Deno, { internal: { value: internal }, [internal]: { value: { core: ${core} } } });
  Object.defineProperty(globalThis, "Deno", { value: fake });`;

/** A program that needs every internal for modes, and what it must show. */
const MODES = {
  code: `const term = lib.loadTerminal("xterm");
  term.enter({ raw: true, hideCursor: true });
  process.on("SIGHUP", () => setTimeout(() => console.log("handled"), 200));
  term.writer().text("line\\n".repeat(4000)).flush();
  for await (const event of term.events()) console.log(event.text);`,
  steps: [
    { until: "line" },
    { type: "k" },
    { until: "k" },
    { signal: "SIGHUP" },
    { until: "handled" },
    { signal: "SIGINT" },
  ],
  shown: `HIDE ${"line ".repeat(4000)}k handled SHOW`,
  ending: "SIGINT",
};

/** More than a pipe holds, once the program has made its own stream on it. */
const PIPE = {
  code: `process.stdout.write("");
  lib.loadTerminal("xterm").writer().text("line\\n".repeat(40000)).flush();`,
  line: "MAIN | { sleep 0.3; grep -cx line; }",
  shown: "40000",
};

const INTERNALS = {
  "all of its core": { on: ["Deno"], removal: withCore("undefined"), ...MODES },
  "its ops": { on: ["Deno"], removal: withCore("{ resources }"), ...MODES },
  "the one op": {
    on: ["Deno"],
    removal: withCore("{ resources, ops: {} }"),
    ...MODES,
  },
  "its resources": { on: ["Deno"], removal: withCore("{ ops }"), ...MODES },
  "its own timers": {
    on: ["Deno"],
    removal: withCore("{ ops, resources }"),
    code: `lib.loadTerminal("xterm").enter({ hideCursor: true });
    setTimeout(() => console.log("done"), 200);`,
    shown: "HIDE done SHOW",
  },
  "its list of listeners": {
    on: ["Deno"],
    removal: "Object.getOwnPropertySymbols = () => [];",
    code: `lib.loadTerminal("xterm").enter({ hideCursor: true });
    lib.fputs("a"); Deno.exit(3);`,
    shown: "HIDE a SHOW",
    ending: 3,
  },
  "a way to wrap kill": {
    on: ["Deno", "Bun", "Node"],
    removal:
      `Object.defineProperty(process, "kill", { value: process.kill, writable: false, configurable: false });`,
    code: `lib.loadTerminal("xterm").enter({ hideCursor: true });
    process.once("SIGHUP", () => process.kill(process.pid, "SIGHUP"));
    process.kill(process.pid, "SIGHUP");
    setTimeout(() => {}, 20000);`,
    shown: "HIDE SHOW",
    ending: "SIGHUP",
  },
  "a way to hook defaultPrevented": {
    on: ["Deno"],
    removal: 'addEventListener("error", Object.preventExtensions);',
    code: `lib.loadTerminal("xterm").enter({ hideCursor: true });
    setTimeout(() => { throw "boom"; });`,
    shown: 'HIDE SHOW error: Uncaught "boom"',
    ending: 1,
  },
  "_handle.setBlocking": {
    on: ["Node"],
    removal: "process.stdout._handle.setBlocking = undefined;",
    ...PIPE,
  },
  "the sink of a stream": {
    on: ["Bun"],
    removal: "process.stdout; Object.getOwnPropertySymbols = () => [];",
    ...PIPE,
  },
  "_refreshSize": {
    on: ["Bun", "Node"],
    removal: `const { prototype } = process.getBuiltinModule("tty").WriteStream;
    // The runtime would go on refreshing its own streams, by other means.
    for (const stream of [process.stdout, process.stderr]) stream._refreshSize = prototype._refreshSize;
    delete prototype._refreshSize;`,
    code: `const term = lib.loadTerminal("xterm");
    console.log(String(term.size().columns));
    while (term.size().columns === 80) await new Promise((resolve) => setTimeout(resolve, 10));
    console.log(String(term.size().columns));`,
    steps: [{ until: "80" }, { size: [60, 15] }],
    shown: "80 60",
  },
  "a way to set readableFlowing": {
    on: ["Deno", "Bun", "Node"],
    removal: `const { prototype } = process.getBuiltinModule("stream").Readable;
    const { get } = Object.getOwnPropertyDescriptor(prototype, "readableFlowing");
    Object.defineProperty(process.stdin, "readableFlowing", { get });`,
    code: `const term = lib.loadTerminal("xterm");
    term.enter({ raw: true, hideCursor: true });
    for (const _ of [1, 2]) {
      for await (const event of term.events()) { console.log(event.text); break; }
    }
    console.log(String(process.stdin.read(1)));
    process.stdin.resume().pause();`,
    steps: [{ until: "?25l" }, { type: "abc" }],
    shown: "HIDE a b c SHOW",
  },
  "a way to wrap unref": {
    on: ["Deno", "Bun", "Node"],
    removal: `const { unref } = process.stdin;
    Object.defineProperty(process.stdin, "unref", { value: unref, writable: false, configurable: false });`,
    code: `const term = lib.loadTerminal("xterm");
    term.enter({ raw: true, hideCursor: true });
    for await (const event of term.events()) { console.log(event.text); break; }`,
    steps: [{ until: "?25l" }, { type: "a" }],
    shown: "HIDE a SHOW",
  },
};

for (const [name, runtime] of Object.entries(RUNTIMES)) {
  describe(`the library works on a ${name} without`, () => {
    for (const [internal, test] of Object.entries(INTERNALS)) {
      const { on, removal, code, line = "exec MAIN", steps } = test;
      if (!on.includes(name)) continue;
      itWith(
        PTY,
        internal,
        withTempDir(async (directory) => {
          const main = scriptIn(directory, `${removal}\n${code}`, runtime);
          const { output, ending, isRestored } = await atKeyboard(
            sh(line.replace("MAIN", shell(main))),
            steps,
          );
          assertEquals(
            [story(output), ending, isRestored],
            [test.shown, test.ending ?? 0, true],
          );
        }),
      );
    }
  });
}
