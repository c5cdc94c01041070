// The commands that only look: `show`, `which` and `list`.

import { type Place, TerminfoError } from "../_error.ts";
import { findEntry } from "../termcap/locator/find_entry.ts";
import { listTerminals } from "../termcap/locator/list_terminals.ts";
import { formatSource } from "../terminfo/source/format_source.ts";
import { print, printTable } from "./_output.ts";

/** Prints an entry as source, or as JSON. */
export function show(name: string | undefined, asJson: boolean): void {
  const { entry } = findEntry(name);
  if (!asJson) return print(formatSource(entry));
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
