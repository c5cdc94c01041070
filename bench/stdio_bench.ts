// A ported program's frame, on its way to standard output.

import { system } from "../_host/system/current.ts";
import {
  fflush,
  putchar,
  putp,
  tgetent,
  tgetstr,
  tgoto,
  tputs,
} from "../mod.ts";

tgetent("xterm-256color");
const cm = tgetstr("cm");

// The report goes to standard output, so the frames must not.
const sink = Deno.openSync(Deno.build.os === "windows" ? "NUL" : "/dev/null", {
  write: true,
});
system().write = (_, bytes) => sink.writeSync(bytes) === bytes.length;

const group = "a frame of 1,000 moves and letters, to the null device";
Deno.bench("putchar(), and one fflush()", { group, baseline: true }, () => {
  for (let i = 0; i < 1000; i++) {
    tputs(tgoto(cm, i * 7 % 80, i % 24), 1, putchar);
    putchar(0x61 + i % 26);
  }
  fflush();
});
Deno.bench("putp(), which writes each time", { group }, () => {
  for (let i = 0; i < 1000; i++) {
    putp(tgoto(cm, i * 7 % 80, i % 24));
    putp(String.fromCharCode(0x61 + i % 26));
  }
});
