// Any stream is read, and handed back. Any realm's bytes are bytes.

import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { once } from "node:events";
import { PassThrough, Readable } from "node:stream";
import { runInNewContext } from "node:vm";
import {
  decodeEntry,
  parseSource,
  parseTermcap,
  queryTerminal,
  Termcap,
  toBytes,
} from "../../../mod.ts";
import { answer, DONE } from "../../support/answers.ts";
import { onVirtualClock, pause } from "../../support/clock.ts";
import { builtIn, compiled, ISOLATED, latin1 } from "../../support/fixtures.ts";
import { eventsFrom, label } from "../../support/input.ts";

const xterm = builtIn("xterm");
const labels = async (input, signal) =>
  (await Array.fromAsync(eventsFrom(xterm, input, { signal }))).map(label);

async function first(input) {
  for await (const event of eventsFrom(xterm, input)) return label(event);
}

function webStream(options) {
  let controller;
  const stream = new ReadableStream({
    start: (given) => void (controller = given),
    ...options,
  });
  return { stream, send: (chunk) => controller.enqueue(chunk) };
}

const KINDS = {
  "a generator": async function* (chunks) {
    yield* chunks;
  },
  "a Node stream": (chunks) => Readable.from(chunks),
  "a web stream": (chunks) =>
    new ReadableStream({
      start(controller) {
        for (const chunk of chunks) controller.enqueue(chunk);
        controller.close();
      },
    }),
};

const foreign = (bytes) => runInNewContext("Uint8Array").from(bytes);

describe("chunks", () => {
  for (const [kind, streamOf] of Object.entries(KINDS)) {
    it(`of ${kind} may be strings, or bytes of another realm`, async () => {
      const chunks = ["é\x1bO", "", "A😀", foreign(toBytes("\xe2\x82\xac"))];
      assertEquals(await labels(streamOf(chunks)), [
        "'é'",
        "up",
        "'😀'",
        "'€'",
      ]);
      const term = await queryTerminal({
        ...ISOLATED,
        env: { TERM: "xterm" },
        device: {
          input: streamOf([answer("TN", "xterm") + DONE, answer("Tc") + DONE]),
          output() {},
        },
      });
      assertEquals(term.has("Tc"), true);
    });
  }

  it("go back into a Node stream as text, if they came as text", async () => {
    for (const options of [{ objectMode: true }, { encoding: "latin1" }]) {
      const input = new PassThrough(options);
      input.write("aé", "latin1");
      assertEquals([await first(input), ...await once(input, "data")], [
        "'a'",
        "é",
      ]);
    }
  });
});

describe("bytes of another realm", () => {
  it("are taken by every call that takes bytes", () => {
    const [bp, buffer] = [foreign(Array(12)), foreign(Array(2))];
    const bsd = new Termcap({
      dialect: "bsd",
      env: { TERM: "x", TERMCAP: "x:bl=a:" },
    });
    assertEquals([
      decodeEntry(foreign(compiled("x, cols#9,"))).number("cols"),
      parseSource(foreign(toBytes("x, cols#9,")))[0].number("cols"),
      parseTermcap(foreign(toBytes("x:co#9:")))[0].number("co"),
      xterm.keys().decode(foreign(toBytes("a"))).map(label),
      bsd.tgetent(bp),
      bsd.tgetstr("bl", { buffer, offset: 0 }),
      latin1([...bp.subarray(0, 8), ...buffer]),
    ], [9, 9, 9, ["'a'"], 1, "a", "x:bl=a:\0a\0"]);
  });
});

describe("an error of a Node stream", () => {
  const failure = (code) => Object.assign(new Error("mine"), { code });
  const messageOf = (input) => first(input).catch(({ message }) => message);
  async function afterLoop() {
    const input = new PassThrough();
    input.write("a");
    await first(input);
    return input;
  }

  it("is uncaught if no loop comes for it, unless the program listens", async () => {
    const [alone, watched] = [await afterLoop(), await afterLoop()];
    const ending = (input, code) =>
      onVirtualClock(() => Promise.resolve(input.emit("error", failure(code))))
        .then(() => "nothing", ({ message }) => message);
    assertEquals(await ending(alone, "ECONNRESET"), "nothing");
    assertEquals(await ending(alone, "EIO"), "mine");
    assertEquals(await ending(watched.on("error", () => {}), "EIO"), "nothing");
  });

  it("is uncaught, once, if it comes in the body of a loop that then ends", async () => {
    for (const duration of [0, 5000]) {
      const input = new PassThrough();
      input.write("a");
      const thrown = [];
      await onVirtualClock(async () => {
        const schedule = globalThis.setTimeout;
        globalThis.setTimeout = (callback, delay) =>
          schedule(() => {
            try {
              callback();
            } catch ({ message }) {
              thrown.push(message);
            }
          }, delay);
        for await (const _ of eventsFrom(xterm, input)) {
          input.emit("error", failure("EIO"));
          await pause(duration);
          assertEquals(thrown, []);
          break;
        }
      });
      assertEquals(thrown, ["mine"], `after ${duration} ms`);
    }
  });

  it("is thrown only by the loop, if one comes for it", async () => {
    for (const isToldFirst of [true, false]) {
      const input = await afterLoop();
      await onVirtualClock(async () => {
        const closed = new Promise((go) => input.on("close", go));
        input.destroy(failure("EIO"));
        if (isToldFirst) await closed;
        assertEquals(await messageOf(input), "mine");
        await closed;
      });
    }
  });
});

describe("a web stream", () => {
  for (const type of [undefined, "bytes"]) {
    it(`of type ${type} is unlocked after a break, and events go on where they ended`, async () => {
      const { stream, send } = webStream({ type });
      send(toBytes("ab"));
      assertEquals([await first(stream), stream.locked], ["'a'", false]);
      send(toBytes("c"));
      assertEquals([await first(stream), await first(stream)], ["'b'", "'c'"]);
    });

    it(`of type ${type} keeps what comes after a read was called off`, async () => {
      const { stream, send } = webStream({ type });
      assertEquals(await labels(stream, AbortSignal.timeout(10)), []);
      await queryTerminal({
        env: { TERM: "xterm" },
        device: { input: stream, output() {} },
        timeout: 1,
      });
      send(toBytes("mine"));
      const reader = stream.getReader();
      assertEquals(latin1((await reader.read()).value), "mine");
      reader.releaseLock();
      send(toBytes("x"));
      assertEquals(await first(stream), "'x'");
    });
  }

  it("passes its fault on, and is unlocked then too", async () => {
    const stream = new ReadableStream({
      pull: (controller) => controller.error(new Error("mine")),
    });
    assertEquals([
      await first(stream).catch(({ message }) => message),
      stream.locked,
    ], ["mine", false]);
  });
});
