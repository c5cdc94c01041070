import { TerminfoError } from "../../_error.ts";
import { writeOutput } from "../../_host/output.ts";
import { isTty } from "../../_host/tty.ts";
import type { Environment } from "../../_host/variables.ts";
import { TYPES } from "../../terminfo/capabilities.ts";
import { CompiledEntry } from "../../terminfo/compiled/compiled_entry.ts";
import { compileTables } from "../../terminfo/compiled/encoder.ts";
import type { Entry, Tables } from "../../terminfo/entry.ts";
import { Channel, checkWait } from "../input/channel.ts";
import { otherForm } from "../input/key_event.ts";
import { exchange } from "./_exchange.ts";
import { printsRequest } from "./_questions.ts";

const DEFAULT_TIMEOUT = 2000;

/** The streams to a terminal, and how long to wait for it. */
export interface AskOptions {
  input?: AsyncIterable<Uint8Array>;
  output?: (bytes: Uint8Array) => void;
  timeout?: number;
}

/**
 * Asks a terminal for its capabilities, and lays them over its entry, if it has
 * one. Gives nothing if it is not asked, or gives no answer.
 */
export async function ask(
  env: Environment,
  entry: Entry | undefined,
  options: AskOptions,
): Promise<Entry | undefined> {
  const { input, output, timeout = DEFAULT_TIMEOUT } = options;
  checkWait("timeout", timeout);
  const channel = Channel.of(input);
  const hasLine = (input || isTty(0)) && (output || isTty(1));
  if (!hasLine || printsRequest(env, entry)) return undefined;
  const answers = await exchange(channel, output ?? writeOutput, timeout);
  if (answers.isEmpty) return undefined;
  if (entry) return overlay(CompiledEntry.from(entry), answers.tables);
  const name = [env.get("TERM"), answers.name].find((name) =>
    /^[a-z\d][\w.+-]{0,63}$/i.test(name ?? "")
  );
  return compileTables({
    ...answers.tables,
    header: `${name ?? "unnamed"}|as the terminal describes itself`,
  });
}

function overlay(entry: CompiledEntry, answers: Tables): Entry | undefined {
  const tables = entry.toTables();
  for (const type of TYPES) {
    for (const [name, value] of answers[type]) {
      // xterm gives its cursor keys as they are now, not as after `smkx`.
      if (
        name[0] === "k" && value &&
        otherForm(entry.string(name) ?? "") === value
      ) continue;
      for (const other of TYPES) tables[other].delete(name);
      tables[type].set(name, value);
    }
  }
  try {
    return compileTables(tables);
  } catch (error) {
    // The entry was so large that there is no room for the answers.
    if (!(error instanceof TerminfoError)) throw error;
  }
}
