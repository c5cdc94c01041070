// Each padding mode, and the delay calculator.

import { ospeedToBaud, padCount, tputsWith } from "../mod.ts";

const sums = new Int32Array(1);
const putc = (byte) => sums[0] += byte;
let i = 0;

const PADDED = {
  terminfo: "\x1b[K$<3*>",
  bsd: "3*\x1b[K",
  both: "\x1b[K$<3*>",
};
for (const [padding, str] of Object.entries(PADDED)) {
  const line = { padding, ospeed: 13 };
  const name = `padding "${padding}"`;
  Deno.bench(
    name,
    { group: "sending a move with no delay" },
    () => tputsWith(line, "\x1b[12;40H", 1, putc),
  );
  Deno.bench(
    name,
    { group: "sending a string with 3 ms for each line" },
    () => tputsWith(line, str, i++ & 3, putc),
  );
}

for (const padding of ["terminfo", "bsd"]) {
  Deno.bench(
    `${padding} arithmetic`,
    { group: "counting pad characters" },
    () => padCount(i & 63, ospeedToBaud(i++ & 15), padding),
  );
}
