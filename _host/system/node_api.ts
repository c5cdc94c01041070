// The part of Node's API that the system needs. Bun and Deno have it too. The
// runtimes' own types are not used, so that users need none of them.

/** A writable stream. */
export interface OutputStream {
  isTTY?: boolean;
  columns: number;
  rows: number;
  writableLength: number;
  write(bytes: Uint8Array, done: (error?: Error | null) => void): void;
  once(event: "error", listener: () => void): void;
  off(event: "error", listener: () => void): void;
  _refreshSize?(): void;
  _handle?: { setBlocking?(isBlocking: boolean): void };
}

/** The module `node:fs`. */
export interface NodeFs {
  constants: { O_NONBLOCK?: number };
  statSync(path: string, options: object):
    | { isFile(): boolean; isDirectory(): boolean; size: number }
    | undefined;
  fstatSync(fd: number): { isCharacterDevice(): boolean; rdev: number };
  openSync(path: string, flags: string | number): number;
  readSync(fd: number, bytes: Uint8Array): number;
  closeSync(fd: number): void;
  readdirSync(path: string): string[];
  writeSync(fd: number, bytes: Uint8Array): number;
}

/** The global `process`. */
export interface NodeApi {
  stdout: OutputStream;
  stderr: OutputStream;
  platform: string;
  pid: number;
  versions?: { node?: string; bun?: string };
  env: Record<string, string | undefined>;
  _exiting?: boolean;
  prependListener(event: string, listener: (...args: never[]) => void): void;
  getBuiltinModule(name: "fs"): NodeFs;
  getBuiltinModule(name: "tty"): {
    isatty(fd: number): boolean;
    ReadStream: new (fd: number, options: object) => unknown;
    WriteStream: { new (fd: number): OutputStream; prototype: OutputStream };
  };
  getBuiltinModule(name: "child_process"): {
    execFileSync(command: string, args: string[], options: object): Uint8Array;
  };
}
