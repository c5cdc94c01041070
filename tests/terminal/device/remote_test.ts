// A terminal whose device is a client's streams.

import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import process from "node:process";
import { PassThrough } from "node:stream";
import { loadTerminal, queryTerminal, Terminal } from "../../../mod.ts";
import { answering } from "../../support/answers.ts";
import { withTempDir } from "../../support/files.ts";
import { builtIn, entryOf, latin1 } from "../../support/fixtures.ts";
import { label } from "../../support/input.ts";
import { atKeyboard, PTY } from "../../support/keyboard.ts";
import { itWith } from "../../support/needs.ts";
import { output, RUNTIMES, scriptIn } from "../../support/process.ts";
import { cellsOf } from "../../support/screen.ts";

/** A client's terminal, its input, and a way to take what it has been sent. */
function client(name = "xterm", options) {
  const input = new PassThrough();
  let log = "";
  const output = (bytes) => log += latin1(bytes);
  const term = builtIn(name, { device: { input, output }, ...options });
  const sent = () => [log, log = ""][0];
  return { term, input, output, sent };
}

const first = async (term) => {
  for await (const event of term.events()) return event;
};

describe("a remote device", () => {
  it("is written to and read, and is taken to be watched", async () => {
    const { term, input, sent } = client();
    term.writer().put("bold").flush();
    input.end("\x1bOA");
    assertEquals([sent(), term.isInteractive], ["\x1b[1m", true]);
    assertEquals((await Array.fromAsync(term.events())).map(label), ["up"]);
  });

  it("is asked by queryTerminal, and stays attached", async () => {
    const { sent, ...options } = answering({ TERM: "xterm" }, {
      Tc: true,
    });
    const term = await queryTerminal(options);
    term.writer().foreground("#010203").flush();
    assertEquals(sent.at(-1), "\x1b[38;2;1;2;3m");
  });

  it("has each writer set its style again, after a reset or another's style", async () => {
    const { term, sent } = client();
    const [one, other] = [term.writer(), term.writer()];
    const modes = term.enter({ hideCursor: true });
    const draw = (out, foreground) =>
      out.style({ foreground }).text("x").flush();
    draw(one, "red");
    draw(other, "blue");
    modes.leave();
    term.writer().text("-").flush();
    draw(one, "red");
    draw(other, "blue");
    draw(one, "red");
    assertEquals(await cellsOf(sent()), [
      "x fg1",
      "x fg4",
      "-",
      "x fg1",
      "x fg4",
      "x fg1",
    ]);
  });

  it("is not read until its events are iterated", async () => {
    const { term, input } = client();
    const events = term.events({ escapeDelay: -1 })[Symbol.asyncIterator]();
    const ended = term.events()[Symbol.asyncIterator]();
    input.write("a");
    await ended.return();
    assertEquals([(await ended.next()).done, input.readableLength], [true, 1]);
    assertEquals(await events.next().catch(({ name }) => name), "TypeError");
  });

  it("with no input has no events, and is not asked", async () => {
    const sent = [];
    const device = { output: (bytes) => sent.push(bytes) };
    const term = await queryTerminal({ env: { TERM: "xterm" }, device });
    assertEquals([await Array.fromAsync(term.events()), sent], [[], []]);
  });

  it(
    "sees none of the variables of the process",
    withTempDir((directory) => {
      const main = scriptIn(
        directory,
        `const device = { output() {} };
        const term = lib.loadTerminal({ device, fallback: "xterm" });
        console.log(term.origin.name, String(term.size().columns), JSON.stringify(term.foreground(1)));`,
      );
      const env = { TERM: "vt52", COLUMNS: "33", NO_COLOR: "1" };
      assertEquals(output(main, { env }), 'xterm 80 "\\u001b[31m"\n');
    }),
  );

  it("gets a return before each bare newline in text", () => {
    const { term, sent } = client("xterm", { env: { LANG: "C.UTF-8" } });
    term.writer().lines("a\nb\r\n").text("\n\n").put("cud1").flush();
    assertEquals(sent(), "a\r\nb\r\n\r\n\r\n\n");
    let plain = "";
    builtIn("xterm").writer((bytes) => plain += latin1(bytes)).text("\n")
      .flush();
    assertEquals(plain, "\n");
  });

  it("never blocks for a delay, but can await one", async () => {
    const log = [];
    const term = new Terminal(entryOf("x, flash=a$<20/>b, npc,"), {
      device: { output: (bytes) => log.push(latin1(bytes)) },
      sleep: (ms) => log.push(ms),
    });
    term.writer().put("flash").bytes("$<5/>").flush();
    setTimeout(() => log.push("timer"), 0);
    (await term.writer().putAsync("flash")).flush();
    assertEquals(log, ["ab", "a", "timer", "b"]);
  });

  it("must be one of the known kinds", () => {
    for (const device of ["stdin", null, {}, { output() {}, input: "x" }]) {
      assertThrows(
        () => loadTerminal("xterm", { device }),
        TypeError,
        "expected",
      );
    }
  });
});

for (const [name, runtime] of Object.entries(RUNTIMES)) {
  describe(`a client's streams on ${name}`, () => {
    it(
      "give a lone Escape where there is no setImmediate, as in Jest's jsdom",
      withTempDir((directory) => {
        const body =
          `globalThis.setImmediate = globalThis.clearImmediate = undefined;
        const input = new ReadableStream({ start: (stream) => stream.enqueue("\\x1b") });
        const term = lib.loadTerminal("xterm", { device: { input, output() {} } });
        for await (const event of term.events()) { console.log(event.name); break; }`;
        assertEquals(output(scriptIn(directory, body, runtime)), "escape\n");
      }),
    );

    itWith(
      PTY,
      "keep every call from the signals, listeners, streams and timers of the process",
      withTempDir(async (directory) => {
        const main = scriptIn(
          directory,
          `import process from "node:process";
          const touched = new Set();
          const report = console.log.bind(console);
          const spy = (object, ...names) => names.forEach((name) => object[name] = () => void touched.add(name));
          async function* replies() { for (;;) yield lib.toBytes("\\x1b[?62;cx"); }
          const [env, output] = [{ TERM: "xterm" }, () => {}];
          const local = lib.loadTerminal("xterm");
          const modes = { raw: true, fullScreen: true, mouse: true };
          process.stdout;

          spy(process, "on", "once", "prependListener", "kill");
          spy(globalThis, "addEventListener", "setImmediate");
          spy(globalThis.Deno ?? {}, "addSignalListener", "kill");
          Object.defineProperty(process, "stdin", { get: () => void touched.add("stdin") });
          // Under mock timers, none ever runs.
          globalThis.setTimeout = () => {};
          const remote = await lib.queryTerminal({ env, device: { input: replies(), output } });
          await lib.queryTerminal({ fallback: "dumb", device: { input: replies(), output } });
          remote.enter(modes).suspend();
          for await (const _ of remote.events()) break;
          for (const term of [local, remote]) term.writer(output).put("clear").flush();
          report(JSON.stringify([...touched]));`,
          runtime,
        );
        assertEquals((await atKeyboard(main)).output, "[]\r\n");
      }),
    );
  });
}

describe("resize()", () => {
  it("feeds size() and the events, whatever env has said", async () => {
    const env = { COLUMNS: "100", LINES: "24" };
    const { term } = client("xterm", { env });
    setTimeout(() => term.resize({ columns: 60, rows: 15 }), 0);
    assertEquals(await first(term), { type: "resize", columns: 60, rows: 15 });
    assertEquals(term.size(), { columns: 60, rows: 15 });
  });

  it("between two loops is reported once, by the second", async () => {
    const { term, input } = client();
    input.write("ab");
    assertEquals((await first(term)).text, "a");
    term.resize({ columns: 50, rows: 10 });
    term.resize({ columns: 60, rows: 15 });
    assertEquals(await first(term), { type: "resize", columns: 60, rows: 15 });
    term.resize({ columns: 60, rows: 15 });
    assertEquals((await first(term)).text, "b");
  });

  it("ignores what a client does not know, and refuses what is no size", () => {
    const { term } = client();
    term.resize({ columns: 0, rows: 30 });
    term.resize({ columns: 2147483647, rows: 32768 });
    assertEquals(term.size(), { columns: 80, rows: 30 });
    for (
      const size of [undefined, { columns: "9", rows: 9 }, {
        columns: 9,
        rows: -1,
      }]
    ) {
      assertThrows(() => term.resize(size), TypeError, "whole numbers");
    }
  });
});

describe("the modes of a client", () => {
  it("nest, on every terminal that has the same output", () => {
    const { term, output, sent } = client();
    const listeners = process.listenerCount("SIGINT");
    for (const one of [term, builtIn("xterm", { device: { output } })]) {
      const outer = term.enter({ fullScreen: true });
      assertEquals(sent(), term.format("smcup"));
      one.enter({ fullScreen: true }).leave();
      assertEquals([sent(), process.listenerCount("SIGINT")], ["", listeners]);
      outer.leave();
      assertEquals(sent(), term.format("rmcup"));
    }
  });

  it("are not another client's", () => {
    const clients = [client(), client()];
    for (const { term } of clients) term.enter({ hideCursor: true });
    assertEquals(clients.map(({ sent }) => sent()), ["\x1b[?25l", "\x1b[?25l"]);
  });

  it("send the outer mouse again, since it is one setting", () => {
    const { term, sent } = client();
    term.enter({ mouse: true });
    const inner = term.enter({ mouse: "drag" });
    sent();
    inner.leave();
    assertEquals(sent(), "\x1b[?1002l\x1b[?1006;1000h");
  });

  it("reset a pen that was left set, when the last ones end", () => {
    const { term, sent } = client();
    const [reset, show] = [term.format("sgr0"), "\x1b[?25h"];
    const out = term.writer();
    const leaving = (draw) => {
      const modes = term.enter({ hideCursor: true });
      draw().flush();
      term.enter({ focus: true }).leave();
      term.writer().text("x").flush();
      assertEquals(sent().endsWith("\x1b[?1004lx"), true);
      modes.leave();
      return sent();
    };
    // The second time, the writer has to know that its pen is gone.
    for (let i = 0; i < 2; i++) {
      assertEquals(
        leaving(() => out.style({ background: "red" })),
        reset + show,
      );
    }
    assertEquals(leaving(() => out.put("rev")), reset + show);
    assertEquals(leaving(() => out.put("rev").put("sgr0")), show);
    assertEquals(leaving(() => out.style({ bold: true }).style()), show);
  });
});

describe("the mode extendedKeys", () => {
  const sentTo = (capabilities) => {
    const log = [];
    const device = { output: (bytes) => log.push(latin1(bytes)) };
    const entry = capabilities.includes(",")
      ? entryOf(capabilities)
      : builtIn(capabilities).entry;
    new Terminal(entry, { device }).enter({ extendedKeys: true }).leave();
    return log;
  };

  it("is sent only where the terminal is known to have it", () => {
    for (const kind of ["xterm-kitty", "foot", "ghostty", "x, fullkbd,"]) {
      assertEquals(sentTo(kind), ["\x1b[>5u", "\x1b[<u"], kind);
    }
    assertEquals(sentTo("x, Eneks=\\E[>4;2m, Dseks=\\E[>4m,"), [
      "\x1b[>4;2m",
      "\x1b[>4m",
    ]);
    for (const kind of ["xterm", "vt100", "football,"]) {
      assertEquals(sentTo(kind), [], kind);
    }
  });

  // kitty keeps the setting for each of its two screens.
  it("follows to the other screen and back", () => {
    const { term, sent } = client("kitty");
    term.enter({ extendedKeys: true });
    sent();
    term.enter({ fullScreen: true }).leave();
    assertEquals(
      sent(),
      ["smcup", "rmcup"].map((name) => `\x1b[<u${term.format(name)}\x1b[>5u`)
        .join(""),
    );
  });
});
