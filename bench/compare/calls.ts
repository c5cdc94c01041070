// The time of single calls, beside that of a peer.

import { join } from "node:path";
import { findEntry } from "../../mod.ts";
import { formatTime, median } from "../measure.ts";
import { here, output, ratioCells, RUNS, RUNTIMES } from "./run.ts";

/** For each piece of work: its label and its peer. */
const WORK = {
  tgoto: ["`tgoto`", "ncurses"],
  setaf: ["`tparm(setaf)`", "ncurses"],
  sgr: ["`tparm(sgr)`", "ncurses"],
  tputs: ["`tputs(tgoto)`", "ncurses"],
  writer: ["A cell through the writer", "ncurses"],
  tgetstr: ["`tgetstr`", "ncurses"],
  tgetent: ["`tgetent`", "ncurses"],
  decode: ["Decoding an entry", "unibilium"],
  move: ["`move`", "ncurses"],
  style: ["A styled string", "chalk"],
  keys: ["A key through `events`", "readline"],
  paste: ["A paste of 1 MiB", "readline"],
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
    ([work, [label, peer]]) => {
      const cells = Object.values(RUNTIMES).flatMap((runtime) => {
        const both = (mode) =>
          ["ours", peer].map((name) => ask(runtime, name, mode, work));
        if (!FREE.includes(work) && new Set(both("bytes")).size > 1) {
          throw new Error(`Our bytes differ from those of ${peer} on ${work}`);
        }
        return ratioCells(
          Array.from({ length: RUNS }, () => both("time").map(Number)),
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
      // The three times are those of one run: the one in which ours is the median.
      const middle = median(runs.map(([ours]) => ours));
      const times = runs.find(([ours]) => ours === middle);
      return names.map((name, i) =>
        ask(runtime, name, "bytes", work) === expected
          ? formatTime(times[i])
          : "wrong bytes"
      ).join(" / ");
    });
    return [WORK[work][0], ...cells];
  });
}
