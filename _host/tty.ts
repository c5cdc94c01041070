// The window's size and the line's speed.

import { type Entry, MAX_NUMBER, parseInteger } from "../terminfo/entry.ts";
import { deno, isGranted, node, operatingSystem } from "./runtime.ts";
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
  readonly #isLocal: boolean;

  constructor(entry: Entry, env: Environment) {
    this.#entry = entry;
    this.#columns = dimension(env.get("COLUMNS"));
    this.#rows = dimension(env.get("LINES"));
    this.#isLocal = env.isLocal;
  }

  /** From the environment, the live window, the entry, or else 80 by 24. */
  size(): Size {
    const entry = this.#entry;
    const window = this.#isLocal ? windowSize() : undefined;
    return {
      columns: this.#columns || window?.columns || entry.number("cols") || 80,
      rows: this.#rows || window?.rows || entry.number("lines") || 24,
    };
  }
}

function dimension(value = ""): number {
  const number = parseInteger(value.trimStart().replace(/^\+/, "")) ?? 0;
  return number <= MAX_NUMBER ? number : 0;
}

/** As in ncurses: standard output if it is a tty, else standard error. */
function ttyDescriptor(): 1 | 2 | undefined {
  return ([1, 2] as const).find((fd) =>
    deno
      ? (fd === 1 ? deno.stdout : deno.stderr).isTerminal()
      : node()?.getBuiltinModule("tty").isatty(fd)
  );
}

/** The size of the window now, if there is one. A serial line gives 0 by 0. */
function windowSize(): Size | undefined {
  const fd = ttyDescriptor();
  if (fd === undefined) return undefined;
  try {
    if (deno) return deno.consoleSize();
    const stream = fd === 1 ? node()!.stdout : node()!.stderr;
    // The stream hears of a resize only once the event loop has turned.
    stream._refreshSize?.();
    return { columns: stream.columns, rows: stream.rows };
  } catch {
    return undefined;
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
  return baud ?? (isLocal ? localSpeed() : 0);
}

function localSpeed(): number {
  const fd = ttyDescriptor();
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
