import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { loadTerminal } from "../../mod.ts";
import { withTempDir, write } from "../support/files.ts";
import {
  assertFault,
  builtIn,
  compiled,
  terminalWith,
} from "../support/fixtures.ts";

describe("loadTerminal()", () => {
  it(
    "says what was loaded from where",
    withTempDir((directory) => {
      const location = write(directory, "x/x", compiled("x,"));
      assertEquals(
        builtIn(undefined, { env: { TERM: "x", TERMINFO: directory } }).origin,
        {
          name: "x",
          location,
          isFallback: false,
        },
      );
      assertEquals(terminalWith("").origin.location, "given entry");
    }),
  );

  it(
    "names the terminal, the places searched and what to do",
    withTempDir((directory) => {
      write(directory, "u/unknown", compiled("unknown, gn,"));
      const options = { terminfoDirs: [directory] };
      const { message } = assertFault(
        () => builtIn("xterm-nope", options),
        "not-found",
      );
      for (
        const part of [
          '"xterm-nope"',
          `${directory}/x/xterm-nope`,
          "install its entry",
        ]
      ) {
        assertStringIncludes(message, part);
      }
      assertFault(() => builtIn("unknown", options), "generic", "Set TERM");
      assertFault(() => builtIn(), "no-name", "set TERM");
      assertThrows(() => loadTerminal(7), TypeError);
    }),
  );

  it("uses another terminal only when given a fallback", () => {
    const fallback = {
      name: "vt52",
      location: "built-in entries",
      isFallback: true,
    };
    assertEquals(builtIn("nope", { fallback: "vt52" }).origin, fallback);
    assertEquals(builtIn(undefined, { fallback: "vt52" }).origin, fallback);
    assertEquals(builtIn("vt100", { fallback: "vt52" }).origin.name, "vt100");
    assertFault(
      () => builtIn("nope", { fallback: "nor" }),
      "no-database",
      '"nor"',
    );
  });

  it("keeps each client's environment apart", () => {
    const one = builtIn(undefined, {
      env: { TERM: "xterm", COLUMNS: "99", NO_COLOR: "1" },
    });
    const other = builtIn(undefined, { env: { TERM: "linux", LINES: "50" } });
    assertEquals([one.size(), one.foreground(1)], [
      { columns: 99, rows: 24 },
      "",
    ]);
    assertEquals([other.size(), other.foreground(1)], [{
      columns: 80,
      rows: 50,
    }, "\x1b[31m"]);
  });
});

describe("Terminal", () => {
  it("formats by short, long and extended name, without delays", () => {
    assertEquals(builtIn("vt100").format("cup", 4, 9), "\x1b[5;10H");
    assertEquals(builtIn("vt100").format("enter_bold_mode"), "\x1b[1m");
    assertEquals(builtIn("tmux").format("Smulx", 3), "\x1b[4:3m");
    assertEquals(builtIn("xterm").format("dl", 2), "\x1b[2M");
    assertEquals(builtIn("xterm").format("ed"), "\x1b[J");
  });

  it("gives an empty string, or no formatter, for what it lacks", () => {
    const term = builtIn("vt100");
    for (const name of ["setaf", "cols", "__proto__", undefined]) {
      assertEquals([term.format(name, 1), term.formatter(name)], [
        "",
        undefined,
      ]);
    }
    assertEquals(
      (term.formatter("hpa") ?? term.formatter("cuf"))(3),
      "\x1b[3C",
    );
  });

  it("knows which capabilities it has, of any type", () => {
    const term = terminalWith("am, it#0, ka1=, RGB=8/8/8, bw@,");
    assertEquals(
      ["am", "it", "ka1", "RGB", "bw", "cup", "Tc"].map((name) =>
        term.has(name)
      ),
      [true, true, true, true, false, false, false],
    );
  });

  it("leaves a % alone in a string that takes no parameters", () => {
    assertEquals(terminalWith("smacs=\\E%!0%%,").format("smacs"), "\x1b%!0%%");
  });

  it("keeps static variables, each terminal its own", () => {
    const [one, other] = [1, 2].map(() =>
      terminalWith("bold=%{1}%PA, op=%gA%d,")
    );
    assertEquals([one.format("bold"), one.format("op"), other.format("op")], [
      "",
      "1",
      "0",
    ]);
  });

  it("never reads a text parameter for delays", () => {
    const term = terminalWith("pfkey=%p2%s$<9>%p2%l%d%gA%{1}%+%PA%gA%d,");
    assertEquals(term.format("pfkey", 1, "$<5>é"), "$<5>\xc3\xa961");
  });

  it("takes its size from the entry, then 80 by 24", () => {
    assertEquals(terminalWith("cols#132,").size(), { columns: 132, rows: 24 });
  });
});
