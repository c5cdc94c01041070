import { deno, type DenoApi, fs, isGranted } from "./runtime.ts";

/** What is at a path. A `special` file is a FIFO, a device or a socket. */
export type FileInfo =
  | { readonly kind: "file"; readonly size: number }
  | { readonly kind: "directory"; readonly hasNoFolders?: boolean }
  | { readonly kind: "special" | "missing" }
  // The flag that would allow it, unless the operating system is what refuses.
  | { readonly kind: "denied"; readonly flag?: string };

const NEEDS_DENO_FLAG: FileInfo = { kind: "denied", flag: "--allow-read" };
const NEEDS_NODE_FLAG: FileInfo = { kind: "denied", flag: "--allow-fs-read" };

/**
 * The file system, as far as it can be read without a prompt. It remembers a
 * blanket grant, which a program can revoke, so make one for each lookup.
 */
export class Files {
  #readsAllFiles: boolean | undefined;

  /** Says what is at `path`, following symbolic links. */
  inspect(path: string): FileInfo {
    try {
      if (deno) {
        if (!this.#mayRead(path)) return NEEDS_DENO_FLAG;
        const { isFile, isDirectory, size, nlink } = deno.statSync(path);
        if (isDirectory && nlink === 2 && holdsOnlyFiles(deno, path)) {
          return { kind: "directory", hasNoFolders: true };
        }
        return fileInfo(isFile, isDirectory, size);
      }
      const stats = fs()?.statSync(path, { throwIfNoEntry: false });
      if (!stats) return { kind: "missing" };
      return fileInfo(stats.isFile(), stats.isDirectory(), stats.size);
    } catch (error) {
      const { name, code } = error as { name: string; code?: string };
      if (name === "NotCapable") return NEEDS_DENO_FLAG;
      if (code === "ERR_ACCESS_DENIED") return NEEDS_NODE_FLAG;
      return { kind: code === "EACCES" ? "denied" : "missing" };
    }
  }

  /** Lists a directory, or nothing if it cannot be read. */
  list(path: string): string[] {
    try {
      if (!deno) return fs()?.readdirSync(path) ?? [];
      if (!this.#mayRead(path)) return [];
      return Array.from(deno.readDirSync(path), ({ name }) => name);
    } catch {
      return [];
    }
  }

  /**
   * Reads a file that `inspect` found to have `size` bytes. If it has grown
   * since, this reads on, but stops one byte past `limit`.
   */
  read(path: string, size: number, limit: number): Uint8Array {
    const file = deno?.openSync(path) ?? openWithNode(path);
    try {
      let bytes = new Uint8Array(size + 1);
      let length = 0;
      for (;;) {
        const count = file.readSync(bytes.subarray(length));
        length += count ?? 0;
        if (!count || length === size || length > limit) break;
        if (length === bytes.length) {
          const larger = new Uint8Array(Math.min(length * 2, limit + 1));
          larger.set(bytes);
          bytes = larger;
        }
      }
      return bytes.subarray(0, length);
    } finally {
      file.close();
    }
  }

  #mayRead(path: string): boolean {
    this.#readsAllFiles ??= isGranted({ name: "read" });
    return this.#readsAllFiles || isGranted({ name: "read", path });
  }
}

/**
 * Deno reports a missing file only by an exception, which costs as much as five
 * good calls. One listing spares the probes below a directory with no folders,
 * such as `/etc/terminfo`, which its two links give away.
 */
function holdsOnlyFiles(deno: DenoApi, path: string): boolean {
  try {
    for (const { isFile } of deno.readDirSync(path)) if (!isFile) return false;
    return true;
  } catch {
    return false;
  }
}

function fileInfo(isFile: boolean, isFolder: boolean, size: number): FileInfo {
  if (isFile) return { kind: "file", size };
  return isFolder ? { kind: "directory" } : { kind: "special" };
}

function openWithNode(path: string): ReturnType<DenoApi["openSync"]> {
  const files = fs()!;
  const fd = files.openSync(path, "r");
  return {
    readSync: (bytes) => files.readSync(fd, bytes),
    close: () => files.closeSync(fd),
  };
}
