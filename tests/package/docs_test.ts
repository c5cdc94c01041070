// The shell commands of the docs. `deno test --doc` runs their TypeScript.

import { assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { describe, it } from "@std/testing/bdd";
import { readFileSync } from "node:fs";
import { ROOT, withTempDir } from "../support/files.ts";
import { DENO, output, RUNTIME, shell } from "../support/process.ts";

function blockOf(page, language) {
  const text = readFileSync(join(ROOT, page), "utf8");
  return text.split("```" + language + "\n")[1].split("```")[0].trimEnd().split(
    "\n",
  );
}

describe("the docs", () => {
  it("start with a command that runs the example", () => {
    const command = blockOf("README.md", "sh")[0].replace(
      "npx -y deno",
      shell([DENO]),
    );
    const screen = output(["sh", "-c", command], {
      cwd: ROOT,
      env: { TERM: "vt100" },
    });
    assertStringIncludes(screen, "80 columns, 24 lines, 0 colours");
  });

  it(
    "show what the command prints",
    withTempDir((HOME) => {
      const lines = blockOf("docs/command.md", "console");
      const termcap = `termcap() { ${
        shell([...RUNTIME, join(ROOT, "cli/main.ts")])
      } "$@"; }`;
      const typed = lines.filter((line) => line.startsWith("$ ")).map((line) =>
        line.slice(2)
      );
      assertEquals(
        output(["sh", "-c", [termcap, ...typed].join("\n")], { env: { HOME } }),
        lines.filter((line) => !line.startsWith("$ ")).join("\n") + "\n",
      );
    }),
  );
});
