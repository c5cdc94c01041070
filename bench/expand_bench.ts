// `tparm`.

import { tgetent, tgetstr, tparm } from "../mod.ts";

tgetent("xterm-256color");
const [setaf, sgr, initc, Ms] = ["AF", "sa", "Ic", "Ms"].map((id) =>
  tgetstr(id)
);
let i = 0;

Deno.bench("tparm() of setaf", () => tparm(setaf, i++ & 255));
Deno.bench(
  "tparm() of sgr",
  () => tparm(sgr, i & 1, i & 2, i & 4, 0, 0, i & 8, 0, 0, i++ & 16),
);
Deno.bench(
  "tparm() of initc, with printf forms",
  () => tparm(initc, i++ & 255, 1000, 500, 0),
);
Deno.bench(
  "tparm() of Ms, with text",
  () => tparm(Ms, "c", i++ & 1 ? "aGk=" : "aG8="),
);
Deno.bench(
  "tparm() of a new string each time",
  () => tparm(`\x1b[%p1%d;${i++}m`, 1),
);
