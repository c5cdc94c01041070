import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Terminal } from "../../../mod.ts";
import {
  assertSameBytes,
  builtIn,
  entryOf,
  latin1,
} from "../../support/fixtures.ts";

/** A writer, and the log of its flushes and waits. */
function logged(capabilities, options) {
  const log = [];
  const sleep = (ms) => log.push(ms);
  const term = new Terminal(entryOf(`x, ${capabilities}`), {
    env: {},
    sleep,
    ...options,
  });
  return [term.writer((bytes) => log.push(latin1(bytes))), log];
}

describe("a writer", () => {
  it("buffers a whole frame, and lets the sink keep it", () => {
    const frames = [];
    const out = builtIn("xterm").writer((bytes) => frames.push(bytes));
    for (let i = 0; i < 50000; i++) out.put("cup", 0, 0).text("ab");
    assertEquals(frames, []);
    out.flush().flush().put("bold").put("nothing").flush();
    assertEquals(frames.map(latin1), ["\x1b[1;1Hab".repeat(50000), "\x1b[1m"]);
  });

  it("writes capabilities as bytes, and text as UTF-8 that it never reads", () => {
    const [out, log] = logged("cup=\\233%i%p1%d;%p2%dH,");
    out.put("cup", 4, 9).text("%p1%d$<5>é😀").flush();
    assertEquals(log, ["\x9b5;10H%p1%d$<5>\xc3\xa9\xf0\x9f\x98\x80"]);
    assertThrows(() => out.text(5), TypeError, "number");
  });

  it("writes each printable character as TextEncoder does", () => {
    const [out, log] = logged("am,");
    const chars = Array.from(
      { length: 0x10000 },
      (_, code) => String.fromCharCode(code),
    ).filter((char) => !/\p{Cc}/u.test(char));
    for (const char of chars) out.text(char);
    out.flush();
    const encoder = new TextEncoder();
    assertSameBytes(
      log[0],
      chars.map((char) => latin1(encoder.encode(char))).join(""),
    );
  });

  const PADDED = ["a\0\0b"];
  const DELAYS = [
    ["pads a delay", "el=a$<2>b,", {}, PADDED],
    ["pads with the entry's character", "el=a$<2>b, pad=*,", {}, ["a**b"]],
    ["does not pad under xon", "el=a$<2>b, xon,", {}, ["ab"]],
    ["does not pad below pb", "el=a$<2>b, pb#19200,", {}, ["ab"]],
    ["pads from pb up", "el=a$<2>b, pb#9600,", {}, PADDED],
    ["does not pad under NCURSES_NO_PADDING", "el=a$<2>b,", {
      env: { NCURSES_NO_PADDING: "" },
    }, ["ab"]],
    ["pads a mandatory delay regardless", "el=a$<2/>b, xon, pb#19200,", {
      env: { NCURSES_NO_PADDING: "1" },
    }, PADDED],
    ["flushes and waits under npc", "el=a$<2>b, npc,", {}, ["a", 2, "b"]],
    ["does not wait under npc and xon", "el=a$<2>b, npc, xon,", {}, ["ab"]],
    ["does not pad at an unknown speed", "el=a$<2>b,", { baud: undefined }, [
      "ab",
    ]],
    ["waits out a mandatory delay at an unknown speed", "el=a$<2/>b,", {
      baud: undefined,
    }, ["a", 2, "b"]],
  ];
  for (const [name, capabilities, options, expected] of DELAYS) {
    it(name, () => {
      const [out, log] = logged(capabilities, { baud: 9600, ...options });
      out.put("el").flush();
      assertEquals(log, expected);
    });
  }

  it("pads flash and bel even under xon", () => {
    const [out, log] = logged("flash=a$<2>b, xon,", { baud: 9600 });
    out.put("flash").flush();
    assertEquals(log, PADDED);
  });

  it("can await a delay while other work goes on", async () => {
    const [out, log] = logged("flash=a$<20/>b, npc,");
    setTimeout(() => log.push("timer"), 0);
    (await out.text("<").putAsync("flash")).flush();
    (await out.putAsync("nothing")).flush();
    assertEquals(log, ["<a", "timer", "b"]);
  });

  it("stays right after a sink that throws or writes", () => {
    const log = [];
    const out = builtIn("xterm").writer((bytes) => {
      log.push(latin1(bytes));
      if (log.length === 1) throw new SyntaxError("mine");
      if (log.length === 2) out.text("c");
    });
    assertThrows(() => out.text("a").flush(), SyntaxError);
    out.text("b").flush().flush();
    assertEquals(log, ["a", "b", "c"]);
  });
});
