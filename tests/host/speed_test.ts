// The line's speed, which comes from `stty`.

import { assertEquals } from "@std/assert";
import { dirname } from "@std/path";
import { describe } from "@std/testing/bdd";
import { chmodSync } from "node:fs";
import process from "node:process";
import { withTempDir, write } from "../support/files.ts";
import { itWith, linux, posix, sampledProgram } from "../support/needs.ts";
import { onPty, output, permitted, scriptIn } from "../support/process.ts";
import { everyVersion } from "../support/versions.ts";

const REPORT = `lib.tgetent("vt100");
lib.putp(String(lib.ospeedToBaud(lib.termcap.ospeed)));`;

/** What some programs of that name print for a line at 2400 baud. */
const REPORTS = [
  "speed 2400 baud; line = 0;\n-brkint -imaxbel",
  "Geschwindigkeit 2400 Baud; Zeile = 0;",
  "ispeed 300 baud; ospeed 2400 baud;\nlflags: echoe echok",
];

for (const { title, runtime } of everyVersion()) {
  describe(`the line's speed on ${title}`, () => {
    itWith(
      [posix, sampledProgram("python3")],
      "comes from an stty that has no operand speed, in any language",
      withTempDir((directory) => {
        const stty = write(
          directory,
          "bin/stty",
          '#!/bin/sh\ncase "$*" in *speed) exit 1;; esac\necho "$SAYS"\n',
        );
        chmodSync(stty, 0o755);
        const command = onPty(scriptIn(directory, REPORT, runtime));
        const PATH = `${dirname(stty)}:${process.env.PATH}`;
        for (const SAYS of REPORTS) {
          assertEquals(output(command, { env: { PATH, SAYS } }), "2400", SAYS);
        }
      }),
    );

    itWith(
      [linux, sampledProgram("python3")],
      "is found with leave to run only stty, in spite of LD_LIBRARY_PATH",
      withTempDir((directory) => {
        const start = permitted(runtime, "--allow-run=stty");
        const main = scriptIn(directory, REPORT, start);
        const variables = ["LD_LIBRARY_PATH=/nowhere", "LD_BIND_NOW=1"];
        const command = onPty(["env", ...variables, ...main], { baud: 2400 });
        assertEquals(output(command), "2400");
      }),
    );
  });
}
