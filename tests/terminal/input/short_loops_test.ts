// A game reads with a short timeout, again and again. These run on a virtual clock.

import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { PassThrough } from "node:stream";
import { toBytes } from "../../../mod.ts";
import { onVirtualClock, pause } from "../../support/clock.ts";
import { builtIn } from "../../support/fixtures.ts";
import { eventsFrom, label } from "../../support/input.ts";
import { runs } from "../../support/quick.ts";

const xterm = builtIn("xterm");

/** Each gives an input, and the ways to add bytes to it and to end it. */
const KINDS = {
  "a Node stream": () => nodeStream(),
  "a Node stream of text": () => nodeStream({ encoding: "utf8" }),
  "a web stream": webStream,
  "a generator"() {
    const { input, ...rest } = webStream();
    return {
      ...rest,
      input: (async function* () {
        yield* input;
      })(),
    };
  },
};

function nodeStream(options) {
  const input = new PassThrough(options);
  return { input, send: (bytes) => input.write(bytes), end: () => input.end() };
}

function webStream() {
  let controller;
  return {
    input: new ReadableStream({ start: (given) => void (controller = given) }),
    send: (bytes) => controller.enqueue(bytes),
    end: () => controller.close(),
  };
}

/**
 * The events of some byte strings and pauses. With a `timeout`, each loop ends
 * after that long, or at its first event if it `breaks`, and `work` follows it.
 */
function play(kind, steps, { timeout, breaks, work } = {}) {
  return onVirtualClock(async () => {
    const { input, send, end } = KINDS[kind]();
    const events = [];
    const typing = (async () => {
      for (const step of steps) {
        if (typeof step === "string") send(toBytes(step));
        else await pause(step);
      }
      end();
    })();
    for (let hasMore = true; hasMore;) {
      const controller = new AbortController();
      const timer = timeout && setTimeout(() => controller.abort(), timeout);
      const { signal } = controller;
      hasMore = false;
      for await (const event of eventsFrom(xterm, input, { signal })) {
        events.push({ ...event, time: performance.now() });
        if ((hasMore = breaks)) break;
      }
      hasMore ||= signal.aborted;
      clearTimeout(timer);
      if (work) await pause(work);
    }
    await typing;
    return events;
  });
}

const labels = async (...args) => (await play(...args)).map(label);

describe("many short loops", () => {
  for (const kind of Object.keys(KINDS)) {
    it(`on ${kind} give Escape after its delay, and then the next key`, async () => {
      for (const loops of [{ timeout: 33 }, { timeout: 1, work: 15 }]) {
        const events = await play(kind, ["\x1b", 1000, "q"], loops);
        assertEquals(events.map(label), ["escape", "'q'"]);
        assertEquals(Math.floor(events[0].time / 50), 1);
      }
    });

    it(`on ${kind} give up a sequence or a paste that never ends`, async () => {
      const steps = ["\x1b[1;", 700, "a\x1b[200~pasted", 2200, "b"];
      assertEquals(await labels(kind, steps, { timeout: 33 }), [
        "?\x1b[1;",
        "'a'",
        "paste pasted",
        "'b'",
      ]);
    });

    it(`on ${kind} join a key whose rest came while the program worked`, async () => {
      const loops = { timeout: 5, work: 200 };
      assertEquals(await labels(kind, ["\x1b", 20, "OA", 500], loops), ["up"]);
    });

    it(`on ${kind} wait anew for a sequence that goes on at the last moment`, async () => {
      // The second loop runs from 205 to 210 ms, and the third starts at 410.
      const steps = ["\x1b", 207, "[1;", 300, "5A"];
      const loops = { timeout: 5, work: 200 };
      assertEquals(await labels(kind, steps, loops), ["ctrl+up"]);
    });
  }

  it("do not take new bytes for those that another reader has taken", async () => {
    const events = await onVirtualClock(async () => {
      const input = new PassThrough();
      input.write("a\x1b[200~");
      for await (const _ of eventsFrom(xterm, input)) break;
      input.read();
      await pause(3000);
      input.write("\x1bO");
      setTimeout(() => input.end("A"), 40);
      return Array.fromAsync(eventsFrom(xterm, input));
    });
    assertEquals(events.map(label), ["up"]);
  });

  it("end a paste whose last bytes another reader has taken", async () => {
    const events = await onVirtualClock(async () => {
      const input = new PassThrough();
      const controller = new AbortController();
      setTimeout(() => controller.abort(), 33);
      input.write("\x1b[200~pasted\x1b[20");
      await Array.fromAsync(
        eventsFrom(xterm, input, { signal: controller.signal }),
      );
      assertEquals(`${input.read()}`, "\x1b[20");
      setTimeout(() => input.end("b"), 3000);
      return Array.fromAsync(eventsFrom(xterm, input));
    });
    assertEquals(events.map(label), ["paste pasted", "'b'"]);
  });

  it("give the same events as one long loop", async () => {
    const piece = fc.oneof(
      fc.constantFrom(
        ...["\x1b", "\x1b[", "\x1bO", "A", "1;5", "~", "q", "\x1b]", "\x07"],
        ...["\x1b[200~", "\x1b[201~", "\x1b[20", "1~", "\xc3", "\xa9", "\x9b"],
        ...["\xe2\x82\xac\xe2\x82\xac", "\x1b[<0;3;4M", "\x1b[M", "\x1b\x1b"],
      ),
      fc.uint8Array({ minLength: 1, maxLength: 4 })
        .map((bytes) => String.fromCharCode(...bytes)),
    );
    // The delays are 50, 500 and 2,000 ms, and each pause is far from all three.
    const step = fc.tuple(piece, fc.constantFrom(1, 1, 10, 200, 900, 2500));
    const loops = fc.record({
      timeout: fc.constantFrom(7, 33, 33, 150),
      breaks: fc.boolean(),
      work: fc.constantFrom(0, 0, 9),
    });
    const untimed = (events) => events.map(({ time: _, ...event }) => event);
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...Object.keys(KINDS)),
        fc.array(step, { minLength: 2, maxLength: 6 }),
        loops,
        async (kind, steps, loops) =>
          assertEquals(
            untimed(await play(kind, steps.flat(), loops)),
            untimed(await play(kind, steps.flat())),
          ),
      ),
      { seed: 1, numRuns: runs(200) },
    );
  });
});
