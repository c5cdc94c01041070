// Whole processes on a pty, which is at 9600 baud and is read as fast as it fills.

import { join } from "node:path";
import { here, output, RUNTIMES } from "./run.ts";

/** Runs a command on a pty, and gives what it has sent. */
export function onPty(command, TERM = "xterm-256color") {
  const script = here("../../tests/support/on_pty.py");
  return output(["python3", script, "{}", ...command], { TERM });
}

/** For each round: the milliseconds that each command takes. They take turns. */
export function timesOnPty(commands, rounds, directory, TERM) {
  const file = join(directory, "times.json");
  const turns = [...RUNTIMES.Deno, here("turns.ts"), file, `${rounds}`];
  onPty([...turns, JSON.stringify(commands)], TERM);
  return JSON.parse(Deno.readTextFileSync(file));
}
