// What a terminal is asked by XTGETTCAP, and whether it is safe to ask.

import { type Environment, isInScreen } from "../../_host/system/variables.ts";
import {
  type CapabilityType,
  rowsOf,
  TYPES,
} from "../../terminfo/capabilities.ts";
import type { Entry } from "../../terminfo/entry.ts";
import {
  EXTENDED_FLAGS,
  EXTENDED_NUMBERS,
  EXTENDED_STRINGS,
  MODIFIED_KEYS,
} from "../extended_names.ts";
import { isAddressedByEcma } from "../families.ts";

/** Every terminal that answers at all is known to answer one of these. */
export const FIRST_QUESTIONS: readonly string[] = ["TN", "colors"];

/** The names to ask for, and the type of each. `RGB` may have any type. */
export function questions(): Map<string, CapabilityType | "any"> {
  const types = new Map<string, CapabilityType | "any">();
  types.set("TN", "string").set("RGB", "any");
  const extended = {
    flag: EXTENDED_FLAGS,
    number: EXTENDED_NUMBERS,
    string: Object.keys(EXTENDED_STRINGS),
  };
  for (const type of TYPES) {
    for (const [name, , id] of rowsOf(type)) {
      if (isWorthAsking(name, id)) types.set(name, type);
    }
    for (const name of extended[type]) {
      if (!UNASKED.includes(name)) types.set(name, type);
    }
  }
  for (const key of MODIFIED_KEYS) {
    for (const modifiers of "34567") types.set(`k${key}${modifiers}`, "string");
  }
  return types;
}

/** Only the entries of GNU screen and of status lines have a use for these. */
const UNASKED = ["G0", "S0", "E0", "csl"];

/** A terminal has no business naming files or programs on this machine. */
const PATHS = ["if", "rf", "iprog"];

function isWorthAsking(name: string, id: string): boolean {
  const isTermcapsOwn = name.startsWith("OT");
  // Italics were first meant for printers, and so have such an id.
  const isForPrinters = /^[YZ]/.test(id) && !name.endsWith("itm");
  return !isTermcapsOwn && !isForPrinters && !PATHS.includes(name);
}

const POSITION = "\x1b[6n";
const WRAPPING = "\x1b[?7$p";
const DEVICE_ATTRIBUTES = "\x1b[c";

/**
 * The request. Each name goes alone, since some terminals stop at the first that
 * they do not know. The cursor's position is asked before and after, to tell
 * whether the terminal printed it, and with wrapping off, that spoils one line
 * at most. Whether it was on is asked first. Every terminal answers the last
 * question, and in its turn.
 */
export function requestFor(names: Iterable<string>): string {
  const hex = (name: string): string =>
    Array.from(name, (char) => char.charCodeAt(0).toString(16).toUpperCase())
      .join("");
  const request = (name: string): string => `\x1bP+q${hex(name)}\x1b\\`;
  const asked = Array.from(names, request).join("");
  return `${POSITION}${WRAPPING}\x1b[?7l${asked}\x1b[?7h${POSITION}${DEVICE_ATTRIBUTES}`;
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
