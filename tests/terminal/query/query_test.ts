import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import xterm from "@xterm/headless";
import { readdirSync, readFileSync } from "node:fs";
import { PassThrough } from "node:stream";
import { queryTerminal, toBytes } from "../../../mod.ts";
import {
  answer,
  answering,
  DONE,
  namesIn,
  replying,
} from "../../support/answers.ts";
import { withTempDir } from "../../support/files.ts";
import { label } from "../../support/input.ts";
import { itWith, reference, referenceData } from "../../support/needs.ts";
import { output, scriptIn } from "../../support/process.ts";
import { slow } from "../../support/quick.ts";

const NEW = { TERM: "new" };
const CUP = "\x1b[%i%p1%d;%p2%dH";
async function typedAfter(term, { device }) {
  device.input.end();
  return (await Array.fromAsync(term.events())).map(label);
}

describe("queryTerminal()", () => {
  it("asks two names first, and puts the answers into the entry", async () => {
    const options = answering({ TERM: "xterm" }, {
      colors: 256,
      Tc: true,
      Smulx: "\x1b[4:%p1%dm",
      kcuu1: "\x1b[A",
    });
    const { entry, origin } = await queryTerminal(options);
    assertEquals(
      ["Smulx", "kcuu1", "bold"].map((name) => entry.string(name)),
      ["\x1b[4:%p1%dm", "\x1bOA", "\x1b[1m"],
    );
    // The entry's `setaf` can set only eight colours.
    assertEquals([entry.number("colors"), entry.flag("Tc")], [8, true]);
    assertEquals(origin, {
      name: "xterm",
      location: "built-in entries and the terminal's answers",
      isFallback: false,
      hasAnswered: true,
    });
    assertEquals(options.sent.map((text) => namesIn(text).length > 2), [
      false,
      true,
    ]);
  });

  it("asks no more of a terminal that ignores the first names", async () => {
    const options = replying({ TERM: "xterm" }, [DONE]);
    const { origin } = await queryTerminal(options);
    assertEquals(options.sent.map((text) => namesIn(text).length), [2]);
    assertEquals(origin.hasAnswered, undefined);
  });

  it("builds on the entry that TN names, else on the fallback", async () => {
    const ask = (values, fallback) =>
      queryTerminal({ ...answering(NEW, { Tc: true, ...values }), fallback });
    const summary = ({ entry, origin }) =>
      [entry.names[0], origin.name, origin.isFallback, entry.flag("Tc")].join();
    assertEquals(
      summary(await ask({ TN: "st" }, "vt100")),
      "new,st,false,true",
    );
    assertEquals(
      summary(await ask({ TN: "nope" }, "vt100")),
      "new,vt100,true,true",
    );
    assertEquals(
      summary(await ask({ TN: "xterm" }, "xterm-256color")),
      "new,xterm-256color,true,true",
    );
    assertEquals((await ask({ TN: "st" })).format("cup", 4, 9), "\x1b[5;10H");
  });

  it("takes the answers alone only if they can draw", async () => {
    const values = { am: 1, kf1: "\x1bOP" };
    const failure = queryTerminal(answering(NEW, values));
    assertEquals(await failure.catch(({ code }) => code), "no-database");
    const { entry, origin } = await queryTerminal(
      answering(NEW, { ...values, cup: CUP }),
    );
    assertEquals(origin, {
      name: "new",
      location: "the terminal's answers",
      isFallback: false,
      hasAnswered: true,
    });
    assertEquals([entry.names, entry.toJSON().flags, entry.toJSON().strings], [
      ["new"],
      ["am"],
      { cup: CUP, kf1: "\x1bOP" },
    ]);
  });

  it("takes no name from TN that could not be installed", async () => {
    const nameFor = async (TN) =>
      (await queryTerminal(answering({}, { TN, cup: CUP }))).entry.names;
    assertEquals(await nameFor("mine-1.0"), ["mine-1.0"]);
    for (const TN of ["../x", "a|xterm", "a,b", "-x", "x".repeat(65)]) {
      assertEquals(await nameFor(TN), ["unnamed"], TN);
    }
  });

  it("counts only what was asked for, and is of a sane size", async () => {
    const replies = [
      answer("iprog", "rm"),
      answer("Mine", "x"),
      answer("el", "x".repeat(1025)),
      answer("cols", "x"),
      "\x1bP1+r6564=zz\x1b\\",
      answer("bel", "a\0"),
      answer("bel", "again"),
      answer("ed", "y".repeat(9000)),
      answer("cup", CUP),
      DONE,
    ];
    const options = replying(NEW, replies);
    const term = await queryTerminal(options);
    const { flags, numbers, strings } = term.entry.toJSON();
    assertEquals([flags, numbers, strings], [[], {}, {
      bel: "a\x80",
      cup: CUP,
    }]);
    assertEquals(
      (await typedAfter(term, options)).filter((text) => text[0] !== "?"),
      [],
    );
  });

  it("leaves typed keys for events(), in order", async () => {
    const options = replying(NEW, [
      `a\x1b[1;1R\x1b${answer("cup", CUP)}\x1b[Ab\x1b[1;1R${DONE}c`,
    ]);
    assertEquals(await typedAfter(await queryTerminal(options), options), [
      "'a'",
      "alt+up",
      "'b'",
      "'c'",
    ]);
  });

  it("never lets a late reply pass for typing", async () => {
    const late = `\x1b[1;5R${answer("cup", "abc")}\x1b[1;5R${DONE}`;
    for (const cut of [0, 3, 12]) {
      const options = replying({ TERM: "xterm" }, [late.slice(0, cut)]);
      const term = await queryTerminal({ ...options, timeout: 20 });
      options.device.input.write(toBytes(`${late.slice(cut)}\x1b[1;5R`));
      assertEquals(
        (await typedAfter(term, options)).filter((text) => text[0] !== "?"),
        ["ctrl+f3"],
      );
    }
  });

  it("leaves line wrapping as it was, in xterm.js", async () => {
    for (const [setting, wraps] of [["\x1b[?7l", false], ["", true]]) {
      const screen = new xterm.Terminal({
        allowProposedApi: true,
        logLevel: "off",
      });
      const input = new PassThrough();
      screen.onData((reply) => input.write(reply));
      const device = { input, output: (bytes) => screen.write(bytes) };
      screen.write(setting);
      const term = await queryTerminal({ env: { TERM: "xterm" }, device });
      await new Promise((resolve) => screen.write("", resolve));
      assertEquals([
        screen.modes.wraparoundMode,
        await typedAfter(term, { device }),
      ], [wraps, []]);
      screen.dispose();
    }
  });

  it("gives each round the whole timeout", async () => {
    const options = answering({ TERM: "xterm" }, {
      TN: "xterm",
      Tc: true,
    });
    // The clock says that each round trip takes two thirds of the timeout.
    const { now } = performance;
    let clock = 0;
    performance.now = () => clock;
    const slowly = (bytes) => {
      setTimeout(() => {
        clock += 40000;
        options.device.input.write(toBytes(""));
        setTimeout(() => options.device.output(bytes), 5);
      }, 5);
    };
    try {
      const term = await queryTerminal({
        ...options,
        device: { ...options.device, output: slowly },
        timeout: 60000,
      });
      assertEquals([term.has("Tc"), await typedAfter(term, options)], [
        true,
        [],
      ]);
    } finally {
      performance.now = now;
    }
  });

  it("does not ask a terminal that is known to print the request", async () => {
    const known = [
      ...["putty-256color", "screen", "linux", "vt52", "dumb"].map((TERM) => ({
        TERM,
      })),
      ...[{ TERM_PROGRAM: "Apple_Terminal" }, { STY: "1" }, {
        ConEmuANSI: "ON",
      }].map((env) => ({ ...env, TERM: "xterm" })),
    ];
    for (const env of known) {
      const options = replying(env, [DONE]);
      assertEquals([(await queryTerminal(options)).origin.name, options.sent], [
        env.TERM,
        [],
      ]);
    }
  });

  it(
    "writes nothing where there is no tty",
    withTempDir((directory) => {
      const main = scriptIn(
        directory,
        "console.log((await lib.queryTerminal()).origin.name)",
      );
      assertEquals(output(main, { env: { TERM: "xterm" } }), "xterm\n");
    }),
  );

  /** The values that these terminals' own descriptions have. */
  const VALUES = {
    colors: 256,
    cols: 80,
    lines: 24,
    RGB: 8,
    Tc: true,
    am: true,
    bce: true,
    bw: true,
    cup: "\x1b[%i%p1%d;%p2%dH",
    Smulx: "\x1b[4:%p1%dm",
    kbs: "\x7f",
    kf1: "\x1bOP",
    cr: "\r",
    bel: "\x07",
    sgr0: "\x1b(B\x1b[m",
    Ms: "\x1b]52;%p1%s;%p2%s\x1b\\",
    kcuu1: /^.[O[]A$/,
    smcup: /^.\[\?1049h(.\[22;0;0t)?$/,
    flash: /^(.\[\?5h\$<100\/>.\[\?5l|.\]555.\\)$/,
    setrgbf: /^.\[38:2::?%p1%d:%p2%d:%p3%dm$/,
    acsc: /^(\+\+,,--\.\.00)?``aaffgg(.)\2(..)*~~$/,
  };

  /** What the recorded answers depend on. It comes after them, and so loses. */
  const REST = Object.fromEntries(
    "cup colors setaf setab smacs rmacs acsc smcup rmcup".split(" ")
      .map((name) => [name, "1"]),
  );

  itWith(
    [referenceData, slow],
    "reads every recorded exchange, cut at any byte",
    async () => {
      const rows = readdirSync(reference("recordings/queries")).flatMap((
        file,
      ) =>
        readFileSync(reference(`recordings/queries/${file}`), "utf8").trim()
          .split("\n").map((line) => JSON.parse(line))
      );
      const seen = new Set();
      for (
        const { asks, reply } of new Map(rows.map((row) => [row.reply, row]))
          .values()
      ) {
        const given = Object.keys(VALUES).filter((name) =>
          new RegExp(`(1\\+r|;)${answer(name).slice(5, -2)}[=\x1b]`, "i").test(
            reply,
          )
        );
        const cuts = Array.from(
          reply,
          (_, at) => [reply.slice(0, at), reply.slice(at)],
        );
        for (const chunks of [[...reply], ...cuts]) {
          const options = {
            ...replying(
              NEW,
              chunks,
              Object.entries(REST).map(([name, value]) => answer(name, value)),
            ),
            builtin: false,
            timeout: Infinity,
          };
          const term = await queryTerminal(options).catch(() => undefined);
          assertEquals(term !== undefined, /[01]\+r/.test(reply), asks);
          if (!term) continue;
          const { flags, numbers, strings } = term.entry.toJSON();
          const values = {
            ...Object.fromEntries(flags.map((name) => [name, true])),
            ...numbers,
            ...strings,
          };
          assertEquals(
            Object.keys(values).sort(),
            [...new Set([...given, ...Object.keys(REST)])].sort(),
            asks,
          );
          for (const name of given) {
            assert(
              VALUES[name].test?.(values[name]) ??
                VALUES[name] === values[name],
              `${name} is ${values[name]}`,
            );
            seen.add(name);
          }
          assertEquals(
            (await typedAfter(term, options)).filter((text) =>
              !text.startsWith("?\x1bP>|")
            ),
            [],
          );
        }
      }
      assertEquals(seen.size, Object.keys(VALUES).length);
    },
  );
});
