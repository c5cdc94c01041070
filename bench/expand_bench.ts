// `tparm`.

import { tgetent, tgetstr, tparm } from "../mod.ts";

tgetent("xterm-256color");
const [setaf, sgr, initc, Ms] = ["AF", "sa", "Ic", "Ms"].map((id) =>
  tgetstr(id)
);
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
