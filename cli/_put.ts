// `put`: capabilities, with the output and the exit codes of `tput`.

import process from "node:process";
import { TerminfoError } from "../_error.ts";
import { sleep } from "../_host/system/waiting.ts";
import { writeOutput } from "../_host/system/output.ts";
import { ttySpeed } from "../_host/system/speed.ts";
import { screenSize, windowSize } from "../_host/system/tty.ts";
import type { Size } from "../_host/types.ts";
import { Environment } from "../_host/system/variables.ts";
import { PaddedOutput } from "../termcap/padded_output.ts";
import { lookUpTerminal } from "../termcap/locator/search_order.ts";
import { Search } from "../termcap/locator/search.ts";
import { slotOf } from "../terminfo/capabilities.ts";
import type { Entry } from "../terminfo/entry.ts";
import { parseInteger } from "../terminfo/numbers.ts";
import { newStatics } from "../tparm/interpreter.ts";
import { compile, expand } from "../tparm/program.ts";
import { baudToOspeed } from "../tputs/ospeed.ts";
import { sendInit } from "./_init.ts";
import { Failure, print, USAGE, usage } from "./_output.ts";

const ABSENT = 1;
const UNKNOWN_TERMINAL = 3;
const UNKNOWN_CAPABILITY = 4;

/** `tput` asks standard error first, and standard input too. */
const TTYS = [2, 1, 0];

/** The options of `put`. */
export interface PutOptions {
  term?: string;
  stdin?: boolean;
  "keep-scrollback"?: boolean;
}

/** Sends or prints each capability in `words`, and sets the exit code. */
export async function put(words: string[], options: PutOptions): Promise<void> {
  if (words.length === 0 && !options.stdin) {
    throw usage("put needs an argument");
  }
  const tput = new Tput(options);
  let status = 0;
  if (options.stdin) {
    const { createInterface } = await import("node:readline");
    for await (const line of createInterface({ input: process.stdin })) {
      const words = line.split(/\s+/).filter((word) => word);
      while (words.length > 0) {
        // The exit code is 4 plus the number of failures, as far as it goes.
        if (tput.next(words) !== 0) status = Math.min((status || 4) + 1, 255);
      }
    }
  } else while (words.length > 0 && status === 0) status = tput.next(words);
  process.exitCode = status;
}

/** Output that ignores a reader that has gone, but not a full disk. */
class CheckedOutput extends PaddedOutput {
  protected override write(bytes: Uint8Array): boolean {
    return writeOutput(bytes);
  }
}

class Tput {
  readonly #entry: Entry;
  readonly #size: () => Size;
  readonly #output: PaddedOutput;
  readonly #keepsScrollback: boolean;

  constructor(options: PutOptions) {
    const entry = this.#entry = load(options.term);
    // With -T, tput ignores `COLUMNS` and `LINES`, but still asks the window.
    const env = new Environment(options.term === undefined ? undefined : {});
    let speed: number | undefined;
    const settings = {
      get ospeed(): number {
        return speed ??= baudToOspeed(ttySpeed(TTYS));
      },
      PC: entry.string("pad")?.charCodeAt(0) || 0,
    };
    const wait = entry.flag("npc") ? sleep : undefined;
    this.#size = screenSize(entry, env, () => windowSize(TTYS));
    this.#output = new CheckedOutput(settings, "terminfo", wait);
    this.#keepsScrollback = options["keep-scrollback"] ?? false;
  }

  /** Takes a capability and its parameters off `words`, and gives its status. */
  next(words: string[]): number {
    const name = words.shift()!;
    const entry = this.#entry;
    const type = entry.typeOf(name);
    if (name === "clear") return this.#clear();
    if (name === "init" || name === "reset") {
      sendInit(entry, name, this.#size().columns, this.#output);
    } else if (name === "longname") print(entry.description || entry.names[0]!);
    else if (type === "number") print(`${this.#number(name)}\n`);
    else if (type === "flag") return entry.flag(name) ? 0 : ABSENT;
    else if (type === "string") return this.#string(name, words);
    else throw new Failure(`Unknown capability "${name}"`, UNKNOWN_CAPABILITY);
    return 0;
  }

  #number(name: string): number {
    if (name === "lines") return this.#size().rows;
    if (slotOf(name)?.name === "cols") return this.#size().columns;
    return this.#entry.number(name) ?? -1;
  }

  #clear(): number {
    const clear = this.#entry.string("clear");
    const scrollback = this.#keepsScrollback
      ? undefined
      : this.#entry.string("E3");
    const { rows } = this.#size();
    for (const cap of [clear, scrollback]) {
      this.#output.tputs(cap ?? null, rows);
    }
    return clear === undefined ? USAGE : 0;
  }

  #string(name: string, words: string[]): number {
    let cap = this.#entry.string(name);
    if (cap === undefined) return ABSENT;
    // With nothing after its name, a string goes out as it is stored.
    if (words.length > 0) {
      const program = compile(cap);
      const params = words.splice(0, program.count).map((word, i) =>
        program.textMask >> i & 1 ? word : toInteger(word)
      );
      cap = expand(program, params, newStatics());
    }
    this.#output.putp(cap);
    return 0;
  }
}

function load(name: string | undefined): Entry {
  try {
    const search = new Search({});
    return lookUpTerminal(search, search.nameOr(name));
  } catch (error) {
    if (!(error instanceof TerminfoError)) throw error;
    const isUnnamed = error.code === "no-name" || name === "";
    throw new Failure(error.message, isUnnamed ? USAGE : UNKNOWN_TERMINAL);
  }
}

/** Reads a C integer with its sign. Anything else is 0. */
function toInteger(word: string): number {
  const [, sign, digits = ""] = /^\s*([-+]?)(.*)/s.exec(word)!;
  const value = parseInteger(digits) ?? 0;
  return sign === "-" ? -value : value;
}
