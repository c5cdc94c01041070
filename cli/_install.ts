// Puts compiled entries into a terminfo directory, as this system's ncurses
// wants them.

import process from "node:process";
import { quote } from "../_error.ts";
import { addGuard } from "../_host/process/guards.ts";
import { CompiledEntry } from "../terminfo/compiled/compiled_entry.ts";
import { encodeEntry } from "../terminfo/compiled/encode_entry.ts";
import { compileTables } from "../terminfo/compiled/encoder.ts";
import type { Entry } from "../terminfo/entry.ts";
import { MAX_SHORT } from "../terminfo/numbers.ts";
import { isInstallable } from "../terminfo/source/entry_names.ts";
import { warn } from "./_output.ts";
import { Staging } from "./_staging.ts";
import { Copies, pathIn } from "./_tree.ts";

/**
 * Writes every file under a temporary name first, and only then renames each.
 * A reader never sees half a file, and a failed write replaces nothing. It gives
 * the files of each name.
 */
export function install(
  entries: Entry[],
  directory: string,
): Map<string, string[]> {
  // A signal then waits until all of this is over, and ends the command afterwards.
  const removeGuard = addGuard({ takesSignals: true });
  const staging = new Staging();
  try {
    const files = entries.flatMap((entry) => {
      const isApple = process.platform === "darwin";
      const bytes = isApple ? encodeForApple(entry) : encodeEntry(entry);
      // The parser has warned of any alias that is not a plain file name.
      return entry.names.filter(isInstallable).map((name) => ({ name, bytes }));
    });
    for (const { name, bytes } of files) {
      staging.add(name, bytes, pathIn(directory, name));
    }
    const copies = new Copies(directory);
    for (const { name, bytes } of files) {
      const copy = copies.find(name);
      if (copy) staging.add(name, bytes, copy);
    }
    return staging.commit();
  } finally {
    staging.remove();
    removeGuard();
  }
}

/** The largest file that Apple's ncurses reads. */
const MAX_APPLE_SIZE = 4096;

/** A larger entry is installed all the same, since this library reads it. */
function encodeForApple(entry: Entry): Uint8Array {
  const bytes = encodeEntry(withShortNumbers(entry));
  if (bytes.length > MAX_APPLE_SIZE) {
    const size = `${quote(entry.names[0]!)} takes ${bytes.length} bytes`;
    warn(`${size}, and the ncurses of macOS reads at most ${MAX_APPLE_SIZE}`);
  }
  return bytes;
}

/** Apple's ncurses refuses the format whose numbers are 32 bits wide. */
function withShortNumbers(entry: Entry): Entry {
  const tables = CompiledEntry.from(entry).toTables();
  const large = [...tables.number.keys()].filter((name) =>
    Number(tables.number.get(name)) > MAX_SHORT
  );
  if (large.length === 0) return entry;
  for (const name of large) tables.number.set(name, MAX_SHORT);
  const cut = `${large.join(" and ")} of ${quote(entry.names[0]!)}`;
  const cause = "since the ncurses of macOS reads no larger number";
  warn(`Cut ${cut} to ${MAX_SHORT}, ${cause}`);
  return compileTables(tables);
}
