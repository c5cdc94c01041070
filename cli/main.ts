#!/usr/bin/env node
/**
 * The `termcap` command. Importing this module runs it; see `termcap --help`.
 *
 * @module
 */

import process from "node:process";
import { parseArgs } from "node:util";
import { compile } from "./_compile.ts";
import { list, show, which } from "./_inspect.ts";
import { Failure, print, report, USAGE } from "./_output.ts";
import { put } from "./_put.ts";

const VERSION = "0.1.0";

const HELP = `Usage: termcap <command>

  show [name] [--json]                 Print an entry as terminfo source or JSON
  put [-T name] <capability> [params]  Send one capability, as tput does
  which [name]                         List the places searched for an entry
  list                                 List the terminals that can be loaded
  compile <file|-> [-o dir]            Compile source, into ~/.terminfo by default

  -h, --help     Print this help
  -V, --version  Print the version

The name defaults to $TERM.
`;

const OPTIONS = {
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "V" },
  json: { type: "boolean" },
  term: { type: "string", short: "T" },
  output: { type: "string", short: "o" },
} as const;

interface Options {
  help?: boolean;
  version?: boolean;
  json?: boolean;
  term?: string;
  output?: string;
}

interface Command {
  /** The fewest and the most operands. */
  operands: [number, number];
  option?: keyof Options;
  run(operands: string[], options: Options): void | Promise<void>;
}

const COMMANDS = new Map<string, Command>(Object.entries<Command>({
  show: {
    operands: [0, 1],
    option: "json",
    run: ([name], { json }) => show(name, json ?? false),
  },
  put: {
    operands: [1, 10],
    option: "term",
    run: ([capability, ...args], { term }) => put(term, capability!, args),
  },
  which: { operands: [0, 1], run: ([name]) => which(name) },
  list: { operands: [0, 0], run: list },
  compile: {
    operands: [1, 1],
    option: "output",
    run: ([file], { output }) => compile(file!, output),
  },
}));

function usage(cause: string): Failure {
  return new Failure(`${cause}. See termcap --help`, USAGE);
}

function parse(args: string[]): { values: Options; positionals: string[] } {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw usage((error as Error).message.split(/\.\s/)[0]!);
  }
}

async function main(args: string[]): Promise<void> {
  const { values, positionals: [name = "", ...operands] } = parse(args);
  if (values.help) return print(HELP);
  if (values.version) return print(`termcap ${VERSION}\n`);
  const command = COMMANDS.get(name);
  if (!command) {
    throw usage(name ? `Unknown command "${name}"` : "Missing a command");
  }
  const stray = Object.keys(values).find((key) => key !== command.option);
  if (stray) throw usage(`${name} has no option --${stray}`);
  const [fewest, most] = command.operands;
  if (operands.length < fewest) throw usage(`${name} needs an argument`);
  if (operands.length > most) throw usage(`${name} has too many arguments`);
  await command.run(operands, values);
}

await main(process.argv.slice(2)).catch(report);
