// Every capability of real termcap files, converted here and by `tic -x`.

import { assert, assertEquals } from "@std/assert";
import { basename, join } from "@std/path";
import { describe } from "@std/testing/bdd";
import { Buffer } from "node:buffer";
import { readFileSync } from "node:fs";
import {
  decodeEntry,
  parsePadding,
  parseTermcap,
  Termcap,
  tparm,
} from "../../mod.ts";
import {
  entryFiles,
  installedFiles,
  withTempDir,
  write,
} from "../support/files.ts";
import {
  database,
  itWith,
  reference,
  referenceData,
} from "../support/needs.ts";
import { output, shell } from "../support/process.ts";
import { slow } from "../support/quick.ts";

const POSITIONS = [[1, 1], [5, 9], [12, 33], [23, 79]];
const expansions = (cap) =>
  [[0, 0], ...POSITIONS].map((position) =>
    tparm(cap, ...position, 1, 1, 0, 1, 0, 1, 0)
  ).join();

function valuesOf(entry) {
  const { flags, numbers, strings } = entry.toJSON();
  return {
    ...Object.fromEntries(flags.map((name) => [`${name} flag`, true])),
    ...numbers,
    ...strings,
  };
}

/** The names of the capabilities that differ. */
function differences(ours, theirs) {
  const [a, b] = [ours, theirs].map(valuesOf);
  return Object.keys({ ...a, ...b }).filter((name) =>
    a[name] !== b[name] &&
    !(a[name]?.includes?.("%") && b[name]?.includes?.("%") &&
      expansions(a[name]) === expansions(b[name]))
  );
}

/** Compiles text with tic, and gives the entries by their names. */
function tic(text, directory) {
  const out = join(directory, "out");
  output([
    "tic",
    "-x",
    "-o",
    out,
    write(directory, "in", Buffer.from(text, "latin1")),
  ]);
  const entries = entryFiles(out).map((path) =>
    decodeEntry(readFileSync(path))
  );
  return new Map(entries.map((entry) => [entry.names.join(), entry]));
}

/** Holds a string whose `%>`, `%B`, `%D` or `%+\` tic loses to BSD's tgoto instead. */
function agreesWithBsd(termcap, cap) {
  const bsd = new Termcap({ dialect: "bsd" });
  // `%6` is an older spelling of `%B`.
  const code = termcap.replace(/^[\d.*]+/, "").replace(/%6/g, "%B");
  return POSITIONS.every(([row, column]) =>
    bsd.tgoto(code, column, row) ===
      parsePadding(tparm(cap, row, column))[0].text
  );
}

/** The kind of a difference, as docs/differences.md lists it, if it has one. */
function kindOf(name, record, ours, theirs) {
  // `delta` has `%\068`, which tic reads as `%8`, an older spelling of `%D`.
  const termcap = record.string({ cup: "cm", hpa: "ch" }[name] ?? "")
    ?.replaceAll("%\x068", "%D");
  if (
    /%[>B6D]|%\+\\/.test(termcap) && agreesWithBsd(termcap, ours.string(name))
  ) {
    return "a lost step";
  }
  if (
    /%0[23]d/.test(ours.string(name)) && theirs.string(name) &&
    expansions(ours.string(name).replace(/%0([23])d/g, "%$1d")) ===
      expansions(theirs.string(name))
  ) return "zeros";
  if (
    ours.string(name)?.replaceAll("\x7f", "\x1f") === theirs.string(name) &&
    record.text.includes("^?")
  ) return "^?";
  if (name === "KJ flag") return "an unusual type";
  const isLong = (id) => /^\w{3,}$/.test(id) && record.text.includes(`:${id}=`);
  const longIds = Object.keys(valuesOf(ours)).filter(isLong);
  if (
    isLong(name) ||
    longIds.some((id) => ours.string(id) === theirs.string(name))
  ) return "a long id";
  if (
    name.length === 2 && ours.string(name)?.includes("%p1") &&
    theirs.string(name) === record.string(name)
  ) return "an extended string";
}

/** What termcap implies, or `ko`, `nl` and XENIX's line characters give. */
const IMPLIED =
  /^(bel|cr|cub1|cud1|ht|ind|nel|it|is3|rs2|acsc|k(bs|cu[bdfu]1|il1|cbt|ed|el|clr|dch1|dl1|rmir|home|ich1|IC|ent|hts))$/;

/** Compares one file, and returns its entries and how many of them differ. */
function compare(text, directory) {
  const records = parseTermcap(Buffer.from(text, "latin1"));
  const compiled = tic(text, join(directory, "as written"));
  const lines = text.split("\n");
  const unexplained = [];
  const differing = { unlinked: 0, withNoLostStep: 0 };
  records.forEach((record, i) => {
    const own = lines.slice(
      record.line - 1,
      records[i + 1] ? records[i + 1].line - 1 : undefined,
    )
      .filter((line) => !line.startsWith("#")).join("");
    const [ours, theirs] = [
      record.toEntry(),
      compiled.get(record.names.join()),
    ];
    const isLinked = /:tc=|^[^:]*\+/.test(own);
    const afterLink = /:tc=[^:]*(:.*)/.exec(own)?.[1] ?? "";
    const kinds = differences(ours, theirs).map((name) => {
      const kind = kindOf(name, record, ours, theirs);
      if (kind) return kind;
      if (isLinked && IMPLIED.test(name)) return "tc=";
      // tic lets fields after a link win, and forgets what a parent cancels.
      if (/:(?!tc=)\w\w[=#@:]/.test(afterLink)) return "tc=";
      if (
        isLinked && !(name in valuesOf(ours)) && record.text.includes("@:") &&
        /^(\w\w( flag)?|OTma)$/.test(name)
      ) return "tc=";
      unexplained.push([
        record.names[0],
        name,
        valuesOf(ours)[name],
        valuesOf(theirs)[name],
      ]);
    });
    // Zeros differ wherever there is a `%2` or `%3`, so they are not rare.
    const rare = kinds.filter((kind) => kind !== "zeros");
    if (rare.length > 0 && !isLinked) differing.unlinked++;
    if (rare.some((kind) => kind !== "tc=" && kind !== "a lost step")) {
      differing.withNoLostStep++;
    }
  });
  assertEquals(unexplained.slice(0, 30), [], `${unexplained.length} differ`);
  return { entries: records.length, ...differing };
}

describe("conversion from termcap text, against tic -x", () => {
  itWith(
    [database, referenceData, slow],
    "differs only in the listed ways, and rarely",
    withTempDir((directory) => {
      const names = shell(installedFiles().map((path) => basename(path)));
      const texts = [
        output([
          "sh",
          "-c",
          `for t in ${names}; do infocmp -C -r -T "$t"; done`,
        ]),
        ...["databases/gnu", "bsd/4.4bsd", "bsd/freebsd"].map((name) =>
          readFileSync(reference(`${name}.termcap`), "latin1")
        ),
      ];
      const counts = texts.map((text, i) =>
        compare(text, join(directory, `${i}`))
      );
      assertEquals(counts.map(({ entries }) => entries), [
        1813,
        1270,
        561,
        742,
      ]);
      const sum = (key) =>
        counts.reduce((total, count) => total + count[key], 0);
      for (const key of ["unlinked", "withNoLostStep"]) {
        assert(sum(key) <= sum("entries") / 100, JSON.stringify(counts));
      }
    }),
  );
});
