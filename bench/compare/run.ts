import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { formatTime, median } from "../measure.ts";

export const here = (path) => fileURLToPath(new URL(path, import.meta.url));

const OWN_BUN = here("../../node_modules/.bin/bun");

export const RUNTIMES = {
  // Without -q, Deno clears a line of the terminal as it starts.
  Deno: [Deno.execPath(), "run", "-q", "-A"],
  Bun: [existsSync(OWN_BUN) ? OWN_BUN : "bun"],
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

/** The median ratio with the lowest and highest, and the median run's two times. */
export function ratioCells(pairs) {
  const ratios = pairs.map(([ours, theirs]) => ours / theirs);
  const middle = median(ratios);
  const [lowest, highest] = [Math.min(...ratios), Math.max(...ratios)];
  return [
    `${middle.toFixed(2)} (${lowest.toFixed(2)} to ${highest.toFixed(2)})`,
    pairs[ratios.indexOf(middle)].map(formatTime).join(" / "),
  ];
}
