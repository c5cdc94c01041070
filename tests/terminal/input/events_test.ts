import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { readdirSync, readFileSync } from "node:fs";
import { decodeEntry, Terminal, toBytes } from "../../../mod.ts";
import { installedFiles } from "../../support/files.ts";
import {
  assertSameBytes,
  builtIn,
  terminalWith,
} from "../../support/fixtures.ts";
import { eventsFrom, eventsOf, label, streamOf } from "../../support/input.ts";
import {
  database,
  itWith,
  reference,
  referenceData,
} from "../../support/needs.ts";
import { slow } from "../../support/quick.ts";

const xterm = builtIn("xterm-256color");
const labels = async (term, chunks, options) =>
  (await eventsOf(term, chunks, options)).map(label);

// deno-fmt-ignore
const CASES = [
  ["st iTerm2.app", "\x1b[1;2A", "shift+up"],
  ["rxvt putty nsterm", "\x1b\x1b[A", "alt+up"],
  ["xterm", "\x1b\x1b\x1b[<0;1;1M", "escape", "escape", "press left 0,0"],
  ["linux putty", "\x1a", "ctrl+z"],
  ["linux", "\x1b[Z\x1b\t", "shift+tab", "shift+tab"],
  ["screen", "\x1b[1;5C\x1bO2P\x1b[3;3~", "ctrl+right", "shift+f1", "alt+delete"],
  ["xterm", "\x1b[1~\x1b[4~\x1b[[E", "home", "end", "f5"],
  ["st", "\x1b[P\x1b[4h\x1b[3;5~", "delete", "insert", "ctrl+delete"],
  ["rxvt xterm", "\x1b[2$x\x1b[11^\x1bOa\x1b[b", "shift+insert", "'x'", "ctrl+f1", "ctrl+up", "shift+down"],
  ["xterm tmux putty", "\x1bOq\x1bOy\x1bOM", "'1'", "'9'", "enter"],
  ["putty", "\x1bOQ\x1bOl", "'/'", "'+'"],
  ["xterm", "\x1b[1;129B\x1b[99;5u\x1b[27;5;13~", "down", "ctrl+c", "ctrl+enter"],
  ["kitty", "\x1b[27u\x1b[97;2u\x1b[49:33;2u\x1b[57400u\x1b[57376;9u\x1b[P", "escape", "'A'", "'!'", "'1'", "meta+f13", "f1"],
  ["kitty", "\x1b[13;2u\x1b[1089::99;5u\x1b[1089::99u\x1b[106::99;5u\x1b[0;;229u", "shift+enter", "ctrl+c", "'с'", "ctrl+j", "'å'"],
  ["xterm", "\x1b[27;6;65~\x1b[97;6u", "ctrl+shift+a", "ctrl+shift+a"],
  ["xterm", "\x1b[97;1:3u\x1b[12;40R\x1b[1;1R", "?\x1b[97;1:3u", "?\x1b[12;40R", "?\x1b[1;1R"],
  ["kitty", "\x1b[44:60;4u\x1b[97:65;4u\x1b[97;4u\x1b[60;4u\x1b[44;4u", "alt+<", "alt+A", "alt+A", "alt+<", "alt+shift+,"],
  ["xterm", "\x1b[27;4;60~\x1b[27;4;65~\x1b[27;4;47~\x1b[27;4;32~", "alt+<", "alt+A", "alt+/", "alt+shift+ "],
  ["kitty", "\x1b[246::59;3u\x1b[246:214:59;4u\x1b[246::59;5u\x1b[246::59;9u", "alt+ö", "alt+Ö", "ctrl+;", "meta+ö"],
  ["kitty", "\x1b[97;17u\x1b[1;17A\x1b[97;65u", "meta+a", "meta+up", "'a'"],
  ["kitty xterm", "\x1b[Q\x1b[R\x1b[3R\x1b\x1b[R", "f2", "f3", "alt+f3", "alt+f3"],
  ["tmux xterm", "\x1b[<35;1;1m\x1b[<39;1;1m\x1b[<3;1;1m\x1b[<32;1;1m", "move none 0,0", "shift+move none 0,0", "release none 0,0", "release left 0,0"],
  ["vt220", "\x1b[1~\x1b[4~", "find", "select"],
  ["vt52", "\x1bA\x1bP", "up", "f1"],
  ["vt100", "\x1bOt", "f5"],
  ["tmux xterm", "\x1b[<65;10;5M\x1b[<18;300;2m", "wheel down 4,9", "ctrl+release right 1,299"],
  ["tmux xterm", "\x1b[<35;1;1M\x1b[<44;2;1M\x1b[<128;1;1M", "move none 0,0", "alt+shift+move left 0,1", "press back 0,0"],
  ["tmux xterm", "\x1b[M q!\x1b[M#\xff!\x1b[M`!!", "press left 0,80", "release none 0,222", "wheel up 0,0"],
  ["xterm tmux vt100", "\x1b[I\x1b[O", "focus true", "focus false"],
  ["xterm", "\x1b[200~a\rb\x1b[A\xc3\xa9\x1b[201~\r", "paste a\rb\x1b[Aé", "enter"],
  ["xterm", "\x1b[200~\x1b[201~\x1b[200~cut", "paste ", "paste cut"],
];

describe("events()", () => {
  for (const [names, input, ...expected] of CASES) {
    it(`reads ${JSON.stringify(input)} on ${names}`, async () => {
      for (const term of names.split(" ").map((name) => builtIn(name))) {
        assertEquals(await labels(term, [input]), expected, term.origin.name);
        assertEquals(
          await labels(term, [...input]),
          expected,
          term.origin.name,
        );
      }
    });
  }

  it("keeps the capability of a key that it renames", async () => {
    const [event] = await eventsOf(xterm, ["\x1b[1;5P"]);
    assertEquals([label(event), event.capability], ["ctrl+f1", "kf25"]);
  });

  it("never overrides an entry of another family", async () => {
    const pc = terminalWith(
      "kf1=\\E[M, kf15=\\E[a, kpp=\\E[I, kcuu1=^K, kclr=^Z,",
    );
    assertEquals(await labels(pc, ["\x1b[Mabc\x1b[a\x1b[I\v\x1a"]), [
      "f1",
      "'a'",
      "'b'",
      "'c'",
      "f15",
      "pageup",
      "up",
      "clear",
    ]);
  });

  itWith(
    [referenceData],
    "names every recorded key as it was pressed",
    async () => {
      const rows = readdirSync(reference("recordings/keys")).flatMap((file) =>
        readFileSync(reference(`recordings/keys/${file}`), "utf8").trim().split(
          "\n",
        ).map((line) => JSON.parse(line))
      );
      assert(rows.length > 600);
      for (const { terminal, TERM, key, bytes } of rows) {
        const right = rows.filter((row) =>
          row.terminal === terminal && row.bytes === bytes
        ).map((row) => row.key);
        // On these two, Shift with a function key is the key ten higher.
        const shifted = /^(urxvt|pterm)$/.test(terminal) &&
          /^shift\+f(\d+)$/.exec(key);
        if (shifted) right.push(`f${Number(shifted[1]) + 10}`);
        const named = await labels(builtIn(TERM), [bytes]);
        assert(
          named.length === 1 && right.includes(named[0]),
          `${terminal} ${key}: ${named}`,
        );
      }
    },
  );

  itWith(
    [database, slow],
    "gives one event for every key of every entry",
    async () => {
      let count = 0;
      for (const path of installedFiles()) {
        const entry = decodeEntry(readFileSync(path));
        const keys = Object.entries(entry.toJSON().strings).filter((
          [name, value],
        ) => name[0] === "k" && value);
        const term = new Terminal(entry, { env: {} });
        for (const [name, value] of keys) {
          const events = await eventsOf(term, [value]);
          assertEquals(
            events.map(({ sequence }) => sequence),
            [value],
            `${path} ${name}`,
          );
          assert(
            events[0].type !== "unknown" || name === "kmous",
            `${path} ${name}`,
          );
          count++;
        }
      }
      assert(count > 50000);
    },
  );

  it("runs the Escape timer, and waits longer inside a sequence or a paste", async () => {
    const escapeDelay = 40;
    assertEquals(await labels(xterm, ["\x1b", 200, "x"], { escapeDelay }), [
      "escape",
      "'x'",
    ]);
    assertEquals(
      await labels(xterm, ["\x1b", 20, "x"], { escapeDelay: 9000 }),
      ["alt+x"],
    );
    assertEquals(await labels(xterm, ["\x1b[1;", 80, "5A"], { escapeDelay }), [
      "ctrl+up",
    ]);
    assertEquals(
      await labels(xterm, ["\x1b[1;", 200, "x"], { escapeDelay: 1 }),
      ["?\x1b[1;", "'x'"],
    );
    assertEquals(
      await labels(xterm, ["\x1b[200~\x1b", 99, "[201~"], { escapeDelay: 1 }),
      ["paste "],
    );
  });

  it("goes on with a paste that has stalled, unless what follows is typed", async () => {
    const LONG = "rm -rf one two three four five\r";
    const AFTER = [
      [["rm\r\x1b[201~\r"], "paste rm\r", "enter"],
      [["rm\r\x1b[2", "01~"], "paste rm\r"],
      [[LONG, 2500, "\r\x1b[201~"], `paste ${LONG}`, "paste \r"],
      [["\x03"], "ctrl+c"],
      [[LONG, 2500, "\x1b[99;5u"], `paste ${LONG}`, "ctrl+c"],
      [["\x1b[A".repeat(20)], ...Array(20).fill("up")],
      [["a\x1b[200~two\x1b[201~"], "'a'", "paste two"],
    ];
    for (const [chunks, ...labels] of AFTER) {
      const all = ["\x1b[200~one ", 2500, ...chunks];
      const events = await eventsOf(builtIn("xterm"), all);
      assertEquals(events.map(label), ["paste one ", ...labels]);
      assertEquals(
        events.map(({ sequence }) => sequence).join(""),
        all.filter((chunk) => typeof chunk === "string").join(""),
      );
    }
    const inMark = ["\x1b[200~one\x1b[20", 2500, "1~a"];
    assertEquals(
      (await eventsOf(builtIn("xterm"), inMark)).map(({ type }) => type),
      ["paste", "paste", "text"],
    );
  });

  it("ends a paste that has gone silent", async () => {
    assertEquals(await labels(xterm, ["\x1b[200~a", 500, "bc", 3000, "\x03"]), [
      "paste abc",
      "ctrl+c",
    ]);
  });

  it("settles all that is pending once the wait has run out", async () => {
    // Each of these starts a string, which the `ST` would end if it came in time.
    const events = await eventsOf(xterm, ["\x98".repeat(500), 300, "\x1b\\"], {
      escapeDelay: 1,
    });
    assertEquals([events.length, label(events.at(-1))], [501, "alt+\\"]);
  });

  it("looks at each byte only a few times, whatever the bytes are", () => {
    const { charCodeAt } = String.prototype;
    for (
      const [text, size] of [[`${"\x98".repeat(4095)}\r`, 4096], [
        "\x1b]".padEnd(4096, "1"),
        1,
      ]]
    ) {
      const [bytes, keys] = [toBytes(text), xterm.keys()];
      let looks = 0;
      String.prototype.charCodeAt = function (at) {
        looks++;
        return charCodeAt.call(this, at);
      };
      try {
        for (let at = 0; at < bytes.length; at += size) {
          keys.decode(bytes.subarray(at, at + size));
        }
      } finally {
        String.prototype.charCodeAt = charCodeAt;
      }
      assert(looks > 4000 && looks < 30 * 4096, `${looks} looks`);
    }
  });

  it("goes on after a break or a signal with no byte lost", async () => {
    const input = streamOf("ab\x1b[200~c", 100, "d\x1b[201~e");
    const seen = [];
    for await (const event of eventsFrom(xterm, input)) {
      seen.push(label(event));
      break;
    }
    const controller = new AbortController();
    for await (
      const event of eventsFrom(xterm, input, { signal: controller.signal })
    ) {
      seen.push(label(event));
      setTimeout(() => controller.abort(), 0);
    }
    seen.push("aborted");
    for await (const event of eventsFrom(builtIn("vt100"), input)) {
      seen.push(label(event));
    }
    assertEquals(seen, ["'a'", "'b'", "aborted", "paste cd", "'e'"]);
  });

  it("gives a long paste in whole characters, 1 MiB at most at a time", async () => {
    const input = `\x1b[200~x${"\xe2\x82\xac".repeat(800000)}\x1b[201~`;
    for (const chunks of [[input], input.match(/[^]{1,4099}/g)]) {
      const events = await eventsOf(xterm, chunks);
      assertEquals(events.map(({ text }) => text.length), [
        349526,
        349525,
        100950,
      ]);
      assert(
        events.map(({ text }) => text).join("") === `x${"€".repeat(800000)}`,
      );
      assertSameBytes(events.map(({ sequence }) => sequence).join(""), input);
    }
  });

  it("holds no more than that of a paste that never ends", async () => {
    let sent = 0;
    async function* endless() {
      for (yield toBytes("\x1b[200~");; sent += 4096) {
        yield new Uint8Array(4096).fill(0x61);
      }
    }
    let received = 0;
    for await (const { text } of eventsFrom(xterm, endless())) {
      received += text.length;
      assert(sent - received <= 4096);
      if (received > 3 << 20) break;
    }
  });

  it("passes on a fault of the input, and refuses what is not bytes", async () => {
    const faultOf = async ({ input, ...options }) => {
      try {
        await Array.fromAsync(eventsFrom(xterm, input, options));
      } catch (error) {
        return error.message;
      }
    };
    const broken = async function* (last) {
      yield toBytes("a");
      yield last();
    };
    assertEquals(
      await faultOf({ input: broken(() => Promise.reject(new Error("mine"))) }),
      "mine",
    );
    assertStringIncludes(
      await faultOf({ input: broken(() => 7) }),
      "Uint8Array",
    );
    assertStringIncludes(await faultOf({ input: "text" }), "async iterable");
    assertStringIncludes(
      await faultOf({ input: streamOf(), escapeDelay: -1 }),
      "escapeDelay",
    );
  });
});
