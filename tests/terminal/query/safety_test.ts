// Whatever a terminal answers, the result is no worse than without asking.

import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { readFileSync } from "node:fs";
import {
  decodeEntry,
  loadTerminal,
  queryTerminal,
  Terminal,
} from "../../../mod.ts";
import { answer, answering, replying } from "../../support/answers.ts";
import { builtIn, ISOLATED, latin1 } from "../../support/fixtures.ts";
import { installed, itWith } from "../../support/needs.ts";
import { runs } from "../../support/quick.ts";
import { describeCell, drawn, onScreen } from "../../support/screen.ts";

const XTERM = { TERM: "xterm" };
const CUP = "\x1b[%i%p1%d;%p2%dH";
const ask = (values, env = XTERM) => queryTerminal(answering(env, values));

/** All that a terminal answers, if it answers what an entry has. */
function valuesOf(entry) {
  const { flags, numbers, strings } = entry.toJSON();
  const set = Object.fromEntries(flags.map((name) => [name, true]));
  return { TN: entry.names[0], ...set, ...numbers, ...strings };
}

describe("an answer", () => {
  it("gives a count of colours only with the strings that set them", async () => {
    const { colors, setaf, setab } = valuesOf(builtIn("xterm-256color").entry);
    const orange = async (values) => (await ask(values)).foreground(208);
    assertEquals(await orange({ colors }), builtIn("xterm").foreground(208));
    assertEquals(await orange({ colors, setaf, setab }), "\x1b[38;5;208m");
    // To ncurses, `RGB` would say that `setaf` takes a direct colour.
    const { entry } = await ask({ colors, RGB: 8 });
    assertEquals([entry.typeOf("RGB"), entry.flag("Tc")], [undefined, true]);
    assertEquals((await ask({ RGB: -1, am: true })).has("Tc"), false);
  });

  it("replaces a key only if the terminal describes itself in full", async () => {
    const keys = { kbs: "\x7f\x7f", kfnd: "\x1b[1~" };
    const keysOf = ({ entry }) =>
      ["kbs", "kfnd"].map((name) => entry.string(name));
    assertEquals(keysOf(await ask(keys)), [
      builtIn("xterm").entry.string("kbs"),
      keys.kfnd,
    ]);
    assertEquals(keysOf(await ask({ ...keys, cup: CUP })), Object.values(keys));
  });

  it("has no delay, but for a short one in flash", async () => {
    const log = [];
    const { entry } = await ask({
      cup: `${CUP}$<99999/>`,
      flash: "a$<99999/>b$<99999/>",
      el: "$$<1><99999/>",
      hpa: "%{36}%c<99999/>",
      cr: "$",
      cuf1: "<9999/>",
    });
    // A client's writer would leave every wait out.
    const term = new Terminal(entry, { env: {}, sleep: (ms) => log.push(ms) });
    term.writer((bytes) => log.push(latin1(bytes)))
      .put("cup", 0, 0).put("el").put("hpa", 4).put("cr").put("flash").flush();
    assertEquals(log, ["\x1b[1;1H\x1b[K\x1b[5G\ra", 200, "b"]);
  });

  it("is ignored if it can expand to more than 2,048 bytes", async () => {
    const term = await ask({
      cup: "%p1%10000d".repeat(100),
      hpa: "%p1%.2100d",
      Ms: "%p1%s".repeat(100),
      vpa: "%p1%2000d",
    });
    const { entry } = builtIn("xterm");
    for (const name of ["cup", "hpa", "Ms"]) {
      assertEquals(term.entry.string(name), entry.string(name), name);
    }
    assertEquals(term.format("vpa", 1).length, 2000);
  });

  it("is ignored past 16 KiB of answers in all", async () => {
    const keys = Array.from(
      { length: 20 },
      (_, i) => [`kf${i + 1}`, "x".repeat(1024)],
    );
    const { entry } = await ask({ ...Object.fromEntries(keys), cup: CUP }, {
      TERM: "new",
    });
    assertEquals(keys.filter(([name]) => entry.string(name)).length, 15);
  });

  it("is not waited for behind more than 1 MiB of other input", async () => {
    const typing = Array(18).fill("x".repeat(1 << 16));
    const options = replying(XTERM, [...typing, answer("Tc")]);
    const { origin } = await queryTerminal({ ...options, timeout: 20000 });
    assertEquals(origin.hasAnswered, undefined);
  });

  it("cannot make the screen larger than 32,767, and nor can a variable", async () => {
    const term = await ask({ cols: 2147483647, lines: 32767 });
    assertEquals(term.size(), { columns: 80, rows: 32767 });
    const env = { COLUMNS: "2147483647", LINES: "32768" };
    assertEquals(builtIn("xterm", { env }).size(), { columns: 80, rows: 24 });
  });
});

// deno-fmt-ignore
const STYLES = [
  { bold: true }, { dim: true }, { italic: true }, { underline: true }, { reverse: true },
  { foreground: "red" }, { background: "blue", bold: true }, { foreground: 208 },
];
const CELLS = [[5, 7], [5, 9], [6, 0], [6, 79], [0, 0], [23, 40], [22, 39]]
  .map(([row, column]) => ({ row, column }));

/** What xterm.js shows of each style, each move and a line, and what is right. */
async function abilitiesOf(term) {
  const firstCells = (buffer) =>
    [0, 1].map((i) => describeCell(buffer.getLine(0).getCell(i))).join();
  const shown = (draw) => onScreen(drawn(term, draw), firstCells);
  const looks = [
    ...STYLES.map((style) =>
      onScreen(`${term.style(style)("x")}y`, firstCells)
    ),
    ...STYLES.map((style) =>
      shown((out) => out.style(style).text("x").style().text("y"))
    ),
    shown((out) => out.lines("─q")),
  ];
  const moves = CELLS.map((to, i) => {
    const from = CELLS.at(i - 1);
    const start = `\x1b[${from.row + 1};${from.column + 1}H`;
    return onScreen(
      start + (term.move(from, to) ?? ""),
      (buffer) => `${buffer.cursorY},${buffer.cursorX}`,
    );
  });
  // The same orange may come as an index or as a direct colour.
  return (await Promise.all([...looks, ...moves])).map((text) =>
    text.replace("#ff8700", "208")
  );
}

describe("any subset of a real terminal's answers", () => {
  const KITTY = "/usr/share/terminfo/x/xterm-kitty";
  const FOOT = "/usr/share/terminfo/f/foot";
  itWith(
    [installed(KITTY), installed(FOOT)],
    "breaks no style or move that worked",
    async () => {
      // These two answer just what their packages hold, as live_test.ts shows.
      const terminals = [KITTY, FOOT].map((path) =>
        valuesOf(decodeEntry(readFileSync(path)))
      );
      terminals.push({
        TN: "xterm",
        colors: 256,
        RGB: 8,
        kcuu1: "\x1b[A",
        kf1: "\x1bOP",
      });
      const right = await abilitiesOf(builtIn("xterm-256color"));
      const setups = [
        ...["xterm", "xterm-256color", "xterm-direct", "tmux-256color", "vt100"]
          .map((TERM) => ({ env: { TERM } })),
        ...["xterm-256color", "vt100", "dumb"].map((fallback) => ({
          env: { TERM: "new" },
          fallback,
        })),
      ];
      const subsets = fc.oneof(
        ...terminals.map((values) => fc.subarray(Object.entries(values))),
      );
      const property = fc.asyncProperty(
        subsets,
        fc.constantFrom(...setups),
        async (subset, setup) => {
          const before = await abilitiesOf(
            loadTerminal({ ...ISOLATED, ...setup }),
          );
          const options = answering(setup.env, Object.fromEntries(subset));
          const after = await abilitiesOf(
            await queryTerminal({ ...options, ...setup }),
          );
          right.forEach((value, i) =>
            assert(
              before[i] !== value || after[i] === value,
              `${value} is now ${after[i]}`,
            )
          );
        },
      );
      await fc.assert(property, {
        seed: 1,
        numRuns: runs(150),
        endOnFailure: true,
      });
    },
  );
});
