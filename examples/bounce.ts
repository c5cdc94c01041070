// A ball that bounces until Ctrl+C, written as a C program would be.
//
//   deno run --allow-env --allow-read examples/bounce.ts

import process from "node:process";
import { setTimeout as sleep } from "node:timers/promises";
import { fflush, fputs, OK, putchar, termcap, tgetent } from "../mod.ts";
import { tgetnum, tgetstr, tgoto, tputs } from "../mod.ts";

/** The ball and its tail. The blank at the end erases what is left. */
const SHAPES = "@oo... ";

if (tgetent() !== 1) throw termcap.error;
const cm = tgetstr("cm");
if (cm === null) throw new Error("This terminal cannot move its cursor");
const columns = tgetnum("co");
const rows = tgetnum("li");

/** Where a ball is after some steps, as it goes between 0 and `last`. */
function bounce(steps: number, last: number): number {
  return last > 0 ? last - Math.abs(last - steps % (2 * last)) : 0;
}

let isStopped = false;
process.on("SIGINT", () => isStopped = true);
process.on("SIGTERM", () => isStopped = true);

tputs(tgetstr("ti"), 1, putchar);
tputs(tgetstr("vi"), 1, putchar);
tputs(tgetstr("cl"), rows, putchar);
tputs(tgoto(cm, 0, rows - 1), 1, putchar);
fputs("Press Ctrl+C to stop");

for (let frame = 0; !isStopped; frame++) {
  for (let age = Math.min(frame, SHAPES.length - 1); age >= 0; age--) {
    const x = bounce(frame - age, columns - 1);
    const y = bounce(frame - age, rows - 2);
    tputs(tgoto(cm, x, y), 1, putchar);
    putchar(SHAPES.charCodeAt(age));
  }
  if (fflush() !== OK) break;
  await sleep(40); // Unlike C's usleep, this lets the listeners above run.
}

tputs(tgetstr("cl"), rows, putchar);
tputs(tgetstr("ve"), 1, putchar);
tputs(tgetstr("te"), 1, putchar);
