// The sentences of curs_termcap(3X), and what ncurses does besides. Those on
// tputs are in tputs_test.ts.

import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  Termcap,
  termcap,
  tgetent,
  tgetflag,
  tgetnum,
  tgetstr,
  tgoto,
} from "../../mod.ts";
import { withTempDir, write } from "../support/files.ts";
import {
  classic,
  classicWith,
  compiled,
  ISOLATED,
  latin1,
  sent,
} from "../support/fixtures.ts";

function statusOf(options, name) {
  const instance = new Termcap({ ...ISOLATED, ...options });
  return [instance.tgetent(name), instance.error?.code];
}

describe("tgetent()", () => {
  it("returns 1 on success, for a name or for TERM", () => {
    assertEquals(statusOf({}, "vt100"), [1, undefined]);
    assertEquals(statusOf({ env: { TERM: "vt100" } }), [1, undefined]);
  });

  it(
    "returns 0 for no such entry or a generic one, and 1 for hard copy",
    withTempDir((directory) => {
      write(directory, "g/generic", compiled("generic, gn, cup=x,"));
      write(directory, "m/mistyped", compiled("mistyped, gn, cup=x, clear=y,"));
      write(directory, "l/lost", compiled("lost, gn, clear=y, cud1=z,"));
      write(
        directory,
        "h/homed",
        compiled("homed, gn, clear=y, cud1=z, home=x,"),
      );
      write(directory, "p/paper", compiled("paper, hc,"));
      const status = (name) => statusOf({ terminfoDirs: [directory] }, name);
      assertEquals(status("nothing"), [0, "not-found"]);
      assertEquals(status(""), [0, "not-found"]);
      assertEquals(status("generic"), [0, "generic"]);
      assertEquals(status("mistyped"), [1, undefined]);
      assertEquals(status("lost"), [0, "generic"]);
      assertEquals(status("homed"), [1, undefined]);
      assertEquals(status("paper"), [1, undefined]);
    }),
  );

  it("returns -1 with no database, or no usable name", () => {
    assertEquals(statusOf({ builtin: false }, "vt100"), [-1, "no-database"]);
    assertEquals(statusOf({}, "wy60"), [-1, "no-database"]);
    assertEquals(statusOf({}), [-1, "no-name"]);
    assertEquals(statusOf({ env: { TERM: "" } }), [-1, "no-name"]);
    assertEquals(statusOf({}, "x".repeat(513)), [-1, "no-name"]);
  });

  it("stores no description in bp, only an empty string", () => {
    const bp = new Uint8Array(4).fill(9);
    assertEquals([tgetent(bp, "vt100"), [...bp]], [1, [0, 9, 9, 9]]);
    assertEquals(
      [tgetent(null, "vt100"), tgetent(new Uint8Array(0), "vt100")],
      [1, 1],
    );
  });

  it("sets PC, UP and BC from pad, cuu1 and the backspace string", () => {
    const { PC, UP, BC } = classicWith("pad=\\377, cuu1=^K, OTbc=^U,");
    assertEquals([PC, UP, BC], [255, "\v", "\x15"]);
    assertEquals(classicWith("cub1=\\ED,").BC, "\x1bD");
    assertEquals(classicWith("cub1=^H,").BC, null);
  });

  it("sets ospeed from the speed, in the system's coding", () => {
    const instance = classic("vt100", { baud: 9600 });
    instance.ospeed = 1;
    instance.tgetent("vt52");
    assertEquals(instance.ospeed, 13);
    assertEquals(classic("vt100", { baud: 115200 }).ospeed, 4098);
    assertEquals(classic("vt100").ospeed, 0);
  });

  it("forgets the terminal on failure, and the error on success", () => {
    const instance = classic("vt100");
    instance.tgetent("nothing");
    assertEquals(
      [
        instance.tgetstr("cm"),
        instance.tgetnum("co"),
        instance.tgetflag("am"),
        instance.UP,
      ],
      [null, -1, 0, null],
    );
    instance.tgetent("vt100");
    assertEquals(instance.error, null);
  });

  it("takes co and li from the environment, the entry, or 80 by 24", () => {
    const size = (t) => [t.tgetnum("co"), t.tgetnum("li")];
    const entry = "cols#132, lines#50,";
    assertEquals(
      size(classicWith(entry, { env: { COLUMNS: "0x20", LINES: "9" } })),
      [32, 9],
    );
    assertEquals(
      size(classicWith(entry, { env: { COLUMNS: "9x", LINES: "-1" } })),
      [132, 50],
    );
    assertEquals(size(classicWith("am,")), [80, 24]);
  });

  it("derives the obsolete capabilities", () => {
    const t = classicWith(
      "cub1=^H, is3=i, rs2=r, xmc#2, smul=u, nel=\\n, cr=\\r*7,",
    );
    assertEquals([t.tgetflag("bs"), t.tgetflag("NL")], [1, 1]);
    assertEquals(["i2", "i3", "rs", "r2"].map((id) => t.tgetstr(id)), [
      "i",
      null,
      "r",
      null,
    ]);
    assertEquals(["ug", "dC", "dN"].map((id) => t.tgetnum(id)), [2, 7, -1]);
  });

  it("refuses wrong arguments and options", () => {
    assertThrows(() => tgetent(5), TypeError, "not a string");
    assertThrows(
      () => new Termcap({ dialect: "BSD" }),
      TypeError,
      "ncurses or bsd",
    );
    assertThrows(() => new Termcap({ padding: "none" }), TypeError, "padding");
  });
});

describe("tgetflag(), tgetnum() and tgetstr()", () => {
  it("give the value, or else 0, -1 and null", () => {
    tgetent("vt100");
    assertEquals([tgetflag("am"), tgetnum("it"), tgetstr("cr")], [1, 8, "\r"]);
    assertEquals([tgetflag("bw"), tgetnum("Co"), tgetstr("vi")], [0, -1, null]);
    assertEquals([tgetflag(undefined), tgetnum(7), tgetstr(null)], [
      0,
      -1,
      null,
    ]);
  });

  it("give 32-bit numbers", () => {
    assertEquals(classic("xterm-256color").tgetnum("pa"), 65536);
    assertEquals(classic("xterm-direct").tgetnum("Co"), 16777216);
  });

  it("find nothing under an id with a parenthesis, which no capability has", () => {
    const t = classic("xterm-256color");
    const ids = [..."abcdefghijklmnopqrstuvwxyz"].flatMap((letter) => [
      `${letter})`,
      `(${letter}`,
    ]);
    assertEquals(ids.filter((id) => t.tgetstr(id) !== null), []);
  });

  it("compare only the first two characters", () => {
    const t = classic("vt100");
    assertEquals([t.tgetflag("amx"), t.tgetnum("cols"), t.tgetstr("cr=")], [
      1,
      80,
      "\r",
    ]);
  });

  it("match neither one-character names nor longer extended ones", () => {
    const t = classicWith("X, Y#1, Z=z, XT, U8#1, E3=e, RGB, Smulx=s,");
    assertEquals([t.tgetflag("X"), t.tgetnum("Y"), t.tgetstr("Z")], [
      0,
      -1,
      null,
    ]);
    assertEquals([t.tgetflag("XT"), t.tgetnum("U8"), t.tgetstr("E3x")], [
      1,
      1,
      "e",
    ]);
    assertEquals([t.tgetflag("RGB"), t.tgetstr("Smulx"), t.tgetstr("Sm")], [
      0,
      null,
      null,
    ]);
  });

  it("use termcap's names, not terminfo's", () => {
    const t = classic("xterm");
    assertEquals([t.tgetstr("dl"), t.tgetstr("ed")], ["\x1b[M", null]);
  });

  it("give parameterized strings in terminfo notation", () => {
    assertEquals(classic("vt100").tgetstr("cm"), "\x1b[%i%p1%d;%p2%dH$<5>");
  });

  it("give a me that leaves the alternate character set alone", () => {
    assertEquals(classic("tmux-256color").tgetstr("me"), "\x1b[0m");
    assertEquals(classic("xterm").tgetstr("me"), "\x1b[0m");
    assertEquals(
      classicWith("sgr0=\\E[m^O, rmacs=^O,").tgetstr("me"),
      "\x1b[m\x0f",
    );
  });

  it("copy to area, and move it past the NUL", () => {
    const t = classic("xterm");
    const area = { buffer: new Uint8Array(8).fill(46), offset: 0 };
    assertEquals(["cr", "zz", "md"].map((id) => t.tgetstr(id, area)), [
      "\r",
      null,
      "\x1b[1m",
    ]);
    assertEquals([latin1(area.buffer), area.offset], ["\r\0\x1b[1m\0.", 7]);
  });

  it("ignore an area or a buffer that is null", () => {
    const t = classic("xterm");
    assertEquals([t.tgetstr("cr", null), t.tgetstr("cr", { buffer: null })], [
      "\r",
      "\r",
    ]);
  });

  it("throw for an area that is too small, and leave it untouched", () => {
    for (const offset of [1, -1, NaN]) {
      const area = { buffer: new Uint8Array(5), offset };
      assertThrows(
        () => classic("xterm").tgetstr("md", area),
        RangeError,
        "5 bytes",
      );
      assertEquals(area, { buffer: new Uint8Array(5), offset });
    }
  });
});

describe("tgoto()", () => {
  it("swaps column and row", () => {
    assertEquals(tgoto("\x1b[%i%p1%d;%p2%dH", 9, 4), "\x1b[5;10H");
  });

  it("takes the first argument as a placeholder for one parameter", () => {
    assertEquals(tgoto("\x1b[%p1%dM", 99, 3), "\x1b[3M");
  });

  it("leaves padding for tputs()", () => {
    const t = classic("vt100", { baud: 9600 });
    assertEquals(
      sent(t, t.tgoto(t.tgetstr("cm"), 0, 0)),
      "\x1b[1;1H\0\0\0\0\0",
    );
  });

  it("gives null for null, and for what two numbers cannot expand", () => {
    assertEquals([null, "%p3%d", "%p1%s"].map((cap) => tgoto(cap, 1, 1)), [
      null,
      null,
      null,
    ]);
  });

  it("reads termcap notation when there is neither %p nor $<", () => {
    assertEquals(tgoto("%r%2,%+ %z", 5, 1), "05,!");
    assertEquals(tgoto("%2$<1>", 5, 1), "<1>");
  });

  it("avoids a NUL by means of BC, and never uses UP", () => {
    const t = Object.assign(classic("vt100"), { UP: "U", BC: null });
    assertEquals([t.tgoto("%.%.", 0, 0), t.tgoto("%.%.", 4, 10)], [
      "\x80\x80",
      "\n\x04",
    ]);
    t.BC = "B";
    assertEquals(t.tgoto("%.%.!", 0, 0), "\x01\x01!B");
  });

  it("takes NaN or a missing argument as 0", () => {
    assertEquals([tgoto("%p1%d,%p2%d", NaN), tgoto("%d,%d", NaN)], [
      "0,0",
      "0,0",
    ]);
  });
});

describe("Termcap", () => {
  it("has instances that share nothing", () => {
    tgetent("xterm");
    const [vt52, linux] = [classic("vt52"), classic("linux")];
    vt52.PC = 1;
    assertEquals([vt52.UP, linux.UP, linux.PC, termcap.PC], [
      "\x1bA",
      "\x1b[A",
      0,
      0,
    ]);
    assertEquals([vt52.tgetstr("cl"), tgetstr("cl")], [
      "\x1bH\x1bJ",
      "\x1b[H\x1b[2J",
    ]);
  });
});
