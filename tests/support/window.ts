import { existsSync } from "@std/fs";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { ncurses, sampledProgram } from "./needs.ts";
import { CLEAN_ENV, output } from "./process.ts";
import { until } from "./tmux.ts";

/** xterm picks its `TERM` by what the system's ncurses can read. */
export const X11 = [sampledProgram("Xvfb"), sampledProgram("xdotool"), ncurses];

/** Runs a terminal program on a private X server, and `test` beside it. */
export async function inWindow(command, test) {
  const server = spawn("Xvfb", [
    "-displayfd",
    "1",
    "-nolisten",
    "tcp",
    "-screen",
    "0",
    "1280x800x24",
  ], { stdio: ["ignore", "pipe", "ignore"] });
  const [number] = await once(server.stdout, "data");
  const env = {
    DISPLAY: `:${parseInt(number)}`,
    LIBGL_ALWAYS_SOFTWARE: "1",
    LANG: "C.UTF-8",
  };
  const terminal = spawn(command[0], command.slice(1), {
    env: { ...CLEAN_ENV, ...env },
    stdio: "ignore",
  });
  const ends = [terminal, server].map((child) => once(child, "close"));
  try {
    await test((...args) => output(["xdotool", ...args], { env }));
  } finally {
    terminal.kill();
    server.kill();
    await Promise.all(ends);
  }
}

/** Waits until a file holds `text`, and returns its lines. */
export function untilInFile(path, text) {
  return until(() => existsSync(path) ? readFileSync(path, "utf8") : "", text);
}
