import { ensureDirSync, existsSync } from "@std/fs";
import { join } from "@std/path";
import { mkdtempSync, renameSync, rmSync } from "node:fs";
import { ROOT } from "./files.ts";

/** Gives a folder that `fill` has filled, now or in an earlier or parallel run. */
export function cached(name, fill) {
  const cache = join(ROOT, "node_modules/.cache/termcap");
  const home = join(cache, name);
  if (existsSync(home)) return home;
  ensureDirSync(cache);
  const draft = mkdtempSync(`${home}-`);
  try {
    fill(draft);
    renameSync(draft, home);
  } catch (error) {
    rmSync(draft, { recursive: true });
    if (!existsSync(home)) throw error;
  }
  return home;
}
