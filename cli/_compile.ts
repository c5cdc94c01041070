// `compile`: from terminfo source or termcap text to a directory of compiled entries.

import * as fs from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import process from "node:process";
import { TerminfoError } from "../_error.ts";
import { findEntry } from "../termcap/locator/find_entry.ts";
import {
  compileTermcap,
  isTermcapText,
} from "../termcap/text/compile_termcap.ts";
import { encodeEntry } from "../terminfo/compiled/encode_entry.ts";
import type { Entry } from "../terminfo/entry.ts";
import { isInstallable } from "../terminfo/source/entry_names.ts";
import { MAX_TEXT_SIZE } from "../terminfo/source/lines.ts";
import { parseSource } from "../terminfo/source/parse_source.ts";
import { warn } from "./_output.ts";

/** One byte more than `parseSource` takes, so that it can refuse the rest. */
const READ_LIMIT = MAX_TEXT_SIZE + 1;

/** Compiles `file`, or standard input for `-`, into `directory`. */
export async function compileFile(
  file: string,
  directory: string = join(homedir(), ".terminfo"),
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

/**
 * Writes every file aside first, and only then renames each into place. A
 * reader never sees half a file, and a failed write replaces nothing.
 */
function install(entries: Entry[], directory: string): void {
  fs.mkdirSync(directory, { recursive: true });
  const staging = fs.mkdtempSync(join(directory, ".termcap-"));
  try {
    const paths = new Set<string>();
    const folders = new Set<string>();
    for (const entry of entries) {
      const bytes = encodeEntry(entry);
      // The parser has warned of any alias that is not a plain file name.
      for (const path of entry.names.filter(isInstallable).map(pathOf)) {
        if (!folders.has(dirname(path))) {
          folders.add(dirname(path));
          fs.mkdirSync(join(staging, dirname(path)), { recursive: true });
        }
        fs.writeFileSync(join(staging, path), bytes);
        paths.add(path);
      }
    }
    for (const folder of folders) {
      fs.mkdirSync(join(directory, folder), { recursive: true });
    }
    for (const path of paths) {
      fs.renameSync(join(staging, path), join(directory, path));
    }
  } finally {
    fs.rmSync(staging, { recursive: true, force: true });
  }
}

/** Where file names ignore case, ncurses names the folder in hex. */
function pathOf(name: string): string {
  const usesHex = ["darwin", "win32"].includes(process.platform);
  return join(usesHex ? name.charCodeAt(0).toString(16) : name.charAt(0), name);
}
