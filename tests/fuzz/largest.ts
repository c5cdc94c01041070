// Texts at the size limit, in the shapes that cost the most memory for a byte.

import * as lib from "../../mod.ts";
import { compileTermcap } from "../../termcap/text/compile_termcap.ts";

/** Repeats a piece, which may depend on its index, to just under 16 MiB. */
function fill(before, piece, after = "", count = Infinity) {
  const bytes = new Uint8Array(16 << 20);
  const encoder = new TextEncoder();
  let length = 0;
  const add = (text) =>
    length += encoder.encodeInto(text, bytes.subarray(length)).written;
  add(before);
  for (let i = 0; i < count && length < bytes.length - 40000;) {
    let batch = "";
    while (i < count && batch.length < 4000) batch += piece((i++).toString(36));
    add(batch);
  }
  add(after);
  return bytes.subarray(0, length);
}

const big = Array.from({ length: 3000 }, (_, i) => `X${i},`).join("");

const SOURCES = {
  "tiny entries": () => fill("", (n) => `e${n},\n`),
  "tiny children": () => fill("b, am,\n", (n) => `e${n}, use=b,\n`, "", 99999),
  "children of a large entry": () =>
    fill(`b, ${big}\n`, (n) => `e${n}, use=b,\n`, "", 99999),
  "distinct capabilities": () => fill("x,", (n) => `X${n},`),
  "large parents": () =>
    fill(
      `x,${
        Array.from({ length: 700 }, (_, i) => `use=p${i.toString(36)},`).join(
          "",
        )
      }\n`,
      (n) =>
        `p${n},${
          big.replaceAll("X", `X${n}_`).slice(0, 22000).replace(/[^,]*$/, "")
        }\n`,
      "",
      700,
    ),
  "grandchildren of a large entry": () =>
    fill(`b, ${big}\n`, (n) => `e${n}, use=b,\nf${n}, use=e${n},\n`, "", 40000),
  "slips": () => fill("x,", () => "cr=\\G,"),
  "links": () => fill("b,\nx,", () => "use=b,"),
  "continuation lines": () => fill("x, cr=", () => "\\\n ", "a,"),
  "commas in the names": () => fill("x|", () => ", "),
};

const TERMCAPS = {
  "tiny records": () => fill("", (n) => `e${n}:\n`),
  "tiny children": () => fill("b:am:\n", (n) => `e${n}:tc=b:\n`, "x:", 99990),
  "distinct parents": () =>
    fill(
      "",
      (n) => `e${n}:am:\n`,
      `x:${
        Array.from({ length: 3000 }, (_, i) => `tc=e${i.toString(36)}:`).join(
          "",
        )
      }`,
      490000,
    ),
  "children of a large record": () =>
    fill(
      `b:${big.replaceAll(",", ":")}\n`,
      (n) => `e${n}:tc=b:\n`,
      "x:",
      99990,
    ),
  "links": () => fill("b:\nx:", () => "tc=b:"),
  "fields": () => fill("x:", () => "am:"),
  "continuation lines": () => fill("x:", () => "\\\n:"),
  "escapes": () => fill("x:cl=", () => "^A"),
  "% codes": () => fill("x:cm=", () => "%B%."),
};

function attempt(name, action) {
  const start = performance.now();
  let outcome = "a value";
  try {
    action();
  } catch (error) {
    if (!(error instanceof lib.TerminfoError)) throw error;
    outcome = `error "${error.code}"`;
  }
  console.log(
    `${name}: ${outcome} in ${(performance.now() - start).toFixed(0)} ms`,
  );
}

export function tryLargestTexts() {
  for (const [shape, make] of Object.entries(SOURCES)) {
    const bytes = make();
    attempt(
      `source, ${shape}`,
      () => lib.parseSource(bytes, { onWarning() {} }),
    );
  }
  const TERMCAP = Deno.makeTempFileSync();
  try {
    for (const [shape, make] of Object.entries(TERMCAPS)) {
      const bytes = make();
      Deno.writeFileSync(TERMCAP, bytes);
      attempt(`termcap, ${shape}, parsed`, () => lib.parseTermcap(bytes));
      attempt(
        `termcap, ${shape}, compiled`,
        () => compileTermcap(bytes, { onWarning() {} }),
      );
      attempt(
        `termcap, ${shape}, searched`,
        () => lib.findEntry("x", { env: { TERMCAP } }),
      );
    }
  } finally {
    Deno.removeSync(TERMCAP);
  }
}
