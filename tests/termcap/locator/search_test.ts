import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { ensureDirSync } from "@std/fs";
import { join } from "@std/path";
import { describe, it } from "@std/testing/bdd";
import { Buffer } from "node:buffer";
import { symlinkSync, truncateSync } from "node:fs";
import { findEntry, listTerminals, Termcap } from "../../../mod.ts";
import { withTempDir, write } from "../../support/files.ts";
import { itWith, posix } from "../../support/needs.ts";
import {
  assertFault,
  compiled,
  hex,
  ISOLATED,
} from "../../support/fixtures.ts";
import { DELIMITER, output, scriptIn, shell } from "../../support/process.ts";

const find = (name, options) => findEntry(name, { ...ISOLATED, ...options });
const install = (directory, path, label) =>
  write(directory, path, compiled(`vt100|${label},`));

describe("findEntry()", () => {
  it(
    "tries each place in order, and no variable hides a later one",
    withTempDir((root) => {
      const options = {
        env: {
          TERMINFO: `${root}/a`,
          HOME: root,
          TERMINFO_DIRS: `${root}/b${DELIMITER}${root}/c`,
        },
        terminfoDirs: [`${root}/system`],
        termcapFiles: [`${root}/text`],
      };
      ensureDirSync(`${root}/a`);
      const found = () => find("vt100", options).entry.description;
      assertEquals(found(), "DEC VT100 (w/advanced video)");
      write(root, "text", "vt100|text:am:");
      assertEquals(found(), "text");
      for (
        const place of [
          "system/76",
          "system/v",
          "c/v",
          "b/v",
          ".terminfo/v",
          "a/v",
        ]
      ) {
        install(root, `${place}/vt100`, place);
        assertEquals(found(), place);
      }
    }),
  );

  it(
    "says where it looked",
    withTempDir((root) => {
      const terminfoDirs = [`${root}/none`, root];
      const { searched, message } = assertFault(
        () => find("vt10", { terminfoDirs }),
        "not-found",
      );
      assertEquals(searched, [
        { location: `${root}/none`, status: "missing" },
        { location: `${root}/v/vt10`, status: "absent" },
        { location: `${root}/76/vt10`, status: "absent" },
        { location: "built-in entries", status: "absent" },
      ]);
      assertStringIncludes(
        message,
        `"vt10". Searched ${root}/none, ${root}/v/vt10`,
      );
    }),
  );

  it(
    "keeps the name's case",
    withTempDir((root) => {
      // Where file names ignore case, a folder in hex still tells these apart.
      write(root, "45/Eterm", compiled("Eterm,"));
      assertEquals(find("Eterm", { terminfoDirs: [root] }).entry.names, [
        "Eterm",
      ]);
      assertFault(() => find("eterm", { terminfoDirs: [root] }), "not-found");
    }),
  );

  itWith(
    [posix],
    "follows symbolic links",
    withTempDir((root) => {
      symlinkSync(
        write(root, "E/Eterm", compiled("Eterm,")),
        join(root, "E/Elink"),
      );
      assertEquals(find("Elink", { terminfoDirs: [root] }).entry.names, [
        "Eterm",
      ]);
    }),
  );

  it(
    "never opens a name that is a path",
    withTempDir((root) => {
      const secret = install(root, "secret", "secret");
      ensureDirSync(`${root}/db`);
      for (
        const name of [
          "../secret",
          secret,
          "..\\secret",
          "..",
          ".",
          "a\0b",
          "c:x",
        ]
      ) {
        const error = assertFault(
          () => find(name, { terminfoDirs: [`${root}/db`] }),
          "not-found",
        );
        assertEquals(error.searched, []);
      }
    }),
  );

  it(
    "skips a damaged file, and remembers why",
    withTempDir((root) => {
      write(root, "v/vt100", "not an entry at all");
      const options = { terminfoDirs: [root] };
      assertEquals(
        find("vt100", options).searched.map(({ status }) => status),
        [
          "damaged",
          "absent",
          "found",
        ],
      );
      const { message, file, offset } = assertFault(
        () => find("vt100", { ...options, builtin: false }),
        "damaged",
        "magic",
      );
      assertEquals([file, offset], [`${root}/v/vt100`, 0]);
      assertEquals(message.includes(`terminfo, in ${file}`), true, message);
    }),
  );

  itWith(
    [posix],
    "neither hangs nor fills memory on a FIFO, a device or a huge file",
    withTempDir((root) => {
      ensureDirSync(`${root}/v/vdir`);
      output(["mkfifo", `${root}/v/vfifo`]);
      symlinkSync("/dev/zero", `${root}/v/vzero`);
      truncateSync(write(root, "v/vhuge", ""), 2 ** 32);
      for (const name of ["vdir", "vfifo", "vzero", "vhuge"]) {
        const code = name === "vhuge" ? "limit" : "damaged";
        const path = `${root}/v/${name}`;
        assertFault(() => find(name, { terminfoDirs: [root] }), code, path);
        assertFault(() => find(name, { env: { TERMCAP: path } }), code, path);
        assertFault(
          () => find(name, { env: { TERMINFO: path } }),
          name === "vdir" ? "not-found" : "no-database",
        );
      }
    }),
  );

  it("reads an inline entry, for its own names only", () => {
    const bytes = compiled("a|b|inline, u0=\\377\\377\\376\\373,");
    const forms = [
      `hex:${hex(bytes).toUpperCase()}`,
      `b64:${Buffer.from(bytes).toString("base64")}`,
      `b64:${Buffer.from(bytes).toString("base64url")}`,
    ];
    for (const TERMINFO of forms) {
      assertEquals(
        find("b", { env: { TERMINFO } }).entry.string("u0"),
        "\xff\xff\xfe\xfb",
      );
      assertFault(() => find("c", { env: { TERMINFO } }), "not-found");
      assertEquals(find("vt52", { env: { TERMINFO } }).entry.names, ["vt52"]);
    }
    for (const TERMINFO of ["hex:1", "hex:zz", "b64:!", "hex:"]) {
      assertFault(() => find("a", { env: { TERMINFO } }), "damaged");
    }
  });

  it(
    "reads both variables as lists of directories and inline entries",
    withTempDir((root) => {
      install(root, "b/v/vt100", "b");
      const inline = `hex:${
        hex(compiled("vt100|inline,")).replace(/.{20}/g, "$&\\\n\t")
      }`;
      for (const name of ["TERMINFO", "TERMINFO_DIRS"]) {
        const found = (...items) =>
          find("vt100", { env: { [name]: items.join(DELIMITER) } });
        assertEquals(found(`${root}/a`, `${root}/b`).entry.description, "b");
        const { entry, searched } = found(`${root}/a`, inline, `${root}/b`);
        assertEquals([entry.description, searched.at(-1).location], [
          "inline",
          `$${name}`,
        ]);
      }
    }),
  );

  it(
    "says that a hashed database is not read",
    withTempDir((root) => {
      for (
        const [file, named] of [["a.cdb", "a.cdb"], ["b.db", "b.db"], [
          "c.cdb",
          "c",
        ]]
      ) {
        const path = write(root, file, "data");
        const env = { TERMINFO: `${root}/${named}` };
        assertFault(
          () => find("x", { env }),
          "damaged",
          `${path}: it is a hashed database`,
        );
        assertEquals(find("vt52", { env }).entry.names, ["vt52"]);
      }
    }),
  );

  it(
    "is never stale",
    withTempDir((root) => {
      const termcap = new Termcap({
        ...ISOLATED,
        terminfoDirs: [`${root}/db`],
      });
      const columns = () => termcap.tgetent("x") === 1 && termcap.tgetnum("co");
      assertEquals(columns(), false);
      for (const [path, count] of [["78", 1], ["78", 2], ["x", 3]]) {
        write(root, `db/${path}/x`, compiled(`x, cols#${count},`));
        assertEquals(columns(), count);
      }
    }),
  );

  itWith(
    [posix],
    "survives variables that are not UTF-8",
    withTempDir((directory) => {
      const main = scriptIn(directory, `console.log("" + lib.tgetent("nope"))`);
      const command = `TERMCAP=$(printf "\\377") TERMINFO=${directory} ${
        shell(main)
      }`;
      assertEquals(output(["sh", "-c", command]), "0\n");
    }),
  );

  it("gives no line or column for a fault that is not in text", () => {
    const env = { TERMINFO: "hex:00" };
    const error = assertFault(() => find("a", { env }), "damaged");
    assertEquals([error.offset, error.line, error.column], [
      1,
      undefined,
      undefined,
    ]);
  });

  it("escapes a hostile name in its message", () => {
    const { message } = assertFault(
      () => find("\x1b]0;x\x07\x9b"),
      "not-found",
    );
    assertStringIncludes(message, '"\\033]0;x\\007\\233"');
  });
});

describe("listTerminals()", () => {
  it(
    "lists what can be loaded, from every kind of place",
    withTempDir((root) => {
      write(root, "db/a/a", compiled("a|compiled,"));
      write(root, "db/b/bad", "damaged");
      write(root, "db/g/g", compiled("g|generic, gn,"));
      const options = {
        env: { TERMINFO: `hex:${hex(compiled("i|inline,"))}` },
        terminfoDirs: [`${root}/db`],
        termcapFiles: [
          write(root, "text", "a|t|text:am:\nloop:tc=loop:"),
          write(root, "binary", "x\ny\nz\0"),
        ],
      };
      assertEquals(listTerminals({ ...options, builtin: false }), [
        { name: "a", description: "compiled" },
        { name: "i", description: "inline" },
        { name: "t", description: "text" },
      ]);
      assert(listTerminals(options).some(({ name }) => name === "vt100"));
    }),
  );
});
