import { existsSync } from "@std/fs";
import { join } from "@std/path";
import { Buffer } from "node:buffer";
import { spawn, spawnSync } from "node:child_process";
import { homedir } from "node:os";
import process from "node:process";
import { MOD, ROOT, write } from "./files.ts";

export const IS_WINDOWS = process.platform === "win32";

/** What parts the items of a variable such as `TERMINFO_DIRS`. */
export const DELIMITER = IS_WINDOWS ? ";" : ":";

/** The program that a package has installed, or else the one on the path. */
function tool(name, ...places) {
  const paths = places.map((place) => join(ROOT, "node_modules", place));
  return paths.find((path) => existsSync(path)) ?? name;
}

// Deno's node:child_process adds -A wherever it recognizes Deno's own path.
export const DENO = globalThis.Deno
  ? Deno.execPath().replace(/[/\\]/, "$&.$&")
  : tool("deno", IS_WINDOWS ? "deno/deno.exe" : ".bin/deno");
export const BUN = globalThis.Bun
  ? process.execPath
  : tool("bun", "bun/bin/bun.exe");
export const TSC = ["node", join(ROOT, "node_modules/typescript/bin/tsc")];

/** The command that runs a script with the runtime under test. */
export const RUNTIME = globalThis.Deno
  ? [DENO, "run", "-q", "--no-config", "-A"]
  : [BUN];

/** The runtimes that this run answers for: Deno's takes on Node as well. */
export const RUNTIMES = globalThis.Deno
  ? { Deno: RUNTIME, Node: ["node"] }
  : { Bun: RUNTIME };

/** The same runtime, with these permissions if it is Deno. */
export function permitted(runtime, ...flags) {
  return runtime.flatMap((flag) => flag === "-A" ? flags : flag);
}

const ABOUT_TERMINALS =
  /TERM(?!CAP_)|COLOR|^(COLUMNS|LINES|TMUX|STY|DISPLAY|WT_SESSION|NCURSES.*|npm_(?!config).*)$/;

// They go from this process, since Deno would add them to any child's.
for (const name of Object.keys(process.env)) {
  if (ABOUT_TERMINALS.test(name)) delete process.env[name];
}

/** An environment that says nothing of terminals. */
export const CLEAN_ENV = { ...process.env, DENO_NO_UPDATE_CHECK: "1" };

// With a HOME of its own, Deno would otherwise transpile the library each time.
if (process.platform === "linux") {
  const cache = process.env.XDG_CACHE_HOME || join(homedir(), ".cache");
  CLEAN_ENV.DENO_DIR ??= join(cache, "deno");
}

/** Bun prints this under Wine, whatever it runs. */
const WINE_NOISE = /^Internal error: directory mismatch.*\n/gm;

/** Runs a command. Its output comes back as byte strings. */
export function run([command, ...args], { env, ...options } = {}) {
  const result = spawnSync(command, args, {
    maxBuffer: 1 << 29,
    timeout: 200000,
    env: { ...CLEAN_ENV, ...env },
    ...options,
  });
  return {
    status: result.status,
    stdout: result.stdout?.toString("latin1") ?? "",
    stderr: result.stderr?.toString("latin1").replace(WINE_NOISE, "") ?? "",
  };
}

function checked(command, { status, stdout, stderr }) {
  if (status === 0) return stdout;
  throw new Error(`${command.join(" ")} gave ${status}:\n${stdout}${stderr}`);
}

/** Runs a command that must succeed, and returns its output. */
export function output(command, options) {
  return checked(command, run(command, options));
}

/** The same, while the event loop goes on. */
export async function outputAsync(command, { env, cwd } = {}) {
  const child = spawn(command[0], command.slice(1), {
    cwd,
    env: { ...CLEAN_ENV, NO_PROXY: "127.0.0.1", ...env },
    stdio: ["ignore", "pipe", "pipe"],
    timeout: 200000,
  });
  const result = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].on("data", (bytes) => result[name] += bytes.toString("latin1"));
  }
  const status = await new Promise((resolve, reject) =>
    child.on("close", resolve).on("error", reject)
  );
  return checked(command, { ...result, status });
}

/** Quotes a command for the shell. */
export function shell(command) {
  return command.map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(" ");
}

/** The command that runs a line of the shell. */
export function sh(line) {
  return ["sh", "-c", line];
}

/**
 * Code for a script that must have _waited_, as the manual says of signals. On a
 * busy machine a timer is due at once, and is then worth one turn of the event
 * loop. The library has needed up to four of those, so no long timer would do.
 */
export const WAIT =
  "for (let i = 0; i < 10; i++) await new Promise((go) => setTimeout(go, 5));";

/** Writes a script that has the whole library as `lib`, and gives its command. */
export function scriptIn(directory, body, runtime = RUNTIME) {
  const source = `import * as lib from "${MOD}";\n${body}\n`;
  return commandFor(write(directory, "main.ts", source), directory, runtime);
}

/** The command that runs a TypeScript file. For Node, it is built first. */
export function commandFor(file, directory, runtime) {
  if (!/node$/.test(runtime[0])) return [...runtime, file];
  const flags = ["--target=node", "--external=ink", "--external=react"];
  const code = output([BUN, "build", ...flags, file]);
  return [
    ...runtime,
    write(directory, "built.mjs", Buffer.from(code, "latin1")),
  ];
}

let interpreter;

/** The command for a script in this folder. A shim may be slower than the script. */
export function python(name) {
  interpreter ??= output(["python3", "-c", "import sys; print(sys.executable)"])
    .trim();
  return [interpreter, "-S", join(ROOT, "tests/support", name)];
}

/** Puts a command on a pty of 132 by 40 at 9600 baud. See on_pty.py. */
export function onPty(command, options = {}) {
  return [...python("on_pty.py"), JSON.stringify(options), ...command];
}

/** Maps some items to results, with a few at work at a time. */
export async function sideBySide(items, action) {
  const results = [];
  const queue = items.entries();
  await Promise.all(Array.from({ length: 6 }, async () => {
    for (const [i, item] of queue) results[i] = await action(item);
  }));
  return results;
}
