import process from "node:process";
import { byteArray, encodeText } from "../_bytes/strings.ts";
import { printable } from "../_error.ts";
import { writeOutput } from "../_host/system/output.ts";

/** A fault that ends the command with a message and an exit code. */
export class Failure extends Error {
  readonly exitCode: number;

  constructor(message: string, exitCode: number) {
    super(message);
    this.exitCode = exitCode;
  }
}

/** The exit code for a wrong command line, as in `tput`. */
export const USAGE = 2;

/** Prints text on standard output. A reader that has gone is no fault. */
export function print(text: string): void {
  writeOutput(byteArray(encodeText(text)));
}

/** Prints rows with their first column padded. */
export function printTable(rows: readonly (readonly [string, string])[]): void {
  const width = rows.reduce((max, [left]) => Math.max(max, left.length), 0);
  const lines = rows.map(([left, right]) =>
    printable(`${left.padEnd(width)}  ${right}`).trimEnd() + "\n"
  );
  print(lines.join(""));
}

/** Prints a fault on standard error, and sets the exit code. */
export function report(error: Error): void {
  process.exitCode = error instanceof Failure ? error.exitCode : 1;
  tell(`termcap: ${error.message}`);
}

/** The fault for a wrong command line. */
export function usage(cause: string): Failure {
  return new Failure(`${cause}. See termcap --help`, USAGE);
}

/** Prints a warning on standard error. */
export function warn(message: string): void {
  tell(`termcap: warning: ${message}`);
}

/** Prints a line on standard error. */
export function tell(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}
