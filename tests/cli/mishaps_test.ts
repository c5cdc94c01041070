// An install during which the disk fails, or another install gets ahead.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { join } from "@std/path";
import { describe, it } from "@std/testing/bdd";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { decodeEntry } from "../../mod.ts";
import {
  specifierOf,
  withTempDir,
  write,
  writeLink,
} from "../support/files.ts";
import { compiled } from "../support/fixtures.ts";
import { itWith, linux } from "../support/needs.ts";
import { commandFor, run } from "../support/process.ts";
import { slow } from "../support/quick.ts";

/** The command, on Node, with `before(name, args)` run ahead of each call to node:fs. */
function commandWith(directory, before) {
  const source = `
    import fs from "node:fs";
    import { syncBuiltinESMExports } from "node:module";
    const real = { ...fs };
    ${before}
    for (const name of Object.keys(fs).filter((name) => name.endsWith("Sync"))) {
      fs[name] = (...args) => (before(name, args), real[name](...args));
    }
    syncBuiltinESMExports();
    await import("${specifierOf("cli/main.ts")}");`;
  return commandFor(write(directory, "main.ts", source), directory, ["node"]);
}

/** Renames RIVAL over LINK, just before call number STEP that names the link. */
const OVERTAKE = `
  const { LINK, RIVAL, STEP } = process.env;
  let step = 0;
  function before(_, args) {
    if (args.includes(LINK) && ++step === +STEP) real.renameSync(RIVAL, LINK);
  }`;

const ONE_RENAME = `
  let renames = 0;
  function before(name) {
    if (name === "renameSync" && ++renames > 1) throw new Error("The disk has failed");
  }`;

describe("an install", () => {
  // These run on Node, which Deno's suite answers for.
  if (globalThis.Bun) return;
  it(
    "keeps the only copy of a file that it cannot put back",
    withTempDir((directory) => {
      const tree = join(directory, "tree");
      // Some systems take the folder that is named in hex.
      for (const path of ["o/one", "6f/one"]) write(tree, path, "the old one");
      const { status, stderr } = run(
        [...commandWith(directory, ONE_RENAME), "compile", "-o", tree, "-"],
        { input: "one,\ntwo,\n" },
      );
      assertEquals(status, 1);
      assertMatch(
        stderr,
        /warning: Cannot put a file back[^]*Cannot install "two"/,
      );
      const copies = readdirSync(tree, { recursive: true })
        .map((path) => join(tree, path))
        .filter((path) =>
          statSync(path).isFile() &&
          readFileSync(path, "utf8") === "the old one"
        );
      assertEquals(copies.length, 2);
    }),
  );

  itWith(
    [linux],
    "undoes only the files that are still its own",
    withTempDir((directory) => {
      const tree = join(directory, "tree");
      write(tree, "o/old", compiled("old, cols#1,"));
      write(tree, "m/mine", compiled("mine, cols#1,"));
      const rivals = ["o/old", "n/new"].map((path) => [
        write(directory, path, compiled("x, cols#2,")),
        join(tree, path),
      ]);
      const main = commandWith(
        directory,
        `function before(name, [, to]) {
          if (name !== "renameSync" || !to.endsWith("last")) return;
          for (const pair of ${
          JSON.stringify(rivals)
        }) real.renameSync(...pair);
          throw new Error("The disk has failed");
        }`,
      );
      const { status } = run([...main, "compile", "-o", tree, "-"], {
        input: "old, cols#3,\nnew, cols#3,\nmine, cols#3,\nlast,\n",
      });
      const columns = ["o/old", "n/new", "m/mine"].map((path) =>
        decodeEntry(readFileSync(join(tree, path))).number("cols")
      );
      assertEquals([status, columns], [1, [2, 2, 1]]);
    }),
  );

  itWith(
    [linux],
    "lists a folder of copies once, however many it replaces",
    withTempDir((directory) => {
      const tree = join(directory, "tree");
      const names = ["m1", "m2", "m3"];
      for (const name of names) write(tree, `6d/${name}`, compiled(`${name},`));
      const main = commandWith(
        directory,
        `function before(name, [path]) {
          if (name === "readdirSync" && path.endsWith("6d")) console.log("listed");
        }`,
      );
      const { stdout } = run([...main, "compile", "-o", tree, "-"], {
        input: names.map((name) => `${name}, cols#2,\n`).join(""),
      });
      const columns = names.map((name) =>
        decodeEntry(readFileSync(join(tree, "6d", name))).number("cols")
      );
      assertEquals([stdout, columns], ["listed\n", [2, 2, 2]]);
    }),
  );

  itWith(
    [linux],
    "on a stand-in for macOS replaces the copy that is named by letter",
    withTempDir((HOME) => {
      write(HOME, ".terminfo/m/mine", compiled("mine, cols#1,"));
      const main = commandWith(
        HOME,
        `Object.defineProperty(process, "platform", { value: "darwin" });
        function before() {}`,
      );
      const input = "mine, cols#2,\n";
      const { stderr } = run([...main, "compile", "-"], {
        input,
        env: { HOME },
      });
      const columns = ["m", "6d"].map((folder) =>
        decodeEntry(readFileSync(join(HOME, ".terminfo", folder, "mine")))
          .number("cols")
      );
      assertEquals([stderr, columns], ["", [2, 2]]);
    }),
  );

  for (
    const [kind, text] of [["an alias", "../z/zq"], ["notes", "../../notes"]]
  ) {
    itWith(
      [linux, slow],
      `succeeds if another replaces a link to ${kind}, and spares what that led to`,
      withTempDir((directory) => {
        const main = commandWith(directory, OVERTAKE);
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
