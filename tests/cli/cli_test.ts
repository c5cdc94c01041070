import {
  assert,
  assertEquals,
  assertMatch,
  assertStringIncludes,
} from "@std/assert";
import { existsSync } from "@std/fs";
import { join } from "@std/path";
import { describe, it } from "@std/testing/bdd";
import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import process from "node:process";
import { withTempDir, write } from "../support/files.ts";
import { compiled, hex } from "../support/fixtures.ts";
import { anyTic, database, itWith, posix } from "../support/needs.ts";
import { commands } from "../support/packed.ts";
import { IS_WINDOWS, output, run, shell } from "../support/process.ts";
import { slow } from "../support/quick.ts";

const SOURCE =
  "mine|alias|my terminal,\n\tcols#99, Smulx=\\E[4:%p1%dm, use=vt100,\n";

/** The folder that `compile` puts a name in: its first letter, or that in hex. */
const folderOf = (name) =>
  IS_WINDOWS || process.platform === "darwin"
    ? name.charCodeAt(0).toString(16)
    : name[0];

function assertFailure({ status, stdout, stderr }, code, message) {
  assertEquals([status, stdout], [code, ""]);
  assertMatch(stderr, /^termcap: .*\n$/);
  assertStringIncludes(stderr, message);
}

for (const [title, TERMCAP] of Object.entries(commands())) {
  const termcap = (args, options) => run([...TERMCAP, ...args], options);

  describe(title, () => {
    itWith(
      [slow],
      "has --help, and refuses a wrong command line in one line",
      () => {
        assertStringIncludes(termcap(["--help"]).stdout, "compile <file|->");
        const faults = [
          [[], "Missing a command"],
          [["constructor"], "Unknown command"],
          [["show", "--nope"], "--nope"],
          [["list", "--json"], "no option --json"],
          [["list", "-x"], "no option -x"],
          [["show", "--keep-scrollback"], "no option --keep-scrollback"],
          [["put"], "needs an argument"],
          [["which", "a", "b"], "too many"],
        ];
        for (const [args, message] of faults) {
          assertFailure(termcap(args), 2, message);
        }
      },
    );

    it(
      "shows, lists and finds an entry, with its control bytes escaped",
      withTempDir((TERMINFO) => {
        const path = write(
          TERMINFO,
          "x/x",
          compiled("x|a\x1b[2J\u009bb,\n\tcols#9, cr=\\233,"),
        );
        const env = { TERM: "x", TERMINFO };
        assertEquals(
          termcap(["show"], { env }).stdout,
          "x|a\\033[2J\\233b,\n\tcols#9,\n\tcr=\\233,\n",
        );
        assertStringIncludes(
          termcap(["show", "--long"], { env }).stdout,
          "\tcolumns#9,\n\tcarriage_return=\\233,\n",
        );
        const json = termcap(["show", "x", "--json"], { env }).stdout;
        assertMatch(json, /^[ -~\n]*$/);
        assertEquals(JSON.parse(json).strings, { cr: "\x9b" });
        assertMatch(
          termcap(["list"], { env }).stdout,
          /^x +a\\033\[2J\\233b$/m,
        );
        assertEquals(termcap(["which"], { env }).stdout, `found  ${path}\n`);
      }),
    );

    it(
      "which lists every place when it finds nothing",
      withTempDir((TERMINFO) => {
        write(TERMINFO, "n/nope", "junk");
        const { status, stdout } = termcap(["which", "nope"], {
          env: { TERMINFO },
        });
        assertEquals(status, 1);
        assertMatch(
          stdout,
          /^damaged .*n\/nope \(.*header.*\)\nabsent .*6e\/nope\n[^]*built-in entries\n$/,
        );
        assertFailure(termcap(["show", "nope\x1b"]), 1, '"nope\\033"');
      }),
    );

    it("shows the entry for --ask, with a warning, if nobody answers", () => {
      const options = { env: { TERM: "dumb" } };
      const { status, stdout, stderr } = termcap(["show", "--ask"], options);
      assertEquals([status, stdout.split("|")[0]], [0, "dumb"]);
      assertMatch(stderr, /^termcap: warning: The terminal gave no answers/);
    });

    itWith([posix, slow], "ends quietly on a closed pipe", () => {
      for (
        const args of [["list"], ["show", "xterm"], [
          "put",
          "-T",
          "xterm",
          "bold",
        ]]
      ) {
        const { stderr } = run([
          "sh",
          "-c",
          `{ ${shell([...TERMCAP, ...args])}; echo $? >&2; } | true`,
        ]);
        assertEquals(stderr, "0\n");
      }
    });
  });

  describe(`${title} put`, () => {
    // deno-fmt-ignore
    const CALLS = [
    "xterm cup 4 9", "xterm cup", "xterm cup 4", "xterm cup 010 0x10", "xterm cuf x",
    "xterm -- cuf -3", "xterm sgr 1 0 0 0 0 1 0 0 1", "xterm sgr0", "xterm clear",
    "xterm Ms c 010", "xterm u6 1 2", "xterm u8", "xterm flash", "xterm am", "xterm bw",
    "xterm XT", "xterm colors", "xterm cols", "xterm lm", "xterm longname", "xterm nope",
    "xterm cm 1 2", "xterm bold 1", "xterm-direct colors", "vt100 bold", "vt100 setaf 1",
    "vt100 Smulx", "vt220-8bit cup 4 9", "dumb clear", "dumb lines", "linux U8",
    "screen.xterm-256color E3", "hp2622 pfkey 1 hello", "nope bold", "unknown bel",
    "tty33 cr",
  ];

    itWith(
      [database, slow],
      "gives the output and the exit codes of tput",
      () => {
        const compare = (args, env) => {
          const [ours, theirs] = [[...TERMCAP, "put"], ["tput"]]
            .map((command) => run([...command, ...args], { env }));
          assertEquals(
            [ours.stdout, ours.status],
            [theirs.stdout, theirs.status],
            args.join(" "),
          );
        };
        for (const call of CALLS) {
          compare(["-T", ...call.split(" ")], { COLUMNS: "33" });
        }
        compare(["cols"], { TERM: "xterm", COLUMNS: "33" });
        compare(["bold"], {});
      },
    );
  });

  describe(`${title} compile`, () => {
    it(
      "writes into ~/.terminfo, aliases too, from standard input",
      withTempDir((HOME) => {
        output([...TERMCAP, "compile", "-"], { env: { HOME }, input: SOURCE });
        assertEquals(
          readdirSync(join(HOME, ".terminfo"), { recursive: true }).sort(),
          ["alias", "mine"].flatMap((
            name,
          ) => [folderOf(name), join(folderOf(name), name)]),
        );
        assertEquals(
          termcap(["put", "-T", "alias", "cols"], { env: { HOME } }).stdout,
          "99\n",
        );
      }),
    );

    it("sets the tab stops that tput init sets", () => {
      const stops = (cols) => {
        const entry = compiled(`x, cols#${cols}, it#4, tbc=C, hts=S, cr=R,`);
        const env = { TERMINFO: `hex:${hex(entry)}` };
        return termcap(["put", "-T", "x", "init"], { env }).stdout;
      };
      assertEquals([8, 9].map(stops), ["RC    SR", "RC    S    SR"]);
    });

    itWith(
      [anyTic],
      "writes what tput and infocmp read",
      withTempDir((TERMINFO) => {
        output([
          ...TERMCAP,
          "compile",
          write(TERMINFO, "mine.ti", SOURCE),
          "-o",
          TERMINFO,
        ]);
        const env = { TERMINFO };
        assertEquals(
          output(["tput", "-T", "alias", "Smulx", "3"], { env }),
          "\x1b[4:3m",
        );
        assertEquals(
          output(["tput", "-T", "mine", "cup", "4", "9"], { env }),
          "\x1b[5;10H",
        );
        assertMatch(
          output(["infocmp", "-x", "mine"], { env }),
          /my terminal,[^]*cols#99[^]*Smulx/,
        );
      }),
    );

    itWith(
      [slow],
      "prints warnings, and takes termcap text",
      withTempDir((TERMINFO) => {
        const compile = (input) =>
          termcap(["compile", "-", "-o", TERMINFO], {
            input,
            env: { TERMINFO },
          });
        const show = (...args) =>
          termcap(["show", ...args], { env: { TERMINFO } });
        const { status, stderr } = compile("a,\n\tkb2=\\G, flash=a$<1>b,");
        assertEquals([status, show("a").stdout], [
          0,
          "a,\n\tflash=a$<1>b,\n\tkb2=G,\n",
        ]);
        assertMatch(
          stderr,
          /^termcap: warning: .*standard input:2:6: \\G is no escape.*\n$/,
        );
        assertEquals(show("a", "--termcap"), {
          status: 0,
          stdout: "a:\\\n\t:K2=G:\n",
          stderr:
            "termcap: warning: Left out, since termcap cannot say them: flash\n",
        });

        assertMatch(
          compile("# c\nb|x/y|mine, really:\\\n\t:co#99:am=1:tc=a:\n").stderr,
          /"x\/y".*\n.*:2: am is a flag/,
        );
        assertEquals(
          show("b", "--termcap", "--fit").stdout,
          "b|x/y|mine, really:co#99:K2=G:\n",
        );
        assertEquals(
          show("b").stdout,
          "b|x/y|mine, really,\n\tcols#99,\n\tflash=a$<1>b,\n\tkb2=G,\n",
        );
        assertFailure(compile("c:am:\nd:tc=nowhere:\n"), 1, "nowhere");
        assertEquals(readdirSync(TERMINFO).sort(), ["a", "b"].map(folderOf));
      }),
    );

    itWith(
      [slow],
      "writes nothing for a source with a fault",
      withTempDir((directory) => {
        const out = join(directory, "out");
        const faults = [
          ["ok,\nbad,\n\tcols#x,", "in.ti:3:7"],
          ["ok,\nbad, use=nowhere,", "nowhere"],
          ["ok,\n../../escaped,", "cannot be a terminal's name"],
          ["ok|..|d,", "cannot be a terminal's name"],
          ["# empty", "no entry"],
        ];
        for (const [source, message] of faults) {
          assertFailure(
            termcap(["compile", write(directory, "in.ti", source), "-o", out]),
            1,
            message,
          );
        }
        const endless = IS_WINDOWS
          ? write(directory, "huge", "#".repeat(1 << 25))
          : "/dev/zero";
        assertFailure(
          termcap(["compile", endless, "-o", out]),
          1,
          "larger than",
        );
        assertFailure(
          termcap(["compile", join(directory, "none"), "-o", out]),
          1,
          "Cannot read",
        );
        assert(!existsSync(out));
      }),
    );

    itWith(
      [posix],
      "replaces a link rather than its target, and nothing if a write fails",
      withTempDir((directory) => {
        const out = join(directory, "out");
        const outside = write(directory, "outside", "kept");
        const old = write(out, `${folderOf("m")}/more`, "old");
        symlinkSync(outside, join(out, folderOf("m"), "mine"));
        const compile = (input) =>
          termcap(["compile", "-", "-o", out], { input });

        assertFailure(
          compile(`more,\nnew,\n${"m".repeat(300)},`),
          1,
          "too long",
        );
        assertEquals([readFileSync(old, "utf8"), readdirSync(out)], ["old", [
          folderOf("m"),
        ]]);
        assertEquals(compile("mine,").status, 0);
        assertEquals(readFileSync(outside, "utf8"), "kept");
      }),
    );
  });
}
