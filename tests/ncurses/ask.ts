import { join } from "@std/path";
import { Buffer } from "node:buffer";
import { ROOT } from "../support/files.ts";
import { DENO, output } from "../support/process.ts";

/** Puts a request to one of the services in oracle.ts. */
export function askNcurses(service, request, env = {}) {
  const oracle = join(ROOT, "tests/ncurses/oracle.ts");
  const answer = output([DENO, "run", "--no-config", "-A", oracle, service], {
    input: Buffer.from(JSON.stringify(request)),
    env,
  });
  return JSON.parse(Buffer.from(answer, "latin1").toString());
}

/** Gives curses.ts pairs of a terminal and its calls, and lists the answers. */
export function askCurses(service, request) {
  const oracle = join(ROOT, "tests/ncurses/curses.ts");
  return output([DENO, "run", "--no-config", "-A", oracle, service], {
    input: Buffer.from(JSON.stringify(request)),
    env: { NCURSES_NO_PADDING: "1", LINES: "24", COLUMNS: "80" },
  }).split(/\xff\xfe/).slice(0, -1);
}
