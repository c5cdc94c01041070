// Which runtime this is: Deno, Bun or Node, or a browser.
//
// Deno is served by its own API wherever that can do the job, since touching
// its `process` or a `node:` module costs tens of milliseconds. Every
// permission is queried before it is used, so that nothing prompts. In a
// browser there is no environment, file or tty.
//
// The runtimes' own types are not used, so that users need neither set.

/** The part of `Deno` that the library uses. */
export interface DenoApi {
  build: { os: string };
  version: { deno: string };
  noColor: boolean;
  pid: number;
  permissions: {
    querySync(descriptor: object): { state: string; partial?: boolean };
  };
  env: { get(name: string): string | undefined };
  statSync(path: string): {
    isFile: boolean;
    isDirectory: boolean;
    size: number;
    nlink: number;
    rdev: number;
  };
  openSync(path: string): {
    readSync(bytes: Uint8Array): number | null;
    close(): void;
  };
  readDirSync(path: string): Iterable<{ name: string; isFile: boolean }>;
  stdin: { isTerminal(): boolean; readable: unknown };
  stdout: { isTerminal(): boolean; writeSync(bytes: Uint8Array): number };
  stderr: { isTerminal(): boolean };
  consoleSize(): { columns: number; rows: number };
  Command: new (command: string, options: object) => {
    outputSync(): { stdout: Uint8Array };
  };
}

/** The part of a writable stream of Node's that the library uses. */
export interface OutputStream {
  isTTY?: boolean;
  columns: number;
  rows: number;
  writableLength: number;
  write(bytes: Uint8Array, done: (error?: Error | null) => void): void;
  once(event: "error", listener: () => void): void;
  _refreshSize?(): void;
  _handle?: { setBlocking?(isBlocking: boolean): void };
}

interface NodeModules {
  fs: {
    statSync(path: string, options: object):
      | { isFile(): boolean; isDirectory(): boolean; size: number }
      | undefined;
    fstatSync(fd: number): { isCharacterDevice(): boolean };
    openSync(path: string, flags: string): number;
    readSync(fd: number, bytes: Uint8Array): number;
    closeSync(fd: number): void;
    readdirSync(path: string): string[];
    writeSync(fd: number, bytes: Uint8Array): number;
  };
  tty: {
    isatty(fd: number): boolean;
    WriteStream: new (fd: number) => OutputStream;
  };
  child_process: {
    execFileSync(command: string, args: string[], options: object): Uint8Array;
  };
}

interface Emitter {
  on(event: string, listener: (...args: never[]) => void): void;
  off(event: string, listener: (...args: never[]) => void): void;
}

interface InputStream extends Emitter {
  readableEnded: boolean;
  destroyed: boolean;
  isRaw?: boolean;
  setRawMode?(isRaw: boolean): void;
  resume(): void;
  pause(): void;
}

interface NodeProcess extends Emitter {
  stdin: InputStream;
  prependListener(event: string, listener: () => void): void;
  rawListeners(event: string): (() => void)[];
  listenerCount(event: string): number;
  emit(event: string): void;
  kill(pid: number, signal: string): void;
  exit(code: number): never;
  platform: string;
  pid: number;
  versions?: { node?: string; bun?: string };
  env: Record<string, string | undefined>;
  stdout: OutputStream;
  getBuiltinModule<Name extends keyof NodeModules>(
    name: Name,
  ): NodeModules[Name];
}

const globals = globalThis as { Deno?: unknown; process?: unknown };

/** `Deno`, if this is Deno. */
export const deno = globals.Deno as DenoApi | undefined;

/** The `process` of any runtime. A bundler's stand-in has no modules. */
export function anyProcess(): NodeProcess | undefined {
  const process = globals.process as NodeProcess | undefined;
  return typeof process?.getBuiltinModule === "function" ? process : undefined;
}

/** The `process` of Bun or Node. */
export function node(): NodeProcess | undefined {
  return deno ? undefined : anyProcess();
}

/** Whether this is Bun. */
export function isBun(): boolean {
  return node()?.versions?.bun !== undefined;
}

let nodeFs: NodeModules["fs"] | undefined;

/** The `node:fs` of Bun or Node. */
export function fs(): NodeModules["fs"] | undefined {
  return nodeFs ??= node()?.getBuiltinModule("fs");
}

/**
 * Whether Deno is known to let any program read the variables for colour, and
 * signal itself. An older one might prompt.
 */
export function isLenientDeno(): boolean {
  const [major = 0, minor = 0] = deno?.version.deno.split(".", 2).map(Number) ??
    [];
  return major > 2 || major === 2 && minor >= 9;
}

/** The runtime's own state, for the two things that no public call can do. */
export function denoCore(): {
  ops: { op_node_fd_set_blocking?(fd: number, isBlocking: boolean): number };
  resources(): object;
} | undefined {
  return deno && Reflect.get(deno, Reflect.get(deno, "internal"))?.core;
}

/** Why this version of Node cannot be used, if it cannot. */
export function whyUnsupported(): string | undefined {
  if (deno || node()) return undefined;
  const version = (globals.process as NodeProcess | undefined)?.versions?.node;
  return version &&
    `Node ${version} lacks process.getBuiltinModule, so use Node 20.16 or a ` +
      "later 20, or 22.3 or later";
}

/** The operating system, as Deno names it; `"browser"` where there is none. */
export function operatingSystem(): string {
  const os = deno?.build.os ?? node()?.platform ?? "browser";
  return os === "win32" ? "windows" : os;
}

/** Whether Deno has a permission, without asking the user for it. */
export function isGranted(descriptor: object): boolean {
  if (!deno) return true;
  const { state, partial } = deno.permissions.querySync(descriptor);
  return state === "granted" && !partial;
}
