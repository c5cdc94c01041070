import {
  type Place,
  printable,
  quote,
  TerminfoError,
  type TerminfoErrorCode,
} from "../../_error.ts";
import { system } from "../../_host/system/current.ts";
import type { Files, OpenFile } from "../../_host/system/types.ts";
import { Environment } from "../../_host/system/variables.ts";
import { MAX_NAMES_SIZE } from "../../terminfo/names.ts";
import { defaultName } from "./_platforms.ts";

/** Where to look for a terminal's description. */
export interface SearchOptions {
  /**
   * Replaces the process environment. A `Termcap`, which has no `device`, also takes
   * it as the sign of a client, and does not ask the local tty for its size or speed.
   */
  env?: Record<string, string | undefined>;
  /** Replaces the system's terminfo directories. */
  terminfoDirs?: string[];
  /** Replaces the system's termcap files. */
  termcapFiles?: string[];
  /** Whether to try the built-in entries last. Defaults to `true`. */
  builtin?: boolean;
}

/** One lookup: its view of the machine, and its record of where it looked. */
export class Search {
  readonly options: SearchOptions;
  readonly os: string = system().os;
  readonly env: Environment;
  readonly files: Files = system().files();
  readonly places: Place[] = [];
  /** Whether any directory, file or inline entry was there to search. */
  sawDatabase = false;
  /** The first fault met, which explains a search that finds nothing. */
  #fault: TerminfoError | undefined;
  /** The paths that the runtime denied, and its flag to allow them. */
  #wanted: { flag: string; paths: string[] } | undefined;

  constructor(options: SearchOptions) {
    this.options = options;
    this.env = new Environment(options.env);
  }

  /** The name to look for: the caller's, else that in the environment. */
  nameOr(given: string | undefined | null): string {
    const name = given ?? defaultName(this.env.os, this.env.get);
    if (name === undefined) {
      const isDenied = this.env.denied.includes("TERM");
      const remedy = isDenied ? "run with --allow-env=TERM" : "set TERM";
      const cause =
        `Cannot tell which terminal to load: ${remedy}, or pass a name`;
      const code = isDenied ? "permission" : "no-name";
      throw this.#error(code, sentences(cause, system().whyTooOld));
    }
    if (typeof name !== "string") {
      throw new TypeError("Cannot find terminal: its name is not a string");
    }
    if (name.length <= MAX_NAMES_SIZE) return name;
    throw this.#error(
      "no-name",
      `Cannot find terminal ${quote(name)}: a name has at most ` +
        `${MAX_NAMES_SIZE} characters`,
    );
  }

  /** Records what was at a place. */
  note(location: string, status: "found" | "absent" | "missing"): undefined {
    this.places.push({ location, status });
  }

  /** Records a place that may not be read, and the flag that would allow it. */
  noteDenied(location: string, flag: string | undefined): undefined {
    const reason = flag ? `needs ${flag}` : "permission denied";
    this.places.push({ location, status: "denied", reason });
    if (flag) (this.#wanted ??= { flag, paths: [] }).paths.push(location);
  }

  /** Records a file that is there, but cannot be used. */
  noteUnreadable(
    path: string,
    cause: string,
    code: TerminfoErrorCode = "damaged",
  ): undefined {
    const message = printable(`Cannot read ${path}: ${cause}`);
    this.noteFault(path, new TerminfoError(code, message, { file: path }));
  }

  /** Records a fault at a place, so that the search can go on. */
  noteFault(location: string, error: unknown): undefined {
    if (!(error instanceof TerminfoError)) throw error;
    this.#fault ??= error;
    this.places.push({ location, status: "damaged", reason: error.message });
  }

  /**
   * Reads a regular file of at most `limit` bytes, or records why not. Nothing
   * else is opened, since a FIFO or a device could block or never end.
   */
  read(
    path: string,
    limit: number,
    ifMissing: "absent" | "missing",
  ): Uint8Array | undefined {
    const info = this.files.inspect(path);
    if (info.kind === "missing") return this.note(path, ifMissing);
    if (info.kind === "denied") return this.noteDenied(path, info.flag);
    if (info.kind !== "file") {
      return this.noteUnreadable(path, "not a regular file");
    }
    try {
      const bytes = info.size <= limit &&
        readAll(this.files.open(path), info.size, limit);
      this.sawDatabase = true;
      if (bytes && bytes.length <= limit) return bytes;
    } catch (error) {
      return this.noteUnreadable(path, (error as Error).message);
    }
    const cause = `it is larger than ${limit} bytes`;
    return this.noteUnreadable(path, cause, "limit");
  }

  /** The error for a search that did not find `name`. */
  failure(name: string): TerminfoError {
    const flags = this.#missingFlags();
    const fault = this.#fault;
    const code = fault?.code ??
      (this.sawDatabase ? "not-found" : flags ? "permission" : "no-database");
    const searched = this.places
      .filter(({ location }) => !this.#wanted?.paths.includes(location))
      .map(({ location, status, reason }) =>
        printable(status === "denied" ? `${location} (${reason})` : location)
      );
    const message = sentences(
      `Cannot find terminal ${quote(name)}`,
      system().whyTooOld,
      fault?.message,
      code === "no-database" && "There is no terminal database",
      searched.length > 0 && `Searched ${searched.join(", ")}`,
      flags && `To search everywhere, run with ${flags}`,
      "Check the name, install its entry, or set TERMINFO to its directory",
    );
    const { file, line, column, offset } = fault ?? {};
    const where = { file, line, column, offset, searched: this.places };
    return new TerminfoError(code, message, where);
  }

  #missingFlags(): string {
    const { flag, paths = [] } = this.#wanted ?? {};
    // Deno takes a list, and Node the flag once for each path.
    const separator = flag === "--allow-read" ? "," : ` ${flag}=`;
    const variables = this.env.denied;
    return [
      paths.length > 0 && printable(`${flag}=${paths.join(separator)}`),
      variables.length > 0 && `--allow-env=${variables.join(",")}`,
    ].filter((flag) => flag).join(" ");
  }

  #error(code: TerminfoErrorCode, message: string): TerminfoError {
    return new TerminfoError(code, message, { searched: this.places });
  }
}

function sentences(...parts: (string | false | undefined)[]): string {
  return parts.filter((part) => part).join(". ");
}

/**
 * Reads and closes a file that was found to have `size` bytes. If it has grown
 * since, this reads on, but stops one byte past `limit`.
 */
function readAll(file: OpenFile, size: number, limit: number): Uint8Array {
  try {
    let bytes = new Uint8Array(size + 1);
    let length = 0;
    for (;;) {
      const count = file.readSync(bytes.subarray(length));
      length += count ?? 0;
      if (!count || length === size || length > limit) break;
      if (length === bytes.length) {
        const larger = new Uint8Array(Math.min(length * 2, limit + 1));
        larger.set(bytes);
        bytes = larger;
      }
    }
    return bytes.subarray(0, length);
  } finally {
    file.close();
  }
}
