// The package as npm packs and installs it.

import { join } from "@std/path";
import { createHash } from "node:crypto";
import {
  cpSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { cached } from "./cache.ts";
import { PACKAGE, ROOT, specifierOf, write } from "./files.ts";
import { fullRun, posix } from "./needs.ts";
import { BUN, output, RUNTIME } from "./process.ts";

export const NPM_INSTALL = ["npm", "install", "--no-audit", "--prefer-offline"];

/** The paths of the project's own files, as a clone would have them. */
function projectFiles(folder = ".") {
  return readdirSync(join(ROOT, folder), { withFileTypes: true })
    .filter(({ name }) => ![".git", "node_modules", "coverage"].includes(name))
    .filter(({ name }) => folder !== "dist" || !name.endsWith(".js"))
    .flatMap((file) => {
      const path = join(folder, file.name);
      return file.isDirectory() ? projectFiles(path) : path;
    });
}

/** Copies those files, and gives the folder of the copy. */
export function copyProject(directory) {
  const copy = join(directory, "project");
  for (const path of projectFiles()) {
    write(copy, path, readFileSync(join(ROOT, path)));
  }
  return copy;
}

let home;

/** A folder with the tarball as `termcap.tgz`, installed in its `node_modules`. */
export function packed() {
  if (home) return home;
  const hash = createHash("sha1");
  for (const path of projectFiles().sort()) {
    if (/^(tests|docs|bench)/.test(path)) continue;
    hash.update(path).update(readFileSync(join(ROOT, path)));
  }
  return home = cached(`packed-${hash.digest("hex")}`, (directory) => {
    // TypeScript builds nothing that is below a `node_modules`.
    const work = mkdtempSync(join(tmpdir(), "termcap-"));
    try {
      const cwd = copyProject(work);
      symlinkSync(join(ROOT, "node_modules"), join(cwd, "node_modules"));
      output(["npm", "pack"], { cwd });
      const tarball = readdirSync(cwd).find((name) => name.endsWith(".tgz"));
      cpSync(join(cwd, tarball), join(directory, "termcap.tgz"));
    } finally {
      rmSync(work, { recursive: true });
    }
    write(directory, "package.json", '{ "type": "module" }');
    output([...NPM_INSTALL, "./termcap.tgz"], { cwd: directory });
  });
}

/**
 * The ways to start `termcap`. A full run adds the packed one, which Deno's
 * suite starts as `npx` does, and Bun's on Bun.
 */
export function commands() {
  const source = [...RUNTIME, join(ROOT, "cli/main.ts")];
  if (posix() ?? fullRun()) return { "termcap": source };
  const bin = join(packed(), "node_modules/.bin/termcap");
  return {
    "termcap": source,
    "the packed termcap": globalThis.Deno ? [bin] : [BUN, bin],
  };
}

/** The same, as modules that run the command when they are imported. */
export function commandModules() {
  const source = { "termcap": specifierOf("cli/main.ts") };
  if (posix() ?? fullRun()) return source;
  const built = join(packed(), "node_modules", PACKAGE, "dist/cli.js");
  return { ...source, "the packed termcap": built };
}
