// The window's size and the line's speed.

import { type Entry, MAX_NUMBER, parseInteger } from "../terminfo/entry.ts";
import {
  anyProcess,
  deno,
  type DenoApi,
  isGranted,
  node,
  operatingSystem,
  type OutputStream,
} from "./runtime.ts";
import type { Environment } from "./variables.ts";

/** The size of a terminal's screen, in cells. */
export interface Size {
  /** The width. */
  readonly columns: number;
  /** The height. */
  readonly rows: number;
}

/** The size of a terminal's screen, from the best source that knows it. */
export class Screen {
  readonly #entry: Entry;
  readonly #columns: number;
  readonly #rows: number;
  readonly #ttys: readonly Descriptor[];

  constructor(
    entry: Entry,
    env: Environment,
    ttys: readonly Descriptor[] = env.isLocal ? OUTPUTS : [],
  ) {
    this.#entry = entry;
    this.#columns = dimension(env.get("COLUMNS"));
    this.#rows = dimension(env.get("LINES"));
    this.#ttys = ttys;
  }

  /** From the environment, the live window, the entry, or else 80 by 24. */
  size(): Size {
    const entry = this.#entry;
    const window = windowSize(this.#ttys);
    return {
      columns: this.#columns || window?.columns || entry.number("cols") || 80,
      rows: this.#rows || window?.rows || entry.number("lines") || 24,
    };
  }
}

function dimension(value: string | undefined): number {
  if (value === undefined) return 0;
  const number = parseInteger(value.trimStart().replace(/^\+/, "")) ?? 0;
  return number <= MAX_NUMBER ? number : 0;
}

/** Standard input, output or error. */
export type Descriptor = 0 | 1 | 2;

const STREAMS = ["stdin", "stdout", "stderr"] as const;

/** As in ncurses, the tty is standard output, or else standard error. */
const OUTPUTS: readonly Descriptor[] = [1, 2];

/** Whether a descriptor is a tty. */
export function isTty(fd: Descriptor): boolean {
  if (deno) return deno[STREAMS[fd]].isTerminal();
  return node()?.getBuiltinModule("tty").isatty(fd) ?? false;
}

/** Streams of our own: refreshing the program's would run its listeners. */
const probes: OutputStream[] = [];

/** The size of the first tty's window, now. A serial line gives 0 by 0. */
function windowSize(candidates: readonly Descriptor[]): Size | undefined {
  const fd = candidates.find(isTty);
  if (fd === undefined) return undefined;
  try {
    if (deno && (isConsole(deno, fd) || !anyProcess())) {
      return deno.consoleSize();
    }
    const { WriteStream } = anyProcess()!.getBuiltinModule("tty");
    const probe = probes[fd] ??= new WriteStream(fd);
    probe._refreshSize?.();
    return { columns: probe.columns, rows: probe.rows };
  } catch {
    return undefined;
  }
}

/** Whether `fd` is surely the tty that Deno measures: the first of the three. */
function isConsole(deno: DenoApi, fd: Descriptor): boolean {
  const first = ([0, 1, 2] as const).find(isTty)!;
  if (first === fd || deno.build.os === "windows") return true;
  const device = (fd: Descriptor): number =>
    deno.statSync(`/dev/${STREAMS[fd]}`).rdev;
  try {
    return isGranted({ name: "read" }) && device(first) === device(fd);
  } catch {
    return false;
  }
}

/** Options for the timing of output. */
export interface LineOptions {
  /**
   * The line's speed, for padding. By default it is that of the local tty, as
   * `stty` reports it when first needed, or else 0, which pads nothing.
   */
  baud?: number;
  /** Replaces the blocking wait that some delays need. */
  sleep?: (ms: number) => void;
}

/** The baud rate: the given one, else that of the local tty, else 0. */
export function lineSpeed(baud: number | undefined, isLocal: boolean): number {
  return baud ?? (isLocal ? ttySpeed() : 0);
}

/** The baud rate of the first tty, as `stty` reports it; else 0. */
export function ttySpeed(candidates: readonly Descriptor[] = OUTPUTS): number {
  const fd = candidates.find(isTty);
  const os = operatingSystem();
  if (fd === undefined || os === "windows") return 0;
  if (!isGranted({ name: "run", command: "stty" })) return 0;
  // stty reads its own input, and neither Deno nor Bun can hand it our output.
  // Linux can name that; elsewhere our input is most likely the same line.
  const output = `/proc/${(deno ?? node()!).pid}/fd/${fd}`;
  return os === "linux" && stty(["-F", output, "speed"]) || stty(["speed"]);
}

function stty(args: string[]): number {
  try {
    const output = deno
      ? new deno.Command("stty", { args, stdin: "inherit" }).outputSync().stdout
      : node()!.getBuiltinModule("child_process")
        .execFileSync("stty", args, { stdio: ["inherit", "pipe", "ignore"] });
    return parseInt(new TextDecoder().decode(output), 10) || 0;
  } catch {
    return 0;
  }
}
