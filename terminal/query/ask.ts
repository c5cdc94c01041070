import { TerminfoError } from "../../_error.ts";
import { Environment } from "../../_host/system/variables.ts";
import { CompiledEntry } from "../../terminfo/compiled/compiled_entry.ts";
import { compileTables } from "../../terminfo/compiled/encoder.ts";
import type { Entry } from "../../terminfo/entry.ts";
import { newTables } from "../../terminfo/tables.ts";
import { attach, variablesOf } from "../device/attach.ts";
import { isOfFamily } from "../families.ts";
import { checkWait } from "../input/channel.ts";
import {
  fallBack,
  type LoadTerminalOptions,
  tryLoad,
} from "../load_terminal.ts";
import { Terminal } from "../terminal.ts";
import type { Answers } from "./_answers.ts";
import { exchange } from "./_exchange.ts";
import { canDraw, merge } from "./_merge.ts";
import { printsRequest } from "./_questions.ts";

const DEFAULT_TIMEOUT = 2000;

/** Options for `queryTerminal`. */
export interface QueryTerminalOptions extends LoadTerminalOptions {
  /** The most milliseconds to wait in each of two rounds. Defaults to 2000. */
  timeout?: number;
}

/** Loads a terminal as `loadTerminal` does, and adds what it says of itself. */
export async function ask(options: QueryTerminalOptions): Promise<Terminal> {
  const { timeout = DEFAULT_TIMEOUT } = options;
  checkWait("timeout", timeout);
  const env = new Environment(variablesOf(options));
  const device = attach(options);
  const loaded = tryLoad(undefined, options, false);
  const found = loaded instanceof Terminal ? loaded : undefined;

  const mayAsk = device.isTerminal() && device.keys.isTerminal() &&
    !printsRequest(env, found?.entry);
  const answers = mayAsk ? await exchange(device, timeout) : undefined;
  const answered = answers && !answers.isEmpty &&
    (found
      ? withAnswers(found, undefined, answers, options)
      : describeUnknown(asName(env.get("TERM")), answers, options));
  if (answered) return answered;
  return loaded instanceof Terminal ? loaded : fallBack(loaded, options);
}

/** Gives a name from a client if it is fit to be looked up, and to be installed. */
function asName(name: string | undefined): string | undefined {
  return name && /^[a-z\d][\w.+-]{0,63}$/i.test(name) ? name : undefined;
}

/** Finds an entry to build on, for a terminal whose `TERM` has none. */
function describeUnknown(
  term: string | undefined,
  answers: Answers,
  options: QueryTerminalOptions,
): Terminal | undefined {
  const load = (name?: string, isFallback = false): Terminal | undefined => {
    const loaded = name && tryLoad(name, options, isFallback);
    return loaded instanceof Terminal ? loaded : undefined;
  };
  const ownName = asName(answers.name);
  const named = load(ownName);
  const fallback = load(options.fallback, true);
  const base = named && !isRicherVariant(fallback, named) ? named : fallback;
  if (!base && !canDraw(answers.tables)) return undefined;
  return withAnswers(base, term ?? ownName, answers, options);
}

/** xterm calls itself `xterm`, which is no reason to give up `xterm-256color`. */
function isRicherVariant(
  other: Terminal | undefined,
  named: Terminal,
): boolean {
  const colorsOf = ({ entry }: Terminal): number => entry.number("colors") ?? 0;
  return other !== undefined && isOfFamily(other.entry, [named.origin.name]) &&
    colorsOf(other) > colorsOf(named);
}

/** Makes the terminal. With a `name`, its entry gets that as its first. */
function withAnswers(
  base: Terminal | undefined,
  name: string | undefined,
  answers: Answers,
  options: QueryTerminalOptions,
): Terminal | undefined {
  const tables = base
    ? CompiledEntry.from(base.entry).toTables()
    : newTables("as the terminal describes itself");
  merge(tables, answers.tables);
  const first = base ? name : name ?? "unnamed";
  const isNew = first !== undefined && !base?.entry.names.includes(first);
  const header = isNew ? `${first}|${tables.header}` : tables.header;
  let entry: Entry;
  try {
    entry = compileTables({ ...tables, header });
  } catch (error) {
    // The entry was so large that there is no room for the answers.
    if (error instanceof TerminfoError) return base;
    throw error;
  }
  const answered = "the terminal's answers";
  const origin = {
    name: base?.origin.name ?? entry.names[0]!,
    location: base ? `${base.origin.location} and ${answered}` : answered,
    isFallback: base?.origin.isFallback ?? false,
    hasAnswered: true,
  };
  return new Terminal(entry, { ...options, origin });
}
