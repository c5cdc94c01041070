// What termcap leaves unsaid and terminfo must spell out, as `tic` does it.

import type { Tables } from "../../terminfo/tables.ts";
import { addDefaultAcsc } from "../../terminfo/source/tic_rules.ts";
import { withoutDelays } from "../../tputs/parse_padding.ts";

/** For each id that `ko` can list: the capability, and the key that sends it. */
const KEYS_THAT_SEND = [
  { id: "al", capability: "il1", key: "kil1" },
  { id: "bt", capability: "cbt", key: "kcbt" },
  { id: "cd", capability: "ed", key: "ked" },
  { id: "ce", capability: "el", key: "kel" },
  { id: "cl", capability: "clear", key: "kclr" },
  { id: "dc", capability: "dch1", key: "kdch1" },
  { id: "dl", capability: "dl1", key: "kdl1" },
  { id: "do", capability: "cud1", key: "kcud1" },
  { id: "ei", capability: "rmir", key: "krmir" },
  { id: "ho", capability: "home", key: "khome" },
  { id: "ic", capability: "ich1", key: "kich1" },
  { id: "im", capability: "smir", key: "kIC" },
  { id: "le", capability: "cub1", key: "kcub1" },
  { id: "nd", capability: "cuf1", key: "kcuf1" },
  { id: "nl", capability: "OTnl", key: "kent" },
  { id: "st", capability: "hts", key: "khts" },
  { id: "up", capability: "cuu1", key: "kcuu1" },
];

/** XENIX's line-drawing capabilities, by the VT100's name for each character. */
// deno-fmt-ignore
const XENIX_LINES = {
  j: "OTG4", k: "OTG1", l: "OTG2", m: "OTG3", n: "OTGC", q: "OTGH", t: "OTGR",
  u: "OTGL", v: "OTGU", w: "OTGD", x: "OTGV",
};

/** Adds the implied capabilities to tables that have terminfo names. */
export function addImplied(tables: Tables): void {
  const { flag, number, string } = tables;
  const get = (name: string): string | undefined =>
    string.get(name) ?? undefined;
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
  for (const { id, capability, key } of KEYS_THAT_SEND) {
    const sent = otherKeys.includes(id) && get(capability);
    if (typeof sent === "string") imply(key, withoutDelays(sent));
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

  const lines = Object.entries(XENIX_LINES)
    .filter(([, capability]) => get(capability)?.length === 1)
    .map(([name, capability]) => name + get(capability)).join("");
  if (lines) string.set("acsc", (get("acsc") ?? "") + lines);
  addDefaultAcsc(tables);
}
