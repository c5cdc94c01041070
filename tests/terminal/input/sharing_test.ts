// Input is left for the program as it was found.

import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { once } from "node:events";
import { PassThrough } from "node:stream";
import { withTempDir } from "../../support/files.ts";
import { builtIn } from "../../support/fixtures.ts";
import { eventsFrom, label } from "../../support/input.ts";
import { atKeyboard, PTY } from "../../support/keyboard.ts";
import { itWith } from "../../support/needs.ts";
import { output, scriptIn, sh, shell } from "../../support/process.ts";
import { everyVersion } from "../../support/versions.ts";

const xterm = builtIn("xterm");

async function readOne(input) {
  for await (const event of eventsFrom(xterm, input)) return label(event);
}

describe("a Node stream that was passed in", () => {
  it("gets its unread bytes back, and starts with its first listener", async () => {
    for (const options of [{}, { encoding: "utf8" }]) {
      const input = new PassThrough(options);
      input.write("aé");
      assertEquals([await readOne(input), input.readableFlowing], [
        "'a'",
        null,
      ]);
      assertEquals(String(await once(input, "data")), "é");
    }
  });

  it("stays paused, or flows on with nothing given twice", async () => {
    const [paused, flowing] = [new PassThrough().pause(), new PassThrough()];
    let seen = "";
    flowing.on("data", (bytes) => seen += bytes);
    for (const input of [paused, flowing]) {
      setTimeout(() => input.write("ab"), 0);
      await readOne(input);
    }
    assertEquals([paused.readableFlowing, flowing.readableFlowing], [
      false,
      true,
    ]);
    flowing.end("c");
    await once(flowing, "end");
    assertEquals([String(paused.read()), seen], ["b", "abc"]);
  });

  it("is read beside a listener for readable, which gets nothing twice", async () => {
    const [idle, reading] = [new PassThrough(), new PassThrough()];
    let seen = "";
    idle.on("readable", () => {});
    reading.on("readable", () => seen += reading.read() ?? "");
    for (const input of [idle, reading]) {
      setTimeout(() => input.end("ab"), 0);
      const labels = [];
      for (const _ of [1, 2, 3]) labels.push(await readOne(input));
      assertEquals(labels, ["'a'", "'b'", undefined]);
    }
    assertEquals(seen, "ab");
  });

  it("ends the events when it is destroyed, and reports a fault between loops", async () => {
    const [dropped, broken] = [new PassThrough(), new PassThrough()];
    setTimeout(() => dropped.destroy(), 0);
    assertEquals(await readOne(dropped), undefined);
    broken.write("a");
    await readOne(broken);
    await new Promise((resolve) =>
      broken.on("close", resolve).destroy(new Error("mine"))
    );
    assertEquals(await readOne(broken).catch(({ message }) => message), "mine");
  });
});

const PRELUDE = `import process from "node:process";
import { createInterface } from "node:readline";
const term = lib.loadTerminal("xterm");
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));`;

const READERS = {
  "a listener": `process.stdin.on("data", (bytes) => {
    console.log("got " + String(bytes).trim());
    process.stdin.pause();
  });`,
  "readline": `const lines = createInterface({ input: process.stdin });
  lines.once("line", (line) => { console.log("got " + line); lines.close(); });`,
};

for (const { name, title, runtime, isLowest } of everyVersion()) {
  const script = (directory, body) =>
    scriptIn(directory, `${PRELUDE}\n${body}`, runtime);
  const test = (title, body) => itWith(PTY, title, withTempDir(body));
  // The manual states what it cannot do with a pipe that has ended, and `unref`.
  const isEarlyBun = name === "Bun" && isLowest;

  describe(`standard input on ${title}`, () => {
    for (const [reader, code] of Object.entries(READERS)) {
      test(`reaches ${reader} after queryTerminal()`, async (directory) => {
        const main = script(
          directory,
          `await lib.queryTerminal(); console.log("asked"); ${code}`,
        );
        const replies = [{ until: "\x1b[c" }, { type: "\x1b[?62;c" }];
        const line = { type: "hello\n" };
        for (
          const steps of [[line, ...replies], [
            ...replies,
            { until: "asked" },
            line,
          ]]
        ) {
          const { text, ending } = await atKeyboard(main, steps);
          assertEquals([text.split("\n").at(-2), ending], ["got hello", 0]);
        }
      });

      if (isEarlyBun) continue;
      it(
        `reaches ${reader} after events(), from a pipe`,
        withTempDir((directory) => {
          const main = script(
            directory,
            `for await (const _ of term.events()) break; ${code}`,
          );
          assertEquals(output(main, { input: "-rest\n" }), "got rest\n");
        }),
      );
    }

    test("lets the process exit with bytes put back", async (directory) => {
      const main = script(
        directory,
        "for await (const _ of term.events()) break;",
      );
      assertEquals((await atKeyboard(main, [{ type: "abc\n" }])).ending, 0);
      // The second program ends just where a large chunk is cut.
      for (const [count, size] of [[1, 3], [4096, 5000]]) {
        const reader = script(
          directory,
          `let count = 0;
          for await (const _ of term.events()) if (++count === ${count}) break;`,
        );
        const piped = sh(
          `{ echo ${"a".repeat(size)}; read _; } | { ${
            shell(reader)
          }; echo over; }`,
        );
        const { text } = await atKeyboard(piped, [{ until: "over" }, {
          type: "\n",
        }]);
        assertEquals(text, "over\n\n");
      }
    });

    test("keeps no mouse report for the shell, but keeps typing", async (directory) => {
      const main = script(
        directory,
        `const modes = term.enter({ raw: true, mouse: "move" });
        console.log("ready");
        for await (const _ of term.events()) break;
        console.log("busy");
        await pause(500);
        modes.leave();
        ${READERS["a listener"]}`,
      );
      const report = "\x1b[<35;10;5M";
      const { text, unread } = await atKeyboard(main, [
        { until: "ready" },
        { type: `q${report}` },
        { until: "busy" },
        { type: `${report}x${report}` },
      ]);
      assertEquals([text, unread], ["ready\nbusy\ngot x\n", ""]);
    });

    test("is read before the timer for Escape decides", async (directory) => {
      const main = script(
        directory,
        `term.enter({ raw: true });
        console.log("ready");
        let count = 0;
        for await (const event of term.events()) {
          if (++count === 2) break;
          console.log(event.action);
          // The redraw runs while the timer does.
          setImmediate(() => { for (const end = Date.now() + 300; Date.now() < end;); });
        }
        for await (const event of term.events()) { console.log(event.sequence); break; }`,
      );
      const { text } = await atKeyboard(main, [
        { until: "ready" },
        { type: "\x1b[<65;5;5M\x1b[" },
        { until: "wheel" },
        { sleep: 15 },
        { type: "<65;5;5M." },
      ]);
      assertEquals(text, "ready\nwheel\n.\n");
    });

    test("tells Escape from Alt while a game loop is busy", async (directory) => {
      const main = script(
        directory,
        `term.enter({ raw: true });
        setInterval(() => { for (const end = Date.now() + 35; Date.now() < end;); }, 1);
        for await (const event of term.events()) {
          console.log(event.name ?? event.text);
          if (event.sequence.endsWith("x")) process.exit();
        }`,
      );
      // Escape comes with a first key, so that the wait starts as that is shown.
      const { text } = await atKeyboard(main, [
        { until: "\x1b=" },
        { type: "a\x1b" },
        { until: "a" },
        { sleep: 240 },
        { type: "x" },
      ]);
      assertEquals(text, "a\nescape\nx\n");
    });

    test("gives Escape to loops with a timeout, however short", async (directory) => {
      const main = script(
        directory,
        `term.enter({ raw: true });
        for (const ms of [33, 1]) {
          for (let last; last !== "q";) {
            for await (const event of term.events({ signal: AbortSignal.timeout(ms) })) {
              console.log(last = event.name ?? event.text);
            }
          }
        }`,
      );
      const keys = [{ type: "\x1b" }, { until: "escape" }, { type: "q" }];
      const { text, ending } = await atKeyboard(main, [
        ...[{ until: "\x1b=" }, ...keys, { until: "q" }],
        ...[{ sleep: 100 }, ...keys],
      ]);
      assertEquals([text, ending], ["escape\nq\nescape\nq\n", 0]);
    });

    test("is waited for again after a loop in the background has ended", async (directory) => {
      const main = script(
        directory,
        `term.enter({ raw: true });
        const hotkeys = term.events({ signal: AbortSignal.timeout(20) }).next();
        process.stdin.unref();
        await Promise.all([hotkeys, pause(50)]);
        console.log("ready");
        for await (const event of term.events()) { console.log(event.text); break; }`,
      );
      const { text } = await atKeyboard(main, [
        ...[{ until: "ready" }, { sleep: 200 }, { type: "k" }],
      ]);
      assertEquals(text, "ready\nk\n");
    });

    test("is waited for after unref(), which still holds afterwards", async (directory) => {
      const main = script(
        directory,
        `process.stdin${isEarlyBun ? "" : '.on("data", () => {})'}.unref();
        console.log("ready");
        for await (const event of term.events()) { console.log("got " + event.text); break; }`,
      );
      const { text, ending } = await atKeyboard(main, [
        { until: "ready" },
        { sleep: 200 },
        { type: "k\n" },
      ]);
      assertEquals([text, ending], ["ready\nk\ngot k\n", 0]);
    });

    const HOTKEYS = `const modes = term.enter({ raw: true });
      (async () => { for await (const event of term.events()) console.log("got " + event.text); })();`;
    for (
      const [when, code] of [["at once", ""], ["later", "await pause(50);"]]
    ) {
      if (isEarlyBun) continue;
      test(`lets hotkeys end with the work, after unref() ${when}`, async (directory) => {
        const main = script(
          directory,
          `${HOTKEYS} ${code}
          process.stdin.unref();
          const work = setInterval(() => {}, 1000);
          process.on("SIGWINCH", () => clearInterval(work));
          console.log("ready");`,
        );
        const { text, ending, isRestored } = await atKeyboard(main, [
          ...[{ until: "ready" }, { type: "k" }, { until: "got k" }],
          { signal: "SIGWINCH" },
        ]);
        assertEquals([text.slice(0, 12), ending, isRestored], [
          "ready\ngot k\n",
          0,
          true,
        ]);
      });
    }

    test("is waited for after an unref() in the body of the loop", async (directory) => {
      const main = script(
        directory,
        `term.enter({ raw: true });
        const { unref } = process.stdin;
        for await (const { text } of term.events()) {
          process.stdin.unref();
          console.log(text);
          if (text === "b") break;
        }
        console.log(String(unref === process.stdin.unref));`,
      );
      const { text, ending } = await atKeyboard(main, [
        ...[{ until: "\x1b=" }, { type: "a" }, { until: "a" }],
        ...[{ sleep: 200 }, { type: "b" }],
      ]);
      assertEquals([text, ending], ["a\nb\ntrue\n", 0]);
    });

    test("lets the process exit after one event, with no end of the loop", async (directory) => {
      const main = script(
        directory,
        `term.enter({ raw: true });
        console.log((await term.events()[Symbol.asyncIterator]().next()).value.name);`,
      );
      const { text, ending } = await atKeyboard(main, [{ until: "\x1b=" }, {
        type: "\x1b",
      }]);
      assertEquals([text, ending], ["escape\n", 0]);
    });

    test("reports a resize between two loops to the second", async (directory) => {
      const main = script(
        directory,
        `for await (const _ of term.events({ signal: AbortSignal.timeout(50) }));
        console.log("between");
        while (term.size().columns === 80) await pause(10);
        await pause(50);
        for await (const event of term.events()) { console.log(event.type + event.columns); break; }`,
      );
      const { text } = await atKeyboard(main, [{ until: "between" }, {
        size: [60, 15],
      }]);
      assertEquals(text, "between\nresize60\n");
    });

    it(
      "ends without a fault on EIO, as when its tty hangs up, and with any other",
      withTempDir((directory) => {
        const main = script(
          directory,
          `for (const code of [process.argv[2]]) {
            const events = term.events()[Symbol.asyncIterator]();
            process.stdin.once("resume", () =>
              process.stdin.emit("error", Object.assign(new Error(code), { code })));
            console.log(await events.next().then(({ done }) => "done " + done, ({ message }) => message));
          }`,
        );
        assertEquals(
          ["EIO", "EBADF"].map((code) =>
            output([...main, code], { input: "x" })
          ),
          [
            "done true\n",
            "EBADF\n",
          ],
        );
      }),
    );
  });
}
