import { fileURLToPath } from "node:url";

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
