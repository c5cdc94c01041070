// `put`: one capability, with the output and the exit codes of `tput`.

import process from "node:process";
import {
  loadTerminal,
  type Param,
  parsePadding,
  type Size,
  Termcap,
  Terminal,
  TerminfoError,
  tparm,
} from "../mod.ts";
import { Failure, print, USAGE } from "./_output.ts";

const ABSENT = 1;
const UNKNOWN_TERMINAL = 3;
const UNKNOWN_CAPABILITY = 4;

/** Sends or prints `capability`, and sets the exit code. */
export function put(
  name: string | undefined,
  capability: string,
  args: string[],
): void {
  const term = load(name);
  const { entry } = term;
  const type = entry.typeOf(capability);
  let taken = 0;
  if (capability === "longname") print(entry.description || entry.names[0]!);
  else if (type === undefined) throw unknown(capability);
  else if (type === "number") print(`${numberOf(term, capability, name)}\n`);
  else if (!term.has(capability)) {
    process.exitCode = capability === "clear" ? USAGE : ABSENT;
    return;
  } else if (type === "string") taken = send(term, capability, args);
  // tput would read the surplus as further capabilities.
  if (args.length > taken) throw unknown(args[taken]!);
}

function unknown(capability: string): Failure {
  return new Failure(`Unknown capability "${capability}"`, UNKNOWN_CAPABILITY);
}

function load(name: string | undefined): Terminal {
  try {
    return loadTerminal(name);
  } catch (error) {
    if (!(error instanceof TerminfoError)) throw error;
    const isUnnamed = error.code === "no-name" || name === "";
    throw new Failure(error.message, isUnnamed ? USAGE : UNKNOWN_TERMINAL);
  }
}

function numberOf(
  term: Terminal,
  capability: string,
  name: string | undefined,
): number {
  const { columns, rows } = name === undefined ? term.size() : windowSize(term);
  if (capability === "cols" || capability === "columns") return columns;
  return capability === "lines" ? rows : term.entry.number(capability) ?? -1;
}

/** With -T, tput ignores `COLUMNS` and `LINES`, but still asks the window. */
function windowSize({ entry }: Terminal): Size {
  const window = process.stdout.isTTY ? process.stdout : process.stderr;
  const { columns, rows } = new Terminal(entry, { env: {} }).size();
  return { columns: window.columns || columns, rows: window.rows || rows };
}

/** Sends a string, and returns how many parameters it takes. */
function send(term: Terminal, capability: string, args: string[]): number {
  const { entry, origin } = term;
  let cap = entry.string(capability)!;
  if (capability === "clear") cap += entry.string("E3") ?? "";
  const params = args.map((arg, i) => toParam(cap, arg, i + 1));
  const expanded = args.length > 0 ? tparm(cap, ...params) : cap;

  // tput keeps only the mandatory delays.
  const sent = parsePadding(expanded)
    .map(({ text, ms, mandatory }) => mandatory ? `${text}$<${ms}>` : text);
  const line = new Termcap();
  line.tgetent(origin.name);
  line.putp(sent.join(""));

  const numbered = Array.from(cap.matchAll(/%p([1-9])/g), ([, n]) => Number(n));
  if (numbered.length > 0) return Math.max(...numbered);
  return Math.min(cap.match(/%[\d.]*[doxXc]/g)?.length ?? 0, 2);
}

/** An argument is text if the string prints it so, else a C integer or 0. */
function toParam(cap: string, arg: string, position: number): Param {
  if (new RegExp(`%p${position}%[-:# .\\d]*[sl]`).test(cap)) return arg;
  const [, sign, digits = "0"] =
    /^\s*([-+]?)(0x[\da-f]+|0[0-7]*|[1-9]\d*)$/i.exec(arg) ?? [];
  const value = Number(digits.replace(/^0(?=\d)/, "0o"));
  return sign === "-" ? -value : value;
}
