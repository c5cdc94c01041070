import { existsSync } from "@std/fs";
import { join } from "@std/path";
import { spawnSync } from "node:child_process";
import process from "node:process";
import { ROOT, write } from "./files.ts";

function tool(name) {
  const local = join(ROOT, "node_modules", ".bin", name);
  return existsSync(local) ? local : name;
}

// Deno's node:child_process adds -A wherever it recognizes Deno's own path.
export const DENO = globalThis.Deno
  ? Deno.execPath().replace("/", "/./")
  : tool("deno");
export const BUN = globalThis.Bun ? process.execPath : tool("bun");
export const TSC = tool("tsc");

/** The command that runs a script with the runtime under test. */
export const RUNTIME = globalThis.Deno
  ? [DENO, "run", "-q", "--no-config", "-A"]
  : [BUN];

/** The runtimes that this run answers for: Deno's takes on Node as well. */
export const RUNTIMES = globalThis.Deno
  ? { Deno: RUNTIME, Node: ["node"] }
  : { Bun: RUNTIME };

/** An environment that says nothing of terminals. */
export const CLEAN_ENV = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) =>
      !/TERM|COLOR|^(COLUMNS|LINES|TMUX|STY|DISPLAY|NCURSES.*|npm_(?!config).*)$/
        .test(
          name,
        )
    ),
  ),
  DENO_NO_UPDATE_CHECK: "1",
};

/** Runs a command. Its output comes back as byte strings. */
export function run([command, ...args], { env, ...options } = {}) {
  // `env -i`, since Deno's spawnSync adds the parent's variables to `env`.
  const variables = Object.entries({ ...CLEAN_ENV, ...env })
    .map(([name, value]) => `${name}=${value}`);
  const result = spawnSync("env", ["-i", ...variables, command, ...args], {
    maxBuffer: 1 << 29,
    timeout: 200000,
    ...options,
  });
  return {
    status: result.status,
    stdout: result.stdout?.toString("latin1") ?? "",
    stderr: result.stderr?.toString("latin1") ?? "",
  };
}

/** Runs a command that must succeed, and returns its output. */
export function output(command, options) {
  const { status, stdout, stderr } = run(command, options);
  if (status === 0) return stdout;
  throw new Error(`${command.join(" ")} gave ${status}:\n${stdout}${stderr}`);
}

/** Quotes a command for the shell. */
export function shell(command) {
  return command.map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(" ");
}

/** Writes a script that has the whole library as `lib`, and gives its command. */
export function scriptIn(directory, body, runtime = RUNTIME) {
  const path = join(ROOT, "mod.ts");
  const source = `import * as lib from "${path}";\n${body}\n`;
  return commandFor(write(directory, "main.ts", source), directory, runtime);
}

/** The command that runs a TypeScript file. For Node, it is built first. */
export function commandFor(file, directory, runtime) {
  if (runtime[0] !== "node") return [...runtime, file];
  const built = join(directory, "built.mjs");
  output([BUN, "build", "--target=node", file, "--outfile", built]);
  return [...runtime, built];
}

/** Puts a command on a pty of 132 by 40 at 9600 baud. See on_pty.py. */
export function onPty(command, options = {}) {
  const script = join(ROOT, "tests/support/on_pty.py");
  return ["python3", script, JSON.stringify(options), ...command];
}
