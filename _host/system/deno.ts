// The system on Deno. It is served by Deno's own API wherever that can do the job,
// since the Node layer takes longer to load than all the rest of start-up. Every
// permission is queried before it is used, so that nothing prompts.

import type { Size, Undo } from "../types.ts";
import { DenoOutput } from "./deno_output.ts";
import { measure, ownStream, send } from "./node.ts";
import type { NodeApi } from "./node_api.ts";
import type {
  FileInfo,
  Files,
  OpenFile,
  ReadVariable,
  System,
} from "./types.ts";
import { writeAll } from "./waiting.ts";

interface StandardStream {
  isTerminal(): boolean;
  writeSync(bytes: Uint8Array): number;
}

/** The part of `Deno` that the system needs. */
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
}

/** Deno's internal state, any part of which a later version may lack. */
interface Core {
  ops?: {
    op_node_fd_set_blocking?(fd: number, isBlocking: boolean): number;
    op_signal_bind?(signal: string): number;
    op_signal_unbind?(resource: number): void;
  };
  resources?(): object;
  createSystemTimer?(callback: () => void, ms: number, isHeld: boolean): object;
  cancelTimer?(timer: object): void;
}

/** The part of the global scope that tells of errors and of the end. */
interface GlobalEvents {
  addEventListener(type: string, listener: (event: Event) => void): void;
  removeEventListener(type: string, listener: (event: Event) => void): void;
}

const STREAMS = ["stdin", "stdout", "stderr"] as const;

/** The system on Deno. */
export class DenoSystem implements System {
  readonly os: string;
  readonly pid: number;
  readonly deno: DenoApi;
  #output: DenoOutput | undefined;

  constructor(deno: DenoApi) {
    this.os = deno.build.os;
    this.pid = deno.pid;
    this.deno = deno;
  }

  /** Whether Deno has this version or a later one. */
  isAtLeast(major: number, minor: number, patch = 0): boolean {
    const own = this.deno.version.deno.split(".")
      .map((part) => parseInt(part, 10));
    return (own[0]! - major || own[1]! - minor || own[2]! - patch) >= 0;
  }

  get core(): Core | undefined {
    return Reflect.get(this.deno, Reflect.get(this.deno, "internal"))?.core;
  }

  variables(): ReadVariable {
    const { deno } = this;
    let readsAll: boolean | undefined;
    return (name) => {
      readsAll ??= isGranted(this.deno, { name: "env" });
      const mayRead = readsAll ||
        // From 2.9, any program may read these two.
        (name === "NO_COLOR" || name === "FORCE_COLOR") &&
          this.isAtLeast(2, 9) ||
        isGranted(this.deno, { name: "env", variable: name });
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
    return new DenoFiles(this.deno);
  }

  nodeApi(): NodeApi {
    const { process } = globalThis as { process?: unknown };
    if (process) return process as NodeApi;
    throw new Error("Cannot use the local terminal: it needs Deno 2");
  }

  /** Whether the Node layer, or some of it, has been loaded. */
  get hasNodeLayer(): boolean {
    // Internal: from 2.9 the layer's ops come with it, and nothing else shows that.
    const ops = this.core?.ops;
    return !this.isAtLeast(2, 9) || !ops ||
      Boolean(ops.op_node_fd_set_blocking);
  }

  loadedNodeApi(): NodeApi | undefined {
    if (!this.hasNodeLayer) return undefined;
    return (globalThis as { process?: unknown }).process as NodeApi | undefined;
  }

  /** Listens for an event of the global scope. */
  listen(type: string, listener: (event: Event) => void): Undo {
    const events = globalThis as unknown as GlobalEvents;
    events.addEventListener(type, listener);
    return () => events.removeEventListener(type, listener);
  }

  /** The same, but ahead of the program. */
  listenFirst(type: string, listener: (event: Event) => void): Undo {
    const undo = this.listen(type, listener);
    // Internal: Deno calls listeners in the order of adding, even those that capture.
    for (const key of Object.getOwnPropertySymbols(globalThis)) {
      if (key.description !== undefined) continue;
      const list = Reflect.get(globalThis, key)?.listeners?.[type];
      if (list?.at?.(-1)?.callback === listener) list.unshift(list.pop());
    }
    return undo;
  }

  run(command: string, args: string[]): Uint8Array | undefined {
    if (!isGranted(this.deno, { name: "run", command })) return undefined;
    const runWith = (env: object): Uint8Array =>
      new this.deno.Command(command, { args, env, stdin: "inherit" })
        .outputSync().stdout;
    try {
      return runWith({});
    } catch (error) {
      // Unless it may run anything, Deno passes on no variable for the dynamic
      // linker. Its error names those, which we may not be allowed to list.
      const refused = String(error).match(/\b(?:DY)?LD_\w+/g);
      if (!refused) throw error;
      return runWith(Object.fromEntries(refused.map((name) => [name, ""])));
    }
  }

  isTty(fd: number): boolean {
    const name = STREAMS[fd];
    if (name) return this.deno[name].isTerminal();
    return this.nodeApi().getBuiltinModule("tty").isatty(fd);
  }

  isSameTty(fd: number, other: number): boolean {
    return this.#compareTtys(fd, other) ?? true;
  }

  /** Whether two standard streams are one tty, if Deno may find that out. */
  #compareTtys(fd: number, other: number): boolean | undefined {
    if (fd === other || this.os === "windows") return true;
    if (!isGranted(this.deno, { name: "read" })) return undefined;
    try {
      return this.#deviceOf(fd) === this.#deviceOf(other);
    } catch {
      return undefined;
    }
  }

  /** On other systems, such as FreeBSD, `/dev/stdout` is a device of its own. */
  #deviceOf(fd: number): number {
    return this.os === "linux" || this.os === "darwin"
      ? this.deno.statSync(`/dev/${STREAMS[fd]}`).rdev
      : this.nodeApi().getBuiltinModule("fs").fstatSync(fd).rdev;
  }

  /** `consoleSize` measures the first standard stream that is a tty. */
  windowSize(fd: number): Size {
    const first = [0, 1, 2].find((fd) => this.isTty(fd));
    const isMeasured = first !== undefined && this.#compareTtys(first, fd);
    if (isMeasured || !this.isAtLeast(2, 7)) return this.deno.consoleSize();
    return measure(this.nodeApi(), fd);
  }

  write(fd: number, bytes: Uint8Array): boolean {
    const { stdout, stderr } = this.deno;
    if (fd === 1) {
      this.#output ??= new DenoOutput(
        (piece) => stdout.writeSync(piece),
        () => this.os === "windows" || this.#makeOutputBlock(),
        // On Windows it always blocks, so small pieces would save nothing.
        this.os !== "windows" && stdout.isTerminal(),
      );
      this.#output.write(bytes);
    } else if (fd === 2) writeAll(bytes, (rest) => stderr.writeSync(rest));
    else send(ownStream(this.nodeApi(), fd), bytes);
    return true;
  }

  hasQueueFailed(): boolean {
    return false;
  }

  #makeOutputBlock(): boolean {
    // Internal: only an op that comes with the Node layer can make a descriptor block.
    Reflect.get(globalThis, "process");
    return this.core?.ops?.op_node_fd_set_blocking?.(1, true) === 0;
  }
}

/** Whether a permission has been granted in full. This never prompts. */
export function isGranted(deno: DenoApi, descriptor: object): boolean {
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
