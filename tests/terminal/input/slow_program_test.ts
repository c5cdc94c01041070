// The time that a program spends on an event is no silence of its input. These run
// on a virtual clock.

import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { Readable } from "node:stream";
import { onVirtualClock, pause } from "../../support/clock.ts";
import { builtIn } from "../../support/fixtures.ts";
import { eventsFrom, label, streamOf } from "../../support/input.ts";
import { runs } from "../../support/quick.ts";

const xterm = builtIn("xterm");

/** Each makes an input that asks `chunks` for one only when it is asked itself. */
const KINDS = {
  "a generator": (chunks) => chunks,
  "a web stream": (chunks) =>
    new ReadableStream({
      async pull(controller) {
        const { done, value } = await chunks.next();
        if (done) controller.close();
        else controller.enqueue(value);
      },
    }, { highWaterMark: 0 }),
  "a Node stream": (chunks) =>
    new Readable({
      highWaterMark: 0,
      async read() {
        this.push((await chunks.next()).value ?? null);
      },
    }),
};

/** The events of a program that does `work` after each, in one loop or in many. */
function play(kind, steps, { work = 0, breaks = false } = {}) {
  return onVirtualClock(async () => {
    const input = KINDS[kind](streamOf(...steps));
    const events = [];
    for (let hasMore = true; hasMore;) {
      hasMore = false;
      for await (const event of eventsFrom(xterm, input)) {
        events.push(label(event));
        if ((hasMore = breaks)) break;
        if (work) await pause(work);
      }
      if (work) await pause(work);
    }
    return events;
  });
}

describe("a slow program", () => {
  for (const kind of Object.keys(KINDS)) {
    for (const breaks of [false, true]) {
      const where = `from ${kind}, in ${breaks ? "many loops" : "one loop"}`;
      const slow = { work: 2100, breaks };

      it(`gets a paste whole ${where}`, async () => {
        const steps = ["ab\x1b[200~one", 60, "rm\r\x1b[201~"];
        assertEquals(await play(kind, steps, slow), [
          "'a'",
          "'b'",
          "paste onerm\r",
        ]);
      });

      it(`gets a key in two pieces as one ${where}`, async () => {
        const steps = ["ab\x1b", 40, "OAc\x1b[1;", 400, "5A"];
        assertEquals(await play(kind, steps, slow), [
          ...["'a'", "'b'", "up"],
          ...["'c'", "ctrl+up"],
        ]);
      });
    }
  }

  it("gets the same events as a quick one, if no delay runs out", async () => {
    const piece = fc.constantFrom(
      ...["a", "bc", "\r", "\x1b", "OA", "[1;", "5A", "\xc3", "\xa9"],
      ...["\x1b[200~", "\x1b[201~", "\x1b[20", "1~"],
    );
    const chunk = fc.array(piece, { minLength: 1, maxLength: 4 })
      .map((pieces) => pieces.join(""));
    const property = fc.asyncProperty(
      fc.constantFrom(...Object.keys(KINDS)),
      fc.array(fc.tuple(chunk, fc.constantFrom(1, 40)), { maxLength: 5 }),
      fc.record({ work: fc.constantFrom(30, 600, 2100), breaks: fc.boolean() }),
      async (kind, steps, slow) =>
        assertEquals(
          await play(kind, steps.flat(), slow),
          await play(kind, steps.flat()),
        ),
    );
    await fc.assert(property, { seed: 1, numRuns: runs(400) });
  });
});
