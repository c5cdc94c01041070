// The time of single calls, beside ncurses, unibilium, blessed and a literal.

import { join } from "node:path";
import { findEntry } from "../../mod.ts";
import { formatTime, printTable } from "../measure.ts";
import { here, output, RUNTIMES } from "./run.ts";

/** Each piece of work, and the most that our time may be over the peer's. */
const WORK = {
  tgoto: ["`tgoto(cm, col, row)`", 0.67],
  setaf: ["`tparm(setaf, n)`", 0.67],
  sgr: ["`tparm(sgr, …)`", 1],
  tputs: ["`tputs(tgoto(…), 1, putc)`", 0.8],
  writer: ["writer: `cup`, `setaf`, a char", 0.33],
  tgetstr: ["`tgetstr`, eight ids", 1],
  decode: ["`decodeEntry`, one lookup", 2],
  tgetent: ["`tgetent` from disk", 3],
};
const ROUNDS = 5;

export function compareCalls(directory) {
  const native = join(directory, "native");
  output([
    "cc",
    "-O2",
    "-o",
    native,
    here("native.c"),
    "-ltinfo",
    "-lunibilium",
  ]);
  const entry =
    findEntry("xterm-256color", { builtin: false }).searched.at(-1).location;
  const commands = { native: [native] };
  for (const [runtime, command] of Object.entries(RUNTIMES)) {
    for (const contender of ["ours", "blessed", "literal"]) {
      commands[`${runtime} ${contender}`] = [
        ...command,
        here("contenders.ts"),
        contender,
      ];
    }
  }
  const ask = (name, mode) =>
    JSON.parse(output([...commands[name], mode, entry]));

  const expected = ask("native", "bytes");
  const wrong = new Set();
  for (const name of Object.keys(commands)) {
    for (const [work, bytes] of Object.entries(ask(name, "bytes"))) {
      if (bytes === expected[work]) continue;
      if (!name.endsWith("blessed")) {
        throw new Error(`${name} is wrong on ${work}`);
      }
      wrong.add(`${name} ${work}`);
    }
  }

  const times = {};
  for (let round = 0; round < ROUNDS; round++) {
    for (const name of Object.keys(commands)) {
      for (const [work, ns] of Object.entries(ask(name, "time"))) {
        times[`${name} ${work}`] = Math.min(times[`${name} ${work}`] ?? ns, ns);
      }
    }
  }

  const cell = (key) =>
    wrong.has(key) ? "wrong bytes" : times[key] ? formatTime(times[key]) : "";
  for (const runtime of Object.keys(RUNTIMES)) {
    printTable(
      [
        `Work, on ${runtime}`,
        "Ours",
        "C",
        "Ratio",
        "Target",
        "blessed",
        "Literal",
      ],
      Object.entries(WORK).map(([work, [label, target]]) => {
        const ratio = times[`${runtime} ours ${work}`] /
          times[`native ${work}`];
        return [
          label,
          cell(`${runtime} ours ${work}`),
          cell(`native ${work}`),
          ratio.toFixed(2),
          `${target}${ratio > target ? ", missed" : ""}`,
          cell(`${runtime} blessed ${work}`),
          cell(`${runtime} literal ${work}`),
        ];
      }),
    );
  }
}
