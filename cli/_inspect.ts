// The commands that only look: `show`, `which` and `list`.

import process from "node:process";
import { encodeText } from "../_bytes/strings.ts";
import { type Place, TerminfoError } from "../_error.ts";
import { findEntry } from "../termcap/locator/find_entry.ts";
import { listTerminals } from "../termcap/locator/list_terminals.ts";
import {
  formatTermcap,
  type Omission,
} from "../termcap/text/format_termcap.ts";
import { localDevice } from "../terminal/device/local.ts";
import { queryTerminal } from "../terminal/query_terminal.ts";
import { slotOf } from "../terminfo/capabilities.ts";
import { CompiledEntry } from "../terminfo/compiled/compiled_entry.ts";
import { compileTables } from "../terminfo/compiled/encoder.ts";
import type { Entry } from "../terminfo/entry.ts";
import { formatSource } from "../terminfo/source/format_source.ts";
import { print, printTable, usage, warn } from "./_output.ts";

/** The options of `show`. */
export interface ShowOptions {
  json?: boolean;
  termcap?: boolean;
  fit?: boolean;
  ask?: boolean;
  long?: boolean;
}

/** Prints an entry as source, as termcap text or as JSON. */
export async function show(
  name: string | undefined,
  options: ShowOptions,
): Promise<void> {
  const formats = [options.json, options.termcap, options.long].filter(Boolean);
  if (formats.length > 1) throw usage("show takes one format");
  if (options.ask && name !== undefined) throw usage("--ask takes no name");
  if (options.fit && !options.termcap) throw usage("--fit goes with --termcap");
  const entry = options.ask ? await askTerminal() : findEntry(name).entry;
  if (options.json) showJson(entry);
  else if (options.termcap) showTermcap(entry, options.fit);
  else if (options.long) print(withLongNames(formatSource(entry)));
  else print(formatSource(entry));
}

/** Standard output may be a pipe, so the questions go to the tty itself. */
async function askTerminal(): Promise<Entry> {
  const { entry, origin } = await queryTerminal({ device: terminalIfAny() });
  if (origin.hasAnswered) return underOneName(entry);
  warn(
    `The terminal gave no answers, so this is the entry in ${origin.location}`,
  );
  return entry;
}

/** With no terminal there is nobody to ask, and the entry is shown as it is. */
function terminalIfAny(): "tty" | undefined {
  try {
    localDevice("tty");
    return "tty";
  } catch {
    return undefined;
  }
}

/** The answers are one terminal's, so they must not replace its relatives' entries. */
function underOneName(entry: Entry): Entry {
  const { names, description } = entry;
  const name = names.find((name) => name === process.env.TERM) ?? names[0];
  const header = encodeText(description ? `${name}|${description}` : name!);
  return compileTables({ ...CompiledEntry.from(entry).toTables(), header });
}

/** Source may have long names too, so the result still compiles. */
function withLongNames(source: string): string {
  return source.replace(
    /(?<=^\t)\w+/gm,
    (name) => slotOf(name)?.longName ?? name,
  );
}

const OMISSIONS: Record<Omission["reason"], string> = {
  "no-id": "they have no termcap id",
  "inexpressible": "termcap cannot say them",
  "no-room": "there is no room",
};

function showTermcap(entry: Entry, fit: boolean | undefined): void {
  const omitted: Omission[] = [];
  print(formatTermcap(entry, { fit, onOmit: (one) => omitted.push(one) }));
  for (const [reason, words] of Object.entries(OMISSIONS)) {
    const names = omitted.flatMap((o) => o.reason === reason ? o.name : []);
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
