// What `tic` changes in an entry of its own accord.

import { slotOf } from "../capabilities.ts";
import type { Tables } from "../entry.ts";

const VT100_ACSC = "``aaffggiijjkkllmmnnooppqqrrssttuuvvwwxxyyzz{{||}}~~";

/** The VT100 name of each character of AIX's `box1`, in order. */
const BOX_ORDER = "lqkxjmwuvtn";

/** Moves AIX's line-drawing characters into `acsc`, before inheritance. */
export function adoptBoxCharacters({ string }: Tables): void {
  const box = string.get("box1");
  if (typeof box !== "string" || box === "") return;
  const pairs = [...box.slice(0, BOX_ORDER.length)]
    .map((char, i) => BOX_ORDER[i] + char);
  string.set("acsc", (string.get("acsc") ?? "") + pairs.join(""));
  string.delete("box1");
}

/** Whether there is an alternate character set, but no map for it. */
export function lacksAcsc(has: (name: string) => boolean): boolean {
  return has("smacs") && has("rmacs") && !has("acsc");
}

/** Assumes that such a set is the VT100's, unless the map is cancelled. */
export function addDefaultAcsc({ string }: Tables): void {
  const has = (name: string): boolean => typeof string.get(name) === "string";
  if (lacksAcsc(has) && string.get("acsc") !== null) {
    string.set("acsc", VT100_ACSC);
  }
}

/** Turns `%{65}` into the shorter `%'A'`, in the predefined strings. */
export function shortenConstants({ string }: Tables): void {
  for (const [name, value] of string) {
    if (typeof value !== "string" || !slotOf(name)) continue;
    string.set(name, value.replace(/\\.|%\{([1-9]\d*)\}/gs, shorten));
  }
}

function shorten(original: string, digits: string | undefined): string {
  const code = Number(digits);
  const isPrintable = code >= 0x20 && code < 0x7f && code !== 0x5c;
  return isPrintable ? `%'${String.fromCharCode(code)}'` : original;
}
