// putchar(), fputs() and fflush(), each in a process of its own.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { join } from "@std/path";
import { describe } from "@std/testing/bdd";
import fc from "fast-check";
import { ROOT, withTempDir } from "../support/files.ts";
import { latin1 } from "../support/fixtures.ts";
import {
  installed,
  itWith,
  linux,
  ncurses,
  onPath,
  posix,
  sampledProgram,
} from "../support/needs.ts";
import {
  commandFor,
  onPty,
  output,
  permitted,
  run,
  scriptIn,
  sh,
  shell,
} from "../support/process.ts";
import { runs, sampled, slow } from "../support/quick.ts";
import { everyVersion } from "../support/versions.ts";

const NAMES = "const { putchar, fputs, fflush, putp, tputs } = lib;\n";

/** Every runtime has this way to write at once, which the library knows nothing of. */
const DIRECT = `import { writeSync } from "node:fs";
const direct = (text) => writeSync(1, text);\n`;

const utf8 = (text) => latin1(new TextEncoder().encode(text));

const letters = fc.stringMatching(/^[a-z]{0,3}$/);

/** A line of a program, with the bytes that it sends to an xterm. */
const STEP = fc.oneof(
  fc.nat(255).map((n) => [`putchar(${n})`, String.fromCharCode(n)]),
  fc.constantFrom("é", "\n", "€$<5>", "")
    .map((text) => [`fputs(${JSON.stringify(text)})`, utf8(text)]),
  fc.integer({ min: 16000, max: 17000 })
    .map((n) => [`fputs("-".repeat(${n}))`, "-".repeat(n)]),
  ...[
    (text) => `putp("${text}")`,
    (text) => `tputs("${text}", 1)`,
    (text) => `tputs("${text}", 1, putchar)`,
    (text) => `out.text("${text}").flush()`,
  ].map((call) => letters.map((text) => [call(text), text])),
  fc.constantFrom(["fflush()", ""], ["await null", ""], ["toggle()"]),
);

for (const { name, title, runtime, isLowest } of everyVersion()) {
  /** Defines a test, which gets a way to make the command for a script. */
  const test = (needs, words, body) =>
    itWith(
      needs,
      `${words}, on ${title}`,
      withTempDir((directory) =>
        body(
          (source, start = runtime) =>
            scriptIn(directory, NAMES + source, start),
          directory,
        )
      ),
    );

  describe(`buffered standard output on ${title}`, () => {
    test([], "sends bytes and text in their places", (script) => {
      const command = script(`
        const results = [putchar(0x9b), fputs("é$<5>"), putchar(0x166), putchar(-1)];
        for (const wrong of [() => putchar("a"), () => putchar(), () => fputs(5)]) {
          try { wrong(); } catch (error) { results.push(error.name); }
        }
        fputs(" " + [...results, fflush()].join(" "));`);
      assertEquals(
        output(command),
        "\x9b\xc3\xa9$<5>f\xff 155 0 102 255 TypeError TypeError TypeError 0",
      );
    });

    test([sampled], "is held until a flush, a wait or an await", (script) => {
      const command = script(`${DIRECT}
        fputs("a\\n"); direct("1"); fflush(); direct("2");
        putchar(98); await null; direct("3");
        const xterm = new lib.Termcap({ sleep: (ms) => direct("(" + ms + ")") });
        xterm.tgetent("xterm");
        xterm.tputs(xterm.tgetstr("vb"), 1, (byte) => putchar(byte));
        direct("4");`);
      assertEquals(output(command), "1a\n2b3\x1b[?5h(100)4\x1b[?5l");
    });

    test([sampled], "comes before all else that we write", (script) => {
      const command = script(`${DIRECT}
        const term = lib.loadTerminal("xterm");
        const modes = term.enter({ hideCursor: true });
        for (const write of [
          () => putp("p"),
          () => tputs("t", 1),
          () => term.writer().text("w").flush(),
          () => term.writer().flush(),
          () => modes.leave(),
        ]) { putchar(99); write(); direct("|"); }`);
      assertEquals(output(command), "cp|ct|cw|c|c|");
    });

    const ENDINGS = [
      ["", 0],
      ["await new Promise((resolve) => setTimeout(resolve, 1))", 0],
      ["process.exit(3)", 3],
      ['throw new Error("mine")', 1],
      ['Promise.reject(new Error("mine"))', 1],
      ...name === "Deno" ? [["Deno.exit(3)", 3]] : [],
    ];
    for (const [ending, status] of ENDINGS) {
      test([sampled], `is sent at the end "${ending}"`, (script) => {
        const code = `putchar(99); ${ending}`;
        for (const body of [code, `setTimeout(async () => { ${code} })`]) {
          const result = run(script(body, permitted(runtime, "--no-prompt")));
          assertEquals([result.stdout, result.status], ["c", status], body);
        }
      });
    }

    test([sampled], "is sent after an error in a callback", (script) => {
      const body = 'setTimeout(() => { putchar(99); throw new Error("x"); })';
      const result = run(script(body, permitted(runtime, "--no-prompt")));
      assertEquals([result.stdout, result.status], ["c", 1]);
    });

    const ON_EXIT = [
      'process.on("exit", LISTENER)',
      ...name === "Deno" ? ['addEventListener("unload", LISTENER)'] : [],
    ];
    for (const line of ON_EXIT) {
      const listen = (body) => line.replace("LISTENER", `() => { ${body} }`);
      const forExits = (script, body, expected) => {
        // `Deno.exit` runs no listener of `process`.
        const own = line.startsWith("process") ? [] : ["Deno.exit()"];
        for (const exit of ["", "process.exit()", ...own]) {
          assertEquals(
            output(script(`${body}; ${exit}`)),
            expected,
            `${body}; ${exit}`,
          );
        }
      };
      test([sampled], `takes more bytes in ${line}`, (script) => {
        const more = listen('fputs("b"); putchar(99)');
        forExits(script, `${more}; fputs("a")`, "abc");
        forExits(script, `fputs("a"); ${more}`, "abc");
        forExits(script, more, "bc");
      });

      test([sampled], `goes before an earlier ${line}`, (script) => {
        forExits(
          script,
          `${listen('console.log("line")')}; fputs("a")`,
          "aline\n",
        );
        forExits(script, `${listen("process.exit()")}; fputs("a")`, "a");
      });
    }

    if (name === "Deno") {
      test(
        [sampled],
        "is held again after an error that is handled",
        (script) => {
          const command = (action) =>
            script(`${DIRECT}
          addEventListener("error", (event) => { fputs("b"); ${action} });
          setTimeout(() => { fputs("a"); throw new Error("x"); });
          setTimeout(() => { fputs("d"); direct("c"); }, 50);`);
          assertEquals(output(command("event.preventDefault()")), "abcd");
          assertEquals(run(command("")).stdout, "ab");
        },
      );
    }

    test(
      [posix, sampled],
      "gives ERR and no warning if a queue's reader goes",
      (script, cwd) => {
        const command = script(`import { writeFileSync } from "node:fs";
        process.stdout.on("error", () => {});
        const count = () => process.stdout.listenerCount("error");
        const before = count();
        process.on("warning", ({ name }) => console.error(name));
        if (!globalThis.Deno) process.stdout.write("x".repeat(200000));
        for (let i = 0; i < 40000; i++) putp("y");
        writeFileSync("queued", "");
        // Deno has no queue, and an early Bun does not say that its own has failed.
        const more = "${name === "Deno" || isLowest ? "z" : ""}";
        while (fputs(more), fflush() === lib.OK) await new Promise((go) => setTimeout(go, 20));
        console.error(count() - before <= 1 ? "ERR" : "listeners");`);
        // An early Bun may block instead, so the reader does not wait for ever.
        const reader =
          "for _ in $(seq 100); do [ -e queued ] && break; sleep 0.05; done";
        const { stderr } = run(sh(`${shell(command)} | ${reader}`), {
          cwd,
          timeout: 30000,
        });
        assertEquals(stderr, "ERR\n");
      },
    );

    test([posix, slow], "holds at most 16 KiB with no flush", (script) => {
      const command = script(`${DIRECT}
        for (let i = 0; i < 60e6; i++) putchar(97);
        direct("|");`);
      const end = output(sh(`${shell(command)} | tail -c 16385`));
      assertMatch(end, /^a*\|a*$/);
    });

    for (
      const [fault, end] of [["is full", ">/dev/full"], ["has gone", "| :"]]
    ) {
      test([linux, sampled], `gives ERR if the output ${fault}`, (script) => {
        const command = script(`
          const results = [fflush()];
          // This is more than a pipe holds, so it outlasts the reader.
          results.push(fputs("x".repeat(1 << 20)), fflush(), fflush());
          results.push(putchar(97), fflush());
          putchar(97); await null; results.push(fflush());
          putchar(97);
          console.error(results.join(" "));`);
        const result = run(sh(`{ ${shell(command)}; echo $? >&2; } ${end}`));
        assertEquals(result.stderr, "0 0 -1 0 97 -1 -1\n0\n");
      });
    }

    test([sampled], "listens and queues only once it is used", (script) => {
      const command = script(`
        let count = 0;
        const spy = (object, key, counts = () => true) => {
          const real = object[key];
          if (!real) return;
          object[key] = function (...args) {
            if (counts(args[0])) count++;
            return real.apply(this, args);
          };
        };
        spy(globalThis, "queueMicrotask");
        spy(globalThis, "addEventListener", (type) => type === "unload");
        if (!globalThis.Deno) spy(process, "prependListener", (type) => type === "exit");
        lib.tgetent("xterm");
        putp("a"); tputs("b", 1); tputs("c", 1, () => {}); fflush();
        putp(String(count));
        for (let i = 0; i < 3; i++) putchar(100);
        putp(String(count));`);
      assertEquals(output(command), "ab0ddd2");
    });

    test(
      [onPath("python3"), ...name === "Node" ? [slow] : []],
      "keeps the order of any mix of calls",
      (script) => {
        const steps = fc.sample(STEP, { seed: 54, numRuns: runs(3000) });
        const CURSOR = ["\x1b[?25l", "\x1b[?25h"];
        let toggles = 0;
        let expected = "";
        for (const [, bytes] of steps) {
          expected += bytes ?? CURSOR[toggles++ % 2];
        }
        if (toggles % 2 === 1) expected += CURSOR[1];
        const command = script(`
          const term = lib.loadTerminal("xterm", { terminfoDirs: [] });
          const out = term.writer();
          let modes;
          const toggle = () =>
            modes = modes ? modes.leave() : term.enter({ hideCursor: true });
          ${steps.map(([line]) => line).join(";\n")};
          modes?.leave();`);
        const short = (text) => text.replace(/-{9,}/g, (s) => `(${s.length})`);
        assertEquals(
          short(output(onPty(command))),
          short(expected),
        );
      },
    );

    test(
      [ncurses, sampledProgram("cc"), installed("/usr/include/termcap.h")],
      "sends the bytes of a C build",
      (_, directory) => {
        const source = join(ROOT, "bench/compare/port/frames");
        const native = join(directory, "frames");
        output(["cc", "-o", native, `${source}.c`, "-ltinfo"]);
        const port = commandFor(`${source}.ts`, directory, runtime);
        for (const TERM of ["xterm-256color", "vt100"]) {
          const [ours, theirs] = [port, [native]].map((command) =>
            output(onPty([...command, "5"]), { env: { TERM } })
          );
          assert(theirs.length > 30000 && ours === theirs, TERM);
        }
      },
    );
  });
}
