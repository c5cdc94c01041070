import process from "node:process";
import { printable } from "../_error.ts";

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
  process.stdout.once("error", (error: Error & { code?: string }) => {
    if (error.code !== "EPIPE") report(error);
  });
  process.stdout.write(text);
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
  process.stderr.write(`termcap: ${printable(error.message)}\n`);
}
