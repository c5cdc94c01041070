// The line to a local terminal: writing to it, its size and its speed.

import type { Entry } from "../../terminfo/entry.ts";
import { MAX_NUMBER, parseInteger } from "../../terminfo/numbers.ts";
import { system } from "./current.ts";
import type { Size } from "../types.ts";
import type { Environment } from "./variables.ts";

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

/** As in ncurses, the tty is standard output, or else standard error. */
export const OUTPUTS: readonly number[] = [1, 2];

let sendBuffer: (() => void) | undefined;

/** Takes the way to send the buffer of `putchar`, which most programs never load. */
export function writeFirst(send: () => void): void {
  sendBuffer = send;
}

/** Sends what `putchar` and `fputs` hold, if the program uses them. */
export function sendHeld(): void {
  sendBuffer?.();
}

/**
 * Writes all of `bytes`, by default to standard output, and waits while a pipe
 * is full. Returns false if the reader or the tty has gone, or there is no such
 * output. Any other fault, such as a full disk, is thrown.
 */
export function writeOutput(bytes: Uint8Array, fd: number = 1): boolean {
  sendHeld();
  try {
    return system().write(fd, bytes);
  } catch (error) {
    const { code } = error as { code?: string };
    if (code === "EPIPE" || code === "ECONNRESET") return false;
    // EIO comes from a tty that has hung up, and also from a failing disk.
    if ((code === "EIO" || code === "ENXIO") && isDevice(fd)) return false;
    throw error;
  }
}

function isDevice(fd: number): boolean {
  try {
    return system().nodeApi().getBuiltinModule("fs").fstatSync(fd)
      .isCharacterDevice();
  } catch {
    return true;
  }
}

/** The first of some descriptors that is a tty. */
export function firstTty(fds: readonly number[]): number | undefined {
  return fds.find((fd) => system().isTty(fd));
}

/** The size of the first tty's window, now. */
export function windowSize(fds: readonly number[]): Size | undefined {
  const fd = firstTty(fds);
  try {
    return fd === undefined ? undefined : system().windowSize(fd);
  } catch {
    return undefined;
  }
}

/**
 * Makes the function that gives a screen's size: from the environment, else the
 * window, else the entry, else 80 by 24. A figure over `limit` is passed over.
 */
export function screenSize(
  entry: Entry,
  env: Environment,
  window: () => Size | undefined,
  limit: number = MAX_NUMBER,
): () => Size {
  const [columns, rows] = [env.get("COLUMNS"), env.get("LINES")];
  const usable = (value = 0): number => value <= limit ? value : 0;
  const read = (value: string | undefined): number =>
    value ? usable(parseInteger(value.trimStart().replace(/^\+/, ""))) : 0;
  return () => {
    const now = window();
    return {
      columns: read(columns) || usable(now?.columns) ||
        usable(entry.number("cols")) || 80,
      rows: read(rows) || usable(now?.rows) ||
        usable(entry.number("lines")) || 24,
    };
  };
}

/** The baud rate of the first tty, as `stty` reports it; else 0. */
export function ttySpeed(fds: readonly number[]): number {
  const fd = firstTty(fds);
  const { os, pid } = system();
  if (fd === undefined || os === "windows") return 0;
  // stty reads its own input, and neither Deno nor Bun can hand it our output.
  // Linux can name that; elsewhere it is most likely the user's terminal.
  const file = os === "linux"
    ? ["-F", `/proc/${pid}/fd/${fd}`]
    : ["-f", "/dev/tty"];
  return sttySpeed(file) || sttySpeed([]);
}

/**
 * Not every stty has the operand `speed`. With none, each starts its report with
 * the speed, in the user's language, or with `ispeed` and `ospeed` if those differ.
 */
function sttySpeed(args: string[]): number {
  try {
    const report = new TextDecoder().decode(system().run("stty", args));
    return Number(
      (/ospeed (\d+)/.exec(report) ?? /(\d+)/.exec(report))?.[1] ?? 0,
    );
  } catch {
    return 0;
  }
}
