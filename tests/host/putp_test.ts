import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { withTempDir } from "../support/files.ts";
import { itWith, linux, posix, sampledProgram } from "../support/needs.ts";
import { output, python, run, scriptIn, shell } from "../support/process.ts";
import { slow } from "../support/quick.ts";

const NON_BLOCKING = [
  "perl",
  "-MFcntl",
  "-e",
  "fcntl(STDOUT, F_SETFL, O_NONBLOCK); exec @ARGV",
];

describe("putp() and the default writer", () => {
  it(
    "write exact bytes, and flush before a wait",
    withTempDir((directory) => {
      const command = scriptIn(
        directory,
        `const t = new lib.Termcap({ sleep: (ms) => lib.putp("(" + ms + ")") });
        t.tgetent("xterm");
        t.putp(t.tgetstr("vb"));
        lib.putp("\\x9b" + lib.putp(null));
        lib.loadTerminal("vt100").writer().text("é").flush();`,
      );
      assertEquals(output(command), "\x1b[?5h(100)\x1b[?5l\x9b-1\xc3\xa9");
    }),
  );

  it(
    "really block for a delay",
    withTempDir((directory) => {
      const command = scriptIn(
        directory,
        `lib.tgetent("xterm");
        const start = Date.now();
        lib.putp("$<100/>");
        lib.putp(String(Date.now() - start));`,
      );
      assert(Number(output(command)) >= 99);
    }),
  );

  for (
    const [kind, prefix] of [["blocking", []], ["non-blocking", NON_BLOCKING]]
  ) {
    itWith(
      [sampledProgram("perl"), slow],
      `deliver every byte of 2 MiB to a slow reader on a ${kind} pipe`,
      withTempDir((directory) => {
        const numbers =
          "Array.from({ length: 1 << 17 }, (_, i) => String(i).padStart(7))";
        const command = scriptIn(
          directory,
          `const lines = ${numbers};
          lib.putp(lines.slice(0, 100000).join("\\n"));
          for (const line of lines.slice(100000)) lib.putp("\\n" + line);
          lib.putp(lines.join(""));`,
        );
        const slow =
          `perl -e '$| = 1; while (sysread STDIN, $_, 3000) { print; select undef, undef, undef, .002 }'`;
        const received = output([
          "sh",
          "-c",
          `${shell([...prefix, ...command])} | ${slow}`,
        ]);
        const expected = Array.from(
          { length: 1 << 17 },
          (_, i) => String(i).padStart(7),
        );
        assertEquals(received.length, 2 ** 20 - 1 + 7 * 2 ** 17);
        assert(received === expected.join("\n") + expected.join(""));
      }),
    );
  }

  itWith(
    [linux, sampledProgram("python3")],
    "deliver a first frame to a pipe that has little room, and does not block",
    withTempDir((directory) => {
      const command = scriptIn(
        directory,
        `lib.loadTerminal("vt100").writer().text("123456789\\n".repeat(800)).flush();`,
      );
      assertEquals(
        output([...python("little_room.py"), ...command]),
        "123456789\n".repeat(800),
      );
    }),
  );

  itWith(
    [posix],
    "survive a reader that has gone",
    withTempDir((directory) => {
      const command = scriptIn(
        directory,
        `let status = lib.OK;
        for (let i = 0; i < 1000 && status === lib.OK; i++) {
          status = lib.putp("x".repeat(9999));
        }
        lib.loadTerminal("vt100").writer().text("more").flush();
        console.error("status " + status);`,
      );
      const result = run(["sh", "-c", `${shell(command)} | head -c 1`]);
      assertEquals([result.stdout, result.stderr], ["x", "status -1\n"]);
    }),
  );
});
