// The port of frames.c, line for line.

import process from "node:process";
import { fflush, putchar, tgetent } from "../../../termcap/mod.ts";
import { tgetstr, tgoto, tputs } from "../../../termcap/mod.ts";

const frames = parseInt(process.argv[2]);
if (tgetent(null, process.env.TERM) !== 1) process.exit(1);
const cl = tgetstr("cl");
const cm = tgetstr("cm");

for (let frame = 0; frame < frames; frame++) {
  tputs(cl, 24, putchar);
  for (let i = 0; i < 1000; i++) {
    tputs(tgoto(cm, (i * 7 + frame) % 80, (i + frame) % 24), 1, putchar);
    putchar(0x61 + (i + frame) % 26);
  }
  fflush();
}
