// The time of single calls, beside that of a peer.

import { join } from "node:path";
import { formatTime, median } from "../measure.ts";
import {
  ENTRY,
  entryFile,
  need,
  onEachRuntime,
  PACKAGES,
  rowsOf,
} from "./needs.ts";
import { here, output, ratioCells, RUNS } from "./run.ts";

/** For each piece of work: its label and its peer. */
export const WORK = {
  tgoto: ["`tgoto`", "ncurses"],
  setaf: ["`tparm(setaf)`", "ncurses"],
  sgr: ["`tparm(sgr)`", "ncurses"],
  tputs: ["`tputs(tgoto)`", "ncurses"],
  writer: ["A coloured cell, by `foreground`", "ncurses"],
  cell: ["A cell in two colours, by `style`", "ncurses"],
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

/** For each peer in C: the flags that build the harness, and Debian's package. */
const NATIVE = {
  ncurses: [[], "libncurses-dev"],
  unibilium: [
    ["-DUNIBILIUM", "-lunibilium"],
    "libncurses-dev and libunibilium-dev",
  ],
};

/** The sides of a comparison. Those in C are built when they are first needed. */
export class Contenders {
  #directory;
  #needs = { chalk: PACKAGES, blessed: PACKAGES };

  constructor(directory) {
    this.#directory = directory;
    for (const [name, [flags, packages]] of Object.entries(NATIVE)) {
      const build = [
        "cc",
        "-O2",
        "-o",
        join(directory, name),
        here("native.c"),
      ];
      this.#needs[name] = need(
        `a C compiler and ${packages}`,
        () => output([...build, "-lncurses", "-ltinfo", ...flags]),
      );
    }
  }

  needsOf(...names) {
    return [ENTRY, ...names.flatMap((name) => this.#needs[name] ?? [])];
  }

  /** Gives the `bytes` or the `time` of one side. */
  ask(runtime, name, mode, work) {
    const command = name in NATIVE
      ? [join(this.#directory, name)]
      : [...runtime, here("contenders.ts"), name];
    return output([...command, mode, work, entryFile()]).trim();
  }
}

/** The rows of ratios. Both sides of a run are timed one right after the other. */
export function callRows(contenders, only) {
  return Object.keys(WORK).filter(only).flatMap((work) => {
    const [label, peer] = WORK[work];
    function cellsOn(runtime) {
      const both = (mode) =>
        ["ours", peer].map((name) => contenders.ask(runtime, name, mode, work));
      if (!FREE.includes(work) && new Set(both("bytes")).size > 1) {
        throw new Error(`Our bytes differ from those of ${peer}`);
      }
      return ratioCells(
        Array.from({ length: RUNS }, () => both("time").map(Number)),
      );
    }
    return rowsOf(work, contenders.needsOf(peer), () => [
      [label, peer, ...onEachRuntime(cellsOn).flat()],
    ]);
  });
}

/** The times of blessed and of a hand-written literal, which is the floor. */
export function floorRows(contenders) {
  const ask = contenders.ask.bind(contenders);
  const names = ["ours", "blessed", "literal"];
  function cellOf(runtime, work) {
    const expected = ask([], "ncurses", "bytes", work);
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
  }
  const needs = contenders.needsOf("ncurses", "blessed");
  return ["tgoto", "setaf", "sgr", "tputs", "writer"].flatMap((work) =>
    rowsOf(`the floor of ${work}`, needs, () => [
      [
        WORK[work][0],
        ...onEachRuntime((runtime) => cellOf(runtime, work), "Not measured"),
      ],
    ])
  );
}
