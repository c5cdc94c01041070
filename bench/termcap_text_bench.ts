// Termcap text, on a generated file of about 200 KB.

import { parseTermcap, Termcap } from "../mod.ts";

const text = Array.from(
  { length: 1800 },
  (_, i) =>
    `t${i}|terminal ${i}:\\\n\t:am:bs:co#80:li#24:cl=50\\E[H\\E[J:\\\n` +
    `\t:cm=5\\E[%i%d;%dH:ce=\\E[K:so=\\E[7m:se=\\E[m:${i ? "tc=t0:" : ""}\n`,
).join("");
const directory = Deno.makeTempDirSync();
const TERMCAP = `${directory}/termcap`;
Deno.writeTextFileSync(TERMCAP, text);
addEventListener(
  "unload",
  () => Deno.removeSync(directory, { recursive: true }),
);

const options = { env: { TERMCAP }, terminfoDirs: [] };
const bsd = new Termcap({ ...options, dialect: "bsd" });
const converting = new Termcap(options);

const first = { group: "loading the first entry of termcap text" };
Deno.bench(
  "in BSD's dialect",
  first,
  () => bsd.tgetent("t0") + bsd.tgetnum("co"),
);
Deno.bench(
  "converted",
  first,
  () => converting.tgetent("t0") + converting.tgetnum("co"),
);

Deno.bench(
  "loading the last entry, in BSD's dialect",
  () => bsd.tgetent("t1799") + bsd.tgetnum("co"),
);
Deno.bench(
  "parseTermcap(), every field",
  () => parseTermcap(text).map((entry) => entry.number("co")),
);
