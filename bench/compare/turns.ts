// Starts commands in turns on this process's terminal, and saves their times:
//
//   turns.ts <file> <rounds> <commands, as JSON>

import { milliseconds } from "../measure.ts";

const [file, rounds, commands] = Deno.args;
const streams = { stdin: "inherit", stdout: "inherit", stderr: "inherit" };

function start([command, ...args]) {
  const { success } = new Deno.Command(command, { args, ...streams })
    .outputSync();
  if (!success) throw new Error(`${args.at(-1)} failed`);
}

const times = Array.from(
  { length: Number(rounds) },
  () =>
    JSON.parse(commands).map((command) => milliseconds(() => start(command))),
);
Deno.writeTextFileSync(file, JSON.stringify(times));
