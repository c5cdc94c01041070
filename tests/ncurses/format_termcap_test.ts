// formatTermcap() on every installed entry, read back by three readers.

import { assert, assertEquals } from "@std/assert";
import { join } from "@std/path";
import { describe } from "@std/testing/bdd";
import { readFileSync } from "node:fs";
import { decodeEntry, formatTermcap, Termcap } from "../../mod.ts";
import { rowsOf } from "../../terminfo/capabilities.ts";
import {
  entryFiles,
  installedFiles,
  withTempDir,
  write,
} from "../support/files.ts";
import { ISOLATED, sent } from "../support/fixtures.ts";
import { database, itWith, sampledProgram } from "../support/needs.ts";
import { output, run } from "../support/process.ts";
import { slow } from "../support/quick.ts";
import { askNcurses } from "./ask.ts";

const POSITIONS = [[1, 2], [5, 9], [7, 3], [12, 33], [23, 79], [59, 131]];
const IDS = new Map(rowsOf("string").map(([name, , id]) => [name, id]));

let records;
/** Each distinct installed entry, its text, and the names that it left out. */
function written() {
  const entries = installedFiles().map((path) =>
    decodeEntry(readFileSync(path))
  );
  return records ??= [
    ...new Map(entries.map((entry) => [entry.names[0], entry])).values(),
  ].map((entry) => {
    const omitted = new Set();
    const text = formatTermcap(entry, {
      onOmit: ({ name }) => omitted.add(name),
    });
    return { entry, text, omitted };
  });
}

function inBsd(entry, text) {
  const bsd = new Termcap({
    ...ISOLATED,
    dialect: "bsd",
    env: { TERM: entry.names[0], TERMCAP: text },
  });
  assertEquals(bsd.tgetent(), 1, entry.names[0]);
  return bsd;
}

/** The bytes and the final delay, in tenths of a millisecond for two lines. */
function effectOf(string, pattern) {
  const [mark = "", delay = 0, star] = pattern.exec(string) ?? [];
  return [
    string.replace(mark, "").replaceAll(/\$<0>/g, ""),
    Math.floor(delay * 10) * (star ? 2 : 1),
  ];
}

/** xterm's two spellings of its first sixteen colours, made one. */
const sameColor = (text) =>
  text.replace(
    /\[([34])8[:;]5[:;](\d+)m/,
    (_, layer, n) =>
      n < 8
        ? `[${layer}${n}m`
        : n < 16
        ? `[${+layer + 6}${n - 8}m`
        : `[${layer}8;5;${n}m`,
  );

describe("formatTermcap() on every installed entry", () => {
  itWith(
    [database, slow],
    "writes only strings that BSD expands as ncurses does",
    () => {
      const calls = new Map();
      for (const { entry, text, omitted } of written()) {
        const bsd = inBsd(entry, text);
        for (const [name, cap] of Object.entries(entry.toJSON().strings)) {
          if (omitted.has(name)) continue;
          const string = bsd.tgetstr(IDS.get(name) ?? name);
          assert(string !== null, `${entry.names[0]} lost ${name} in silence`);
          if (!cap.includes("%p")) {
            const [bytes, delay] = effectOf(cap, /\$<([\d.]+)\/?(\*?)\/?>$/);
            assertEquals(
              [sent(bsd, string), effectOf(string, /^([\d.]+)(\*?)/)[1]],
              [bytes, delay],
              `${entry.names[0]} ${name}`,
            );
            continue;
          }
          const isColor = /^seta?[fb]$/.test(name) && bsd.tgetnum("Co") > 0;
          for (const [first, column] of POSITIONS) {
            const row = isColor ? first * 3 % bsd.tgetnum("Co") : first;
            // BSD's tgoto goes round the bytes 4 and 10, by a step and back.
            if (
              string.includes("%.") &&
              bsd.tgoto(string, column, row).endsWith("\b") && name === "cup"
            ) continue;
            const call = [cap, [row, column, ...Array(7).fill(0)].map(String)];
            calls.set(JSON.stringify([call, string]), [
              call,
              bsd.tgoto(string, column, row),
            ]);
          }
        }
      }
      const checks = [...calls.values()];
      assert(checks.length > 2000);
      askNcurses("tparm", checks.map(([call]) => call)).forEach(
        (expected, i) => {
          assertEquals(
            effectOf(sameColor(checks[i][1]), /^([\d.]+)(\*?)/),
            effectOf(sameColor(expected), /\$<([\d.]+)\/?(\*?)\/?>$/),
            JSON.stringify(checks[i][0]),
          );
        },
      );
    },
  );

  itWith(
    [database, slow],
    "keeps cm for 95 in 100, also within 1,023 bytes",
    () => {
      const addressable = written().filter(({ entry }) => entry.string("cup"));
      const kept = addressable.filter(({ omitted }) => !omitted.has("cup"));
      assert(kept.length >= addressable.length * 0.95, `${kept.length}`);
      for (
        const { entry, text } of kept.filter(({ text }) => text.length > 1023)
      ) {
        const short = formatTermcap(entry, { fit: true });
        assert(short.length <= 1023, entry.names[0]);
        assertEquals(
          inBsd(entry, short).tgetstr("cm"),
          inBsd(entry, text).tgetstr("cm"),
        );
      }
    },
  );

  itWith(
    [database, sampledProgram("perl"), slow],
    "loads in tic and in Term::Cap",
    withTempDir((directory) => {
      const all = written();
      const out = join(directory, "out");
      const { status, stderr } = run([
        "tic",
        "-x",
        "-o",
        out,
        write(directory, "all", all.map(({ text }) => text).join("")),
      ]);
      assertEquals(
        [status, stderr.match(/.*(Illegal|Missing|wrong type).*/g)],
        [0, null],
      );
      const columns = new Map(
        entryFiles(out).map((path) => decodeEntry(readFileSync(path))).map((
          entry,
        ) => [entry.names[0], entry.number("cols")]),
      );
      const perl = `for (@ARGV) { local $ENV{TERMCAP} = $_;
      print Term::Cap->Tgetent({ TERM => s{.*/}{}r, OSPEED => 9600 })->{_co} // "", "\\n" }`;
      const files = all.map(({ entry, text }) =>
        write(directory, `each/${entry.names[0]}`, text)
      );
      const fromPerl = output(["perl", "-MTerm::Cap", "-e", perl, ...files])
        .split("\n");
      all.forEach(({ entry }, i) => {
        const [name] = entry.names;
        assertEquals([columns.has(name), columns.get(name), fromPerl[i]], [
          true,
          entry.number("cols"),
          `${entry.number("cols") ?? ""}`,
        ], name);
      });
    }),
  );
});
