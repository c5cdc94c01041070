// What the search, the classic interface and styles need of a runtime.

import type { Size } from "../types.ts";
import type { NodeApi } from "./node_api.ts";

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

/** The system, as one runtime shows it. Nothing here prompts for a permission. */
export interface System {
  /** The operating system, as Deno names it, or `"browser"`. */
  readonly os: string;
  readonly pid: number;
  /** What to tell the user, if this version of the runtime is too old. */
  readonly whyTooOld?: string;

  /**
   * These two remember a blanket permission, which a program can revoke, so
   * call them again for each lookup.
   */
  variables(): ReadVariable;
  files(): Files;
  /** Node's API, which Deno takes tens of milliseconds to load. */
  nodeApi(): NodeApi;
  /** The same, but only if it is there already. */
  loadedNodeApi(): NodeApi | undefined;
  /** Runs a program on our standard input, and gives its output if it may. */
  run(command: string, args: string[]): Uint8Array | undefined;

  isTty(fd: number): boolean;
  /** Whether two descriptors that are ttys are the same one. */
  isSameTty(fd: number, other: number): boolean;
  /** The size of a tty's window, now. A serial line gives 0 by 0. */
  windowSize(fd: number): Size;
  /**
   * Writes all of `bytes`, in their turn among the program's own writes. Gives
   * false if there is no such thing as a descriptor here.
   */
  write(fd: number, bytes: Uint8Array): boolean;
  /** Whether bytes that had to wait behind the program's have been lost. */
  hasQueueFailed(fd: number): boolean;
}
