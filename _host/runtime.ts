// Which runtime this is: Deno, Bun or Node, or a browser.
//
// Deno is served by its own API, since loading `node:fs` there nearly doubles
// start-up time, and every permission is queried before it is used, so that
// nothing prompts. In a browser there is no environment, file or tty.

// The runtimes' own types are not used, so that users need neither set.
export interface DenoApi {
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
  consoleSize(): { columns: number; rows: number };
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
  stdout: { columns: number; rows: number; _refreshSize?(): void };
  stderr: { columns: number; rows: number; _refreshSize?(): void };
  getBuiltinModule<Name extends keyof NodeModules>(
    name: Name,
  ): NodeModules[Name];
}

const globals = globalThis as { Deno?: unknown; process?: unknown };
export const deno = globals.Deno as DenoApi | undefined;

/** The `process` of Bun or Node. A bundler's stand-in has no modules. */
export function node(): NodeProcess | undefined {
  if (deno) return undefined;
  const process = globals.process as NodeProcess | undefined;
  return typeof process?.getBuiltinModule === "function" ? process : undefined;
}

let nodeFs: NodeModules["fs"] | undefined;

export function fs(): NodeModules["fs"] | undefined {
  return nodeFs ??= node()?.getBuiltinModule("fs");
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
