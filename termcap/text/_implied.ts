// What termcap leaves unsaid and terminfo must spell out, as `tic` does it.

import type { Tables } from "../../terminfo/entry.ts";
import { addDefaultAcsc } from "../../terminfo/source/tic_rules.ts";
import { parsePadding } from "../../tputs/parse_padding.ts";

/** For each id that `ko` can list: the capability, and the key that sends it. */
// deno-fmt-ignore
const KEYS_THAT_SEND: readonly (readonly [string, string, string])[] = [
  ["al", "il1", "kil1"], ["bt", "cbt", "kcbt"], ["cd", "ed", "ked"],
  ["ce", "el", "kel"], ["cl", "clear", "kclr"], ["dc", "dch1", "kdch1"],
  ["dl", "dl1", "kdl1"], ["do", "cud1", "kcud1"], ["ei", "rmir", "krmir"],
  ["ho", "home", "khome"], ["ic", "ich1", "kich1"], ["im", "smir", "kIC"],
  ["le", "cub1", "kcub1"], ["nd", "cuf1", "kcuf1"], ["nl", "OTnl", "kent"],
  ["st", "hts", "khts"], ["up", "cuu1", "kcuu1"],
];

/** XENIX's line-drawing capabilities, after the VT100 name of each character. */
// deno-fmt-ignore
const XENIX_LINES = [
  "jG4", "kG1", "lG2", "mG3", "nGC", "qGH", "tGR", "uGL", "vGU", "wGD", "xGV",
];

/** Adds the implied capabilities to tables that have terminfo names. */
export function addImplied(tables: Tables): void {
  const { flag, number, string } = tables;
  const get = (name: string): string | undefined =>
    string.get(name) as string | null ?? undefined;
  /** Sets a string, unless the entry gives or cancels it. */
  const imply = (name: string, value: string | undefined): void => {
    if (string.get(name) === undefined) string.set(name, value);
  };
  const delayed = (char: string, delay: string): string =>
    number.get(delay) ? `${char}$<${number.get(delay)}>` : char;

  imply("is3", get("OTi2"));
  imply("rs2", get("OTrs"));
  imply("bel", "\x07");
  imply("cr", delayed("\r", "OTdC"));
  imply("ht", delayed("\t", "OTdT"));
  const backspaces = flag.get("OTbs") || number.get("OTdB");
  imply("cub1", backspaces ? delayed("\b", "OTdB") : get("OTbc"));

  const lineFeed = delayed("\n", "OTdN");
  if (get("OTnl") !== undefined) imply("cud1", get("OTnl"));
  else if (!flag.get("OTNL")) {
    imply("cud1", lineFeed);
    if (!flag.get("OTns")) imply("ind", lineFeed);
  }
  const down = get("ind") ?? get("cud1");
  if (flag.get("OTNL")) imply("nel", lineFeed);
  else if (get("cr") && down) imply("nel", get("cr") + down);
  // A carriage return that misbehaves alone still serves in a newline.
  if (flag.get("OTxr") || flag.get("OTnc")) string.delete("cr");
  if (flag.get("OTpt") && !number.has("it")) number.set("it", 8);

  // tic takes an item only if a comma follows it.
  const otherKeys = get("OTko")?.split(",").slice(0, -1) ?? [];
  for (const [id, capability, key] of KEYS_THAT_SEND) {
    const sent = otherKeys.includes(id) && get(capability);
    if (typeof sent === "string") {
      imply(
        key,
        parsePadding(sent).map(({ text }) => text).join(""),
      );
    }
  }
  // A lone key for insert mode is the Insert key.
  if (otherKeys.includes("im") && !string.has("kich1")) {
    string.set("kich1", get("kIC")).delete("kIC");
  }
  if (!flag.get("hc")) {
    imply("kbs", "\b");
    imply("kcub1", "\b");
    imply("kcud1", "\n");
  }

  const lines = XENIX_LINES.map((item) => item[0]! + get("OT" + item.slice(1)))
    .filter((pair) => pair.length === 2).join("");
  if (lines) string.set("acsc", (get("acsc") ?? "") + lines);
  addDefaultAcsc(tables);
}
