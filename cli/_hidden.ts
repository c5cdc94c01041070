// Whether programs will find the entries that `compile` has put in its default folder.

import * as fs from "node:fs";
import { dirname } from "node:path";
import process from "node:process";
import { quote } from "../_error.ts";
import { tryLookUp } from "../termcap/locator/search_order.ts";
import { Search } from "../termcap/locator/search.ts";
import { warn } from "./_output.ts";

/** Warns of each name for which the search does not end at a new file. */
export function warnOfHidden(installed: ReadonlyMap<string, string[]>): void {
  for (const [name, paths] of installed) {
    const search = new Search({ builtin: false });
    const found = tryLookUp(search, name) && search.places.at(-1)!.location;
    const file = found?.startsWith("$") ? undefined : found;
    const real = file && fs.realpathSync(file);
    if (real && paths.some((path) => fs.realpathSync(path) === real)) continue;
    if (!process.env.HOME && process.platform !== "win32") {
      const cause = `Programs will not find ${paths[0]}, since HOME is not set`;
      return warn(`${cause}. Set it, or name a folder with -o`);
    }
    if (!found) continue;
    const remedy = file
      ? `To replace that, add -o ${dirname(dirname(file))}`
      : "Unset that variable";
    warn(`${quote(name)} is hidden by ${found}, which comes first. ${remedy}`);
  }
}
