// Where an entry's file is in a terminfo directory, and where its links lead.

import * as fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import process from "node:process";

/** The folders that may hold an entry: its first letter, and that in hex. */
function foldersOf(name: string): [string, string] {
  return [name.charAt(0), name.charCodeAt(0).toString(16)];
}

/** The path of an entry. Where file names ignore case, ncurses takes the hex. */
export function pathIn(directory: string, name: string): string {
  const [letter, hex] = foldersOf(name);
  const usesHex = ["darwin", "win32"].includes(process.platform);
  return join(directory, usesHex ? hex : letter, name);
}

/**
 * The file to replace. As with `tic`, a link stays and its target is replaced.
 * But the link itself is replaced if it is an alias of another entry, or if it
 * leads where no file can be put.
 */
export function targetOf(place: string): string {
  try {
    if (!fs.lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink()) {
      return place;
    }
    // This throws for a loop of links.
    if (fs.statSync(place, { throwIfNoEntry: false })?.isFile() === false) {
      return place;
    }
    const next = resolve(
      fs.realpathSync(dirname(place)),
      fs.readlinkSync(place),
    );
    if (isAlias(place, next)) return place;
    const target = targetOf(next);
    fs.accessSync(dirname(target), fs.constants.W_OK);
    return join(fs.realpathSync(dirname(target)), basename(target));
  } catch {
    return place;
  }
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
