// Which descriptor is the local terminal, and the size of its screen.

import type { Entry } from "../../terminfo/entry.ts";
import { MAX_NUMBER, parseInteger } from "../../terminfo/numbers.ts";
import { system } from "./current.ts";
import type { Size } from "../types.ts";
import type { Environment } from "./variables.ts";

/** As in ncurses, the tty is standard output, or else standard error. */
export const OUTPUTS: readonly number[] = [1, 2];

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
