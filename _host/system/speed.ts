// The speed of the line to a local terminal.

import { system } from "./current.ts";
import { firstTty } from "./tty.ts";

/** Options for the timing of output. */
export interface LineOptions {
  /**
   * The line's speed, for padding. By default it is that of the local tty, as
   * `stty` reports it when first needed, or else 0, which pads nothing.
   */
  baud?: number;
  /** Replaces the blocking wait that some delays need. */
  sleep?: (ms: number) => void;
}

/** The baud rate of the first tty, as `stty` reports it; else 0. */
export function ttySpeed(fds: readonly number[]): number {
  const fd = firstTty(fds);
  const { os, pid } = system();
  if (fd === undefined || os === "windows") return 0;
  // stty reads its own input, and neither Deno nor Bun can hand it our output.
  // Linux can name that; elsewhere it is most likely the user's terminal.
  const file = os === "linux"
    ? ["-F", `/proc/${pid}/fd/${fd}`]
    : ["-f", "/dev/tty"];
  return sttySpeed(file) || sttySpeed([]);
}

/**
 * Not every stty has the operand `speed`. With none, each starts its report with
 * the speed, in the user's language, or with `ispeed` and `ospeed` if those differ.
 */
function sttySpeed(args: string[]): number {
  try {
    const report = new TextDecoder().decode(system().run("stty", args));
    return Number(
      (/ospeed (\d+)/.exec(report) ?? /(\d+)/.exec(report))?.[1] ?? 0,
    );
  } catch {
    return 0;
  }
}
