// `compile`: from terminfo source or termcap text to a directory of compiled entries.

import * as fs from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { TerminfoError } from "../_error.ts";
import { findEntry } from "../termcap/locator/find_entry.ts";
import {
  compileTermcap,
  isTermcapText,
} from "../termcap/text/compile_termcap.ts";
import type { Entry } from "../terminfo/entry.ts";
import { isInstallable } from "../terminfo/source/entry_names.ts";
import { MAX_TEXT_SIZE } from "../terminfo/source/lines.ts";
import { parseSource } from "../terminfo/source/parse_source.ts";
import { install } from "./_install.ts";
import { warn } from "./_output.ts";

/** One byte more than `parseSource` takes, so that it can refuse the rest. */
const READ_LIMIT = MAX_TEXT_SIZE + 1;

/**
 * Compiles `file`, or standard input for `-`, into `directory`. As in the
 * search, `HOME` comes first on Windows too.
 */
export async function compileFile(
  file: string,
  directory: string = join(process.env.HOME || homedir(), ".terminfo"),
): Promise<void> {
  const source = await readSource(file);
  const name = file === "-" ? "standard input" : file;
  const parse = isTermcapText(source, name) ? compileTermcap : parseSource;
  const entries = parse(source, {
    file: name,
    resolve: findInstalled,
    onWarning: ({ message }) => warn(message),
  });
  if (!entries.some(({ names }) => names.some(isInstallable))) {
    throw new Error(`There is no entry in ${name}`);
  }
  install(entries, directory);
}

async function readSource(file: string): Promise<Uint8Array> {
  const bytes = new Uint8Array(READ_LIMIT);
  let length = 0;
  try {
    const stream = file === "-" ? process.stdin : fs.createReadStream(file);
    for await (const chunk of stream as AsyncIterable<Uint8Array>) {
      bytes.set(chunk.subarray(0, READ_LIMIT - length), length);
      length += chunk.length;
      if (length >= READ_LIMIT) break;
    }
  } catch (error) {
    throw new Error(`Cannot read ${file}: ${(error as Error).message}`);
  }
  return bytes.subarray(0, length);
}

function findInstalled(name: string): Entry | undefined {
  try {
    return findEntry(name).entry;
  } catch (error) {
    if (error instanceof TerminfoError) return undefined;
    throw error;
  }
}
