// An install over what is there: it loses no name, and a failure changes nothing.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { ensureDirSync, existsSync } from "@std/fs";
import { dirname, join } from "@std/path";
import { describe } from "@std/testing/bdd";
import {
  chmodSync,
  lstatSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
} from "node:fs";
import { decodeEntry } from "../../mod.ts";
import { withTempDir, write, writeLink } from "../support/files.ts";
import { compiled, hex } from "../support/fixtures.ts";
import { anyTic, itWith, namespaces, onPath } from "../support/needs.ts";
import { commands } from "../support/packed.ts";
import {
  output,
  outputAsync,
  permitted,
  run,
  sh,
  shell,
} from "../support/process.ts";
import { runs, sampled } from "../support/quick.ts";

const PATHS = ["z/zq", "a/alias", "z/zq2"];
const OLD = "zq|alias|zq2|a probe, cols#1,\n";
const NEW = "new, cols#2,\nzq|alias|zq2|a probe, cols#2,\n";
const RENAMES = "/^rename";

/** All that is below a folder: the bytes of each file, and the text of each link. */
function contentsOf(folder) {
  return readdirSync(folder).sort().map((name) => {
    const path = join(folder, name);
    const stats = lstatSync(path);
    if (stats.isSymbolicLink()) return [name, readlinkSync(path)];
    return [name, stats.isFile() ? hex(readFileSync(path)) : contentsOf(path)];
  });
}

const columnsIn = (...path) =>
  decodeEntry(readFileSync(join(...path))).number("cols");

for (const [title, TERMCAP] of Object.entries(commands())) {
  const test = (name, body, ...needs) =>
    itWith([anyTic, sampled, ...needs], name, withTempDir(body));
  const compile = (tree) => [...TERMCAP, "compile", "-o", tree, "-"];

  describe(`${title} installs over a tree of tic's`, () => {
    /**
     * The variables for a run whose only renames are ours. Deno renames files as
     * it fills its cache, and another version of Deno would spoil a shared one.
     */
    function withFullCache(tree) {
      const env = { DENO_DIR: join(dirname(tree), "cache") };
      const first = join(dirname(tree), "first");
      if (!existsSync(first)) output(compile(first), { input: NEW, env });
      return env;
    }

    /** Installs over a new such tree, while strace makes some system calls fail. */
    function install(tree, ...faults) {
      output(["tic", "-o", tree, "-"], { input: OLD });
      // Some builds of tic make hard links, where Debian's makes this.
      rmSync(join(tree, "a/alias"));
      writeLink(tree, "a/alias", "../z/zq");
      const before = contentsOf(tree);
      const result = run([
        ...["strace", "-f", "-o", `${tree}.log`, "-e", "/rename|link|mkdir"],
        ...faults.flatMap((fault) => ["-e", `inject=${fault}`]),
        ...compile(tree),
      ], { input: NEW, env: withFullCache(tree) });
      const removals = readFileSync(`${tree}.log`, "utf8")
        .matchAll(/(?:rename|unlink)\w*\([^"]*"([^"]*)"/g);
      for (const [call, path] of removals) {
        assert(!PATHS.some((name) => path === join(tree, name)), call);
      }
      return { ...result, before };
    }

    test("and leaves every name, whenever it is killed", (directory) => {
      for (let step = 1; step <= 5; step++) {
        const tree = join(directory, `${step}`);
        install(tree, `${RENAMES}:signal=KILL:when=${step}`);
        const isNew = PATHS.map((path) => columnsIn(tree, path) === 2);
        if (step === 1) assertEquals(isNew, [false, false, false]);
        if (step === 5) assertEquals(isNew, [true, true, true]);
      }
    }, onPath("strace"));

    for (const signal of ["INT", "TERM"]) {
      test(`and finishes first if it gets SIG${signal}`, (directory) => {
        for (const [i, call] of ["/^link", RENAMES].entries()) {
          const tree = join(directory, `${i}`);
          const { status } = install(tree, `${call}:signal=${signal}:when=2`);
          const names = ["a", "n", "z"].flatMap((at) =>
            readdirSync(join(tree, at))
          );
          assertEquals(names.sort(), ["alias", "new", "zq", "zq2"]);
          assertEquals(PATHS.map((path) => columnsIn(tree, path)), [2, 2, 2]);
          assert(status !== 0);
        }
      }, onPath("strace"));
    }

    test("and over copies in folders that are named in hex", (tree) => {
      write(tree, "7a/zq", compiled(OLD));
      writeLink(tree, "61/alias", "../7a/zq");
      // These two folders are one.
      write(tree, "n/new", compiled("new, cols#1,"));
      writeLink(tree, "6e", "n");
      assertEquals(run(compile(tree), { input: NEW }).stderr, "");
      const paths = [...PATHS, "7a/zq", "61/alias", "6e/new"];
      assertEquals(
        paths.map((path) => columnsIn(tree, path)),
        paths.map(() => 2),
      );
      assertEquals(readdirSync(join(tree, "7a")), ["zq"]);
    });

    const FAILURES = {
      "a rename fails": (step) => [`${RENAMES}:error=EIO:when=${step}`],
      "a rename fails, and there are no hard links": (step) => [
        `${RENAMES}:error=EIO:when=${step}`,
        "link,linkat:error=EPERM",
      ],
    };
    for (const [when, faults] of Object.entries(FAILURES)) {
      test(`and leaves it as it was if ${when}`, (directory) => {
        for (let step = 1; step <= 4; step++) {
          const tree = join(directory, `${step}`);
          const { status, stderr, before } = install(tree, ...faults(step));
          assertEquals([status, contentsOf(tree)], [1, before]);
          assertMatch(stderr, /^termcap: Cannot install [^\n]*\n$/);
        }
      }, onPath("strace"));
    }

    test("and puts its links back if it may use only that tree", (tree) => {
      output(["tic", "-o", tree, "-"], { input: OLD });
      write(tree, "l/last/inside", "kept");
      const before = contentsOf(tree);
      const flags = ["-E", `--allow-read=${tree}`, `--allow-write=${tree}`];
      const { status } = run(permitted(compile(tree), ...flags), {
        input: `${NEW}last,\n`,
      });
      assertEquals([status, contentsOf(tree)], [1, before]);
    });

    // On Windows, this is so while another program has the file open.
    test(
      "and gives only the error if no rename works on a file",
      (directory) => {
        const tree = join(directory, "tree");
        const fault = `${RENAMES}:error=EPERM:when=2+`;
        const { status, stderr, before } = install(tree, fault);
        assertEquals([status, contentsOf(tree)], [1, before]);
        assertMatch(stderr, /^termcap: Cannot install "zq" [^\n]*\n$/);
      },
      onPath("strace"),
    );

    /** Installs over a file that it can neither read nor link to. */
    function overUnreadable(tree, ...options) {
      const path = write(tree, "z/zq", compiled(OLD));
      const { ino } = lstatSync(path);
      chmodSync(path, 0);
      const { status } = run([
        ...["strace", "-f", "-o", `${tree}.log`, ...options],
        ...["-e", "inject=link,linkat:error=EPERM"],
        ...["unshare", "--user", ...compile(tree)],
      ], { input: NEW, env: withFullCache(tree) });
      return [status, lstatSync(path).ino === ino ? "old" : columnsIn(path)];
    }

    test(
      "if it can neither read a file nor link to it",
      (directory) => {
        assertEquals(overUnreadable(join(directory, "tree")), [0, 2]);
        // On Windows, the fault has another code.
        const tree = join(directory, "other");
        const fault = [
          "-P",
          join(tree, "z/zq"),
          "-e",
          "inject=/^open:error=EPERM",
        ];
        assertEquals(overUnreadable(tree, ...fault), [0, 2]);
      },
      onPath("strace"),
      namespaces,
    );

    test(
      "and puts such a file back if the next rename fails",
      (directory) => {
        const tree = join(directory, "tree");
        // The first rename installs `new`, and the second moves the file aside.
        const fault = ["-e", `inject=${RENAMES}:error=EIO:when=3`];
        assertEquals(overUnreadable(tree, ...fault), [1, "old"]);
        assertEquals(readdirSync(join(tree, "z")), ["zq"]);
      },
      onPath("strace"),
      namespaces,
    );

    test("beside two others, many times", async (directory) => {
      const names = Array.from(
        { length: 60 },
        (_, i) => [`z${i}`, `a${i}`, `za${i}`],
      );
      const source = (cols) =>
        names.map((each) => `${each.join("|")}|a probe, cols#${cols},\n`).join(
          "",
        );
      const file = write(directory, "new.ti", source(2));
      for (let round = 0; round < runs(12); round++) {
        const tree = join(directory, `${round}`);
        output(["tic", "-o", tree, "-"], { input: source(1) });
        const command = [...TERMCAP, "compile", "-o", tree, file];
        await Promise.all([1, 2, 3].map(() => outputAsync(command)));
        const files = ["a", "z"].flatMap((letter) =>
          readdirSync(join(tree, letter)).map((
            name,
          ) => [name, columnsIn(tree, letter, name)])
        );
        assertEquals(
          files.sort(),
          names.flat().map((name) => [name, 2]).sort(),
        );
      }
    });
  });

  describe(`${title} follows a link`, () => {
    /** Installs through a link to a new disk, after a shell has done `change`. */
    function throughDisk(directory, change) {
      const [tree, disk] = ["tree", "disk"].map((at) => join(directory, at));
      const old = write(directory, "old", compiled(OLD));
      writeLink(tree, "z/zq", join(disk, "zq"));
      ensureDirSync(disk);
      const before = contentsOf(tree);
      const script = `mount -t tmpfs -o size=16k,nr_inodes=8 none ${disk} &&
        cd ${disk} && cp ${old} zq && { ${change}; } 2>/dev/null
        listing=$(ls -A); ${shell(compile(tree))}; echo $?
        cmp zq ${old} && test "$listing" = "$(ls -A)"`;
      const result = run(
        ["unshare", "--map-root-user", "--mount", ...sh(script)],
        { input: NEW },
      );
      assertEquals(result.status, 0, "the disk has changed");
      return { ...result, tree, before };
    }

    const FILLS = {
      "files": "touch 1 2 3 4 5 6 7 8",
      "bytes": "cat /dev/zero > full",
    };
    for (const [what, fill] of Object.entries(FILLS)) {
      test(`to a disk that is full of ${what}, and fails`, (directory) => {
        const { stdout, stderr, tree, before } = throughDisk(directory, fill);
        assertEquals([stdout, contentsOf(tree)], ["1\n", before]);
        assertMatch(stderr, /^termcap: Cannot install "zq" as .*no space/i);
      }, namespaces);
    }

    test("but replaces one to a disk that is read-only", (directory) => {
      const readOnly = 'mount -o remount,bind,ro "$PWD"';
      const { stdout, stderr, tree } = throughDisk(directory, readOnly);
      assertEquals([stdout, columnsIn(tree, "z/zq")], ["0\n", 2]);
      assertMatch(stderr, /^termcap: warning: Replaced the link .*read-only/i);
    }, namespaces);

    test("but replaces one to a folder that it may not write", (directory) => {
      const kept = write(directory, "dotfiles/zq", compiled(OLD));
      const install = (name, command) => {
        const tree = join(directory, name);
        writeLink(tree, "z/zq", kept);
        const { status, stderr } = run(command(tree), { input: NEW });
        assertEquals([status, columnsIn(tree, "z/zq")], [0, 2], stderr);
        assertMatch(stderr, /^termcap: warning: Replaced the link/);
        assertEquals(columnsIn(kept), 1);
      };
      if (TERMCAP.includes("-A")) {
        install(
          "by-flag",
          (tree) => permitted(compile(tree), "-ER", `--allow-write=${tree}`),
        );
      }
      chmodSync(dirname(kept), 0o555);
      try {
        install("by-mode", (tree) => ["unshare", "--user", ...compile(tree)]);
      } finally {
        chmodSync(dirname(kept), 0o755);
      }
    }, namespaces);

    test("as the system does, where it has .. after another link", (directory) => {
      const tree = join(directory, "tree");
      const bystander = write(tree, "z/notes", "kept");
      const meant = write(directory, "elsewhere/notes", compiled(OLD));
      ensureDirSync(join(directory, "elsewhere/deep"));
      writeLink(tree, "z/hop", join(directory, "elsewhere/deep"));
      writeLink(tree, "z/zq", "hop/../notes");
      output(compile(tree), { input: NEW });
      assertEquals(
        [readFileSync(bystander, "utf8"), columnsIn(meant)],
        ["kept", 2],
      );
      assertEquals(readlinkSync(join(tree, "z/zq")), "hop/../notes");
    });
  });
}
