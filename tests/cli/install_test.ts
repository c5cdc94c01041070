// The recipes that people paste to install an entry, checked by ncurses' own tput.

import {
  assert,
  assertEquals,
  assertMatch,
  assertStringIncludes,
} from "@std/assert";
import { existsSync } from "@std/fs";
import { basename, dirname, join } from "@std/path";
import { describe } from "@std/testing/bdd";
import {
  lstatSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
} from "node:fs";
import { listTerminals } from "../../mod.ts";
import { withTempDir, write, writeLink } from "../support/files.ts";
import { compiled, hex, ISOLATED } from "../support/fixtures.ts";
import {
  anyTic,
  fullRun,
  installed,
  itWith,
  namespaces,
  ncurses,
} from "../support/needs.ts";
import { commands } from "../support/packed.ts";
import {
  output,
  outputAsync,
  permitted,
  run,
  sh,
  shell,
  sideBySide,
} from "../support/process.ts";
import { sampled } from "../support/quick.ts";

const FAMILY = `fast|quick|my terminal, cols#101, Smulx=\\E[4:%p1%dm, use=base,
fast-direct|with more, cols#102, use=base,
base|a fragment, lines#50, cup=\\E[%i%p1%d;%p2%dH,
`;

/** Put before a command, this leaves it with no database, as in a small container. */
const NO_DATABASE = [
  ...["unshare", "--map-root-user", "--mount", "sh", "-c"],
  `for folder in /etc/terminfo /lib/terminfo /usr/share/terminfo; do
    mount -t tmpfs none $folder
  done; exec "$@"`,
  "sh",
];

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true }).filter((path) => path.includes("/"))
    .sort();
const columnsOf = (name, env) =>
  output(["tput", "-T", name, "cols"], { env }).trim();

const link = (HOME, path, target) =>
  writeLink(join(HOME, ".terminfo"), path, target);

for (const [title, TERMCAP] of Object.entries(commands())) {
  const termcap = shell(TERMCAP);
  const compile = (input, env, ...flags) =>
    run([...TERMCAP, "compile", ...flags, "-"], { input, env });
  const test = (name, body, ...needs) =>
    itWith([anyTic, ...needs], name, withTempDir(body));

  const assertInstalls = (input, env, ...flags) => {
    const { status, stderr } = compile(input, env, ...flags);
    assertEquals([status, stderr], [0, ""]);
  };

  describe(`${title} installs an entry`, () => {
    test("in the place of infocmp -x and tic -x", (directory) => {
      write(
        directory,
        "client/f/fast",
        compiled("fast|mine,\n\tSmulx=\\E[4:%p1%dm,"),
      );
      const show = `TERMINFO=${directory}/client TERM=fast`;
      const pipelines = [
        `${show} ${termcap} show -x | ${termcap} compile -x -`,
        `${show} infocmp -x | ${termcap} compile -x -o ~/.terminfo /dev/stdin`,
      ];
      pipelines.forEach((pipeline, i) => {
        const line = `${pipeline} 2>&1; tput -T fast Smulx 3`;
        assertEquals(
          output(sh(line), { env: { HOME: join(directory, `${i}`) } }),
          "\x1b[4:3m",
        );
      });
    });

    test("and only those of -e, as tic does", (HOME) => {
      const [ours, theirs] = [".terminfo", "tic"].map((name) =>
        join(HOME, name)
      );
      const flags = ["-xe", "quick,fast-direct"];
      assertFailure(
        compile(FAMILY, { HOME }, "-xe", "fast,slow"),
        /no entry "slow" in standard input/,
      );
      assertFailure(
        compile(FAMILY + "bad, cols#x,", { HOME }, ...flags),
        /cols needs/,
      );
      assert(!existsSync(ours));

      assertInstalls(FAMILY, { HOME }, ...flags);
      output(["tic", ...flags, "-o", theirs, "-"], { input: FAMILY });
      assertEquals(filesIn(ours), filesIn(theirs));
      assertEquals(
        ["fast", "fast-direct"].map((name) => columnsOf(name, { HOME })),
        ["101", "102"],
      );
    }, ncurses);

    test("with a warning if another hides it, and the remedy works", (HOME) => {
      const TERMINFO = join(HOME, "own");
      const hiding = write(TERMINFO, "m/mine", compiled("mine, cols#1,"));
      const env = { HOME, TERMINFO };
      const { status, stderr } = compile(
        "other|mine|override, cols#2, use=mine,",
        env,
      );
      assertEquals([
        status,
        columnsOf("mine", env),
        columnsOf("mine", { HOME }),
      ], [0, "1", "2"]);
      assertMatch(stderr, /^termcap: warning: "mine" is hidden [^\n]*\n$/);
      assertStringIncludes(stderr, hiding);
      assertInstalls(
        "mine, cols#2,",
        env,
        .../-o \S+/.exec(stderr)[0].split(" "),
      );
      assertEquals(columnsOf("mine", env), "2");

      const inline = {
        HOME,
        TERMINFO: `hex:${hex(compiled("mine, cols#1,"))}`,
      };
      assertMatch(
        compile("mine, cols#3,", inline).stderr,
        /hidden by \$TERMINFO/,
      );
      assertEquals(columnsOf("mine", inline), "1");
    });

    test("with no warning if TERMINFO leads to it, or has only others", (HOME) => {
      write(HOME, "own/o/other", compiled("other,"));
      symlinkSync(".terminfo", join(HOME, "same"));
      ["own", "same"].forEach((name, i) => {
        const env = { HOME, TERMINFO: join(HOME, name) };
        assertInstalls(`xterm, cols#${i + 1},`, env);
        assertEquals(columnsOf("xterm", env), `${i + 1}`);
      });
    });

    test("in a folder that is a link to another file system", (HOME) => {
      const other = mkdtempSync("/dev/shm/termcap-");
      try {
        assert(statSync(other).dev !== statSync(HOME).dev);
        link(HOME, "x", other);
        const old = statSync(write(other, "xyz", compiled("xyz, cols#1,")));
        assertInstalls("xyz, cols#2,", { HOME });
        // A reader who has the old file open keeps it whole.
        assert(statSync(join(other, "xyz")).ino !== old.ino);
        assertEquals([columnsOf("xyz", { HOME }), readdirSync(other)], ["2", [
          "xyz",
        ]]);
      } finally {
        rmSync(other, { recursive: true });
      }
    }, installed("/dev/shm"));

    test("through a link into a repository of dotfiles", (HOME) => {
      const kept = write(
        HOME,
        "dotfiles/terminfo/m/mine",
        compiled("mine, cols#1,"),
      );
      const links = [
        link(HOME, "m/mine", "../../dotfiles/terminfo/m/mine"),
        link(HOME, "n/new", join(HOME, "dotfiles/not-yet")),
      ];
      assertInstalls("mine, cols#2,\nnew, cols#3,", { HOME });
      const flags = ["--allow-env", "--allow-read", "--allow-write"];
      output([...permitted(TERMCAP, ...flags), "compile", "-"], {
        input: "mine, cols#2,",
        env: { HOME },
      });
      assert(links.every((path) => lstatSync(path).isSymbolicLink()));
      assertEquals(["mine", "new"].map((name) => columnsOf(name, { HOME })), [
        "2",
        "3",
      ]);
      assertEquals(readdirSync(dirname(kept)), ["mine"]);
    });

    test("in the place of a link that is an alias, or that leads to no file", (HOME) => {
      const others = [".terminfo/m/mine", "system/v/vt9"].map((path) =>
        write(HOME, path, "kept")
      );
      const targets = {
        alias: "../m/mine",
        absolute: others[0],
        another: others[1],
        around: "around",
        away: join(HOME, "no/such/folder"),
        above: HOME,
      };
      const names = Object.keys(targets);
      for (const name of names) link(HOME, `a/${name}`, targets[name]);
      assertInstalls(`${names.join("|")}|mine now, cols#2,`, { HOME });
      for (const name of names) {
        assert(lstatSync(join(HOME, ".terminfo/a", name)).isFile(), name);
        assertEquals(columnsOf(name, { HOME }), "2");
      }
      assertEquals(others.map((path) => readFileSync(path, "utf8")), [
        "kept",
        "kept",
      ]);
    });

    test("of its own for each of two links to one file", (HOME) => {
      const shared = write(HOME, "dotfiles/shared", "");
      for (const path of ["o/one", "t/two"]) link(HOME, path, shared);
      assertInstalls("one, cols#1,\ntwo, cols#2,", { HOME });
      assertEquals(["one", "two"].map((name) => columnsOf(name, { HOME })), [
        "1",
        "2",
      ]);
    });

    test("in the place of a link to a file that is no entry, with a warning", (HOME) => {
      const source = write(HOME, "mine.ti", "mine|more|most|my own, cols#2,\n");
      const cut = write(HOME, "cut", compiled("more, cols#1,").slice(0, 10));
      symlinkSync(source, join(HOME, "between"));
      const links = [
        link(HOME, "m/mine", source),
        link(HOME, "m/more", cut),
        link(HOME, "m/most", join(HOME, "between")),
      ];
      const before = [source, cut].map((path) => readFileSync(path));
      const { status, stderr } = run([...TERMCAP, "compile", source], {
        env: { HOME },
      });
      assertEquals([status, stderr.trim().split("\n").length], [0, 3]);
      for (const path of links) {
        assertStringIncludes(stderr, `warning: Replaced the link ${path}`);
        assertEquals(columnsOf(basename(path), { HOME }), "2");
      }
      assertEquals([source, cut].map((path) => readFileSync(path)), before);
      assert(lstatSync(join(HOME, "between")).isSymbolicLink());
    });

    test("in the place of an alias, where the folder of its entry is a link", (HOME) => {
      const kept = write(HOME, "elsewhere/mine", compiled("mine, cols#1,"));
      link(HOME, "m", dirname(kept));
      link(HOME, "a/alias", kept);
      assertInstalls("alias, cols#2,", { HOME });
      assertEquals(["mine", "alias"].map((name) => columnsOf(name, { HOME })), [
        "1",
        "2",
      ]);
    });

    test("and none if a folder is in the way of one", (HOME) => {
      const old = statSync(
        write(HOME, ".terminfo/o/old", compiled("old, cols#1,")),
      );
      const alias = link(HOME, "a/alias", "../o/old");
      write(HOME, ".terminfo/l/last/inside", "kept");
      const listing = () =>
        readdirSync(join(HOME, ".terminfo"), { recursive: true }).sort();
      const before = listing();
      assertFailure(
        compile("old, cols#2,\nalias,\nnew,\nlast,", { HOME }),
        /Cannot install "last" as .*l\/last: a folder is in the way/,
      );
      assertEquals(listing(), before);
      assert(lstatSync(alias).isSymbolicLink());
      assertEquals(statSync(alias).ino, old.ino);
    });

    test("and none if one cannot be replaced", (HOME) => {
      const theirs = write(HOME, "shared/theirs", compiled("last, cols#1,"));
      write(HOME, ".terminfo/o/old", compiled("old, cols#1,"));
      link(HOME, "l/last", theirs);
      // As in a sticky folder, a file can be put beside a mount, but not over it.
      const mounted =
        `mount --bind ${theirs} ${theirs} && ${termcap} compile -`;
      assertFailure(
        run(["unshare", "--map-root-user", "--mount", ...sh(mounted)], {
          input: "old, cols#2,\nlast, cols#2,",
          env: { HOME },
        }),
        /Cannot install "last" as .*theirs/,
      );
      assertEquals(["old", "last"].map((name) => columnsOf(name, { HOME })), [
        "1",
        "1",
      ]);
      assertEquals(readdirSync(dirname(theirs)), ["theirs"]);
    }, namespaces);

    test("and the later of two that have the name given to -e", (HOME) => {
      const twins = "one|both|first, cols#1,\ntwo|both|second, cols#2,";
      assertEquals(compile(twins, { HOME }, "-e", "both").status, 0);
      assertEquals(filesIn(join(HOME, ".terminfo")), ["b/both", "t/two"]);
    });

    const SLIPS = {
      "an empty alias": "zq|zq2||a probe,\n\tcols#80,\nzr||b probe, use=zq,\n",
      "an empty alias in termcap text":
        "zq|zq2||a probe:co#80:\nzr||b:tc=zq:\n",
      "a stray first line in termcap text":
        "# A comment\nthat lost its mark\nzq|zq2|a probe:\\\n\t:co#80:\n",
      "two stray lines in termcap text":
        "that lost\nits mark\nzq|zq2|a probe:co#80:\n",
      "a stray first line in source":
        "that lost its mark\nzq|zq2|a probe,\n\tcols#80,\n",
    };
    for (const [slip, input] of Object.entries(SLIPS)) {
      test(
        `as tic does, in spite of ${slip}`,
        (cwd) => {
          const [theirs, ours] = [["tic"], [...TERMCAP, "compile"]].map((
            command,
            i,
          ) => run([...command, "-x", "-o", `${i}`, "-"], { input, cwd }));
          assertEquals([theirs.status, ours.status], [0, 0]);
          assertMatch(ours.stderr, /^(termcap: warning: .*\n)+$/);
          assert(!ours.stderr.includes("already names"));
          // tic installs a stray line too, under a name with blanks.
          const paths = filesIn(join(cwd, "0")).filter((path) =>
            !/ /.test(path)
          );
          assertEquals(filesIn(join(cwd, "1")), paths);
          for (const path of paths) {
            const bytesIn = (tree) => hex(readFileSync(join(cwd, tree, path)));
            assertEquals(bytesIn("1"), bytesIn("0"), path);
          }
        },
        sampled,
        ncurses,
      );
    }

    test(
      "in the notation of the first line that looks like an entry",
      (HOME) => {
        const texts = [
          "Well, this\nlost its mark,\nzq|a probe:co#80:\n",
          "zr\n\tsetaf=\\E[38:5:%p1%d\n\tm, cols#80,\n",
        ];
        for (const text of texts) {
          assertEquals(compile(text, { HOME }).status, 0);
        }
        for (const name of ["zq", "zr"]) {
          assertEquals(columnsOf(name, { HOME }), "80");
        }
      },
      sampled,
    );

    test("and counts the entries for -s, as tic does", (cwd) => {
      write(cwd, "st.info", FAMILY);
      const [theirs, ours] = [["tic"], [...TERMCAP, "compile"]].map((command) =>
        run([...command, "-sx", "-o", "out", "st.info"], { cwd })
      );
      assertEquals(ours, theirs);
      assertMatch(ours.stderr, /^3 entries/);
    });

    test("but not for an empty -o", (cwd) => {
      const { status, stderr } = run([...TERMCAP, "compile", "-o", "", "-"], {
        input: FAMILY,
        cwd,
      });
      assertEquals([status, readdirSync(cwd)], [2, []]);
      assertMatch(stderr, /-o needs the name of a folder/);
    });

    if (title === "termcap") return;
    test(
      "for every built-in name, from show with no database",
      async (directory) => {
        await sideBySide(listTerminals(ISOLATED), async ({ name: TERM }) => {
          const env = { HOME: mkdtempSync(join(directory, "home-")), TERM };
          const pipeline =
            `${termcap} show | ${termcap} compile - 2>&1; tput longname >/dev/null`;
          assertEquals(
            await outputAsync([...NO_DATABASE, ...sh(pipeline)], { env }),
            "",
            TERM,
          );
          assertStringIncludes(
            await outputAsync(["infocmp"], { env }),
            `from file: ${env.HOME}/.terminfo/${TERM[0]}/${TERM}\n`,
          );
        });
      },
      fullRun,
      namespaces,
    );
  });
}

function assertFailure({ status, stderr }, message) {
  assertEquals(status, 1);
  assertMatch(stderr, message);
}
