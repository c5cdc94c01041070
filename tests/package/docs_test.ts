// All the code in the manual runs, and shows what the manual says it does.

import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { existsSync } from "@std/fs";
import { dirname, join } from "@std/path";
import { describe, it } from "@std/testing/bdd";
import { rowsOf, TYPES } from "../../terminfo/capabilities.ts";
import { MOD, PACKAGE, ROOT, withTempDir, write } from "../support/files.ts";
import {
  addPackages,
  assertShows,
  blocksOf,
  needsOf,
  PAGES,
  PROGRAMS,
  textOf,
} from "../support/manual.ts";
import { fullRun, itWith, posix } from "../support/needs.ts";
import { commands, packed } from "../support/packed.ts";
import { DENO, output, RUNTIME, shell } from "../support/process.ts";
import { slow } from "../support/quick.ts";

describe("the reference", () => {
  const CLASSES = {
    Termcap: "termcap/termcap.ts",
    Terminal: "terminal/terminal.ts",
    Writer: "terminal/output/writer.ts",
  };
  for (const [name, file] of Object.entries(CLASSES)) {
    it(`has an example that asserts something for each method of ${name}`, () => {
      const [body] = RegExp(`^export \\w+ ${name} \\{[^]*?^\\}`, "m").exec(
        textOf(file),
      );
      const methods = [
        ...body.matchAll(
          /^ {2}\/\*\*((?:(?!\*\/)[^])*)\*\/\n {2}(?:get )?(\w+)[<(]/gm,
        ),
      ];
      assert(methods.length >= 10);
      const lacking = methods.filter(([, comment]) =>
        !/@example [^]*assert\w*\(/.test(comment)
      );
      assertEquals(
        lacking.map(([, , method]) => method).filter((name) =>
          name !== "constructor"
        ),
        [],
      );
    });
  }
});

describe("the manual", () => {
  it("starts with a command that runs the example", () => {
    const [, args] = /^npx -y deno (.*?) +#/m.exec(textOf("README.md"));
    const screen = output([DENO, ...args.split(" ")], {
      cwd: ROOT,
      env: { TERM: "vt100" },
    });
    assertStringIncludes(screen, "80 columns, 24 lines, 0 colours");
  });

  it("gives examples/status.ts as it is", () => {
    const code = textOf("examples/status.ts").replace(/^(\/\/.*\n)+\n/, "");
    assertStringIncludes(
      textOf("docs/guide.md"),
      code.replace("../mod.ts", PACKAGE),
    );
  });

  for (const each of PROGRAMS) {
    itWith(
      needsOf(each),
      `shows what its program prints in ${each.name}`,
      withTempDir((directory) => assertShows(each, directory, RUNTIME)),
    );
    itWith(
      [...needsOf(each), fullRun],
      `shows the same from the packed library in ${each.name}`,
      withTempDir((directory) =>
        assertShows(each, directory, RUNTIME, packed())
      ),
    );
  }

  // Deno does this check either way, so Bun leaves it to Deno's suite.
  if (globalThis.Deno) {
    itWith(
      [posix, slow],
      "has programs that pass the type check",
      withTempDir((cwd) => {
        assert(PROGRAMS.length > 10);
        addPackages(cwd);
        const files = PROGRAMS.map(({ source }, i) =>
          write(cwd, `${i}.ts`, source.replaceAll(PACKAGE, MOD))
        );
        output([DENO, "check", ...files], { cwd });
      }),
    );
  }

  for (const [title, command] of Object.entries(commands())) {
    itWith(
      [posix],
      `shows what ${title} prints`,
      withTempDir((HOME) => {
        const lines = PAGES.flatMap(blocksOf).filter(({ language }) =>
          language === "console"
        )
          .flatMap(({ text }) => text.trimEnd().split("\n"));
        const termcap = `termcap() { ${shell(command)} "$@"; }`;
        const typed = lines.filter((line) => line.startsWith("$ ")).map((
          line,
        ) => line.slice(2));
        assertEquals(
          output(["sh", "-c", [termcap, ...typed].join("\n")], {
            env: { HOME },
          }),
          lines.filter((line) => !line.startsWith("$ ")).join("\n") + "\n",
        );
      }),
    );
  }

  it("gives each capability its own id and parameters", () => {
    const rows = new Map(
      TYPES.flatMap(rowsOf).map((
        [name, , id, ...params],
      ) => [name, [id, params.length]]),
    );
    const listed = [
      ...textOf("docs/capabilities.md").matchAll(
        /^\| `(\w+)`([^|]*)\| `(..)`/gm,
      ),
    ];
    assert(listed.length >= 40);
    for (const [, name, params, id] of listed) {
      assertEquals(
        [
          id,
          params.match(/\w+/g)?.length ?? 0,
        ],
        rows.get(name),
        name,
      );
    }
  });

  it("links only to what exists", () => {
    for (const page of PAGES) {
      for (
        const [link, path, anchor] of textOf(page).matchAll(
          /\]\(([^)#]*)#?([^)]*)\)/g,
        )
      ) {
        const target = path ? join(dirname(page), path) : page;
        const hasAnchor = () =>
          new RegExp(`^#+ ${anchor.replaceAll("-", "[- ]")}$`, "im").test(
            textOf(target),
          );
        assert(
          existsSync(join(ROOT, target)) && (!anchor || hasAnchor()),
          `${page}: ${link}`,
        );
      }
    }
  });
});
