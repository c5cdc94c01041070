// What is special to Windows and to macOS.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { join } from "@std/path";
import { describe, it } from "@std/testing/bdd";
import { readdirSync, readFileSync } from "node:fs";
import { decodeEntry, parseSource, Terminal } from "../../mod.ts";
import { MAIN_JOB_OUTPUT, mainJob } from "../routes/main_job.ts";
import { MOD, ROOT, withTempDir, write } from "../support/files.ts";
import { builtIn, terminalWith } from "../support/fixtures.ts";
import { atKeyboard, PTY, story } from "../support/keyboard.ts";
import {
  itWith,
  linux,
  reference,
  referenceData,
  windows,
} from "../support/needs.ts";
import { commandModules, commands } from "../support/packed.ts";
import {
  commandFor,
  DENO,
  onPty,
  output,
  python,
  run,
  RUNTIMES,
  scriptIn,
  sh,
  shell,
} from "../support/process.ts";
import { slow } from "../support/quick.ts";
import { everyVersion } from "../support/versions.ts";

const DIRECT = "\x1b[38;2;18;52;86m";

for (const [name, runtime] of Object.entries(RUNTIMES)) {
  const termcap = (directory) =>
    commandFor(join(ROOT, "cli/main.ts"), directory, runtime);

  describe(`${name}, on this system,`, () => {
    it(
      "does the main job, and runs the command",
      withTempDir((directory) => {
        const main = write(directory, "main.ts", mainJob(MOD));
        assertEquals(
          output(commandFor(main, directory, runtime)),
          MAIN_JOB_OUTPUT,
        );
        const put = ["put", "-T", "xterm", "cup", "4", "9"];
        assertEquals(output([...termcap(directory), ...put]), "\x1b[5;10H");
      }),
    );

    it(
      "gives a client with no TERM the fallback",
      withTempDir((directory) => {
        const body =
          'console.log(lib.loadTerminal({ env: {}, fallback: "dumb" }).origin.name)';
        assertEquals(output(scriptIn(directory, body, runtime)), "dumb\n");
      }),
    );
  });

  describe(`${name} on Windows`, () => {
    itWith(
      [windows],
      "has true colour on its own terminal",
      withTempDir((directory) => {
        const main = scriptIn(
          directory,
          'lib.putp(lib.loadTerminal().foreground("#123456"))',
          runtime,
        );
        assertEquals([
          output(main),
          output(main, { env: { TERM: "xterm-256color" } }),
        ], [DIRECT, DIRECT]);
      }),
    );

    itWith(
      [windows],
      "listens for SIGINT and SIGBREAK, and leaves no listener behind",
      withTempDir((directory) => {
        const body = `import process from "node:process";
        const names = ["SIGHUP", "SIGINT", "SIGTERM", "SIGBREAK"];
        const onProcess = () => names.filter((name) => process.listenerCount(name) > 0);
        const onDeno = new Set();
        if (globalThis.Deno) {
          const { addSignalListener, removeSignalListener } = Deno;
          Deno.addSignalListener = (name, call) => (onDeno.add(name), addSignalListener(name, call));
          Deno.removeSignalListener = (name, call) => (onDeno.delete(name), removeSignalListener(name, call));
        }
        const modes = lib.loadTerminal({ interactive: true }).enter({ hideCursor: true });
        console.error([...onProcess(), ...onDeno].join());
        modes.leave();
        process.on("exit", () => console.error([...onProcess(), ...onDeno].join()));`;
        assertEquals(
          run(scriptIn(directory, body, runtime)).stderr,
          "SIGINT,SIGBREAK\n\n",
        );
      }),
    );
  });
}

for (const [title, command] of Object.entries(commands())) {
  describe(`${title}, on this system,`, () => {
    it(
      "compiles names that differ only in case, and warns if they are one file",
      withTempDir((directory) => {
        for (const name of ["probe", "PROBE"]) write(directory, name, "");
        const ignoresCase = readdirSync(directory).length === 1;
        const out = join(directory, "out");
        const { status, stderr } = run([
          ...command,
          "compile",
          "-",
          "-o",
          out,
        ], {
          input: "2621a, cols#1,\n2621A, cols#2,\nz,\n",
        });
        const [folder] = readdirSync(out).sort();
        const files = readdirSync(join(out, folder)).sort();
        const later = decodeEntry(readFileSync(join(out, folder, "2621A")));
        assertEquals([status, later.number("cols"), readdirSync(out).length], [
          0,
          2,
          2,
        ]);
        assertEquals(files, ignoresCase ? ["2621A"] : ["2621A", "2621a"]);
        assertMatch(stderr, ignoresCase ? /"2621A" replaces "2621a"/ : /^$/);
      }),
    );
  });
}

describe("Deno for Windows up to 2.7.1, which refuses SIGWINCH,", () => {
  itWith(
    PTY,
    "reads events",
    withTempDir(async (directory) => {
      const body = `const fake = Object.create(Deno, {
        build: { value: { os: "windows" } },
        addSignalListener: { value() { throw new TypeError("Windows only supports ctrl-c"); } },
      });
      Object.defineProperty(globalThis, "Deno", { value: fake });
      for await (const event of lib.loadTerminal("xterm").events()) { console.log(event.text); break; }`;
      const main = scriptIn(directory, body, [
        DENO,
        "run",
        "-q",
        "--no-config",
        "-A",
      ]);
      const { text, ending } = await atKeyboard(main, [{ type: "k\n" }]);
      assertEquals([text, ending], ["k\nk\n", 0]);
    }),
  );
});

describe("a stand-in for", () => {
  const onDeno = (os, overrides, body) => (directory) =>
    scriptIn(
      directory,
      `const { stdout, statSync } = Deno;
      const fake = Object.create(Deno, Object.getOwnPropertyDescriptors({
        build: { os: "${os}" },
        ${overrides}
      }));
      Object.defineProperty(globalThis, "Deno", { value: fake });
      ${body}`,
      [DENO, "run", "-q", "--no-config", "-A"],
    );

  itWith(
    [linux, ...PTY],
    "Deno on macOS, whose tty takes 1 KiB at once, gets all of a first frame",
    withTempDir((directory) => {
      // The pipe behaves as that tty does, and is said to be one.
      const command = onDeno(
        "darwin",
        "stdout: { isTerminal: () => true, writeSync: (bytes) => stdout.writeSync(bytes) }",
        'lib.putp("123456789\\n".repeat(800));',
      )(directory);
      assertEquals(
        output([...python("little_room.py"), ...command]),
        "123456789\n".repeat(800),
      );
    }),
  );

  const onFreeBsd = onDeno(
    "freebsd",
    `statSync: (path) =>
      path.startsWith("/dev/std") ? { rdev: path } : statSync(path)`,
    `const modes = ["stdout", "stderr"].map((device) =>
      lib.loadTerminal("xterm", { device }).enter({ hideCursor: true })
    );
    for (const each of modes) { each.leave(); console.log("left"); }`,
  );

  itWith(
    PTY,
    "Deno on FreeBSD, where /dev/stdout and /dev/stderr differ, shares the modes of one tty",
    withTempDir(async (directory) => {
      const { output } = await atKeyboard(onFreeBsd(directory));
      assertEquals(story(output), "HIDE left SHOW left");
    }),
  );

  itWith(
    PTY,
    "Deno on FreeBSD keeps the modes of two ttys apart",
    withTempDir((directory) => {
      const command = sh(`${shell(onFreeBsd(directory))} 2>&0`);
      assertEquals(
        story(output(onPty(command, { inputSize: [22, 11] }))),
        "HIDE SHOW left left",
      );
    }),
  );

  for (const { name, title, runtime } of everyVersion()) {
    if (name !== "Bun") continue;
    itWith(
      PTY,
      `${title} on macOS, which makes no stream on /dev/tty, gives the size`,
      withTempDir(async (directory) => {
        const body = `const tty = process.getBuiltinModule("tty");
        const WriteStream = new Proxy(tty.WriteStream, {
          construct() { throw new Error("EINVAL: invalid argument, kqueue"); },
        });
        const { getBuiltinModule } = process;
        process.getBuiltinModule = (name) =>
          name === "tty" ? { ...tty, WriteStream } : getBuiltinModule(name);
        const term = lib.loadTerminal("xterm", { device: "tty" });
        term.writer().text(Object.values(term.size()).join()).flush();`;
        const main = shell(scriptIn(directory, body, runtime));
        const { text } = await atKeyboard(
          sh(`stty cols 101 rows 33; ${main} >/dev/null 2>&1`),
        );
        assertEquals(text, "101,33");
      }),
    );
  }
});

describe("Windows Terminal", () => {
  it("has true colour in WSL too", () => {
    assertEquals(
      builtIn("xterm-256color", { env: { WT_SESSION: "1" } }).foreground(
        "#123456",
      ),
      DIRECT,
    );
  });
});

describe("macOS", () => {
  itWith(
    [referenceData, slow],
    "gets italics, dim and strikethrough with Apple's xterm",
    () => {
      for (const year of [2008, 2015]) {
        const source = readFileSync(
          reference(`databases/macos-${year}.terminfo`),
        );
        const entries = parseSource(source, { onWarning() {} });
        const styled = (name) =>
          new Terminal(entries.find(({ names }) => names[0] === name), {
            env: {},
            interactive: true,
          })
            .style({ dim: true, italic: true, strikethrough: true })("x");
        assertEquals(
          styled("xterm-256color"),
          "\x1b[2m\x1b[3m\x1b[9mx\x1b[29m\x1b[23m\x1b[22m",
        );
        // GNU screen would show SGR 3 as standout.
        assert(!styled("screen").includes("[3m"));
      }
    },
  );

  it("leaves out what an entry of xterm cancels", () => {
    const [entry] = parseSource(
      "xterm-upright, setaf=\\E[3%p1%dm, sgr0=\\E[m, sitm@,",
    );
    assertEquals(
      new Terminal(entry, { env: {}, interactive: true }).style({
        italic: true,
      })("x"),
      "x",
    );
  });

  for (const [title, module] of Object.entries(commandModules())) {
    const compile = (directory, input) => {
      const main = write(
        directory,
        "main.ts",
        `Object.defineProperty(process, "platform", { value: "darwin" });
        await import("${module}");`,
      );
      const command = commandFor(main, directory, ["node"]);
      return run([...command, "compile", "-", "-o", directory], { input });
    };

    it(
      `is given an entry over 4,096 bytes by ${title} compile, with a warning`,
      withTempDir((directory) => {
        // By term(5), the header, the names, two offsets and a NUL take 21 bytes.
        const entry = (name, size) =>
          `${name}, bel=${"x".repeat(size - 21)},\n`;
        const { status, stderr } = compile(
          directory,
          entry("fit", 4096) + entry("big", 4097),
        );
        assertEquals(
          [
            status,
            ...["66/fit", "62/big"].map((path) =>
              readFileSync(join(directory, path)).length
            ),
          ],
          [0, 4096, 4097],
        );
        assertMatch(
          stderr,
          /^termcap: warning: "big" takes 4097 bytes.*4096\n$/,
        );
      }),
    );

    it(
      `is given numbers of 16 bits by ${title} compile, in a folder named in hex`,
      withTempDir((directory) => {
        const { stderr } = compile(
          directory,
          "wez, colors#256, pairs#0x10000,\n",
        );
        const bytes = readFileSync(join(directory, "77/wez"));
        // term(5) gives 0432 as the magic number of that format.
        assertEquals(
          [bytes.readUInt16LE(0), decodeEntry(bytes).number("pairs")],
          [0o432, 32767],
        );
        assertMatch(stderr, /warning: Cut pairs of "wez" to 32767/);
      }),
    );
  }

  it("keeps direct colour on an entry whose count was cut", () => {
    assertEquals(
      terminalWith("colors#32767, RGB, setaf=%p1%x,").foreground("#123456"),
      "123456",
    );
  });
});
