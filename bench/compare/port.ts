// One whole program on a pty, in C and ported line for line.

import { join } from "node:path";
import { ENTRY, need, onEachRuntime, PYTHON, rowsOf } from "./needs.ts";
import { onPty, timesOnPty } from "./pty.ts";
import { here, output, ratioCells, RUNS } from "./run.ts";

const FRAMES = 2000;

const LABELS = {
  "xterm-256color": "A ported program's frame",
  "vt100": "The same on `vt100`, padded",
};

/** The rows for the time of a frame. A process that draws only one is taken off. */
export function portRows(directory) {
  const native = join(directory, "frames");
  const compiler = need(
    "a C compiler and libncurses-dev",
    () => output(["cc", "-O2", "-o", native, here("port/frames.c"), "-ltinfo"]),
  );

  function cellsOn(runtime, TERM) {
    const sides = [[...runtime, here("port/frames.ts")], [native]];
    const long = sides.map((side) => [...side, `${1 + FRAMES}`]);
    const short = sides.map((side) => [...side, "1"]);
    if (onPty(long[0], TERM) !== onPty(long[1], TERM)) {
      throw new Error("The port's bytes differ from those of the C build");
    }
    return ratioCells(Array.from({ length: RUNS }, () => {
      const [times] = timesOnPty([...long, ...short], 1, directory, TERM);
      return sides.map((_, i) => (times[i] - times[i + 2]) / FRAMES * 1e6);
    }));
  }

  return Object.entries(LABELS).flatMap(([TERM, label]) =>
    rowsOf(`port on ${TERM}`, [compiler, PYTHON, ENTRY], () => [[
      label,
      "its C build",
      ...onEachRuntime((runtime) => cellsOn(runtime, TERM)).flat(),
    ]])
  );
}
