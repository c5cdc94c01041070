// What the library needs of a runtime. Each runtime has a file that provides it.

import type { NodeProcess } from "./node_api.ts";

/** The size of a terminal's screen, in cells. */
export interface Size {
  /** The width. */
  readonly columns: number;
  /** The height. */
  readonly rows: number;
}

/** Undoes whatever returned it. */
export type Undo = () => void;

/** What is at a path. A `special` file is a FIFO, a device or a socket. */
export type FileInfo =
  | { readonly kind: "file"; readonly size: number }
  | { readonly kind: "directory"; readonly hasNoFolders?: boolean }
  | { readonly kind: "special" | "missing" }
  // The flag that would allow it, unless the operating system is what refuses.
  | { readonly kind: "denied"; readonly flag?: string };

/** A file that is open for reading. */
export interface OpenFile {
  readSync(bytes: Uint8Array): number | null;
  close(): void;
}

/** The file system, as far as it can be read without a prompt. */
export interface Files {
  /** Says what is at `path`, following symbolic links. */
  inspect(path: string): FileInfo;
  /** Lists a directory, or nothing if it cannot be read. */
  list(path: string): string[];
  /** Opens what `inspect` has found to be a file. */
  open(path: string): OpenFile;
}

/** Reads a variable. It gives `null` if the runtime does not permit that. */
export type ReadVariable = (name: string) => string | undefined | null;

/** One runtime. Nothing here prompts for a permission. */
export interface Runtime {
  /** The operating system, as Deno names it, or `"browser"`. */
  readonly os: string;
  readonly pid: number;
  /** What to tell the user, if this version of the runtime is too old. */
  readonly whyTooOld?: string;
  /** The same, if it is too old to read any tty but standard input. */
  readonly whyNoOtherTty?: string;
  /** Whether a stream on a tty other than standard input can stop reading. */
  readonly canPauseTty: boolean;

  /**
   * These two remember a blanket permission, which a program can revoke, so
   * call them again for each lookup.
   */
  variables(): ReadVariable;
  files(): Files;
  /** Node's API, which Deno takes tens of milliseconds to load. */
  nodeApi(): NodeProcess;
  /** Runs a program on our standard input, and gives its output if it may. */
  run(command: string, args: string[]): Uint8Array | undefined;

  isTty(fd: number): boolean;
  /** Whether two descriptors that are ttys are the same one. */
  isSameTty(fd: number, other: number): boolean;
  /** Opens a tty, and throws if the system or the runtime refuses. */
  openTty(path: string, flags: number): number;
  /** The size of a tty's window, now. A serial line gives 0 by 0. */
  windowSize(fd: number): Size;
  /**
   * Writes all of `bytes`, in their turn among the program's own writes. Gives
   * false if there is no such thing as a descriptor here.
   */
  write(fd: number, bytes: Uint8Array): boolean;
  /** Whether `input` is one of the runtime's ways to standard input. */
  isStandardInput(input: object): boolean;
  /** Whether standard input is a tty, and this thread can read it. */
  hasTtyInput(): boolean;
  /** Puts the tty of standard input in raw mode. */
  makeInputRaw(): Undo;

  /**
   * Calls back once the event loop has turned, and so has delivered the signals
   * and the input that have come. It keeps the process alive until then.
   */
  afterTurn(callback: () => void): Undo;
  /**
   * Listens for a signal, ahead of the program if that can be done. The result
   * removes the listener, and says whether the program has one of its own.
   */
  onSignal(signal: string, listener: () => void): () => boolean;
  /** Listens for an exit, and for an error that the program does not handle. */
  onEnd(listener: () => void): Undo;
  /** Sends a signal to this process, unless it may not, or must not. */
  raise(signal: string): boolean;
  /** Whether there is a way to stop this process, as Ctrl+Z does. */
  canStop(): boolean;
  /**
   * Stops this process, and its group too if asked to and permitted, and
   * returns once it goes on. Our signal listeners must be off.
   */
  stop(withGroup: boolean): void;
  exit(status: number): void;
}
