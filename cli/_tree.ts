// Where an entry's file is in a terminfo directory, and where its links lead.

import * as fs from "node:fs";
import { basename, dirname, join, parse, resolve, sep } from "node:path";
import process from "node:process";
import { decodeEntry } from "../terminfo/compiled/decode_entry.ts";
import { MAX_ENTRY_SIZE } from "../terminfo/numbers.ts";
import { steadily } from "./_steadily.ts";

/** The folders that may hold an entry: its first letter, and that in hex. */
function foldersOf(name: string): [string, string] {
  return [name.charAt(0), name.charCodeAt(0).toString(16)];
}

/** The two paths that an entry may have, the one for this system first. */
function pathsIn(directory: string, name: string): string[] {
  const paths = foldersOf(name).map((folder) => join(directory, folder, name));
  // Where file names ignore case, ncurses takes the hex.
  const usesHex = ["darwin", "win32"].includes(process.platform);
  return usesHex ? paths.reverse() : paths;
}

/** The path of an entry. */
export function pathIn(directory: string, name: string): string {
  return pathsIn(directory, name)[0]!;
}

/** Finds the copies in a tree under the other folder's name, which some programs would read. */
export class Copies {
  readonly #directory: string;
  /** The names in each folder, which may hold thousands. */
  readonly #listings = new Map<string, Set<string>>();

  constructor(directory: string) {
    this.#directory = directory;
  }

  /** The path of an entry's copy, if it has one. */
  find(name: string): string | undefined {
    const [own = "", other = ""] = pathsIn(this.#directory, name);
    const isCopy = this.#isFile(other) &&
      realTargetOf(other) !== realTargetOf(own);
    return isCopy ? other : undefined;
  }

  /** Whether a file has this very name, and not one that differs from it in case. */
  #isFile(path: string): boolean {
    if (!fs.existsSync(path) || !fs.statSync(path).isFile()) return false;
    const folder = dirname(path);
    const names = this.#listings.get(folder) ?? new Set(fs.readdirSync(folder));
    this.#listings.set(folder, names);
    return names.has(basename(path));
  }
}

/** Either folder may be a link to the other, and so may either file. */
function realTargetOf(place: string): string {
  const { path } = targetOf(place);
  if (!fs.existsSync(dirname(path))) return path;
  return join(fs.realpathSync(dirname(path)), basename(path));
}

/** The file to replace. */
export interface Target {
  readonly path: string;
  /** If it is a link that its owner may have wanted followed: why it is not. */
  readonly refusal?: string;
}

/** The faults of a link that leads nowhere, whose loss is worth no warning. */
const DEAD_ENDS = ["ENOENT", "ENOTDIR", "ELOOP", "ENAMETOOLONG"];

/** The faults of a lack of permission, from the system or Deno, or of a read-only disk. */
const DENIALS = ["EACCES", "EPERM", "NotCapable", "PermissionDenied", "EROFS"];

/**
 * As with `tic`, a link stays and its target is replaced. But the link itself is
 * replaced if it is an alias of another entry, if its target holds anything but
 * an entry, or if it leads where no file may be put. Any other fault is thrown.
 */
export function targetOf(place: string): Target {
  try {
    return follow(place);
  } catch (error) {
    const { name, code = name, message } = error as Error & { code?: string };
    if (DEAD_ENDS.includes(code)) return { path: place };
    if (!DENIALS.includes(code)) throw error;
    return { path: place, refusal: `it cannot be followed: ${message}` };
  }
}

function follow(path: string): Target {
  return steadily(
    path,
    (stats) => stats?.isSymbolicLink() ? followLink(path) : { path },
  );
}

function followLink(path: string): Target {
  const end = fs.statSync(path, { throwIfNoEntry: false });
  const next = destinationOf(path);
  if (end?.isDirectory() || isAlias(path, next)) return { path };
  if (end && !isEmptyOrEntry(path, end)) {
    return { path, refusal: `${next} is not a compiled entry` };
  }
  const target = targetOf(next);
  const folder = fs.realpathSync(dirname(target.path));
  // This tries to write, since on Deno `access` needs one more permission.
  const trial = join(folder, temporaryName());
  fs.mkdirSync(trial);
  fs.rmdirSync(trial);
  return { ...target, path: join(folder, basename(target.path)) };
}

/** The path in a link. As for the system, `..` goes up from where a link has led. */
function destinationOf(link: string): string {
  const text = fs.readlinkSync(link);
  const { root } = parse(text);
  let path = resolve(fs.realpathSync(dirname(link)), root);
  const parts = text.slice(root.length).split(sep);
  parts.forEach((part, i) => {
    path = join(path, part);
    if (part !== ".." && parts[i + 1] === "..") path = fs.realpathSync(path);
  });
  return path;
}

function isEmptyOrEntry(path: string, stats: fs.Stats): boolean {
  if (!stats.isFile() || stats.size > MAX_ENTRY_SIZE) return false;
  if (stats.size === 0) return true;
  const bytes = fs.readFileSync(path);
  try {
    decodeEntry(bytes);
    return true;
  } catch {
    return false;
  }
}

/** A name that no other file has. */
export function temporaryName(): string {
  return `.termcap-${Math.random().toString(36).slice(2)}`;
}

/** Whether a link leads to an entry of another name, in its own tree or another. */
function isAlias(link: string, target: string): boolean {
  const name = basename(target);
  if (name === basename(link)) return false;
  const folder = dirname(target);
  return foldersOf(name).some((initial) => {
    const own = join(dirname(dirname(link)), initial);
    return basename(folder) === initial ||
      fs.existsSync(own) && fs.realpathSync(own) === fs.realpathSync(folder);
  });
}
