// The rules of docs/contributing.md for who may import whom.

import { assert, assertEquals } from "@std/assert";
import { basename, dirname, join } from "@std/path";
import { describe, it } from "@std/testing/bdd";
import { readFileSync } from "node:fs";
import { ROOT } from "../support/files.ts";

const textOf = (file) => readFileSync(join(ROOT, file), "utf8");

/** The files that one imports, for their values or their types. */
function importsOf(file) {
  const code = textOf(file).replace(/^ *(\/\/|\/?\*).*/gm, "");
  return Array.from(
    code.matchAll(/(?:from |import\()"(\.[^"]*)"/g),
    ([, path]) => join(dirname(file), path).replaceAll("\\", "/"),
  );
}

function reachedFrom(...files) {
  const reached = new Set(files.flatMap(importsOf));
  for (const file of reached) importsOf(file).forEach((f) => reached.add(f));
  return [...reached];
}

const SHIPPED = reachedFrom("mod.ts", "cli/main.ts");
const PURE =
  /^(_bytes|_error|tparm\/|tputs\/|terminfo\/|termcap\/(text|tgoto)\/)/;

describe("the layout", () => {
  it("keeps the pure folders from the host", () => {
    const pure = SHIPPED.filter((file) => PURE.test(file));
    assert(pure.length > 30);
    assertEquals(reachedFrom(...pure).filter((file) => !PURE.test(file)), []);
  });

  it("leaves the runtime to _host/ and the command", () => {
    const knowing = SHIPPED.filter((file) =>
      /globalThis|\bDeno\.\w|[^/]\bprocess\.\w|"node:/.test(textOf(file))
    );
    assertEquals(knowing.filter((file) => !/^(_host|cli)\//.test(file)), []);
  });

  it("has subpaths that load only what stands above them", () => {
    const allowed = {
      tparm: /^(_bytes|_error|tparm)/,
      tputs: /^(_bytes|_error|tputs)/,
      terminfo: /^(_bytes|_error|terminfo)/,
      termcap: /^(?!terminal|cli|_host\/process\/)/,
      terminal: /^(?!cli|termcap\/[^/]*$)/,
    };
    for (const [folder, pattern] of Object.entries(allowed)) {
      const reached = reachedFrom(`${folder}/mod.ts`);
      assertEquals(reached.filter((file) => !pattern.test(file)), [], folder);
    }
  });

  it("keeps signals, endings and raw mode out of /termcap", () => {
    const knowing = (files) =>
      files.filter((file) =>
        /"SIG[A-Z]|SignalListener|\.kill\(|\.exit\(|"(exit|unload)"|setRaw/
          .test(textOf(file))
      );
    assert(knowing(SHIPPED).length > 3);
    // The buffer of `putchar` has to be sent at the exit.
    assertEquals(knowing(reachedFrom("termcap/mod.ts")), [
      "_host/system/stdio.ts",
    ]);
  });

  it("has no import() of its own modules, which a bundler may put too late", () => {
    assertEquals(
      SHIPPED.filter((f) => /import\((?!"node:)/.test(textOf(f))),
      [],
    );
  });

  it("keeps the compiled format from terminfo source, which builds on it", () => {
    const compiled = SHIPPED.filter((file) =>
      file.startsWith("terminfo/compiled/")
    );
    assertEquals(
      reachedFrom(...compiled).filter((file) => file.includes("/source/")),
      [],
    );
  });

  it("gives no two types one name", () => {
    const names = SHIPPED.flatMap((file) =>
      textOf(file).match(/(?<=^(export )?(interface|type|class) )\w+/gm) ?? []
    );
    assert(names.length > 100);
    assertEquals(names.filter((name, i) => names.indexOf(name) !== i), []);
  });

  it("gives every example a title", () => {
    const untitled = /(?<!@example \S.*)\n *\* ```ts/;
    assertEquals(
      ["mod.ts", ...SHIPPED].filter((f) => untitled.test(textOf(f))),
      [],
    );
  });

  it("has no circle of imports", () => {
    assertEquals(SHIPPED.filter((f) => reachedFrom(f).includes(f)), []);
  });

  it("keeps each private file to its own folder", () => {
    for (const file of SHIPPED) {
      const foreign = importsOf(file).filter((path) =>
        basename(path).startsWith("_") && dirname(path) !== "." &&
        !file.startsWith(dirname(path) + "/")
      );
      assertEquals(foreign, [], file);
    }
  });
});
