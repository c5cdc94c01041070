// What styles go by: the entry, corrected by the user's variables and by what is
// known of the terminal.

import { type Environment, isInScreen } from "../../_host/system/variables.ts";
import type { CompiledEntry } from "../../terminfo/compiled/compiled_entry.ts";
import { isOfFamily } from "../families.ts";
import { BACKGROUND, FOREGROUND } from "./_layers.ts";
import type { EntryView } from "./_strings.ts";

type Table = Readonly<Record<string, string | undefined>>;

/** Apple's entries for xterm are older than these. */
const NEWER_ATTRIBUTES: Table = {
  dim: "\x1b[2m",
  sitm: "\x1b[3m",
  ritm: "\x1b[23m",
  smxx: "\x1b[9m",
  rmxx: "\x1b[29m",
};

/** What the flag `Su` promises. */
const SU_STRINGS: Table = {
  Smulx: "\x1b[4:%p1%dm",
  Setulc: "\x1b[58:2::%p1%{65536}%/%d:%p1%{256}%/%{255}%&%d:%p1%{255}%&%dm",
  Setulc1: "\x1b[58:5:%p1%dm",
};

const PALETTE: Table = { setaf: FOREGROUND.usual, setab: BACKGROUND.usual };

/** The usual SGR, for a log that will be shown by who knows what. */
const USUAL: Table = {
  ...NEWER_ATTRIBUTES,
  ...PALETTE,
  bold: "\x1b[1m",
  smul: "\x1b[4m",
  rmul: "\x1b[24m",
  blink: "\x1b[5m",
  rev: "\x1b[7m",
  invis: "\x1b[8m",
  op: "\x1b[39;49m",
  sgr0: "\x1b[m",
};

/** The levels of `FORCE_COLOR`. */
const NOT_FORCED = 0, BASIC = 1, INDEXED = 2, DIRECT = 3;

/** An entry's capabilities, as styles and colours should see them. */
export class CorrectedEntry implements EntryView {
  readonly #entry: CompiledEntry;
  readonly #level: number;
  readonly #isColorOff: boolean;
  readonly #isDirectPromised: boolean;
  /** The strings that the variables put in place of the entry's. */
  readonly #forced: Table | undefined;

  constructor(entry: CompiledEntry, env: Environment, isFallback: boolean) {
    const force = env.get("FORCE_COLOR");
    const level = levelOf(force) ||
      Math.min(levelOf(env.get("CLICOLOR_FORCE")), BASIC);
    this.#entry = entry;
    this.#level = level;
    this.#isColorOff = force === undefined
      ? env.get("NO_COLOR") !== undefined
      : levelOf(force) === NOT_FORCED;
    this.#isDirectPromised = level === DIRECT || promisesDirectColor(env);
    this.#forced = forcedStrings(entry, level, isFallback);
  }

  /** Whether text is styled even if nobody is watching. */
  get isForced(): boolean {
    return this.#level !== NOT_FORCED;
  }

  flag(name: string): boolean {
    return name === "Tc" && this.#isDirectPromised || this.#entry.flag(name);
  }

  number(name: string): number | undefined {
    if (name === "colors" && this.#isColorOff) return 0;
    if (name === "colors" && this.#forced) {
      return this.#level >= INDEXED ? 256 : 16;
    }
    return this.#entry.number(name);
  }

  string(name: string): string | undefined {
    const own = this.#forced?.[name] ?? this.#entry.value("string", name);
    // What the entry cancels stays cancelled.
    if (own !== undefined) return own ?? undefined;
    if (NEWER_ATTRIBUTES[name] && isColorXterm(this.#entry)) {
      return NEWER_ATTRIBUTES[name];
    }
    return SU_STRINGS[name] && this.flag("Su") ? SU_STRINGS[name] : undefined;
  }
}

/** Whether the terminal has ECMA-48's colours, and so is no old one. */
export function hasSgrColors(entry: EntryView): boolean {
  return entry.string("setaf")?.includes("\x1b[") ?? false;
}

/** This leaves out the entries for xterm's early versions, and for its VT52 mode. */
function isColorXterm(entry: CompiledEntry): boolean {
  return isOfFamily(entry, ["xterm"]) && hasSgrColors(entry);
}

function levelOf(value: string | undefined): number {
  if (value === undefined || value === "0" || value === "false") {
    return NOT_FORCED;
  }
  const level = parseInt(value, 10);
  return level > BASIC ? Math.min(level, DIRECT) : BASIC;
}

function promisesDirectColor(env: Environment): boolean {
  // GNU screen passes the variables on, and garbles what they promise.
  if (isInScreen(env)) return false;
  const promise = env.get("COLORTERM");
  // Windows Terminal sets no `COLORTERM`, and shows in WSL by `WT_SESSION`.
  return promise === "truecolor" || promise === "24bit" ||
    env.os === "windows" || env.get("WT_SESSION") !== undefined;
}

/** Forcing never gives an old terminal what it does not understand. */
function forcedStrings(
  entry: CompiledEntry,
  level: number,
  isFallback: boolean,
): Table | undefined {
  if (level === NOT_FORCED) return undefined;
  const count = entry.number("colors") ?? 0;
  const standsForUnknown = isFallback || isOfFamily(entry, ["dumb", "unknown"]);
  if (count === 0) return standsForUnknown ? USUAL : undefined;
  const isTooFew = level >= INDEXED && count < 256;
  return isTooFew && hasSgrColors(entry) ? PALETTE : undefined;
}
