import { assert, assertEquals } from "@std/assert";
import { describe } from "@std/testing/bdd";
import { readFileSync } from "node:fs";
import {
  decodeEntry,
  parsePadding,
  parseTermcap,
  Termcap,
  tparm,
} from "../../mod.ts";
import { entryFiles, withTempDir } from "../support/files.ts";
import { ISOLATED, sent } from "../support/fixtures.ts";
import { itWith, ncurses, reference, referenceData } from "../support/needs.ts";
import { run } from "../support/process.ts";

const DATABASES = { "4.4bsd": 561, freebsd: 741 };

function rowsOf(name, count) {
  const rows = readFileSync(reference(`bsd/${name}.jsonl`), "utf8").trim()
    .split("\n").map((line) => JSON.parse(line));
  assertEquals(rows.length, count);
  return rows;
}

const optionsFor = (name) => ({
  ...ISOLATED,
  builtin: false,
  termcapFiles: [reference(`bsd/${name}.termcap`)],
});

describe("the BSD dialect against the original library", () => {
  for (const [name, count] of Object.entries(DATABASES)) {
    itWith([referenceData], `reads all ${count} entries of ${name}`, () => {
      const rows = rowsOf(`${name}.entries`, count);
      const ids = new Set(
        rows.flatMap((
          row,
        ) => [
          ...row.flags,
          ...Object.keys({ ...row.numbers, ...row.strings }),
        ]),
      );
      const termcap = new Termcap({ ...optionsFor(name), dialect: "bsd" });
      for (const row of rows) {
        assertEquals(termcap.tgetent(row.name), 1, row.name);
        const wanted = [...ids].filter((id) => !row.disputed?.includes(id));
        assertEquals(
          wanted.map((
            id,
          ) => [
            id,
            termcap.tgetflag(id),
            termcap.tgetnum(id),
            termcap.tgetstr(id),
          ]),
          wanted.map((
            id,
          ) => [
            id,
            +row.flags.includes(id),
            row.numbers[id] ?? -1,
            row.strings[id] ?? null,
          ]),
          row.name,
        );
      }
    });
  }

  itWith([referenceData], "reproduces 7,907 tgoto() calls", () => {
    const termcap = new Termcap({ dialect: "bsd" });
    for (const { cap, col, row, UP, BC, out } of rowsOf("tgoto", 7907)) {
      Object.assign(termcap, { UP, BC });
      assertEquals(termcap.tgoto(cap, col, row), out, JSON.stringify(cap));
    }
  });

  itWith([referenceData], "reproduces 1,748 tputs() calls", () => {
    const termcap = new Termcap({ dialect: "bsd" });
    for (const { str, affcnt, ospeed, PC, out } of rowsOf("tputs", 1748)) {
      Object.assign(termcap, { ospeed, PC });
      assertEquals(sent(termcap, str, affcnt), out, JSON.stringify(str));
    }
  });
});

const POSITIONS = [[1, 1], [5, 9], [12, 33], [23, 79]];
const moves = (cup, positions = [[0, 0], ...POSITIONS]) =>
  positions.map((position) =>
    parsePadding(tparm(cup, ...position)).map(({ text }) => text).join("")
  );

/** tic 6.4 loses the step of `%>` and `%B`, so these are held to BSD's tgoto. */
// deno-fmt-ignore
const STEPS_LOST_BY_TIC = [
  "h1500", "esprit", "esprit-am", "annarbor", "regent100", "act4", "microterm5",
  "act5s", "mime-fb", "mime-hb", "mime",
];
/** This has `%\068`, which tic reads as `%8`, and BSD as `%`, ^F and `8`. */
const MISTYPED = "delta";

function bsdMoves(cm) {
  const termcap = new Termcap({ dialect: "bsd" });
  // `%6` is an older spelling of `%B`.
  const cap = cm.replace("%6", "%B");
  return POSITIONS.map(([row, column]) => termcap.tgoto(cap, column, row));
}

describe("converted cup against tic's", () => {
  for (const name of Object.keys(DATABASES)) {
    itWith(
      [referenceData, ncurses],
      `expands to the same bytes throughout ${name}`,
      withTempDir((directory) => {
        const file = reference(`bsd/${name}.termcap`);
        run(["tic", "-o", directory, file]);
        const theirs = new Map(
          entryFiles(directory).map((path) => decodeEntry(readFileSync(path)))
            .flatMap((entry) => entry.names.map((alias) => [alias, entry])),
        );
        const entries = parseTermcap(readFileSync(file))
          .filter((entry) => entry.string("cm") !== undefined);
        assert(entries.length > 450);
        for (const entry of entries) {
          const alias = [...entry.names, entry.description].find((alias) =>
            theirs.has(alias)
          );
          const cup = entry.toEntry().string("cup");
          if (STEPS_LOST_BY_TIC.includes(alias)) {
            assertEquals(
              moves(cup, POSITIONS),
              bsdMoves(entry.string("cm")),
              alias,
            );
          } else if (alias !== MISTYPED) {
            assertEquals(
              moves(cup),
              moves(theirs.get(alias).string("cup")),
              entry.names[0],
            );
          }
        }
      }),
    );
  }
});
