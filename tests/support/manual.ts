// The programs in the manual, and the way to run one.
//
// Comments between a program and the text that it shows say how it is used:
//
//   <!-- run: MAIN | cat -->   the line for the shell, where MAIN starts it
//   <!-- run: SERVE MAIN -->   it is a server, to which ssh connects
//   <!-- at "Ready": a Up -->  once the screen shows this, type these keys

import { assertEquals } from "@std/assert";
import { ensureDirSync } from "@std/fs";
import { join } from "@std/path";
import { once } from "node:events";
import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { createServer } from "node:net";
import { MOD, PACKAGE, ROOT, write } from "./files.ts";
import { onPath, sampledProgram } from "./needs.ts";
import { output, permitted, shell } from "./process.ts";
import { inTmux, sshTo, until } from "./tmux.ts";

export const PAGES = [
  "README.md",
  "CHANGELOG.md",
  ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`),
].filter((page) => page.endsWith(".md"));

export const textOf = (page) => readFileSync(join(ROOT, page), "utf8");

/** The code blocks of a page, each with the comments that stand before it. */
export function blocksOf(page) {
  return Array.from(
    textOf(page).matchAll(/((?:<!--.*-->\n+)*)```(\w+)\n([^]*?)```/g),
    ([, comments, language, text]) => ({ comments, language, text }),
  );
}

export const PROGRAMS = PAGES.flatMap((page) =>
  blocksOf(page).flatMap(({ language, text }, i, blocks) =>
    language === "ts"
      ? { name: `${page}, block ${i + 1}`, source: text, shown: blocks[i + 1] }
      : []
  )
);

const useOf = (shown) =>
  /<!-- run: (.*) -->/.exec(shown.comments)?.[1] ?? "MAIN";
const isServer = (shown) => useOf(shown) === "SERVE MAIN";

/** What the machine must have to run one of the programs. The README's always run. */
export function needsOf({ name, shown }) {
  const need = name.startsWith("README") ? onPath : sampledProgram;
  return (isServer(shown) ? ["tmux", "ssh"] : ["tmux"]).map(need);
}

const PACKAGES = [
  "ssh2",
  "@types",
  "ink",
  "react",
  "signal-exit-3",
  "signal-exit-4",
];

/** Makes `directory` a project that has those packages, and perhaps the library. */
export function addPackages(directory, installed) {
  write(directory, "package.json", '{ "type": "module" }');
  ensureDirSync(join(directory, "node_modules"));
  const link = (from, name) => {
    const path = join("node_modules", name);
    symlinkSync(join(from, path), join(directory, path), "junction");
  };
  for (const name of PACKAGES) link(ROOT, name);
  if (installed) link(installed, PACKAGE.split("/")[0]);
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Starts a server behind the scenes, and connects once it listens. */
function serverLine(directory, port) {
  output(["ssh-keygen", "-q", "-N", "", "-f", "host_key"], { cwd: directory });
  const ssh = sshTo(port);
  const connect = `{ ${ssh}; echo $? >status; } | tee seen`;
  return `MAIN & while ${connect}; [ ! -s seen ]; do sleep 0.2; done; mv status ended`;
}

/**
 * Runs a program in tmux, and checks that it shows what the manual says. It gets
 * the source, or else the package that is `installed` in that folder.
 */
export async function assertShows(
  { source, shown },
  directory,
  runtime,
  installed,
) {
  let code = installed ? source : source.replaceAll(`"${PACKAGE}`, `"${MOD}`);
  let use = useOf(shown);
  if (isServer(shown)) {
    const port = await freePort();
    code = code.replace("2222", port);
    use = serverLine(directory, port);
  }
  // The manual says where Deno needs more than this.
  const flags = /ssh2|spawnSync/.test(source)
    ? ["-A"]
    : ["--allow-env", "--allow-read"];
  const main = shell([
    ...permitted(runtime, ...flags).filter((flag) => flag !== "--no-config"),
    // Node 20 does not run TypeScript, so it can take only a program without types.
    write(directory, runtime[0] === "node" ? "main.js" : "main.ts", code),
  ]);
  addPackages(directory, installed);

  const line = use.replace(
    "MAIN",
    `sh -c ${shell([`${main} || echo failed`])}`,
  );
  const command = `cd ${shell([directory])}; ${line}`;
  await inTmux(directory, command, async ({ call, screen }) => {
    const steps = shown.comments.matchAll(/<!-- at "(.*)": (.*) -->/g);
    for (const [, text, keys] of steps) {
      await until(screen, text);
      call("send-keys", ...keys.split(" "));
    }
    // The brackets make the whole screen count, and not only a part of it.
    const whole = (text) => `[${text.trimEnd()}]`;
    await until(() => whole(screen()), whole(shown.text));
    if (!isServer(shown)) return;
    await until(() => readdirSync(directory).join(), "ended");
    assertEquals(readFileSync(join(directory, "ended"), "utf8"), "0\n");
  });
}
