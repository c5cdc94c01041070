// What a terminal is asked by XTGETTCAP, and whether it is safe to ask.

import { type Environment, isInScreen } from "../../_host/system/variables.ts";
import {
  type CapabilityType,
  rowsOf,
  TYPES,
} from "../../terminfo/capabilities.ts";
import type { Entry } from "../../terminfo/entry.ts";
import { isAddressedByEcma } from "../families.ts";

/** Every terminal that answers at all is known to answer one of these. */
export const FIRST_QUESTIONS: readonly string[] = ["TN", "colors"];

/** The extended capabilities that terminals are known to have. */
const EXTENDED = {
  flag: "AX NQ Su Sxl Tc XF XT fullkbd",
  number: "CO U8",
  string: `BD BE Clmg Cmg Cr Cs Dsbp Dseks Dsfcs Dsmg E3 Enbp Eneks Enfcs Enmg
    Hls Ms PE PS RV Rect Rmol Se Setulc Setulc1 Smol Smulx Ss Swd Sync TS XM XR
    fd fe ka2 kb1 kb3 kc2 kxIN kxOUT ol rmxx rv setal setrgbb setrgbf smxx xm xr
    kDN kUP kp5 kpADD kpCMA kpDIV kpDOT kpMUL kpSUB kpZRO`,
};
const MODIFIED_KEYS = "UP DN LFT RIT HOM END PRV NXT IC DC";

/** The names to ask for, and the type of each. `RGB` may have any type. */
export function questions(): Map<string, CapabilityType | "any"> {
  const types = new Map<string, CapabilityType | "any">();
  types.set("TN", "string").set("RGB", "any");
  for (const type of TYPES) {
    for (const [name, , code] of rowsOf(type)) {
      if (isWorthAsking(name, code)) types.set(name, type);
    }
    for (const name of EXTENDED[type].split(/\s+/)) types.set(name, type);
  }
  for (const key of MODIFIED_KEYS.split(" ")) {
    for (const modifiers of "34567") types.set(`k${key}${modifiers}`, "string");
  }
  return types;
}

/** A terminal has no business naming files or programs on this machine. */
const PATHS = ["if", "rf", "iprog"];

function isWorthAsking(name: string, code: string): boolean {
  const isTermcapsOwn = name.startsWith("OT");
  // Italics were first meant for printers, and so have such a code.
  const isForPrinters = /^[YZ]/.test(code) && !name.endsWith("itm");
  return !isTermcapsOwn && !isForPrinters && !PATHS.includes(name);
}

const POSITION = "\x1b[6n";
const DEVICE_ATTRIBUTES = "\x1b[c";

/**
 * The request. Each name goes alone, since some terminals stop at the first that
 * they do not know. The cursor's position is asked before and after, to tell
 * whether the terminal printed it, and with wrapping off, that spoils one line
 * at most. Every terminal answers the last question, and in its turn.
 */
export function requestFor(names: Iterable<string>): string {
  const hex = (name: string): string =>
    Array.from(name, (char) => char.charCodeAt(0).toString(16).toUpperCase())
      .join("");
  const request = (name: string): string => `\x1bP+q${hex(name)}\x1b\\`;
  const asked = Array.from(names, request).join("");
  return `${POSITION}\x1b[?7l${asked}\x1b[?7h${POSITION}${DEVICE_ATTRIBUTES}`;
}

/** Whether the terminal is known to print the request, or to pass it on. */
export function printsRequest(
  env: Environment,
  entry: Entry | undefined,
): boolean {
  // A terminal that is not addressed by ECMA-48 knows none of its sequences.
  const isOld = entry !== undefined && !isAddressedByEcma(entry);
  return isOld ||
    /^(putty|screen|linux|nsterm|Apple_Terminal|dumb|cygwin)/.test(
      env.get("TERM") ?? "",
    ) ||
    env.get("TERM_PROGRAM") === "Apple_Terminal" ||
    env.get("ConEmuANSI") !== undefined || isInScreen(env);
}
