// `tgoto`, in each notation and dialect.

import { Termcap, tgetent, tgetstr, tgoto } from "../mod.ts";

tgetent("xterm-256color");
const cm = tgetstr("cm");
const bsd = new Termcap({ dialect: "bsd" });
let i = 0;

function bench(name, goTo, group) {
  Deno.bench(name, { group }, () => goTo(i & 127, i++ & 31));
}

const group = "an ANSI move through tgoto()";
bench("terminfo notation", (column, row) => tgoto(cm, column, row), group);
bench(
  "termcap notation",
  (column, row) => tgoto("\x1b[%i%d;%dH", column, row),
  group,
);
bench(
  "the same, in BSD's dialect",
  (column, row) => bsd.tgoto("\x1b[%i%d;%dH", column, row),
  group,
);
bench(
  "tgoto() of single bytes, in BSD's dialect",
  (column, row) => bsd.tgoto("\x1b=%+ %+ ", column, row),
);
