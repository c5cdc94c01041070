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
  const link = stats?.isSymbolicLink() && fs.readlinkSync(target);
  if (stats && !link) keep(target, stats, kept);
  fs.renameSync(draft, target);
  return () => {
    if (!stats) return fs.rmSync(target);
    if (link) fs.symlinkSync(link, kept);
    fs.renameSync(kept, target);
  };
}

/** Gives a file a second name, or else copies it. */
function keep(path: string, stats: fs.Stats, kept: string): void {
  try {
    // On Windows, a second name may not be removed while a program has the file open.
    if (process.platform !== "win32") return fs.linkSync(path, kept);
  } catch {
    // Some file systems have no hard links, and another user's file may get none.
  }
  try {
    if (stats.isFile()) return fs.copyFileSync(path, kept);
  } catch (error) {
    if ((error as { code?: string }).code !== "EACCES") throw error;
  }
  // What cannot be read is no entry for this user's programs, so none will miss it.
  fs.renameSync(path, kept);
}
