// `put`: one capability, with the output and the exit codes of `tput`.

import process from "node:process";
import { TerminfoError } from "../_error.ts";
import { sleep } from "../_host/output.ts";
import { lineSpeed, type Size } from "../_host/tty.ts";
import { LiveLine } from "../termcap/line.ts";
import { loadTerminal } from "../terminal/load_terminal.ts";
import { Terminal } from "../terminal/terminal.ts";
import { parseInteger } from "../terminfo/entry.ts";
import { type Param, tparm } from "../tparm/tparm.ts";
import { baudToOspeed } from "../tputs/ospeed.ts";
import { parsePadding } from "../tputs/parse_padding.ts";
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
  const { entry } = term;
  let cap = entry.string(capability)!;
  if (capability === "clear") cap += entry.string("E3") ?? "";
  const params = args.map((arg, i) => toParam(cap, arg, i + 1));
  const expanded = args.length > 0 ? tparm(cap, ...params) : cap;

  // tput keeps only the mandatory delays.
  const sent = parsePadding(expanded)
    .map(({ text, ms, mandatory }) => mandatory ? `${text}$<${ms}>` : text);
  const line = {
    get ospeed(): number {
      return baudToOspeed(lineSpeed(undefined, true));
    },
    PC: entry.string("pad")?.charCodeAt(0) || 0,
  };
  new LiveLine(line, "terminfo", entry.flag("npc") ? sleep : undefined)
    .putp(sent.join(""));

  const numbered = Array.from(cap.matchAll(/%p([1-9])/g), ([, n]) => Number(n));
  if (numbered.length > 0) return Math.max(...numbered);
  return Math.min(cap.match(/%[\d.]*[doxXc]/g)?.length ?? 0, 2);
}

/** An argument is text if the string prints it so, else a C integer or 0. */
function toParam(cap: string, arg: string, position: number): Param {
  if (new RegExp(`%p${position}%[-:# .\\d]*[sl]`).test(cap)) return arg;
  const [, sign, digits = ""] = /^\s*([-+]?)(.*)/s.exec(arg)!;
  const value = parseInteger(digits) ?? 0;
  return sign === "-" ? -value : value;
}
