// Replaces a file in one step, so that its name is there at every moment.

import * as fs from "node:fs";
import { dirname, join } from "node:path";
import process from "node:process";
import { temporaryName } from "./_tree.ts";

/**
 * Renames `draft` over `target`, and gives a function that undoes that, also in
 * one step. What that needs is kept in the draft's folder.
 */
export function replace(target: string, draft: string): () => void {
  const stats = fs.lstatSync(target, { throwIfNoEntry: false });
  if (stats?.isDirectory()) throw new Error("a folder is in the way");
  const kept = join(dirname(draft), temporaryName());
  let link: string | undefined;
  if (stats && !addName(target, stats, kept)) {
    if (stats.isSymbolicLink()) link = fs.readlinkSync(target);
    else copy(target, stats, kept);
  }
  fs.renameSync(draft, target);
  return () => {
    if (!stats) return fs.rmSync(target);
    // This is no first choice, since Deno allows it only with full permissions.
    if (link) fs.symlinkSync(link, kept);
    fs.renameSync(kept, target);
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

function copy(path: string, stats: fs.Stats, kept: string): void {
  try {
    if (stats.isFile()) return fs.copyFileSync(path, kept);
  } catch (error) {
    if ((error as { code?: string }).code !== "EACCES") throw error;
  }
  // What cannot be read is no entry for this user's programs, so none will miss it.
  fs.renameSync(path, kept);
}
