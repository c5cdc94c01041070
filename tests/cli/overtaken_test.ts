// Another install replaces a link, at each moment at which ours looks at it.

import { assert, assertEquals } from "@std/assert";
import { join } from "@std/path";
import { describe } from "@std/testing/bdd";
import { existsSync, readFileSync } from "node:fs";
import { decodeEntry } from "../../mod.ts";
import {
  specifierOf,
  withTempDir,
  write,
  writeLink,
} from "../support/files.ts";
import { compiled } from "../support/fixtures.ts";
import { itWith, posix } from "../support/needs.ts";
import { commandFor, run } from "../support/process.ts";
import { slow } from "../support/quick.ts";

/** Renames RIVAL over LINK, just before call number STEP that names the link. */
const MAIN = `
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
const { LINK, RIVAL, STEP } = process.env;
const { renameSync } = fs;
let step = 0;
for (const name of Object.keys(fs).filter((name) => name.endsWith("Sync"))) {
  const real = fs[name];
  fs[name] = (...args) => {
    if (args.includes(LINK) && ++step === +STEP) renameSync(RIVAL, LINK);
    return real(...args);
  };
}
syncBuiltinESMExports();
await import("${specifierOf("cli/main.ts")}");`;

describe("an install that another overtakes", () => {
  // Only Node lets a program replace the functions of node:fs.
  if (globalThis.Bun) return;
  for (
    const [kind, text] of [["an alias", "../z/zq"], ["notes", "../../notes"]]
  ) {
    itWith(
      [posix, slow],
      `succeeds over a link to ${kind}, and spares what that led to`,
      withTempDir((directory) => {
        const main = commandFor(write(directory, "main.ts", MAIN), directory, [
          "node",
        ]);
        for (let step = 1;; step++) {
          const home = join(directory, `${step}`);
          const others = ["tree/z/zq", "notes"].map((path) =>
            write(home, path, "kept")
          );
          const LINK = writeLink(home, "tree/a/alias", text);
          const RIVAL = write(home, "rival", compiled("alias, cols#2,"));
          const { status, stderr } = run([
            ...main,
            "compile",
            "-o",
            join(home, "tree"),
            "-",
          ], {
            input: "alias, cols#3,\n",
            env: { LINK, RIVAL, STEP: `${step}` },
          });
          assertEquals(status, 0, stderr);
          assertEquals(decodeEntry(readFileSync(LINK)).number("cols"), 3);
          assertEquals(others.map((path) => readFileSync(path, "utf8")), [
            "kept",
            "kept",
          ]);
          if (existsSync(RIVAL)) return assert(step > 5);
        }
      }),
    );
  }
});
