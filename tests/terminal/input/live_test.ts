// events() on real standard input, on every runtime.

import { assertEquals } from "@std/assert";
import { join } from "@std/path";
import { describe } from "@std/testing/bdd";
import { specifierOf, withTempDir } from "../../support/files.ts";
import { itWith, posix, sampledProgram } from "../../support/needs.ts";
import { output, scriptIn, shell } from "../../support/process.ts";
import { slow } from "../../support/quick.ts";
import { everyVersion } from "../../support/versions.ts";
import { inTmux } from "../../support/tmux.ts";
import { inWindow, untilInFile, X11 } from "../../support/window.ts";

const LABEL = `import { label } from "${
  specifierOf("tests/support/input.ts")
}";`;

for (const { title, runtime } of everyVersion()) {
  describe(`events() on ${title}`, () => {
    itWith(
      [...X11, sampledProgram("xterm")],
      "sees typing, clicks and the wheel in a real xterm",
      withTempDir((directory) => {
        const log = join(directory, "log");
        const command = scriptIn(
          directory,
          `${LABEL}
        import { appendFileSync } from "node:fs";
        const term = lib.loadTerminal();
        term.enter({ raw: true, mouse: true, paste: true });
        appendFileSync("${log}", "ready\\n");
        for await (const event of term.events()) appendFileSync("${log}", label(event) + "\\n");`,
          runtime,
        );
        // Each cell of this font is 6 by 13 pixels.
        const xterm = [
          "xterm",
          "-fn",
          "fixed",
          "-b",
          "0",
          "-bw",
          "0",
          "-geometry",
          "120x24+0+0",
          "-e",
        ];
        return inWindow([...xterm, ...command], async (xdotool) => {
          await untilInFile(log, "ready");
          xdotool("mousemove", `${80 * 6 + 3}`, `${4 * 13 + 6}`);
          xdotool(
            "key",
            "a",
            "ctrl+Up",
            "shift+F5",
            "ctrl+c",
            "click",
            "1",
            "click",
            "5",
            "key",
            "Escape",
          );
          assertEquals(await untilInFile(log, "escape"), [
            "ready",
            "'a'",
            "ctrl+up",
            "shift+f5",
            "ctrl+c",
            "press left 4,80",
            "release left 4,80",
            "wheel down 4,80",
            "escape",
            "",
          ]);
        });
      }),
    );

    itWith(
      [sampledProgram("tmux")],
      "sees a resize, and lets the process exit after a signal",
      withTempDir((directory) => {
        const body = `const term = lib.loadTerminal("tmux");
        for await (const event of term.events()) {
          if (event.type !== "resize") console.log("ready");
          if (event.type !== "resize") continue;
          console.log(JSON.stringify(event));
          break;
        }
        for await (const _ of term.events({ signal: AbortSignal.timeout(50) }));`;
        const command = scriptIn(
          directory,
          body,
          runtime.filter((flag) => flag !== "-A"),
        );
        return inTmux(
          directory,
          `${shell(command)}; echo done`,
          async ({ call, until }) => {
            call("send-keys", "Enter");
            await until("ready");
            call("resize-window", "-x", "60", "-y", "15");
            assertEquals((await until("done")).slice(2, 4), [
              '{"type":"resize","columns":60,"rows":15}',
              "done",
            ]);
          },
        );
      }),
    );

    itWith(
      [slow],
      "loses nothing of a pipe between calls, and ends with it",
      withTempDir((directory) => {
        const command = scriptIn(
          directory,
          `const term = lib.loadTerminal("xterm");
        let text = "";
        for (let hasMore = true; hasMore;) {
          hasMore = false;
          for await (const event of term.events()) {
            text += event.text;
            if ((hasMore = text.length % 20000 === 1)) break;
          }
          await new Promise((resolve) => setTimeout(resolve, 20));
        }
        for await (const _ of term.events());
        console.log(text === "abcdefg".repeat(30000));`,
          runtime,
        );
        assertEquals(
          output(command, { input: "abcdefg".repeat(30000) }),
          "true\n",
        );
      }),
    );

    itWith(
      [posix],
      "lets the process exit while a pipe is still open",
      withTempDir((directory) => {
        const command = scriptIn(
          directory,
          `const term = lib.loadTerminal("xterm");
        for await (const _ of term.events()) break;
        for await (const _ of term.events({ signal: AbortSignal.timeout(50) }));`,
          runtime,
        );
        // The writer keeps the pipe open until the reader has made the file.
        const writer =
          `{ printf a; for i in $(seq 200); do [ -e done ] && exit; sleep 0.1; done; echo held >&3; }`;
        assertEquals(
          output([
            "sh",
            "-c",
            `exec 3>&1; ${writer} | { ${shell(command)}; touch done; }`,
          ], { cwd: directory }),
          "",
        );
      }),
    );
  });
}

describe("extendedKeys in a real kitty", () => {
  itWith(
    [...X11, sampledProgram("kitty")],
    "tells Shift+Enter from Enter, and is put back afterwards",
    withTempDir((directory) => {
      const log = join(directory, "log");
      const command = scriptIn(
        directory,
        `${LABEL}
        import { appendFileSync } from "node:fs";
        const term = lib.loadTerminal();
        for (const extendedKeys of [true, false]) {
          using _ = term.enter({ raw: true, extendedKeys });
          using __ = term.enter({ fullScreen: true });
          // kitty answers this in its turn, and so has seen the modes by then.
          term.writer().bytes("\\x1b[c").flush();
          for await (const event of term.events()) {
            appendFileSync("${log}", (event.type === "unknown" ? "ready " + extendedKeys : label(event)) + "\\n");
            if (event.type !== "unknown") break;
          }
        }`,
      );
      const kitty = [
        "kitty",
        "--config",
        "NONE",
        "-o",
        "update_check_interval=0",
      ];
      return inWindow([...kitty, ...command], async (xdotool) => {
        await untilInFile(log, "ready true");
        xdotool(
          "mousemove",
          "50",
          "50",
          "search",
          "--sync",
          "--class",
          "kitty",
          "windowfocus",
          "--sync",
        );
        xdotool("key", "shift+Return");
        await untilInFile(log, "ready false");
        xdotool("key", "shift+Return");
        assertEquals(await untilInFile(log, "\nenter"), [
          "ready true",
          "shift+enter",
          "ready false",
          "enter",
          "",
        ]);
      });
    }),
  );
});
