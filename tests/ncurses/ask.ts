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
