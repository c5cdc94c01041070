// The part of Node's API that the library uses. Bun and Deno have it too. The
// runtimes' own types are not used, so that users need none of them.

type Listener = (...args: never[]) => void;

interface Emitter {
  on(event: string, listener: Listener): void;
  once(event: string, listener: Listener): void;
  off(event: string, listener: Listener): void;
  listenerCount(event: string): number;
}

/** A writable stream. */
export interface OutputStream extends Emitter {
  isTTY?: boolean;
  columns: number;
  rows: number;
  writableLength: number;
  write(bytes: Uint8Array, done: (error?: Error | null) => void): void;
  _refreshSize?(): void;
  _handle?: { setBlocking?(isBlocking: boolean): void };
}

/** A readable stream. */
export interface InputStream extends Emitter {
  readableEnded: boolean;
  readableEncoding: string | null;
  /** This is `null` until a listener or a call has started or paused it. */
  readableFlowing: boolean | null;
  readableLength: number;
  destroyed: boolean;
  errored?: unknown;
  resume(): void;
  pause(): void;
  read(size: number): Uint8Array | string | null;
  unshift(chunk: Uint8Array | string): void;
}

/** A readable stream on a tty. */
export interface TtyStream extends InputStream {
  isTTY?: boolean;
  isRaw: boolean;
  setRawMode(isRaw: boolean): void;
}

/** The modules, by name. */
export interface NodeModules {
  fs: {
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
  };
  tty: {
    isatty(fd: number): boolean;
    ReadStream: new (fd: number, options?: object) => TtyStream;
    WriteStream: new (fd: number) => OutputStream;
  };
  child_process: {
    execFileSync(command: string, args: string[], options: object): Uint8Array;
  };
}

/** Two global functions. */
export interface Immediates {
  setImmediate(callback: () => void): unknown;
  clearImmediate(immediate: unknown): void;
}

/** The global `process`. */
export interface NodeProcess extends Emitter {
  stdin: TtyStream;
  stdout: OutputStream;
  stderr: OutputStream;
  platform: string;
  pid: number;
  execArgv: string[];
  versions?: { node?: string; bun?: string };
  env: Record<string, string | undefined>;
  prependListener(event: string, listener: Listener): void;
  rawListeners(event: string): Listener[];
  hasUncaughtExceptionCaptureCallback?(): boolean;
  kill(pid: number, signal: string): void;
  exit(status: number): void;
  getBuiltinModule<Name extends keyof NodeModules>(
    name: Name,
  ): NodeModules[Name];
}
