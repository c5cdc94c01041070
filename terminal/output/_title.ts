// The sequences around the title of a window.

import type { Entry } from "../../terminfo/entry.ts";
import { isAddressedByEcma, isOfFamily } from "../families.ts";
import type { Strings } from "./_strings.ts";

/** Gives what starts and ends a title, if the terminal has one. */
export function titleMarks(
  entry: Entry,
  strings: Strings,
): readonly [string, string] | undefined {
  // A terminal that is older than ECMA-48 has other uses for the bytes of OSC.
  if (entry.string("cup") && !isAddressedByEcma(entry)) return undefined;
  const start = strings.get("tsl")?.format([]) ?? "";
  const end = strings.get("fsl")?.format([]);
  // Any other `tsl` goes to a status line, which is a part of the screen.
  const isOsc = start.startsWith("\x1b]") || start.startsWith("\x9d");
  if (isOsc && end) return [start, end];
  const hasOsc = entry.flag("XT") || isOfFamily(entry, ["xterm", "screen"]);
  return hasOsc ? ["\x1b]2;", "\x07"] : undefined;
}
