import { assertEquals } from "@std/assert";
import { join } from "@std/path";
import { describe, it } from "@std/testing/bdd";
import { readFileSync } from "node:fs";
import ts from "typescript";
import { ROOT } from "../support/files.ts";
import { commands } from "../support/packed.ts";
import { DENO, run } from "../support/process.ts";
import { itWith } from "../support/needs.ts";
import { slow } from "../support/quick.ts";

/** TypeScript's language service, on one more file with a `term` in scope. */
function editorAt(text) {
  const file = join(ROOT, "editor.ts").replaceAll("\\", "/");
  const source =
    `import type { Terminal } from "./mod.ts"; declare const term: Terminal; ${text}`;
  const read = (path) => path === file ? source : ts.sys.readFile(path);
  const service = ts.createLanguageService({
    getScriptFileNames: () => [file],
    getScriptVersion: () => "1",
    getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(read(path) ?? ""),
    getCurrentDirectory: () => ROOT,
    getCompilationSettings: () => ({
      strict: true,
      types: [],
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.Preserve,
    }),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    readFile: read,
    fileExists: (path) => read(path) !== undefined,
  });
  return { service, file, position: source.length };
}

describe("the types", () => {
  // The runtime that runs these makes no difference, so Bun leaves them to Deno.
  if (globalThis.Bun) return;

  it("accept right calls and refuse wrong ones", () => {
    const { status, stderr } = run([
      DENO,
      "check",
      "--no-config",
      join(ROOT, "tests/package/typed_calls.ts"),
    ]);
    assertEquals(status, 0, stderr);
  });

  itWith([slow], "complete capability names", () => {
    const { service, file, position } = editorAt('term.format("');
    const names = service.getCompletionsAtPosition(file, position).entries.map((
      { name },
    ) => name);
    const wanted = ["cup", "cursor_address", "Smulx"];
    assertEquals(wanted.filter((name) => names.includes(name)), wanted);
  });

  itWith([slow], "show parameter names", () => {
    const { service, file, position } = editorAt('term.format("cup", ');
    const [{ parameters }] =
      service.getSignatureHelpItems(file, position).items;
    assertEquals(parameters.map(({ name }) => name), ["name", "row", "column"]);
  });
});

describe("the package", () => {
  it("exports these values, and no others", async () => {
    // deno-fmt-ignore
    assertEquals(Object.keys(await import("../../mod.ts")).sort(), [
      "ERR", "KeyDecoder", "OK", "Termcap", "Terminal", "TerminfoError",
      "baudToOspeed", "decodeEntry", "encodeEntry", "fflush", "findEntry", "formatSource",
      "formatTermcap", "fputs",
      "listTerminals", "loadTerminal", "ospeedToBaud", "padCount", "parsePadding",
      "parseSource", "parseTermcap", "putchar", "putp", "queryTerminal", "termcap", "tgetent", "tgetflag",
      "tgetnum", "tgetstr", "tgoto", "toBytes", "tparm", "tputs", "tputsWith",
    ]);
  });

  it("has all of the classic interface in /termcap", async () => {
    const root = await import("../../mod.ts");
    const subpath = await import("../../termcap/mod.ts");
    for (const name of ["tparm", "OK", "ERR", "putchar", "fputs", "fflush"]) {
      assertEquals([name in root, subpath[name]], [true, root[name]], name);
    }
  });

  it("has one version", () => {
    const [deno, npm] = ["deno.json", "package.json"]
      .map((name) =>
        JSON.parse(readFileSync(join(ROOT, name), "utf8")).version
      );
    assertEquals(npm, deno);
    for (const command of Object.values(commands())) {
      assertEquals(run([...command, "--version"]).stdout, `termcap ${deno}\n`);
    }
  });
});
