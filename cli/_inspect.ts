// The commands that only look: `show`, `which` and `list`.

import { type Place, TerminfoError } from "../_error.ts";
import { findEntry } from "../termcap/locator/find_entry.ts";
import { listTerminals } from "../termcap/locator/list_terminals.ts";
import {
  formatTermcap,
  type Omission,
} from "../termcap/text/format_termcap.ts";
import type { Entry } from "../terminfo/entry.ts";
import { formatSource } from "../terminfo/source/format_source.ts";
import { print, printTable, usage, warn } from "./_output.ts";

/** The options of `show`. */
export interface ShowOptions {
  json?: boolean;
  termcap?: boolean;
  fit?: boolean;
}

/** Prints an entry as source, as termcap text or as JSON. */
export function show(name: string | undefined, options: ShowOptions): void {
  if (options.json && options.termcap) throw usage("show takes one format");
  if (options.fit && !options.termcap) throw usage("--fit goes with --termcap");
  const { entry } = findEntry(name);
  if (options.json) showJson(entry);
  else if (options.termcap) showTermcap(entry, options.fit);
  else print(formatSource(entry));
}

const OMISSIONS: Record<Omission["reason"], string> = {
  "no-id": "they have no termcap id",
  "inexpressible": "termcap cannot say them",
  "no-room": "there is no room",
};

function showTermcap(entry: Entry, fit: boolean | undefined): void {
  const omitted: Omission[] = [];
  print(
    formatTermcap(entry, { fit, onOmit: (omission) => omitted.push(omission) }),
  );
  for (const [reason, words] of Object.entries(OMISSIONS)) {
    const names = omitted.filter((o) => o.reason === reason).map(({ name }) =>
      name
    );
    if (names.length > 0) warn(`Left out, since ${words}: ${names.join(" ")}`);
  }
}

function showJson(entry: Entry): void {
  // JSON.stringify leaves DEL and the C1 controls as they are.
  const json = JSON.stringify(entry, null, 2).replace(
    /[\x7f-\x9f]/g,
    (char) => `\\u00${char.charCodeAt(0).toString(16)}`,
  );
  print(json + "\n");
}

/** Prints every place searched, whether or not the search succeeds. */
export function which(name: string | undefined): void {
  try {
    printPlaces(findEntry(name).searched);
  } catch (error) {
    if (error instanceof TerminfoError) printPlaces(error.searched ?? []);
    throw error;
  }
}

function printPlaces(places: readonly Place[]): void {
  printTable(
    places.map(({ status, location, reason }) => [
      status,
      reason ? `${location} (${reason})` : location,
    ]),
  );
}

/** Prints the terminals that can be loaded. */
export function list(): void {
  printTable(
    listTerminals().map(({ name, description }) => [name, description]),
  );
}
