// The time of single calls, beside that of a peer.

import { join } from "node:path";
import { findEntry } from "../../mod.ts";
import { formatTime, median } from "../measure.ts";
import { here, output, ratioCells, RUNS, RUNTIMES } from "./run.ts";

/** For each piece of work: its peer, and the targets on Deno and on Bun. */
const WORK = {
  tgoto: ["`tgoto`", "ncurses", 0.4, 0.62],
  setaf: ["`tparm(setaf)`", "ncurses", 0.33, 0.55],
  sgr: ["`tparm(sgr)`", "ncurses", 0.8, 0.8],
  tputs: ["`tputs(tgoto)`", "ncurses", 0.55, 0.75],
  writer: ["A cell through the writer", "ncurses", 0.3, 0.3],
  tgetstr: ["`tgetstr`", "ncurses", 0.75, 0.7],
  tgetent: ["`tgetent`", "ncurses", 3, 1.5],
  decode: ["Decoding an entry", "unibilium", 1.5, 1.5],
  move: ["`move`", "ncurses", 0.5, 0.5],
  style: ["A styled string", "chalk", 1, 1],
  keys: ["A key through `events`", "readline", 0.5, 0.5],
  paste: ["A paste of 1 MiB", "readline", 0.5, 0.5],
};
/** The work whose bytes are ours to choose. */
const FREE = ["move", "style", "keys", "paste"];

/** Builds the C harness, and gives the way to run any contender. */
export function contendersIn(directory) {
  const native = join(directory, "native");
  output([
    "cc",
    "-O2",
    "-o",
    native,
    here("native.c"),
    "-lncurses",
    "-ltinfo",
    "-lunibilium",
  ]);
  const entry =
    findEntry("xterm-256color", { builtin: false }).searched.at(-1).location;
  return (runtime, name, mode, work) => {
    const isC = name === "ncurses" || name === "unibilium";
    const command = isC ? [native] : [...runtime, here("contenders.ts"), name];
    return output([...command, mode, work, entry]).trim();
  };
}

/** The rows of ratios. Both sides of a run are timed one right after the other. */
export function callRows(ask, only) {
  return Object.entries(WORK).filter(([work]) => only(work)).map(
    ([work, [label, peer, ...targets]]) => {
      const cells = Object.values(RUNTIMES).flatMap((runtime, i) => {
        const both = (mode) =>
          ["ours", peer].map((name) => ask(runtime, name, mode, work));
        if (!FREE.includes(work) && new Set(both("bytes")).size > 1) {
          throw new Error(`Our bytes differ from those of ${peer} on ${work}`);
        }
        return ratioCells(
          Array.from({ length: RUNS }, () => both("time").map(Number)),
          targets[i],
        );
      });
      return [label, peer, ...cells];
    },
  );
}

/** The times of blessed and of a hand-written literal, which is the floor. */
export function floorRows(ask) {
  return ["tgoto", "setaf", "sgr", "tputs", "writer"].map((work) => {
    const expected = ask([], "ncurses", "bytes", work);
    const cells = Object.values(RUNTIMES).flatMap((runtime) => {
      const names = ["ours", "blessed", "literal"];
      const runs = Array.from(
        { length: RUNS },
        () => names.map((name) => Number(ask(runtime, name, "time", work))),
      );
      return names.map((name, i) =>
        ask(runtime, name, "bytes", work) === expected
          ? formatTime(median(runs.map((run) => run[i])))
          : "wrong bytes"
      ).join(" / ");
    });
    return [WORK[work][0], ...cells];
  });
}
