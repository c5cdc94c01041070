// Programs on a pty that is their controlling terminal. See at_keyboard.py.

import { posix, sampledProgram } from "./needs.ts";
import { outputAsync, python } from "./process.ts";

export const PTY = [posix, sampledProgram("python3")];

/** Runs a command while `steps` are taken at its terminal, and reports on it. */
export async function atKeyboard(command, steps = [], env = {}) {
  const report = JSON.parse(
    await outputAsync([
      ...python("at_keyboard.py"),
      JSON.stringify(steps),
      ...command,
    ], {
      env: { TERM: "xterm-256color", ...env },
    }),
  );
  return { ...report, text: withoutSequences(report.output) };
}

/** Output without its control sequences and returns. */
export function withoutSequences(output) {
  return output.replace(
    // deno-lint-ignore no-control-regex
    /\x1b(?:\[[ -?]*[@-~]|P[^\x1b]*\x1b\\|\(B|[=>])|\r/g,
    "",
  );
}

/** The words of a script's output and its changes to the cursor, in order. */
export function story(output) {
  return withoutSequences(
    output.replaceAll("\x1b[?25l", " HIDE ").replaceAll("\x1b[?25h", " SHOW "),
  ).trim().split(/\s+/).join(" ");
}
