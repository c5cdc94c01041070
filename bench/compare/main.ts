// `deno task compare [calls] [startup] [text]`: our time beside other libraries'.

import { cpus } from "node:os";
import { compareCalls } from "./calls.ts";
import { output, RUNTIMES } from "./run.ts";
import { compareStartup } from "./startup.ts";
import { compareText } from "./text.ts";

const wants = (part) => Deno.args.length === 0 || Deno.args.includes(part);
const data = Deno.env.get("TERMCAP_REFERENCE");

console.log(
  `${cpus()[0].model}, ${cpus().length} cores; Deno ${Deno.version.deno}; ` +
    `Bun ${output([...RUNTIMES.Bun, "--version"]).trim()}; ${
      output(["tic", "-V"])
    }`,
);
const directory = Deno.makeTempDirSync();
try {
  if (wants("calls")) compareCalls(directory);
  if (wants("startup")) compareStartup();
  if (wants("text")) {
    if (data) compareText(directory, data);
    else {console.log(
        "Skipped the text databases: TERMCAP_REFERENCE is not set",
      );}
  }
} finally {
  Deno.removeSync(directory, { recursive: true });
}
