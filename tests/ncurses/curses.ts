// The real `mvcur` and `vidputs`, through Deno's FFI. Both need a screen, and
// `mvcur` writes to standard output, so this is a process of its own. It reads
// JSON, and writes each answer followed by the bytes 0xff 0xfe.

import { toC } from "./libtinfo.ts";

const call = (result, ...parameters) => ({ result, parameters });
const { symbols: libc } = Deno.dlopen("libc.so.6", {
  fopen: call("pointer", "buffer", "buffer"),
  fdopen: call("pointer", "i32", "buffer"),
  putchar: call("i32", "i32"),
  fflush: call("i32", "pointer"),
});
const { symbols: c } = Deno.dlopen("libncursesw.so.6", {
  newterm: call("pointer", "buffer", "pointer", "pointer"),
  mvcur: call("i32", "i32", "i32", "i32", "i32"),
  start_color: call("i32"),
  use_default_colors: call("i32"),
  init_pair: call("i32", "i16", "i16", "i16"),
  _nc_flush: call("void"),
  vidattr: call("i32", "u32"),
});

const SERVICES = {
  mvcur: ([from, to]) =>
    c.mvcur(from?.row ?? -1, from?.column ?? -1, to.row, to.column),
  /** `vidattr` is `vidputs` with `putchar`. */
  vidputs({ attributes, foreground = -1, background = -1 }) {
    const pair = (foreground + 1) * 3 + background + 1;
    if (pair > 0) c.init_pair(pair, foreground, background);
    libc.fflush(null);
    c.vidattr((attributes | pair << 8) >>> 0);
    // It sends `op` first, and to the screen's own output.
    c._nc_flush();
  },
};

const nothing = libc.fopen(toC("/dev/null"), toC("r+"));
const out = Deno.args[0] === "vidputs" ? libc.fdopen(1, toC("w")) : nothing;
for (const [name, calls] of await new Response(Deno.stdin.readable).json()) {
  const screen = c.newterm(toC(name), out, nothing);
  if (screen && Deno.args[0] === "vidputs") {
    c.start_color();
    c.use_default_colors();
  }
  for (const args of calls) {
    if (screen) SERVICES[Deno.args[0]](args);
    libc.putchar(0xff);
    libc.putchar(0xfe);
  }
}
libc.fflush(null);
