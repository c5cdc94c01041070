// The system on Node. Bun builds on this, and Deno borrows the functions at the end.

import type { Size } from "../types.ts";
import type { NodeApi, NodeFs, OutputStream } from "./node_api.ts";
import type { FileInfo, Files, ReadVariable, System } from "./types.ts";
import { writeAll } from "./waiting.ts";

/** The system on Node. */
export class NodeSystem implements System {
  readonly os: string;
  readonly pid: number;
  readonly #process: NodeApi;
  readonly #fs: NodeFs;
  /** For each descriptor: the stream that our bytes may have to go through. */
  readonly #streams = new Map<number, OutputStream | undefined>();

  constructor(process: NodeApi) {
    this.os = process.platform === "win32" ? "windows" : process.platform;
    this.pid = process.pid;
    this.#process = process;
    this.#fs = process.getBuiltinModule("fs");
  }

  variables(): ReadVariable {
    const { env } = this.#process;
    return (name) => env[name];
  }

  files(): Files {
    return new NodeFiles(this.#fs);
  }

  nodeApi(): NodeApi {
    return this.#process;
  }

  loadedNodeApi(): NodeApi {
    return this.#process;
  }

  run(command: string, args: string[]): Uint8Array {
    return this.#process.getBuiltinModule("child_process")
      .execFileSync(command, args, { stdio: ["inherit", "pipe", "ignore"] });
  }

  isTty(fd: number): boolean {
    return this.#process.getBuiltinModule("tty").isatty(fd);
  }

  isSameTty(fd: number, other: number): boolean {
    return this.os === "windows" ||
      this.#fs.fstatSync(fd).rdev === this.#fs.fstatSync(other).rdev;
  }

  windowSize(fd: number): Size {
    return measure(this.#process, fd);
  }

  /**
   * The program's stream queues what a full pipe does not take, and sends it
   * when the event loop turns. Nothing can hurry that, so our bytes join it.
   */
  write(fd: number, bytes: Uint8Array): boolean {
    if (!this.#streams.has(fd)) this.#streams.set(fd, this.#streamOf(fd));
    const stream = this.#streams.get(fd);
    // Only a stream writes Unicode, and not the code page, to a Windows console.
    const isConsole = this.os === "windows" && stream?.isTTY;
    if (stream && (isConsole || this.hasBacklog(stream))) send(stream, bytes);
    else writeAll(bytes, (rest) => this.#fs.writeSync(fd, rest));
    return true;
  }

  hasQueueFailed(fd: number): boolean {
    const stream = this.#streams.get(fd);
    return stream !== undefined && failed.has(stream);
  }

  #streamOf(fd: number): OutputStream | undefined {
    const process = this.#process;
    // Elsewhere a tty is written at once, and making its stream takes a while.
    if (this.os !== "windows" && this.#fs.fstatSync(fd).isCharacterDevice()) {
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
}

class NodeFiles implements Files {
  readonly #fs: NodeFs;

  constructor(fs: NodeFs) {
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
export function ownStream(process: NodeApi, fd: number): OutputStream {
  const { WriteStream } = process.getBuiltinModule("tty");
  return ownStreams[fd] ??= new WriteStream(fd);
}

/** The size of a tty's window, now. */
export function measure(process: NodeApi, fd: number): Size {
  let stream = ownStream(process, fd);
  // Internal: the public figures of our own stream never follow a resize. Node
  // refreshes only the standard streams, and those only when the event loop turns.
  if (stream._refreshSize) stream._refreshSize();
  else if (fd === 1 && process.stdout.isTTY) stream = process.stdout;
  else if (fd === 2 && process.stderr.isTTY) stream = process.stderr;
  return { columns: stream.columns, rows: stream.rows };
}

const failed = new WeakSet<OutputStream>();

function ignore(): void {}

/** Writes through a stream, which need not report that its reader has gone. */
export function send(stream: OutputStream, bytes: Uint8Array): void {
  stream.write(bytes, (error) => {
    if (!error) return;
    failed.add(stream);
    const { code } = error as { code?: string };
    const hasGone = code === "EPIPE" || code === "ECONNRESET" ||
      code === "EIO" && stream.isTTY;
    if (!hasGone) return;
    // Every write in the queue fails, but the stream reports that only once.
    stream.off("error", ignore);
    stream.once("error", ignore);
  });
}
