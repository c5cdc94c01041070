// Standard output on real pipes, files and ttys, on every runtime.

import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { describe, it } from "@std/testing/bdd";
import { readFileSync } from "node:fs";
import { withTempDir } from "../support/files.ts";
import { assertSameBytes } from "../support/fixtures.ts";
import { itWith, linux, posix, sampledProgram } from "../support/needs.ts";
import {
  onPty,
  output,
  outputAsync,
  python,
  run,
  RUNTIMES,
  scriptIn,
  sh,
  shell,
  sideBySide,
} from "../support/process.ts";
import { sampled, slow } from "../support/quick.ts";

const PRELUDE = `import process from "node:process";
const term = lib.loadTerminal("vt100");
const out = term.writer();`;
const PTY = [sampledProgram("python3")];
const slowly = (command) => sh(`${shell(command)} | { sleep 0.5; cat; }`);

/** Ways to write the line numbered `i`. */
const WRITES = {
  "console.log": "console.log(line)",
  "process.stdout.write": 'process.stdout.write(line + "\\n")',
  "putp": 'lib.putp(line + "\\n")',
  "tputs": 'lib.tputs(line + "\\n", 1)',
  "the writer": 'out.text(line + "\\n").flush()',
};
const LINES = Array.from({ length: 20000 }, (_, i) => `line ${i}\n`).join("");

for (const [name, runtime] of Object.entries(RUNTIMES)) {
  const script = (directory, body) =>
    scriptIn(directory, `${PRELUDE}\n${body}`, runtime);

  describe(`standard output on ${name}`, () => {
    itWith(
      [posix, sampled],
      "goes behind what a full pipe has not taken",
      withTempDir((directory) => {
        const command = script(
          directory,
          `process.stdout.write("x".repeat(200000));
        lib.putp("END");
        out.text("é").flush();
        process.stdout.write("!");`,
        );
        assertSameBytes(
          output(slowly(command)),
          "x".repeat(200000) + "END\xc3\xa9!",
        );
      }),
    );

    for (const theirs of ["console.log", "process.stdout.write"]) {
      itWith(
        [...PTY, slow],
        `keeps its place among ${theirs}`,
        withTempDir((directory) => {
          const ways = [theirs, "putp", theirs, "the writer", "tputs"].map((
            way,
          ) => `(line) => ${WRITES[way]}`);
          const command = script(
            directory,
            `const ways = [${ways}];
          for (let i = 0; i < 20000; i++) ways[i % 5]("line " + i);`,
          );
          assertSameBytes(output(slowly(command)), LINES, "a pipe");
          assertSameBytes(output(onPty(command)), LINES, "a tty");
          const file = join(directory, "file");
          output(sh(`${shell(command)} > ${file}`));
          assertSameBytes(readFileSync(file), LINES, "a file");
        }),
      );
    }

    itWith(
      [posix, sampled],
      "is whole at process.exit",
      withTempDir((directory) => {
        const command = script(
          directory,
          `out.text("x\\n".repeat(100000)).flush(); process.exit();`,
        );
        assertSameBytes(output(slowly(command)), "x\n".repeat(100000));
      }),
    );

    itWith(
      [...PTY, sampledProgram("strace")],
      "takes a frame in one write, or on Deno two",
      withTempDir((directory) => {
        const command = script(
          directory,
          `out.text("a line\\n".repeat(50000) + "end").flush();`,
        );
        const log = join(directory, "log");
        const traced = [
          "strace",
          "-f",
          "-o",
          log,
          "-e",
          "trace=write,writev",
          ...command,
        ];
        for (const wrap of [onPty, slowly]) {
          assertEquals(output(wrap(traced)).length, 350003);
          const writes = readFileSync(log, "utf8").match(/write\(1,/g).length;
          assert(writes <= (name === "Deno" ? 2 : 1), `${writes} writes`);
        }
      }),
    );

    itWith(
      [linux, ...PTY],
      "gives all of a first frame to a tty that is nearly full, and does not block",
      withTempDir((directory) => {
        for (const width of [10, 2000]) {
          const frame = ("x".repeat(width - 1) + "\n").repeat(8000 / width);
          const command = script(
            directory,
            `out.text(${JSON.stringify(frame)});
            console.error("ready");
            out.flush();`,
          );
          for (const queued of ["14000", "19000"]) {
            const onBusyTty = [...python("busy_tty.py"), queued, ...command];
            assertSameBytes(output(onBusyTty), frame, `${width}, ${queued}`);
          }
        }
      }),
    );

    itWith(
      [linux, ...PTY, slow],
      "gives every byte once to a slow reader of a tty that does not block",
      withTempDir(async (directory) => {
        const command = script(
          directory,
          `console.error("ready");
          // The reader is at work by the time that the tty is first full.
          await new Promise((resolve) => setTimeout(resolve, 300));
          for (let i = 0; i < 20000; i += 100) {
            for (let n = i; n < i + 100; n++) out.text("line " + n + "\\n");
            out.flush();
          }`,
        );
        const rounds = Array(name === "Deno" ? 18 : 2).fill();
        await sideBySide(rounds, async () => {
          const onSlowTty = [
            ...python("busy_tty.py"),
            "0",
            ...command,
          ];
          assertSameBytes(await outputAsync(onSlowTty), LINES);
        });
      }),
    );

    itWith(
      [...PTY, sampledProgram("strace")],
      "takes each frame in one write, once a tty has had 8 KiB",
      withTempDir((directory) => {
        const command = script(
          directory,
          `for (const letter of "aaabb") {
            out.text((letter.repeat(9) + "\\n").repeat(300)).flush();
          }`,
        );
        const log = join(directory, "log");
        output(onPty(["strace", "-f", "-o", log, "-e", "write", ...command]));
        assertEquals(readFileSync(log, "utf8").match(/\(1, "b/g).length, 2);
      }),
    );

    const REPORT = `let outcome = "dropped";
      try { out.text("b\\nc").flush(); } catch (error) { outcome = error.code; }
      console.error([lib.putp("a"), lib.tputs("a", 1), outcome].join());`;

    itWith(
      [linux],
      "gives ERR for a full disk, which the writer does not hide",
      withTempDir((directory) => {
        const { stderr } = run(
          sh(`${shell(script(directory, REPORT))} > /dev/full`),
        );
        assertEquals(stderr, "-1,-1,ENOSPC\n");
      }),
    );

    itWith(
      PTY,
      "gives ERR for a tty that has hung up",
      withTempDir((directory) => {
        const { stderr } = run(
          onPty(script(directory, REPORT), { hangUp: true }),
        );
        assertEquals(stderr, "-1,-1,dropped\n");
      }),
    );

    itWith(
      [posix, sampled],
      "survives a reader that goes while our bytes are queued",
      withTempDir((directory) => {
        const command = script(
          directory,
          `console.log("x".repeat(100000));
        out.text("y".repeat(900000)).flush();
        setTimeout(() => console.error("alive"), 600);`,
        );
        const { stderr } = run(
          sh(`${shell(command)} | { sleep 0.3; head -c 150000; }`),
        );
        assertEquals(stderr, "alive\n");
      }),
    );
  });

  describe(`size() on ${name}`, () => {
    itWith(
      PTY,
      "is the output's, whatever standard input is",
      withTempDir((directory) => {
        const body = "console.log(Object.values(term.size()).join())";
        const unprivileged = runtime.filter((flag) => flag !== "-A");
        for (const command of [runtime, unprivileged]) {
          const main = scriptIn(directory, `${PRELUDE}\n${body}`, command);
          assertEquals(
            output(onPty(main, { inputSize: [22, 11] })),
            "132,40\n",
          );
        }
      }),
    );

    itWith(
      PTY,
      "is the window's with the option env, which sends no escapes into a pipe",
      withTempDir((directory) => {
        const command = script(
          directory,
          `const own = lib.loadTerminal({ env: { ...process.env, TERM: "xterm" } });
          own.enter({ hideCursor: true });
          console.log(own.style({ bold: true })(Object.values(own.size()).join()));`,
        );
        assertEquals(output(onPty(sh(`${shell(command)} | cat`))), "132,40\n");
      }),
    );

    itWith(
      PTY,
      "is the window's in a Worker",
      withTempDir((directory) => {
        const command = script(
          directory,
          `import { isMainThread, Worker } from "node:worker_threads";
        if (isMainThread) new Worker(new URL(import.meta.url));
        else out.text(Object.values(term.size()).join()).flush();`,
        );
        // Deno never ends a Worker whose coverage it collects.
        const plain = ["env", "-u", "DENO_COVERAGE_DIR", ...command];
        assertEquals(output(onPty(plain)), "132,40");
      }),
    );

    itWith(
      PTY,
      "runs none of the program's listeners",
      withTempDir((directory) => {
        const command = script(
          directory,
          `import { execSync } from "node:child_process";
        process.stdout.on("resize", () => lib.putp("listener "));
        term.size();
        execSync("stty cols 50", { stdio: "inherit" });
        lib.putp(String(term.size().columns));
        process.exit();`,
        );
        assertEquals(output(onPty(command)), "50");
      }),
    );
  });
}

describe("Node", () => {
  const FIND = `try { lib.findEntry("wy60"); } catch (error) {
    console.log(error.code, error.searched[0].status, error.message);
  }`;

  itWith(
    [posix],
    "has a directory that its permission model denies reported so",
    withTempDir((directory) => {
      const [, built] = scriptIn(directory, FIND, ["node"]);
      const flag = output(["node", "--help"]).includes("--permission ")
        ? "--permission"
        : "--experimental-permission";
      const report = output([
        "node",
        flag,
        `--allow-fs-read=${directory}`,
        built,
      ]);
      assertStringIncludes(report, "permission denied ");
      assertStringIncludes(report, " --allow-fs-read=/usr/share/terminfo ");
    }),
  );

  it(
    "is told when its version is the fault",
    withTempDir((directory) => {
      const body = `delete process.getBuiltinModule;
      const write = () => lib.loadTerminal("vt100").writer().text("x").flush();
      for (const action of [lib.loadTerminal, () => lib.findEntry("wy60"), write]) {
        try { action(); } catch (error) { console.log(error.message); }
      }`;
      const report = output(scriptIn(directory, body, ["node"]), {
        env: { TERM: "xterm" },
      });
      assertEquals(report.match(/lacks process.getBuiltinModule/g).length, 3);
    }),
  );

  it(
    "writes to a Windows console through the stream",
    withTempDir((directory) => {
      const body =
        `Object.defineProperty(process, "platform", { value: "win32" });
      process.stdout.isTTY = true;
      process.stdout.write = (bytes) => console.error(Buffer.from(bytes).toString());
      lib.loadTerminal("vt100").writer().text("café").flush();`;
      const { stdout, stderr } = run(scriptIn(directory, body, ["node"]));
      assertEquals([stdout, stderr], ["", "caf\xc3\xa9\n"]);
    }),
  );
});
