// Puts compiled entries into a terminfo directory, as this system's ncurses
// wants them.

import * as fs from "node:fs";
import { dirname, join } from "node:path";
import process from "node:process";
import { quote } from "../_error.ts";
import { CompiledEntry } from "../terminfo/compiled/compiled_entry.ts";
import { encodeEntry } from "../terminfo/compiled/encode_entry.ts";
import { compileTables } from "../terminfo/compiled/encoder.ts";
import { type Entry, MAX_SHORT } from "../terminfo/entry.ts";
import { isInstallable } from "../terminfo/source/entry_names.ts";
import { warn } from "./_output.ts";

/**
 * Writes every file under a temporary name first, and only then renames each.
 * A reader never sees half a file, and a failed write replaces nothing.
 */
export function install(entries: Entry[], directory: string): void {
  fs.mkdirSync(directory, { recursive: true });
  const staging = fs.mkdtempSync(join(directory, ".termcap-"));
  try {
    const paths = stage(entries, staging).map(pathOf);
    for (const folder of new Set(paths.map(dirname))) {
      fs.mkdirSync(join(directory, folder), { recursive: true });
    }
    for (const path of paths) {
      fs.renameSync(join(staging, path), join(directory, path));
    }
  } finally {
    fs.rmSync(staging, { recursive: true, force: true });
  }
}

/** Writes a file for each name, and gives the names that have one in the end. */
function stage(entries: Entry[], staging: string): string[] {
  const names = new Set<string>();
  const folders = new Set<string>();
  for (const entry of entries) {
    const isApple = process.platform === "darwin";
    const bytes = encodeEntry(isApple ? withShortNumbers(entry) : entry);
    // The parser has warned of any alias that is not a plain file name.
    for (const name of entry.names.filter(isInstallable)) {
      const path = join(staging, pathOf(name));
      if (!folders.has(dirname(path))) {
        folders.add(dirname(path));
        fs.mkdirSync(dirname(path), { recursive: true });
      }
      if (!names.has(name) && fs.existsSync(path)) {
        dropTwin(name, names, staging);
      }
      fs.writeFileSync(path, bytes);
      names.add(name);
    }
  }
  return [...names];
}

/** Where file names ignore case, two names can be one file. The later wins. */
function dropTwin(name: string, names: Set<string>, staging: string): void {
  fs.rmSync(join(staging, pathOf(name)));
  const initial = name.charAt(0).toLowerCase();
  for (const twin of names) {
    if (!twin.toLowerCase().startsWith(initial)) continue;
    if (fs.existsSync(join(staging, pathOf(twin)))) continue;
    const cause = "since file names here ignore case";
    warn(`${quote(name)} replaces ${quote(twin)}, ${cause}`);
    names.delete(twin);
  }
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

/** Where file names ignore case, ncurses names the folder in hex. */
function pathOf(name: string): string {
  const usesHex = ["darwin", "win32"].includes(process.platform);
  return join(usesHex ? name.charCodeAt(0).toString(16) : name.charAt(0), name);
}
