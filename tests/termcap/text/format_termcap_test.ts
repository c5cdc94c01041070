import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { formatTermcap, parseTermcap } from "../../../mod.ts";
import { assertFault, builtIn, entryOf } from "../../support/fixtures.ts";

/** The fields that are written, and what is left out. */
function format(capabilities) {
  const omitted = [];
  const onOmit = ({ name, reason }) => omitted.push(`${name} ${reason}`);
  const text = formatTermcap(entryOf(`x, ${capabilities}`), {
    fit: true,
    onOmit,
  });
  return [text.slice(2, -2), ...omitted];
}

describe("formatTermcap()", () => {
  it("writes the codes of termcap(5)", () => {
    const cases = [
      ["\\E=%p1%' '%+%c%p2%{32}%+%c$<5*/>", "5*\\E=%+ %+ "],
      ["%p2%02d%p1%3.3d%%", "%r%2%3%%"],
      ["^L%p2%{96}%^%c%p1%{96}%^%c", "^L%r%n%.%."],
      ["\\EY%p1%{10}%/%{16}%*%p1%{10}%m%+%' '%+%c%p2%' '%+%c", "\\EY%B%+ %+ "],
    ];
    for (const [cup, cm] of cases) {
      assertEquals(format(`cup=\\E${cup.replace(/\$<.*/, "")},`), [
        `cm=\\E${cm.replace("5*", "")}`,
      ]);
    }
    assertEquals(format(`cup=${cases[0][0]},`), [`cm=${cases[0][1]}`]);
  });

  it("leaves out what would mean something else, and says so", () => {
    const wrong = {
      cup: "\\E[%p1%2d;%p2%2dH",
      flash: "a$<5>b",
      el: "5x",
      hpa: "\\E%p1%c",
      pfkey: "%p1%d%p2%s",
      sgr0: "%gA%d",
      rep: "%p1%c\\E[%p2%{1}%-%db",
    };
    for (const [name, cap] of Object.entries(wrong)) {
      assertEquals(format(`${name}=${cap},`), ["", `${name} inexpressible`]);
    }
    assertEquals(format("Smulx=a, smgl=b, CI=c, Tc,"), [
      "Tc",
      "smgl no-id",
      "CI no-id",
      "Smulx no-id",
    ]);
  });

  it("writes colons and every other byte so that BSD reads them", () => {
    const codes = Array.from({ length: 255 }, (_, i) => i + 1);
    const entry = entryOf(
      `x|a: b,\n\tis2=${
        codes.map((code) => `\\${code.toString(8).padStart(3, "0")}`).join("")
      },`,
    );
    const text = formatTermcap(entry);
    assertStringIncludes(text, "9\\072;");
    const [record] = parseTermcap(text);
    assertEquals([record.description, record.string("is")], [
      "a; b",
      String.fromCharCode(...codes),
    ]);
  });

  it("keeps as many colours as termcap can say", () => {
    const colorsOf = (name) => {
      const [record] = parseTermcap(
        formatTermcap(builtIn(name).entry, { fit: true }),
      );
      return [record.number("Co"), record.string("AF")];
    };
    assertEquals(colorsOf("xterm-256color"), [256, "\x1b[38;5;%dm"]);
    assertEquals(colorsOf("xterm-16color"), [8, "\x1b[3%dm"]);
    assertEquals(colorsOf("xterm-direct"), [8, "\x1b[3%dm"]);
  });

  it("drops what matters least to fit, and never half of a pair", () => {
    const dropped = [];
    const text = formatTermcap(builtIn("xterm-256color").entry, {
      fit: true,
      onOmit: ({ name }) => dropped.push(name),
    });
    assert(text.length <= 1023 && dropped.includes("kf63"));
    for (const id of ["cm", "cl", "so", "se", "ku", "ti", "te"]) {
      assertStringIncludes(text, `:${id}=`);
    }
    assertEquals(format(`smcup=a, rmcup=${"b".repeat(1020)},`), [
      "",
      "rmcup no-room",
      "smcup no-room",
    ]);
    assertFault(() => format(`clear=${"c".repeat(1020)},`), "limit", "1023");
  });
});
