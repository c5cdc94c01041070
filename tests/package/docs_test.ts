// All the code in the manual runs, and shows what the manual says it does.

import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { existsSync } from "@std/fs";
import { dirname, join } from "@std/path";
import { describe, it } from "@std/testing/bdd";
import { readdirSync, readFileSync } from "node:fs";
import { rowsOf, TYPES } from "../../terminfo/capabilities.ts";
import { MOD, ROOT, withTempDir, write } from "../support/files.ts";
import { itWith, posix, program } from "../support/needs.ts";
import { DENO, output, RUNTIME, shell } from "../support/process.ts";
import { inTmux } from "../support/tmux.ts";

const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`),
]
  .filter((page) => page.endsWith(".md"));
const textOf = (page) => readFileSync(join(ROOT, page), "utf8");

/** The code blocks of a page, each with the keys that a comment before it names. */
function blocksOf(page) {
  const blocks = textOf(page).matchAll(
    /(?:<!-- keys: (.*) -->\n\n)?```(\w+)\n([^]*?)```/g,
  );
  return Array.from(
    blocks,
    ([, keys, language, text]) => ({ keys: keys?.split(" "), language, text }),
  );
}

const PROGRAMS = PAGES.flatMap((page) =>
  blocksOf(page).flatMap(({ language, text }, i, blocks) =>
    language === "ts"
      ? {
        name: `${page}, block ${i + 1}`,
        source: text.replace("@tty/termcap", MOD),
        shown: blocks[i + 1],
      }
      : []
  )
);

describe("the manual", () => {
  it("starts with a command that runs the example", () => {
    const [, args] = /^npx -y deno (.*?) +#/m.exec(textOf("README.md"));
    const screen = output([DENO, ...args.split(" ")], {
      cwd: ROOT,
      env: { TERM: "vt100" },
    });
    assertStringIncludes(screen, "80 columns, 24 lines, 0 colours");
  });

  for (const { name, source, shown } of PROGRAMS) {
    itWith(
      [program("tmux")],
      `shows what its program prints in ${name}`,
      withTempDir((directory) => {
        const runtime = RUNTIME.flatMap((flag) =>
          flag === "-A" ? ["--allow-env", "--allow-read"] : flag
        );
        const command = `${
          shell([...runtime, write(directory, "main.ts", source)])
        } || echo failed`;
        return inTmux(directory, command, async ({ call, until }) => {
          if (shown.keys) {
            await until(shown.text.split("\n")[0]);
            call("send-keys", ...shown.keys);
          }
          assertEquals(
            (await until(shown.text)).join("\n").trimEnd(),
            shown.text.trimEnd(),
          );
        });
      }),
    );
  }

  it(
    "has programs that pass the type check",
    withTempDir((directory) => {
      assert(PROGRAMS.length > 10);
      output([
        DENO,
        "check",
        "--no-config",
        ...PROGRAMS.map(({ source }, i) => write(directory, `${i}.ts`, source)),
      ]);
    }),
  );

  itWith(
    [posix],
    "shows what the command prints",
    withTempDir((HOME) => {
      const lines = PAGES.flatMap(blocksOf).filter(({ language }) =>
        language === "console"
      )
        .flatMap(({ text }) => text.trimEnd().split("\n"));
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

  it("gives each capability its own id and parameters", () => {
    const rows = new Map(
      TYPES.flatMap(rowsOf).map((
        [name, , id, ...params],
      ) => [name, [id, params.length]]),
    );
    const listed = [
      ...textOf("docs/capabilities.md").matchAll(
        /^\| `(\w+)` +\| `(..)` +\|([^|]*)/gm,
      ),
    ];
    assert(listed.length >= 40);
    for (const [, name, id, params] of listed) {
      assertEquals(
        [
          id,
          /number|flag/.test(params) ? 0 : params.match(/\w+/g)?.length ?? 0,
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
