import { assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { readFileSync } from "node:fs";
import { withTempDir, write } from "../support/files.ts";
import { compiled } from "../support/fixtures.ts";
import { itWith, sampledProgram } from "../support/needs.ts";
import {
  DENO,
  IS_WINDOWS,
  output,
  scriptIn,
  shell,
} from "../support/process.ts";
import { inTmux } from "../support/tmux.ts";

const REPORT = `
try {
  const term = lib.loadTerminal(Deno.args[0]);
  console.log(term.origin.location + " " + JSON.stringify(term.foreground(1)));
} catch (error) {
  console.log(error.code + ": " + error.message);
}`;

function denoRun(directory, flags, body = REPORT) {
  return scriptIn(directory, body, [DENO, "run", "--no-config", ...flags]);
}

describe("Deno's permissions", () => {
  it(
    "are not touched by the import",
    withTempDir((directory) => {
      const audit = write(directory, "audit", "");
      const env = { DENO_AUDIT_PERMISSIONS: audit };
      assertEquals(output(denoRun(directory, ["-A"], ""), { env }), "");
      assertEquals(readFileSync(audit, "utf8"), "");
      output([...denoRun(directory, ["-A"]), "vt100"], { env });
      assertStringIncludes(readFileSync(audit, "utf8"), "TERMINFO");
    }),
  );

  it(
    "are not needed for a built-in entry, or for NO_COLOR",
    withTempDir((directory) => {
      const command = [...denoRun(directory, []), "xterm"];
      assertEquals(output(command), 'built-in entries "\\u001b[31m"\n');
      assertEquals(
        output(command, { env: { NO_COLOR: "1" } }),
        'built-in entries ""\n',
      );
    }),
  );

  it(
    "make no difference to NO_COLOR beside FORCE_COLOR",
    withTempDir((directory) => {
      const body =
        'console.log(lib.loadTerminal("vt220").style({ bold: true })("a") + lib.loadTerminal("xterm").foreground(1))';
      for (const flags of [[], ["--allow-env"]]) {
        const env = { NO_COLOR: "1", FORCE_COLOR: "1" };
        assertEquals(
          output(denoRun(directory, flags, body), { env }),
          "\x1b[1ma\x1b[m\x1b(B\x1b[31m\n",
        );
      }
    }),
  );

  it(
    "are named when a lookup fails for want of them",
    withTempDir((directory) => {
      const command = denoRun(directory, []);
      // Windows has a default name, and no directory to be denied.
      assertStringIncludes(
        output(command),
        IS_WINDOWS
          ? "built-in entries"
          : "permission: Cannot tell which terminal to load: run with --allow-env=TERM",
      );
      const message = output([...command, "wy60"]);
      for (
        const part of [
          "permission: ",
          ...IS_WINDOWS ? [] : ["--allow-read=/"],
          "--allow-env=",
          "TERMINFO",
        ]
      ) {
        assertStringIncludes(message, part);
      }
    }),
  );

  it(
    "are used when they are partial",
    withTempDir((directory) => {
      const path = write(directory, "db/x/x", compiled("x,"));
      const env = { TERM: "x", TERMINFO: `${directory}/db` };
      const grants = [
        ["--allow-env=TERM,TERMINFO", `--allow-read=${directory}/db`],
        ["--allow-env=TERM,TERMINFO", `--allow-read=${path}`],
        ["--allow-env", "--deny-env=HOME", "--allow-read", "--deny-read=/etc"],
      ];
      for (const flags of grants) {
        assertEquals(
          output(denoRun(directory, flags), { env }),
          `${path} ""\n`,
        );
      }
      const onlyTerm = denoRun(directory, ["--allow-env=TERM"]);
      assertEquals(
        output(onlyTerm, { env: { TERM: "vt52" } }),
        'built-in entries ""\n',
      );
    }),
  );

  itWith(
    [sampledProgram("tmux")],
    "are never prompted for on a tty, even once revoked",
    withTempDir((directory) => {
      const body = `
        lib.tgetent("vt100");
        for (const name of ["env", "read", "run"]) Deno.permissions.revokeSync({ name });
        lib.tgetent();
        lib.tgetent("wy60");
        lib.listTerminals();
        lib.tgetent("vt100");
        lib.putp(lib.tgetstr("me"));
        const term = lib.loadTerminal("linux");
        term.writer().put("flash").flush();
        console.log([lib.termcap.ospeed, term.size().columns].join());`;
      const grants = [[], [
        "--allow-env=TERM",
        "--allow-read=/usr/share/terminfo",
      ], ["-A"]];
      const commands = grants.map((flags) =>
        shell(denoRun(directory, flags, body))
      );
      return inTmux(
        directory,
        `stty cols 70; ${commands.join("; ")}; echo done`,
        async ({ until }) => {
          assertEquals((await until("done")).slice(0, 4), [
            "0,70",
            "0,70",
            "0,70",
            "done",
          ]);
        },
      );
    }),
  );
});
