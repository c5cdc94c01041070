import { assert, assertEquals } from "@std/assert";
import { describe } from "@std/testing/bdd";
import { readFileSync } from "node:fs";
import { parsePadding, Termcap } from "../../mod.ts";
import { ISOLATED, sent } from "../support/fixtures.ts";
import { itWith, reference, referenceData } from "../support/needs.ts";
import { slow } from "../support/quick.ts";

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
    itWith(
      [referenceData, slow],
      `reads all ${count} entries of ${name}`,
      () => {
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
      },
    );
  }

  itWith([referenceData], "reproduces 7,907 tgoto() calls", () => {
    const termcap = new Termcap({ dialect: "bsd" });
    for (const { cap, col, row, UP, BC, out } of rowsOf("tgoto", 7907)) {
      Object.assign(termcap, { UP, BC });
      assertEquals(termcap.tgoto(cap, col, row), out, JSON.stringify(cap));
    }
  });

  for (const name of Object.keys(DATABASES)) {
    itWith(
      [referenceData],
      `moves as a converted entry of ${name} does, if that has %2 or %3`,
      () => {
        const moves = Map.groupBy(rowsOf("tgoto", 7907), ({ cap }) => cap);
        const rows = rowsOf(`${name}.entries`, DATABASES[name])
          .filter(({ strings }) => /%[23]/.test(strings.cm));
        assert(rows.length >= 15, `${rows.length}`);
        const termcap = new Termcap(optionsFor(name));
        for (const { name, strings } of rows) {
          assertEquals(termcap.tgetent(name), 1, name);
          for (const { col, row, out } of moves.get(strings.cm)) {
            // BSD has no digit for the hundreds of `%2`.
            if (Math.max(col, row) >= 99 && strings.cm.includes("%2")) continue;
            const ours = termcap.tgoto(termcap.tgetstr("cm"), col, row);
            assertEquals(
              parsePadding(ours)[0].text,
              parsePadding(out, 1, "bsd")[0].text,
              name,
            );
          }
        }
      },
    );
  }

  itWith([referenceData], "reproduces 1,748 tputs() calls", () => {
    const termcap = new Termcap({ dialect: "bsd" });
    for (const { str, affcnt, ospeed, PC, out } of rowsOf("tputs", 1748)) {
      Object.assign(termcap, { ospeed, PC });
      assertEquals(sent(termcap, str, affcnt), out, JSON.stringify(str));
    }
  });
});
