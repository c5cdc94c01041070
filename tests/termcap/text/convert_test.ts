// Termcap text in the default dialect. The expected strings are tic's, or BSD's.

import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { loadTerminal, parseTermcap, Termcap, tparm } from "../../../mod.ts";
import { classic, ISOLATED } from "../../support/fixtures.ts";

const convert = (fields) => parseTermcap(`x:${fields}:`)[0].toEntry();
const strings = (entry, names) =>
  names.split(" ").map((name) => entry.string(name));

describe("conversion from termcap text", () => {
  it("serves the plain tgetent() where there is only text", () => {
    const env = { TERM: "x", TERMCAP: "x:bs:co#64:cm=5\\E[%i%d;%dH:XY=y:" };
    const termcap = classic("x", { env });
    assertEquals(termcap.tgetstr("cm"), "\x1b[%i%p1%d;%p2%dH$<5/>");
    assertEquals([
      termcap.tgetnum("co"),
      termcap.tgetstr("le"),
      termcap.tgetstr("XY"),
    ], [64, "\b", "y"]);
  });

  it("does not take a stale TERMCAP for another terminal", () => {
    const env = { TERM: "x", TERMCAP: "SC|screen|stale:co#1:" };
    assertEquals(new Termcap({ ...ISOLATED, env }).tgetent(), -1);
  });

  it("converts % codes", () => {
    const cases = [
      ["%r%2;%3%%", "25;012%"],
      ["%n%.%+\\\\", "l\xd5"],
      ["%m%d,%-~", "115,\x18"],
      ["%f%d%b%b%02", "2512"],
      ["%z%d", "12"],
      ["%p2%d", "25"],
      // tic 6.4 loses these three steps, so BSD's tgoto gives the values.
      ["%>\\013\\005%d,%>\\031\\005%d", "17,25"],
      ["%B%d,%D%d", "18,7"],
    ];
    for (const [cm, expected] of cases) {
      assertEquals(
        tparm(convert(`cm=${cm}`).string("cup"), 12, 25),
        expected,
        cm,
      );
    }
  });

  it("fills %2 and %3 with zeros, as BSD's tgoto does", () => {
    const env = { TERM: "x", TERMCAP: "x:cm=\\E[%i%2;%2H:ch=%3:cv=%02,%03:" };
    const termcap = classic("x", { env });
    assertEquals(termcap.tgoto(termcap.tgetstr("cm"), 5, 3), "\x1b[04;06H");
    const term = loadTerminal({ ...ISOLATED, env });
    assertEquals(
      [
        term.format("cup", 3, 5),
        term.format("hpa", 7),
        term.format("vpa", 1, 2),
      ],
      ["\x1b[04;06H", "007", "01,002"],
    );
  });

  it("converts only what is a code or a delay", () => {
    const entry = convert("is=\\E%d:ac=00aa:al=1.5*\\EE:kb=\\0:WS=%d;%d");
    assertEquals(strings(entry, "is2 acsc il1 kbs WS"), [
      "\x1b%d",
      "00aa",
      "\x1bE$<1.5*/>",
      "\x80",
      "%p1%d;%p2%d",
    ]);
  });

  it("reads escapes as tic does, while the BSD dialect keeps its own", () => {
    const fields = String
      .raw`nd=\s:bl=\a:do=\l:ts=\E[4\:3m:ue=%{8}%^%d:cr=^\:le=\08`;
    assertEquals(strings(convert(fields), "cuf1 bel cud1 tsl rmul cr cub1"), [
      " ",
      "\x07",
      "\n",
      "\x1b[4:3m",
      "%{8}%^%d",
      "\x1c",
      "\b",
    ]);
    const [record] = parseTermcap(`x:${fields}:`);
    assertEquals(["nd", "bl", "do"].map((id) => record.string(id)), [
      "s",
      "a",
      "l",
    ]);
  });

  it("takes a predefined id before a vendor's", () => {
    const entry = convert("Co#8:FC=a:FE=b:FL=c:PU=d:UP=e:BC=f");
    assertEquals(strings(entry, "kf22 kf24 kf31 pulse cuu setb"), [
      ..."abcdef",
    ]);
    assertEquals(
      strings(entry, "setf rmln smln kpp kcuu1 BC"),
      Array(6).fill(undefined),
    );
  });

  it("adds the defaults that termcap implies", () => {
    assertEquals(
      strings(convert("bs"), "bel cr cub1 cud1 ind nel ht kbs kcub1 kcud1"),
      ["\x07", "\r", "\b", "\n", "\n", "\r\n", "\t", "\b", "\b", "\n"],
    );
    assertEquals(
      strings(convert("dC#9:dN#8:dB#7:dT#6:hc:bl@"), "cr cud1 cub1 ht kbs bel"),
      ["\r$<9>", "\n$<8>", "\b$<7>", "\t$<6>", undefined, undefined],
    );
    assertEquals(
      strings(convert("nc:nl=^V:bc=^U:rs=r:i2=i"), "cr nel cub1 rs2 is3"),
      [
        undefined,
        "\r\x16",
        "\x15",
        "r",
        "i",
      ],
    );
    assertEquals(strings(convert("NL"), "nel cud1"), ["\n", undefined]);
    assertEquals(convert("pt").number("it"), 8);
  });

  it("takes the last item of ko only if a comma follows it", () => {
    const keysOf = (list) =>
      strings(convert(`ko=${list}:cl=C:ho=H`), "kclr khome");
    assertEquals(["cl,ho", "cl,ho,"].map(keysOf), [["C", undefined], [
      "C",
      "H",
    ]]);
  });

  it("reads ko, XENIX's line characters and vendors' ids", () => {
    const entry = convert("ko=cl,ho,:cl=50^Z:G1=a:GH=b:sb=s");
    assertEquals(strings(entry, "kclr khome acsc ri"), [
      "\x1a",
      undefined,
      "kaqb",
      "s",
    ]);
  });
});
