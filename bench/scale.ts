// `deno task scale`: how time and memory grow with the input, and what is kept.

import process from "node:process";
import { PassThrough } from "node:stream";
import * as lib from "../mod.ts";
import { formatTime, printTable } from "./measure.ts";

const collect = globalThis.Bun ? () => Bun.gc(true) : globalThis.gc;

function bytesInUse() {
  for (let i = 0; i < 3; i++) collect();
  const { heapUsed, external } = process.memoryUsage();
  // Bun's heap figure already counts the buffers.
  return globalThis.Bun ? heapUsed : heapUsed + external;
}

/** The bytes that the result of `make` keeps alive. */
function retained(make) {
  const before = bytesInUse();
  const kept = [make()];
  const after = bytesInUse();
  kept.pop();
  return after - before;
}

const many = (n, make) => Array.from({ length: n }, (_, i) => make(i)).join("");
const xterm = lib.loadTerminal("xterm-256color", { env: {} });
const source = (text) => () => lib.parseSource(text);
const termcap = (text) => () => lib.parseTermcap(text).at(0).number("co");
const padding = (text) => () => lib.parsePadding(text, 1, "both");
let serial = 0;
// A new string each time, so that it is parsed and not found in the cache.
const program = (text) => () => lib.tparm(text + serial++, 1, 2);

function compiled(text) {
  const bytes = lib.encodeEntry(lib.parseSource(text)[0]);
  return () => lib.decodeEntry(bytes).toJSON();
}

function keys(text, chunkSize = Infinity) {
  const bytes = lib.toBytes(text);
  return () => {
    const decoder = xterm.keys();
    const events = [];
    for (let at = 0; at < bytes.length; at += chunkSize) {
      events.push(decoder.decode(bytes.subarray(at, at + chunkSize)));
    }
    return events.flat();
  };
}

/** Reads all the events of some input, which comes in chunks of `chunkSize`. */
function events(text, chunkSize = 4096) {
  const bytes = lib.toBytes(text);
  async function* input() {
    for (let at = 0; at < bytes.length; at += chunkSize) {
      yield bytes.subarray(at, at + chunkSize);
    }
  }
  return async () => {
    const device = { input: input(), output() {} };
    for await (const _ of new lib.Terminal(xterm.entry, { device }).events());
  };
}

function written(text) {
  const out = xterm.writer(() => {});
  return () => out.text(text).flush();
}

const xtermSource = lib.formatSource(xterm.entry).replace(/^[^,]*/, "");

/** For each shape: the usual size, and the work for an input of size `n`. */
const SHAPES = {
  "compiled: extended strings": [
    200,
    (n) => compiled(`x,${many(n, (i) => `X${i}=a,`)}`),
  ],
  "source: whole entries": [
    200,
    (n) => source(many(n, (i) => `e${i}${xtermSource}`)),
  ],
  "source: one shared parent": [
    500,
    (n) => source(`b${xtermSource}${many(n, (i) => `e${i}, use=b,\n`)}`),
  ],
  "source: continuation lines": [
    20000,
    (n) => source(`x, cr=${"\\\n\t".repeat(n)}\\r,`),
  ],
  "source: repeated fields": [
    20000,
    (n) => source(`x,${" cols#80,".repeat(n)}`),
  ],
  "termcap: records": [
    5000,
    (n) => termcap(many(n, (i) => `e${i}|entry:co#80:tc=b:\n`) + "b:am:"),
  ],
  "termcap: continuation lines": [
    20000,
    (n) => termcap(`x:${"\\\n\t:co#80".repeat(n)}`),
  ],
  "termcap: many `tc=`": [
    5000,
    (n) =>
      termcap(
        `x:${many(n, (i) => `tc=e${i}:`)}\n${many(n, (i) => `e${i}:am:\n`)}`,
      ),
  ],
  "`%`: conditionals": [1500, (n) => program("%?%p1%t%p2%d%e-%;".repeat(n))],
  "`%`: unclosed `%?`": [1500, (n) => program("%?%p1%t%e".repeat(n))],
  "padding: marks": [10000, (n) => padding("a$<1*>".repeat(n))],
  "padding: unclosed `$<`": [100000, (n) => padding("$<1".repeat(n))],
  "text: plain lines": [5000, (n) => written(`${"é".repeat(79)}\n`.repeat(n))],
  "text: controls": [20000, (n) => written("\x1b\x07\x90".repeat(n))],
  "text: styles": [10000, (n) => written("\x1b[1;31ma\x1b[0m".repeat(n))],
  "text: links that never end": [
    10000,
    (n) => written("\x1b]8;;http://a".repeat(n)),
  ],
  "text: one link that never ends": [
    200000,
    (n) => written(`\x1b]8;${"a;".repeat(n)}`),
  ],
  "keys: keys and text": [10000, (n) => keys("\x1b[1;5A\xc3\xa9".repeat(n))],
  "keys: endless sequences, byte by byte": [
    5,
    (n) => keys("\x1b]".padEnd(5000, "1").repeat(n), 1),
  ],
  "events: strings that break off": [
    4,
    (n) => events(`${"\x98".repeat(4095)}\r`.repeat(n)),
  ],
  "events: the same, byte by byte": [
    1,
    (n) => events(`${"\x98".repeat(4095)}\r`.repeat(n), 1),
  ],
  "events: endless sequences, byte by byte": [
    1,
    (n) => events("\x1b[".padEnd(5000, "1").repeat(n), 1),
  ],
  "events: Escapes": [10000, (n) => events("\x1b".repeat(n))],
  "events: empty pastes": [5000, (n) => events("\x1b[200~\x1b[201~".repeat(n))],
  "events: a paste of broken end marks": [
    100000,
    (n) => events(`\x1b[200~${"\x1b[201".repeat(n)}`),
  ],
  "events: distinct sequences, in one chunk": [
    5000,
    (n) => events(many(n, (i) => `\x1b[${i};5u`), Infinity),
  ],
};

/** The least time of a small and of a large piece of work, which take turns. */
async function leastTimes(works) {
  const least = works.map(() => Infinity);
  for (let round = 0; round < 7; round++) {
    for (const [i, work] of works.entries()) {
      const start = performance.now();
      await work();
      least[i] = Math.min(least[i], performance.now() - start);
    }
  }
  return least;
}

const growth = [];
for (const [name, [n, prepare]] of Object.entries(SHAPES)) {
  const [small, large] = await leastTimes([prepare(n), prepare(10 * n)]);
  const times = [small, large].map((ms) => formatTime(ms * 1e6));
  growth.push([name, ...times, (large / small).toFixed(1)]);
}
printTable(["Input", "Time", "At 10 times the size", "Ratio"], growth);

function distinctPrograms(count) {
  for (let i = 0; i < count; i++) lib.tparm(`\x1b[%p1%d;${serial++}m`, i);
}

function usedTerminal() {
  const term = lib.loadTerminal("xterm-256color", { env: {} });
  term.writer(() => {}).put("clear").put("cup", 1, 2).put("bold").foreground(9)
    .put("sgr0").flush();
  return term;
}

const entries = (n) => source(many(n, (i) => `e${i}${xtermSource}`));
const records = (n) => () =>
  lib.parseTermcap(many(n, (i) => `e${i}|entry:co#80:\n`));
distinctPrograms(10000);
printTable(
  ["Memory kept by", "Size"],
  [
    [
      "1,000,000 distinct strings through `tparm`",
      retained(() => distinctPrograms(1e6)),
    ],
    [
      "a loaded terminal, in use (mean of 1,000)",
      retained(() => Array.from({ length: 1000 }, usedTerminal)) / 1000,
    ],
    ["200 entries of source", retained(entries(200))],
    ["2,000 entries of source", retained(entries(2000))],
    ["5,000 termcap records", retained(records(5000))],
    ["50,000 termcap records", retained(records(50000))],
  ].map(([name, bytes]) => [name, `${(bytes / 1000).toFixed(1)} KB`]),
);

/** A client that enters modes, is drawn to, resizes, types, and then drops. */
async function visit() {
  const input = new PassThrough();
  const device = { input, output() {} };
  const term = lib.loadTerminal({ env: { TERM: "xterm-256color" }, device });
  term.enter({ fullScreen: true, raw: true, mouse: true });
  term.resize({ columns: 60, rows: 15 });
  input.write("a\x1b[A");
  for await (const event of term.events()) {
    term.writer().style({ bold: true }).text(`${event.type}\n`).flush();
    if (event.type === "key") input.destroy();
  }
}

const waves = [];
for (let wave = 1; wave <= 8; wave++) {
  await Promise.all(Array.from({ length: 1000 }, visit));
  await new Promise((resolve) => setTimeout(resolve, 50));
  waves.push([`${wave}`, `${(bytesInUse() / 1e6).toFixed(2)} MB`]);
}
printTable(["After this many waves of 1,000 clients", "Heap"], waves);
