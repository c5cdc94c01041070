import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { quote } from "../_error.ts";
import type { Undo } from "../_host/types.ts";
import { warn } from "./_output.ts";
import { replace } from "./_replace.ts";
import { targetOf, temporaryName } from "./_tree.ts";

/** A file that waits under a temporary name. */
interface Draft {
  /** The terminal's name. */
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly path: string;
  /** If it replaces a link, the reason to give for that. */
  readonly refusal?: string;
}

/** Files that wait beside their targets, since a rename stays in one file system. */
export class Staging {
  readonly #name = temporaryName();
  /** The temporary folders, and whether the folder above each is new. */
  readonly #folders = new Map<string, boolean>();
  /** The drafts, by the files that they will replace. */
  readonly #drafts = new Map<string, Draft>();

  add(name: string, bytes: Uint8Array, place: string): void {
    try {
      this.#write(name, bytes, place);
    } catch (error) {
      throw cannotInstall(name, place, error);
    }
  }

  #write(name: string, bytes: Uint8Array, place: string): void {
    const { path: linked, refusal } = targetOf(place);
    // Of two entries whose links lead to one file, the second cannot have it.
    const rival = this.#drafts.get(linked);
    const isTaken = rival && rival.name !== name && rival.bytes !== bytes;
    const target = isTaken ? place : linked;
    const path = join(this.#folderBeside(target), basename(target));
    if (!this.#drafts.has(target) && fs.existsSync(path)) {
      this.#dropTwin(name, path);
    }
    fs.writeFileSync(path, bytes);
    this.#drafts.set(target, { name, bytes, path, refusal });
  }

  /** Puts every draft in its place, or none. It gives the files of each name. */
  commit(): Map<string, string[]> {
    const undos: Undo[] = [];
    for (const [target, { name, path }] of this.#drafts) {
      try {
        replace(target, path, undos);
      } catch (error) {
        this.#undo(undos);
        throw cannotInstall(name, target, error);
      }
    }
    const files = new Map<string, string[]>();
    for (const [target, { name, refusal }] of this.#drafts) {
      if (refusal) warn(`Replaced the link ${target}, since ${refusal}`);
      files.set(name, [...files.get(name) ?? [], target]);
    }
    return files;
  }

  #undo(undos: Undo[]): void {
    for (const undo of undos.reverse()) {
      try {
        undo();
      } catch (error) {
        // The folders stay, since one of them now has the only copy of a file.
        this.#folders.clear();
        warn(`Cannot put a file back: ${(error as Error).message}`);
      }
    }
  }

  /** Takes away the temporary folders, and the new ones that have stayed empty. */
  remove(): void {
    for (const [folder, isInNew] of this.#folders) {
      if (fs.existsSync(folder)) fs.rmSync(folder, { recursive: true });
      const isLeftEmpty = isInNew && fs.existsSync(dirname(folder)) &&
        fs.readdirSync(dirname(folder)).length === 0;
      if (isLeftEmpty) fs.rmdirSync(dirname(folder));
    }
  }

  #folderBeside(target: string): string {
    const folder = join(dirname(target), this.#name);
    if (!this.#folders.has(folder)) {
      this.#folders.set(folder, !fs.existsSync(dirname(target)));
      fs.mkdirSync(folder, { recursive: true });
    }
    return folder;
  }

  /** Where file names ignore case, two names can be one file. The later wins. */
  #dropTwin(name: string, path: string): void {
    fs.rmSync(path);
    for (const [target, twin] of this.#drafts) {
      const isAlike = twin.path.toLowerCase() === path.toLowerCase();
      if (!isAlike || fs.existsSync(twin.path)) continue;
      const cause = "since file names here ignore case";
      warn(`${quote(name)} replaces ${quote(twin.name)}, ${cause}`);
      this.#drafts.delete(target);
    }
  }
}

function cannotInstall(name: string, path: string, error: unknown): Error {
  const cause = (error as Error).message;
  return new Error(`Cannot install ${quote(name)} as ${path}: ${cause}`);
}
