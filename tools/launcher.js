#!/usr/bin/env node
// Starts the `termcap` command. Bun does not build a package that it adds by git
// URL, and then only Bun can run the source, even though `bunx` starts Node.

import { existsSync } from "node:fs";
import process from "node:process";
import { fileURLToPath } from "node:url";

const built = new URL("../dist/cli.js", import.meta.url);
const source = new URL("../cli/main.ts", import.meta.url);

if (existsSync(built)) await import(built.href);
else if (process.versions.bun) await import(source.href);
else {
  const { spawnSync } = await import("node:child_process");
  const { npm_execpath: starter = "" } = process.env;
  const bun = /bunx?(\.exe)?$/.test(starter) ? starter : "bun";
  const args = [fileURLToPath(source), ...process.argv.slice(2)];
  const { status, error } = spawnSync(bun, args, {
    stdio: "inherit",
    argv0: "bun",
  });
  if (error) {
    console.error(
      `termcap: The package is not built, and Bun did not start: ${error.message}`,
    );
  }
  process.exitCode = status ?? 1;
}
