// The oldest and newest runtimes that the README names, fetched from npm.

import { join } from "@std/path";
import { chmodSync } from "node:fs";
import process from "node:process";
import { cached } from "./cache.ts";
import { fullRun, linux } from "./needs.ts";
import { output, RUNTIMES } from "./process.ts";

export const VERSIONS = { Deno: "2.8.0", Bun: "1.2.6", Node: "26.15.1" };

const IS_ARM = process.arch === "arm64";
const PACKAGES = {
  Deno: [
    `@deno/linux-${process.arch}-glibc`,
    "deno",
    ...["run", "-q", "--no-config", "-A"],
  ],
  Bun: [`@oven/bun-linux-${IS_ARM ? "aarch64" : "x64"}`, "bin/bun"],
  Node: [`node-linux-${process.arch}`, "bin/node"],
};

/** The command that runs a script with one version of a runtime. */
export function fetched(name, version = VERSIONS[name]) {
  const [source, path, ...args] = PACKAGES[name];
  const home = cached(`${name}-${version}`, (cwd) => {
    const pack = ["npm", "pack", "--silent", `${source}@${version}`];
    output(["tar", "xzf", output(pack, { cwd }).trim()], { cwd });
    chmodSync(join(cwd, "package", path), 0o755);
  });
  return [join(home, "package", path), ...args];
}

/**
 * The `name`, `title` and command of each runtime that this run answers for. A
 * full run adds the other versions, shared out between the two suites, and marks
 * the old ones with `isLowest`.
 */
export function everyVersion() {
  const others = globalThis.Deno ? ["Deno"] : ["Bun", "Node"];
  return [
    ...Object.entries(RUNTIMES).map(([name, runtime]) => ({
      name,
      title: name,
      runtime,
    })),
    ...(linux() ?? fullRun() ? [] : others).map((name) => ({
      name,
      title: `${name} ${VERSIONS[name]}`,
      runtime: fetched(name),
      isLowest: name !== "Node",
    })),
  ];
}
