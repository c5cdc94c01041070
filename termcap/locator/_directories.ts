// Finding a compiled entry in a directory, or inline in a variable.

import { byteArray, fromHex } from "../../_bytes/strings.ts";
import { printable, TerminfoError } from "../../_error.ts";
import type { FileInfo } from "../../_host/system/types.ts";
import { CompiledEntry } from "../../terminfo/compiled/compiled_entry.ts";
import { MAX_ENTRY_SIZE } from "../../terminfo/numbers.ts";
import { entryPaths, isBsd, itemsOf, terminfoSources } from "./_platforms.ts";
import type { Search } from "./search.ts";

/** Finds the compiled entry for `name`, which must be a safe file name. */
export function findCompiled(
  search: Search,
  name: string,
): CompiledEntry | undefined {
  for (const source of sourcesOf(search)) {
    const entry = isInline(source)
      ? findInline(search, source, name)
      : findInDirectory(search, source, name);
    if (entry) return entry;
  }
}

/** The names under which `findCompiled` may find something. */
export function listCompiled(search: Search): readonly string[] {
  const { files } = search;
  return sourcesOf(search).flatMap((source) =>
    isInline(source)
      ? decodeInline(search, source)?.names ?? []
      : files.list(source).flatMap((letter) =>
        files.list(`${source}/${letter}`)
      )
  );
}

function sourcesOf({ os, env, options }: Search): string[] {
  return terminfoSources(os, env.get, options.terminfoDirs);
}

function findInDirectory(
  search: Search,
  directory: string,
  name: string,
): CompiledEntry | undefined {
  const info = search.files.inspect(directory);
  let paths = entryPaths(directory, name);
  if (info.kind === "denied") {
    // The one file may have been granted, though not its directory.
    search.noteDenied(directory, info.flag);
    paths = paths.filter((path) => search.files.inspect(path).kind === "file");
  } else if (info.kind === "directory") search.sawDatabase = true;
  else return noteNoDirectory(search, directory, info);

  for (const path of paths) {
    const bytes = info.kind === "directory" && info.hasNoFolders
      ? search.note(path, "absent")
      : search.read(path, MAX_ENTRY_SIZE, "absent");
    if (!bytes) continue;
    try {
      const entry = new CompiledEntry(bytes);
      search.note(path, "found");
      return entry;
    } catch (error) {
      search.noteFault(path, inFile(path, error));
    }
  }
}

/** The decoder sees only bytes, so its error lacks their file. */
function inFile(file: string, error: unknown): unknown {
  if (!(error instanceof TerminfoError)) return error;
  const message = `${error.message}, in ${printable(file)}`;
  return new TerminfoError(error.code, message, { file, offset: error.offset });
}

/** A hashed database is named with its ending, or without. */
function noteNoDirectory(
  search: Search,
  path: string,
  info: FileInfo,
): undefined {
  const { os, files } = search;
  // Probes cost time, so they are made only where such a file is likely.
  const isLikely = isBsd(os) || listingOf(search, path) !== undefined;
  const hashed = info.kind === "file" && /\.c?db$/.test(path)
    ? path
    : isLikely &&
      [`${path}.cdb`, `${path}.db`].find((name) =>
        files.inspect(name).kind === "file"
      );
  if (!hashed) return search.note(path, "missing");
  search.noteUnreadable(hashed, "it is a hashed database, which is not read");
}

/** The variable that lists a source, if one does. */
function listingOf({ os, env }: Search, source: string): string | undefined {
  return ["TERMINFO", "TERMINFO_DIRS"]
    .find((name) => itemsOf(os, env.get(name)).includes(source));
}

function variableOf(search: Search, source: string): string {
  return listingOf(search, source) ?? "TERMINFO";
}

function isInline(source: string): boolean {
  return source.startsWith("hex:") || source.startsWith("b64:");
}

function findInline(
  search: Search,
  source: string,
  name: string,
): CompiledEntry | undefined {
  const entry = decodeInline(search, source);
  if (!entry) return undefined;
  const matches = entry.names.includes(name) || entry.description === name;
  search.note(`$${variableOf(search, source)}`, matches ? "found" : "absent");
  return matches ? entry : undefined;
}

function decodeInline(
  search: Search,
  source: string,
): CompiledEntry | undefined {
  const variable = variableOf(search, source);
  search.sawDatabase = true;
  try {
    const data = source.slice(4);
    const decoded = source[0] === "h" ? fromHex(data) : fromBase64(data);
    if (decoded !== undefined) return new CompiledEntry(byteArray(decoded));
    const cause = `${variable} is not valid ${source.slice(0, 3)}`;
    throw new TerminfoError("damaged", `Cannot decode entry: ${cause}`);
  } catch (error) {
    return search.noteFault(`$${variable}`, error);
  }
}

/** `infocmp -Q2` writes the URL-safe alphabet; ncurses reads both. */
function fromBase64(data: string): string | undefined {
  try {
    return atob(data.replaceAll("-", "+").replaceAll("_", "/"));
  } catch {
    return undefined;
  }
}
