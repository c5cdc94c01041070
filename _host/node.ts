// Node. Bun builds on this, and Deno borrows the functions at the end.

import { writeAll } from "./waiting.ts";
import type {
  Immediates,
  NodeModules,
  NodeProcess,
  OutputStream,
  TtyStream,
} from "./node_api.ts";
import type {
  FileInfo,
  Files,
  ReadVariable,
  Runtime,
  Size,
  Undo,
} from "./types.ts";

/** The library's needs, met by Node. */
export class NodeRuntime implements Runtime {
  readonly os: string;
  readonly pid: number;
  readonly canPauseTty: boolean = true;
  protected readonly process: NodeProcess;
  protected readonly fs: NodeModules["fs"];
  /** For each descriptor: the stream that our bytes may have to go through. */
  readonly #streams = new Map<number, OutputStream | undefined>();

  constructor(process: NodeProcess) {
    this.os = process.platform === "win32" ? "windows" : process.platform;
    this.pid = process.pid;
    this.process = process;
    this.fs = process.getBuiltinModule("fs");
  }

  variables(): ReadVariable {
    const { env } = this.process;
    return (name) => env[name];
  }

  files(): Files {
    return new NodeFiles(this.fs);
  }

  nodeApi(): NodeProcess {
    return this.process;
  }

  run(command: string, args: string[]): Uint8Array {
    return this.process.getBuiltinModule("child_process")
      .execFileSync(command, args, { stdio: ["inherit", "pipe", "ignore"] });
  }

  isTty(fd: number): boolean {
    return this.process.getBuiltinModule("tty").isatty(fd);
  }

  isSameTty(fd: number, other: number): boolean {
    return this.os === "windows" ||
      this.fs.fstatSync(fd).rdev === this.fs.fstatSync(other).rdev;
  }

  openTty(path: string, flags: number): number {
    return this.fs.openSync(path, flags);
  }

  windowSize(fd: number): Size {
    return measure(ownStream(this.process, fd));
  }

  /**
   * The program's stream queues what a full pipe does not take, and sends it
   * when the event loop turns. Nothing can hurry that, so our bytes join it.
   */
  write(fd: number, bytes: Uint8Array): boolean {
    if (!this.#streams.has(fd)) this.#streams.set(fd, this.streamOf(fd));
    const stream = this.#streams.get(fd);
    // Only a stream writes Unicode, and not the code page, to a Windows console.
    const isConsole = this.os === "windows" && stream?.isTTY;
    if (stream && (isConsole || this.hasBacklog(stream))) send(stream, bytes);
    else writeAll(bytes, (rest) => this.fs.writeSync(fd, rest));
    return true;
  }

  protected streamOf(fd: number): OutputStream | undefined {
    const { process } = this;
    // Elsewhere a tty is written at once, and making its stream takes a while.
    if (this.os !== "windows" && this.fs.fstatSync(fd).isCharacterDevice()) {
      return undefined;
    }
    if (fd !== 1 && fd !== 2) return ownStream(process, fd);
    const stream = fd === 1 ? process.stdout : process.stderr;
    // Internal: making the stream makes a pipe non-blocking, which would tear a
    // frame, and no public call undoes that.
    stream._handle?.setBlocking?.(true);
    return stream;
  }

  protected hasBacklog(stream: OutputStream): boolean {
    return stream.writableLength > 0;
  }

  isStandardInput(input: object): boolean {
    return Reflect.get(input, "fd") === 0;
  }

  /** In a Worker, `process.stdin` is a stream from the main thread. */
  hasTtyInput(): boolean {
    return this.isTty(0) && this.process.stdin.isTTY === true;
  }

  makeInputRaw(): Undo {
    return makeRaw(this.process.stdin);
  }

  /** The event loop looks for signals between one immediate and the next. */
  afterTurn(callback: () => void): Undo {
    const { setImmediate, clearImmediate } =
      globalThis as unknown as Immediates;
    let immediate = setImmediate(() => immediate = setImmediate(callback));
    return () => clearImmediate(immediate);
  }

  onSignal(signal: string, listener: () => void): () => boolean {
    this.process.prependListener(signal, listener);
    return () => {
      this.process.off(signal, listener);
      return this.process.listenerCount(signal) > 0;
    };
  }

  /** After an uncaught error, `exit` comes before the message is printed. */
  onEnd(listener: () => void): Undo {
    const { process } = this;
    // A signal during the script's last work is seen only if the loop turns once
    // more. That repeats `beforeExit`, so it is done only if nobody else listens.
    const turnOnceMore = (): void => {
      if (process.listenerCount("beforeExit") === 0) {
        this.afterTurn(() => {});
      }
    };
    process.prependListener("exit", listener);
    process.once("beforeExit", turnOnceMore);
    return () => {
      process.off("exit", listener);
      process.off("beforeExit", turnOnceMore);
    };
  }

  raise(signal: string): boolean {
    this.process.kill(this.pid, signal);
    return true;
  }

  canStop(): boolean {
    return this.os !== "windows";
  }

  stop(withGroup: boolean): void {
    this.process.kill(withGroup ? 0 : this.pid, "SIGTSTP");
  }

  exit(status: number): void {
    this.process.exit(status);
  }
}

class NodeFiles implements Files {
  readonly #fs: NodeModules["fs"];

  constructor(fs: NodeModules["fs"]) {
    this.#fs = fs;
  }

  inspect(path: string): FileInfo {
    try {
      const stats = this.#fs.statSync(path, { throwIfNoEntry: false });
      if (!stats) return { kind: "missing" };
      if (stats.isFile()) return { kind: "file", size: stats.size };
      return { kind: stats.isDirectory() ? "directory" : "special" };
    } catch (error) {
      const { code } = error as { code?: string };
      if (code === "ERR_ACCESS_DENIED") {
        return { kind: "denied", flag: "--allow-fs-read" };
      }
      return { kind: code === "EACCES" ? "denied" : "missing" };
    }
  }

  list(path: string): string[] {
    try {
      return this.#fs.readdirSync(path);
    } catch {
      return [];
    }
  }

  open(path: string): ReturnType<Files["open"]> {
    const fd = this.#fs.openSync(path, "r");
    return {
      readSync: (bytes) => this.#fs.readSync(fd, bytes),
      close: () => this.#fs.closeSync(fd),
    };
  }
}

const ownStreams: OutputStream[] = [];

/** A stream of our own on a tty. Measuring the program's would run its listeners. */
export function ownStream(process: NodeProcess, fd: number): OutputStream {
  return ownStreams[fd] ??= new (process.getBuiltinModule("tty").WriteStream)(
    fd,
  );
}

/** The size of the window behind a stream, now. */
export function measure(stream: OutputStream): Size {
  // Internal: the public figures follow a resize only when the event loop turns.
  stream._refreshSize?.();
  return { columns: stream.columns, rows: stream.rows };
}

/** Writes through a stream, which need not report that its reader has gone. */
export function send(stream: OutputStream, bytes: Uint8Array): void {
  stream.write(bytes, (error) => {
    const { code = "" } = (error ?? {}) as { code?: string };
    const hasGone = code === "EPIPE" || code === "ECONNRESET" ||
      code === "EIO" && stream.isTTY;
    if (hasGone) stream.once("error", () => {});
  });
}

/** Puts a tty in raw mode. If the program has done that, it stays so. */
export function makeRaw(stream: TtyStream): Undo {
  if (stream.isRaw) return () => {};
  stream.setRawMode(true);
  return () => stream.setRawMode(false);
}

/** Whether the program goes on after an uncaught error, by Node's means. */
export function catchesErrors(process: NodeProcess): boolean {
  return process.listenerCount("uncaughtException") > 0 ||
    process.hasUncaughtExceptionCaptureCallback?.() === true;
}
