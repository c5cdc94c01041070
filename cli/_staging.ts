import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { quote } from "../_error.ts";
import { warn } from "./_output.ts";
import { targetOf } from "./_tree.ts";

/** A file that waits under a temporary name. */
interface Draft {
  /** The terminal's name. */
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly path: string;
}

/** Files that wait beside their targets, since a rename stays in one file system. */
export class Staging {
  readonly #name = `.termcap-${Math.random().toString(36).slice(2)}`;
  /** The temporary folders, and whether the folder above each is new. */
  readonly #folders = new Map<string, boolean>();
  /** The drafts, by the files that they will replace. */
  readonly #drafts = new Map<string, Draft>();

  add(name: string, bytes: Uint8Array, place: string): void {
    const linked = targetOf(place);
    // Of two entries whose links lead to one file, the second cannot have it.
    const rival = this.#drafts.get(linked);
    const isTaken = rival && rival.name !== name && rival.bytes !== bytes;
    const target = isTaken ? place : linked;
    const path = join(this.#folderBeside(target), basename(target));
    if (!this.#drafts.has(target) && fs.existsSync(path)) {
      this.#dropTwin(name, path);
    }
    fs.writeFileSync(path, bytes);
    this.#drafts.set(target, { name, bytes, path });
  }

  commit(): Map<string, string> {
    const files = new Map<string, string>();
    for (const [target, { name, path }] of this.#drafts) {
      fs.renameSync(path, target);
      files.set(name, target);
    }
    return files;
  }

  /** Takes away the temporary folders, and the new ones that have stayed empty. */
  remove(): void {
    for (const [folder, isInNew] of this.#folders) {
      fs.rmSync(folder, { recursive: true, force: true });
      const isLeftEmpty = isInNew &&
        fs.readdirSync(dirname(folder)).length === 0;
      if (isLeftEmpty) fs.rmdirSync(dirname(folder));
    }
  }

  #folderBeside(target: string): string {
    const folder = join(dirname(target), this.#name);
    if (!this.#folders.has(folder)) {
      const isInNew = !fs.existsSync(dirname(target));
      fs.mkdirSync(folder, { recursive: true });
      this.#folders.set(folder, isInNew);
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
