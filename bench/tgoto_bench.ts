// `tgoto`, in each notation and dialect.

import { Termcap, tgetent, tgetstr, tgoto } from "../mod.ts";

tgetent("xterm-256color");
const cm = tgetstr("cm");
const bsd = new Termcap({ dialect: "bsd" });
let i = 0;

function bench(name, goTo) {
  Deno.bench(name, { group: "tgoto" }, () => goTo(i & 127, i++ & 31));
}

bench("terminfo notation", (column, row) => tgoto(cm, column, row));
bench("termcap notation", (column, row) => tgoto("\x1b[%i%d;%dH", column, row));
bench(
  "the same, in BSD's dialect",
  (column, row) => bsd.tgoto("\x1b[%i%d;%dH", column, row),
);
bench(
  "single bytes, in BSD's dialect",
  (column, row) => bsd.tgoto("\x1b=%+ %+ ", column, row),
);
