// Everything that differs between Deno, Bun or Node, and a browser.
//
// Deno is served by its own API, since loading `node:fs` there nearly doubles
// start-up time, and every permission is queried before it is used, so that
// nothing prompts. In a browser there is no environment, file or tty.

/** The size of a terminal's screen, in cells. */
export interface Size {
  /** The width. */
  readonly columns: number;
  /** The height. */
  readonly rows: number;
}

// The runtimes' own types are not used, so that users need neither set.
interface DenoApi {
  build: { os: string };
  noColor: boolean;
  pid: number;
  permissions: {
    querySync(descriptor: object): { state: string; partial?: boolean };
  };
  env: { get(name: string): string | undefined };
  statSync(
    path: string,
  ): { isFile: boolean; isDirectory: boolean; size: number; nlink: number };
  openSync(path: string): {
    readSync(bytes: Uint8Array): number | null;
    close(): void;
  };
  readDirSync(path: string): Iterable<{ name: string; isFile: boolean }>;
  stdout: { isTerminal(): boolean; writeSync(bytes: Uint8Array): number };
  stderr: { isTerminal(): boolean };
  consoleSize(): Size;
  Command: new (command: string, options: object) => {
    outputSync(): { stdout: Uint8Array };
  };
}

interface NodeModules {
  fs: {
    statSync(path: string, options: object):
      | { isFile(): boolean; isDirectory(): boolean; size: number }
      | undefined;
    openSync(path: string, flags: string): number;
    readSync(fd: number, bytes: Uint8Array): number;
    closeSync(fd: number): void;
    readdirSync(path: string): string[];
    writeSync(fd: number, bytes: Uint8Array): number;
  };
  tty: { isatty(fd: number): boolean };
  child_process: {
    execFileSync(command: string, args: string[], options: object): Uint8Array;
  };
}

interface NodeProcess {
  platform: string;
  pid: number;
  env: Record<string, string | undefined>;
  stdout: Size & { _refreshSize?(): void };
  stderr: Size & { _refreshSize?(): void };
  getBuiltinModule<Name extends keyof NodeModules>(
    name: Name,
  ): NodeModules[Name];
}

const globals = globalThis as { Deno?: unknown; process?: unknown };
const deno = globals.Deno as DenoApi | undefined;

/** The `process` of Bun or Node. A bundler's stand-in has no modules. */
function node(): NodeProcess | undefined {
  if (deno) return undefined;
  const process = globals.process as NodeProcess | undefined;
  return typeof process?.getBuiltinModule === "function" ? process : undefined;
}

let nodeFs: NodeModules["fs"] | undefined;

function fs(): NodeModules["fs"] | undefined {
  return nodeFs ??= node()?.getBuiltinModule("fs");
}

/** The operating system, as Deno names it; `"browser"` where there is none. */
export function operatingSystem(): string {
  const os = deno?.build.os ?? node()?.platform ?? "browser";
  return os === "win32" ? "windows" : os;
}

function isGranted(descriptor: object): boolean {
  if (!deno) return true;
  const { state, partial } = deno.permissions.querySync(descriptor);
  return state === "granted" && !partial;
}

/** What is at a path. A `special` file is a FIFO, a device or a socket. */
export type FileInfo =
  | { readonly kind: "file"; readonly size: number }
  | { readonly kind: "directory"; readonly hasNoFolders?: boolean }
  | { readonly kind: "special" | "missing" | "denied" };

/**
 * The environment and the file system, as far as they can be used without a
 * prompt. It remembers blanket grants, which a program can revoke, so make one
 * for each lookup.
 */
export class Host {
  #readsAllVariables: boolean | undefined;
  #readsAllFiles: boolean | undefined;

  /** Reads a variable: `undefined` if it is unset, `null` if it is denied. */
  variable(name: string): string | undefined | null {
    if (!deno) return node()?.env[name];
    this.#readsAllVariables ??= isGranted({ name: "env" });
    if (this.#readsAllVariables || isGranted({ name: "env", variable: name })) {
      try {
        return deno.env.get(name);
      } catch {
        // Deno cannot read a value that is not UTF-8.
        return undefined;
      }
    }
    // Deno gives this one away without a permission.
    return name === "NO_COLOR" && deno.noColor ? "1" : null;
  }

  /** Says what is at `path`, following symbolic links. */
  inspect(path: string): FileInfo {
    try {
      if (deno) {
        if (!this.#mayRead(path)) return { kind: "denied" };
        const { isFile, isDirectory, size, nlink } = deno.statSync(path);
        if (isDirectory && nlink === 2 && holdsOnlyFiles(deno, path)) {
          return { kind: "directory", hasNoFolders: true };
        }
        return fileInfo(isFile, isDirectory, size);
      }
      const stats = fs()?.statSync(path, { throwIfNoEntry: false });
      if (!stats) return { kind: "missing" };
      return fileInfo(stats.isFile(), stats.isDirectory(), stats.size);
    } catch (error) {
      const denied = (error as Error).name === "NotCapable";
      return { kind: denied ? "denied" : "missing" };
    }
  }

  /** Lists a directory, or nothing if it cannot be read. */
  list(path: string): string[] {
    try {
      if (!deno) return fs()?.readdirSync(path) ?? [];
      if (!this.#mayRead(path)) return [];
      return Array.from(deno.readDirSync(path), ({ name }) => name);
    } catch {
      return [];
    }
  }

  /**
   * Reads a file that `inspect` found to have `size` bytes. If it has grown
   * since, this reads on, but stops one byte past `limit`.
   */
  read(path: string, size: number, limit: number): Uint8Array {
    const file = deno?.openSync(path) ?? openWithNode(path);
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

  #mayRead(path: string): boolean {
    this.#readsAllFiles ??= isGranted({ name: "read" });
    return this.#readsAllFiles || isGranted({ name: "read", path });
  }
}

/**
 * Deno reports a missing file only by an exception, which costs as much as five
 * good calls. One listing spares the probes below a directory with no folders,
 * such as `/etc/terminfo`, which its two links give away.
 */
function holdsOnlyFiles(deno: DenoApi, path: string): boolean {
  try {
    for (const { isFile } of deno.readDirSync(path)) if (!isFile) return false;
    return true;
  } catch {
    return false;
  }
}

function fileInfo(isFile: boolean, isFolder: boolean, size: number): FileInfo {
  if (isFile) return { kind: "file", size };
  return isFolder ? { kind: "directory" } : { kind: "special" };
}

function openWithNode(path: string): ReturnType<DenoApi["openSync"]> {
  const files = fs()!;
  const fd = files.openSync(path, "r");
  return {
    readSync: (bytes) => files.readSync(fd, bytes),
    close: () => files.closeSync(fd),
  };
}

/** As in ncurses: standard output if it is a tty, else standard error. */
function ttyDescriptor(): 1 | 2 | undefined {
  return ([1, 2] as const).find((fd) =>
    deno
      ? (fd === 1 ? deno.stdout : deno.stderr).isTerminal()
      : node()?.getBuiltinModule("tty").isatty(fd)
  );
}

/** The size of the window now, if there is one. A serial line gives 0 by 0. */
export function windowSize(): Size | undefined {
  const fd = ttyDescriptor();
  if (fd === undefined) return undefined;
  try {
    if (deno) return deno.consoleSize();
    const stream = fd === 1 ? node()!.stdout : node()!.stderr;
    // The stream hears of a resize only once the event loop has turned.
    stream._refreshSize?.();
    return { columns: stream.columns, rows: stream.rows };
  } catch {
    return undefined;
  }
}

/** The baud rate of the tty, as `stty` reports it; else 0. */
export function lineSpeed(): number {
  const fd = ttyDescriptor();
  const os = operatingSystem();
  if (fd === undefined || os === "windows") return 0;
  if (!isGranted({ name: "run", command: "stty" })) return 0;
  // stty reads its own input, and neither Deno nor Bun can hand it our output.
  // Linux can name that; elsewhere our input is most likely the same line.
  const output = `/proc/${(deno ?? node()!).pid}/fd/${fd}`;
  return os === "linux" && stty(["-F", output, "speed"]) || stty(["speed"]);
}

function stty(args: string[]): number {
  try {
    const output = deno
      ? new deno.Command("stty", { args, stdin: "inherit" }).outputSync().stdout
      : node()!.getBuiltinModule("child_process")
        .execFileSync("stty", args, { stdio: ["inherit", "pipe", "ignore"] });
    return parseInt(new TextDecoder().decode(output), 10) || 0;
  } catch {
    return 0;
  }
}

/**
 * Writes all of `bytes` to standard output, waiting while a pipe is full.
 * Returns false if there is no reader any more, or no standard output.
 */
export function writeOutput(bytes: Uint8Array): boolean {
  if (!deno && !fs()) return false;
  try {
    if (deno) writeWithDeno(deno.stdout, bytes);
    else writeAll(bytes, (rest) => fs()!.writeSync(1, rest));
    return true;
  } catch (error) {
    const { code } = error as { code?: string };
    if (code === "EPIPE" || code === "ECONNRESET") return false;
    throw error;
  }
}

const DENO_BUFFER_SIZE = 1024;
const NEWLINE = 0x0a;

/**
 * Deno's standard output has a line buffer, and a write that throws EAGAIN does
 * not say how much went into it; retrying would send bytes twice. So write only
 * pieces whose fate is known. A lone newline or a long piece bypasses the
 * buffer; a short piece always goes into it, and is then flushed.
 */
function writeWithDeno(stdout: DenoApi["stdout"], bytes: Uint8Array): void {
  const write = (piece: Uint8Array): number => stdout.writeSync(piece);
  const flush = (): void => {
    while (unlessFull(write, bytes.subarray(0, 0)) === undefined);
  };
  flush();
  writeAll(bytes, (rest) => {
    const end = rest.indexOf(NEWLINE);
    const piece = end < 0 ? rest : rest.subarray(0, end || 1);
    if (end === 0 || piece.length >= DENO_BUFFER_SIZE) return write(piece);
    const count = unlessFull(write, piece);
    if (count === undefined) flush();
    return count ?? piece.length;
  });
}

type Write = (bytes: Uint8Array) => number;

function writeAll(bytes: Uint8Array, write: Write): void {
  for (let at = 0; at < bytes.length;) {
    at += unlessFull(write, bytes.subarray(at)) ?? 0;
  }
}

/** Tries a write. If it would block, this pauses and gives `undefined`. */
function unlessFull(write: Write, bytes: Uint8Array): number | undefined {
  try {
    return write(bytes);
  } catch (error) {
    const { code } = error as { code?: string };
    if (code !== "EAGAIN" && code !== "EINTR") throw error;
    sleep(1);
  }
}

/** Blocks for `ms` milliseconds. */
export function sleep(ms: number): void {
  const end = performance.now() + ms;
  try {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
  } catch {
    // A browser's main thread may not wait, so it has to spin.
    while (performance.now() < end);
  }
}
