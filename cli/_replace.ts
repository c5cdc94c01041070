// Replaces a file in one step, so that its name is there at every moment.

import * as fs from "node:fs";
import { dirname, join } from "node:path";
import process from "node:process";
import type { Undo } from "../_host/types.ts";
import { steadily } from "./_steadily.ts";
import { temporaryName } from "./_tree.ts";

/**
 * Renames `draft` over `target`. Once it has changed anything, it adds a function
 * to `undos` that puts the old file back, also in one step, unless another install
 * has replaced ours. What that needs is kept in the draft's folder.
 */
export function replace(target: string, draft: string, undos: Undo[]): void {
  const spareName = (): string => join(dirname(draft), temporaryName());
  const ours = fs.lstatSync(draft);
  const addUndo = (undo: Undo): void =>
    void undos.push(() => isAnothers(target, ours) || undo());
  const undo = steadily(target, (stats) => keep(target, stats, spareName()));
  if (!undo) {
    // What cannot be read is no entry for this user's programs, so none will miss it.
    const aside = spareName();
    fs.renameSync(target, aside);
    addUndo(() => fs.renameSync(aside, target));
  }
  fs.renameSync(draft, target);
  if (undo) addUndo(undo);
}

/** The time counts too, since the number of a file that has gone is used again. */
function isAnothers(path: string, ours: fs.Stats): boolean {
  const now = fs.lstatSync(path, { throwIfNoEntry: false });
  return now !== undefined &&
    (now.ino !== ours.ino || now.mtimeMs !== ours.mtimeMs);
}

/** Gives the way to restore what is at a path, if that can stay there meanwhile. */
function keep(
  path: string,
  stats: fs.Stats | undefined,
  kept: string,
): Undo | undefined {
  if (!stats) return () => fs.rmSync(path, { force: true });
  if (stats.isDirectory()) throw new Error("a folder is in the way");
  const putBack = (): void => fs.renameSync(kept, path);
  if (addName(path, stats, kept)) return putBack;
  if (!stats.isSymbolicLink()) {
    return stats.isFile() && copy(path, kept) ? putBack : undefined;
  }
  // This is no first choice, since Deno allows it only with full permissions.
  const link = fs.readlinkSync(path);
  return () => {
    fs.symlinkSync(link, kept);
    putBack();
  };
}

/** Tries to give a file or a link a second name, and says whether it has. */
function addName(path: string, stats: fs.Stats, name: string): boolean {
  // On Windows, a second name may not be removed while a program has the file open.
  if (process.platform === "win32") return false;
  try {
    fs.linkSync(path, name);
  } catch {
    // Some file systems have no hard links, and another user's file may get none.
    return false;
  }
  if (fs.lstatSync(name).ino === stats.ino) return true;
  // Some systems, such as macOS, have named the link's target instead.
  fs.rmSync(name);
  return false;
}

/** Copies a file, and says whether it may be read. */
function copy(path: string, kept: string): boolean {
  try {
    fs.copyFileSync(path, kept);
    return true;
  } catch (error) {
    // The second is what Windows gives.
    const { code } = error as { code?: string };
    if (code === "EACCES" || code === "EPERM") return false;
    throw error;
  }
}
