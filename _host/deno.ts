// Deno. It is served by its own API wherever that can do the job, since its Node
// layer takes longer to load than all the rest of start-up. Every permission is
// queried before it is used, so that nothing prompts.

import { afterPause, sleep, unlessFull, writeAll } from "./waiting.ts";
import { catchesErrors, makeRaw, measure, ownStream, send } from "./node.ts";
import type { NodeProcess } from "./node_api.ts";
import type {
  FileInfo,
  Files,
  OpenFile,
  ReadVariable,
  Runtime,
  Size,
  Undo,
} from "./types.ts";

interface StandardStream {
  isTerminal(): boolean;
  writeSync(bytes: Uint8Array): number;
  setRaw(isRaw: boolean): void;
  readable: unknown;
}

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
  openSync(path: string): OpenFile;
  readDirSync(path: string): Iterable<{ name: string; isFile: boolean }>;
  stdin: StandardStream;
  stdout: StandardStream;
  stderr: StandardStream;
  consoleSize(): Size;
  Command: new (command: string, options: object) => {
    outputSync(): { stdout: Uint8Array };
  };
  addSignalListener(signal: string, listener: () => void): void;
  removeSignalListener(signal: string, listener: () => void): void;
  kill(pid: number, signal: string): void;
  exit(status: number): void;
}

/** Deno's internal state, for two things that no public call can do. */
interface Core {
  ops: { op_node_fd_set_blocking?(fd: number, isBlocking: boolean): number };
  resources(): object;
}

const STREAMS = ["stdin", "stdout", "stderr"] as const;
const NEWLINE = 0x0a;
/** The size of the line buffer behind `Deno.stdout`. */
const BUFFER_SIZE = 1024;
/** A tty or a pipe has room for this much when a program starts. */
const INITIAL_ROOM = 8192;
/** How long Deno's thread for signals is given to carry out a default. */
const SIGNAL_TIME = 100;

/** The library's needs, met by Deno. */
export class DenoRuntime implements Runtime {
  readonly os: string;
  readonly pid: number;
  readonly whyNoOtherTty?: string;
  readonly canPauseTty = true;
  readonly #deno: DenoApi;
  /**
   * From 2.9, any program may read the variables for colour and signal itself,
   * and the Node layer is loaded only on demand.
   */
  readonly #isRecent: boolean;
  readonly #isBefore27: boolean;
  #bytesWritten = 0;
  #hasBeenFull = false;

  constructor(deno: DenoApi) {
    const version = deno.version.deno;
    const [major = 0, minor = 0] = version.split(".", 2).map(Number);
    const isFrom = (least: number): boolean =>
      major > 2 ||
      major === 2 && minor >= least;
    this.os = deno.build.os;
    this.pid = deno.pid;
    this.#deno = deno;
    this.#isRecent = isFrom(9);
    this.#isBefore27 = !isFrom(7);
    if (!isFrom(8)) {
      this.whyNoOtherTty =
        `Deno ${version} is too old, so use Deno 2.8 or later`;
    }
  }

  variables(): ReadVariable {
    const deno = this.#deno;
    let readsAll: boolean | undefined;
    return (name) => {
      readsAll ??= isGranted(deno, { name: "env" });
      const mayRead = readsAll ||
        this.#isRecent && (name === "NO_COLOR" || name === "FORCE_COLOR") ||
        isGranted(deno, { name: "env", variable: name });
      // Every Deno gives this one away without a permission.
      if (!mayRead) return name === "NO_COLOR" && deno.noColor ? "1" : null;
      try {
        return deno.env.get(name);
      } catch {
        // Deno cannot read a value that is not UTF-8.
        return undefined;
      }
    };
  }

  files(): Files {
    return new DenoFiles(this.#deno);
  }

  nodeApi(): NodeProcess {
    const { process } = globalThis as unknown as { process?: NodeProcess };
    if (process) return process;
    throw new Error(`Cannot use the local terminal: ${this.whyNoOtherTty}`);
  }

  run(command: string, args: string[]): Uint8Array | undefined {
    if (!isGranted(this.#deno, { name: "run", command })) return undefined;
    return new this.#deno.Command(command, { args, stdin: "inherit" })
      .outputSync().stdout;
  }

  isTty(fd: number): boolean {
    const name = STREAMS[fd];
    if (name) return this.#deno[name].isTerminal();
    return this.nodeApi().getBuiltinModule("tty").isatty(fd);
  }

  isSameTty(fd: number, other: number): boolean {
    return this.#compareTtys(fd, other) ?? true;
  }

  /** Whether two standard streams are one tty, if Deno may find that out. */
  #compareTtys(fd: number, other: number): boolean | undefined {
    if (fd === other || this.os === "windows") return true;
    if (!isGranted(this.#deno, { name: "read" })) return undefined;
    const deviceOf = (fd: number): number =>
      this.#deno.statSync(`/dev/${STREAMS[fd]}`).rdev;
    try {
      return deviceOf(fd) === deviceOf(other);
    } catch {
      return undefined;
    }
  }

  openTty(path: string, flags: number): number {
    const refusal = new Error("run with --allow-all");
    const isForWriting = (flags & 3) !== 0;
    const needs = isForWriting ? ["read", "write"] : ["read"];
    if (!needs.every((name) => isGranted(this.#deno, { name }))) throw refusal;
    try {
      return this.nodeApi().getBuiltinModule("fs").openSync(path, flags);
    } catch (error) {
      throw (error as Error).name === "NotCapable" ? refusal : error;
    }
  }

  /** `consoleSize` measures the first standard stream that is a tty. */
  windowSize(fd: number): Size {
    const first = [0, 1, 2].find((fd) => this.isTty(fd));
    const isMeasured = first !== undefined && this.#compareTtys(first, fd);
    if (isMeasured || this.#isBefore27) return this.#deno.consoleSize();
    return measure(ownStream(this.nodeApi(), fd));
  }

  write(fd: number, bytes: Uint8Array): boolean {
    const { stderr } = this.#deno;
    if (fd === 1) this.#writeOutput(bytes);
    else if (fd === 2) writeAll(bytes, (rest) => stderr.writeSync(rest));
    else send(ownStream(this.nodeApi(), fd), bytes);
    return true;
  }

  /**
   * Standard output has a line buffer, and if the descriptor does not block, a
   * write that fails does not say how much went into that. To retry would send
   * bytes twice, so this writes only pieces whose fate can be told.
   */
  #writeOutput(bytes: Uint8Array): void {
    this.#flushOutput();
    writeAll(bytes, (rest) => {
      const count = this.#writePiece(this.#firstPiece(rest));
      this.#bytesWritten += count;
      return count;
    });
  }

  /** All the whole lines, if they can safely go at once, or else one line. */
  #firstPiece(bytes: Uint8Array): Uint8Array {
    const lines = bytes.subarray(0, bytes.lastIndexOf(NEWLINE) + 1);
    if (lines.length === 0) return bytes;
    const room = Math.max(BUFFER_SIZE, INITIAL_ROOM - this.#bytesWritten);
    const isSafe = this.os === "windows" ||
      !this.#hasBeenFull && lines.length <= room || this.#makeOutputBlock();
    return isSafe ? lines : bytes.subarray(0, bytes.indexOf(NEWLINE) || 1);
  }

  #writePiece(piece: Uint8Array): number {
    const count = this.#tryOutput(piece);
    if (count !== undefined) return count;
    // Short text always goes into the buffer. Lines do if some were written, and
    // then it cannot be flushed.
    const isBuffered = piece.at(-1) === NEWLINE
      ? this.#tryOutput(piece.subarray(0, 0)) === undefined
      : piece.length < BUFFER_SIZE;
    this.#hasBeenFull = true;
    sleep(1);
    this.#flushOutput();
    return isBuffered ? piece.length : 0;
  }

  #flushOutput(): void {
    while (this.#tryOutput(new Uint8Array(0)) === undefined) sleep(1);
  }

  #tryOutput(bytes: Uint8Array): number | undefined {
    return unlessFull((piece) => this.#deno.stdout.writeSync(piece), bytes);
  }

  /** Internal: only a call of the Node layer's can make a descriptor block. */
  #makeOutputBlock(): boolean {
    Reflect.get(globalThis, "process");
    return this.#core?.ops.op_node_fd_set_blocking?.(1, true) === 0;
  }

  get #core(): Core | undefined {
    return Reflect.get(this.#deno, Reflect.get(this.#deno, "internal"))?.core;
  }

  isStandardInput(input: object): boolean {
    if (input instanceof ReadableStream) {
      return input === this.#deno.stdin.readable;
    }
    return Reflect.get(input, "fd") === 0;
  }

  hasTtyInput(): boolean {
    return this.isTty(0);
  }

  makeInputRaw(): Undo {
    // Only `process.stdin` remembers that the program has set the mode itself,
    // and the program can have done so only if the Node layer is there.
    const hasNodeLayer = !this.#isRecent ||
      this.#core?.ops.op_node_fd_set_blocking !== undefined;
    if (hasNodeLayer) return makeRaw(this.nodeApi().stdin);
    this.#deno.stdin.setRaw(true);
    return () => this.#deno.stdin.setRaw(false);
  }

  /** The first turn may be ahead of a signal that has come, so there are two. */
  afterTurn(callback: () => void): Undo {
    const afterTurn = this.#isRecent ? afterMessage : afterPause;
    let stop = afterTurn(() => stop = afterTurn(callback));
    return () => stop();
  }

  onSignal(signal: string, listener: () => void): () => boolean {
    const deno = this.#deno;
    let isReady = false;
    const call = (): void => isReady ? listener() : undefined;
    const isShared = this.#isShared(() => deno.addSignalListener(signal, call));
    // If Deno is giving this signal out now, it also calls whatever is added.
    queueMicrotask(() => {
      isReady = true;
      if (!isShared) return;
      // Listeners run in the order of adding. Those of `process` can be moved.
      const process = this.nodeApi();
      for (const other of process.rawListeners(signal)) {
        process.off(signal, other);
        process.on(signal, other);
      }
    });
    return () => this.#isShared(() => deno.removeSignalListener(signal, call));
  }

  /**
   * Adds or removes a signal's listener, and says whether there is another.
   * Internal: that shows only in the one resource that they all share.
   */
  #isShared(change: () => void): boolean {
    const count = (): number =>
      Object.keys(this.#core?.resources() ?? {}).length;
    const before = count();
    change();
    return before > 0 && count() === before;
  }

  onEnd(listener: () => void): Undo {
    const isTakenByNode = ({ type }: Event): boolean => {
      if (type === "error" || !("process" in globalThis)) return false;
      const process = this.nodeApi();
      return process.listenerCount("unhandledRejection") > 0 ||
        catchesErrors(process);
    };
    const onError = (event: Event): void =>
      whenUnhandled(event, () => isTakenByNode(event) || listener());
    const listeners = Object.entries({
      unload: listener,
      error: onError,
      unhandledrejection: onError,
    });
    const events = globalThis as unknown as EventTarget;
    for (const [type, call] of listeners) events.addEventListener(type, call);
    return () => {
      for (const [type, call] of listeners) {
        events.removeEventListener(type, call);
      }
    };
  }

  raise(signal: string): boolean {
    // `--watch` restarts a program by a SIGTERM, and a real one would end the
    // watcher. A Worker has no choice, since its exit would end only itself.
    if (signal === "SIGTERM" && "Window" in globalThis) return false;
    if (!this.#maySignal(this.pid)) return false;
    this.#deno.kill(this.pid, signal);
    sleep(SIGNAL_TIME);
    return true;
  }

  canStop(): boolean {
    return this.os !== "windows" && this.#maySignal(this.pid);
  }

  /**
   * Once Deno has listened for SIGTSTP, it turns that into SIGSTOP, which would
   * freeze a process that has no shell to wake it. SIGTTIN stops a job just as
   * SIGTSTP does, and like that it is ignored where there is no shell.
   */
  stop(withGroup: boolean): void {
    this.#deno.kill(withGroup && this.#maySignal(0) ? 0 : this.pid, "SIGTTIN");
    // `kill %1` wakes a job for its signal, which must act before we go on.
    sleep(SIGNAL_TIME);
  }

  #maySignal(pid: number): boolean {
    return pid === this.pid && this.#isRecent ||
      isGranted(this.#deno, { name: "run" });
  }

  exit(status: number): void {
    this.#deno.exit(status);
  }
}

/** From 2.9 a message takes a turn of the event loop, and needs no Node layer. */
function afterMessage(callback: () => void): Undo {
  const { port1, port2 } = new MessageChannel();
  const receive = (): void => {
    close();
    callback();
  };
  const close = (): void => {
    port1.removeEventListener("message", receive);
    port1.close();
  };
  port1.addEventListener("message", receive);
  port1.start();
  port2.postMessage(0);
  port2.close();
  return close;
}

/**
 * Calls `listener` if no listener cancels `event`, those after ours included.
 * Internal: no code runs between the last of them and the end of the process,
 * except that Deno then reads `defaultPrevented`.
 */
function whenUnhandled(event: Event, listener: () => void): void {
  Object.defineProperty(event, "defaultPrevented", {
    configurable: true,
    get(): boolean {
      const isHandled = Reflect.get(Event.prototype, "defaultPrevented", event);
      if (!isHandled && event.eventPhase === 0) listener();
      return isHandled;
    },
  });
}

function isGranted(deno: DenoApi, descriptor: object): boolean {
  const { state, partial } = deno.permissions.querySync(descriptor);
  return state === "granted" && !partial;
}

const NEEDS_FLAG: FileInfo = { kind: "denied", flag: "--allow-read" };

class DenoFiles implements Files {
  readonly #deno: DenoApi;
  #readsAll: boolean | undefined;

  constructor(deno: DenoApi) {
    this.#deno = deno;
  }

  inspect(path: string): FileInfo {
    try {
      if (!this.#mayRead(path)) return NEEDS_FLAG;
      const { isFile, isDirectory, size, nlink } = this.#deno.statSync(path);
      if (isFile) return { kind: "file", size };
      if (!isDirectory) return { kind: "special" };
      const hasNoFolders = nlink === 2 && this.#holdsOnlyFiles(path);
      return { kind: "directory", hasNoFolders };
    } catch (error) {
      const { name, code } = error as { name: string; code?: string };
      if (name === "NotCapable") return NEEDS_FLAG;
      return { kind: code === "EACCES" ? "denied" : "missing" };
    }
  }

  list(path: string): string[] {
    try {
      if (!this.#mayRead(path)) return [];
      return Array.from(this.#deno.readDirSync(path), ({ name }) => name);
    } catch {
      return [];
    }
  }

  open(path: string): OpenFile {
    return this.#deno.openSync(path);
  }

  #mayRead(path: string): boolean {
    this.#readsAll ??= isGranted(this.#deno, { name: "read" });
    return this.#readsAll || isGranted(this.#deno, { name: "read", path });
  }

  /**
   * Deno reports a missing file only by an exception, which costs as much as
   * five good calls. One listing spares the probes below a directory with no
   * folders, such as `/etc/terminfo`, which its two links give away.
   */
  #holdsOnlyFiles(path: string): boolean {
    try {
      return [...this.#deno.readDirSync(path)].every(({ isFile }) => isFile);
    } catch {
      return false;
    }
  }
}
