// `tparm` and `tgoto`.

import { Termcap, tgetent, tgetstr, tgoto, tparm } from "../mod.ts";

tgetent("xterm-256color");
const [cm, setaf, sgr, initc, Ms] = ["cm", "AF", "sa", "Ic", "Ms"].map((id) =>
  tgetstr(id)
);
const bsd = new Termcap({ dialect: "bsd" });
let i = 0;

const group = { group: "tparm" };
Deno.bench("setaf", group, () => tparm(setaf, i++ & 255));
Deno.bench(
  "sgr",
  group,
  () => tparm(sgr, i & 1, i & 2, i & 4, 0, 0, i & 8, 0, 0, i++ & 16),
);
Deno.bench(
  "initc, with printf forms",
  group,
  () => tparm(initc, i++ & 255, 1000, 500, 0),
);
Deno.bench(
  "Ms, with text",
  group,
  () => tparm(Ms, "c", i++ & 1 ? "aGk=" : "aG8="),
);
Deno.bench(
  "a new string each time",
  group,
  () => tparm(`\x1b[%p1%d;${i++}m`, 1),
);

const moves = { group: "tgoto" };
Deno.bench("terminfo notation", moves, () => tgoto(cm, i & 127, i++ & 31));
Deno.bench(
  "termcap notation",
  moves,
  () => bsd.tgoto("\x1b[%i%d;%dH", i & 127, i++ & 31),
);
