import { fileURLToPath } from "node:url";
import { formatTime, median } from "../measure.ts";

export const here = (path) => fileURLToPath(new URL(path, import.meta.url));

export const RUNTIMES = {
  Deno: [Deno.execPath(), "run", "-A"],
  Bun: [here("../../node_modules/.bin/bun")],
};

/** Runs a command that must succeed, and returns its output. */
export function output([command, ...args], env = {}) {
  const { success, stdout, stderr } = new Deno.Command(command, { args, env })
    .outputSync();
  const decoder = new TextDecoder();
  if (success) return decoder.decode(stdout);
  throw new Error(`${command} failed:\n${decoder.decode(stderr)}`);
}

/** Each figure is the median of this many runs. */
export const RUNS = 5;

/** The cells for pairs of our time and the peer's: the ratio, and the times. */
export function ratioCells(pairs, target) {
  const ratio = median(pairs.map(([ours, theirs]) => ours / theirs));
  const verdict = target && ` (${target}${ratio > target ? ", missed" : ""})`;
  const times = [0, 1].map((i) =>
    formatTime(median(pairs.map((pair) => pair[i])))
  );
  return [ratio.toFixed(2) + (verdict ?? ""), times.join(" / ")];
}
