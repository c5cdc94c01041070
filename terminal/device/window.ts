import { screenSize } from "../../_host/system/tty.ts";
import type { Size, Undo } from "../../_host/types.ts";
import type { Environment } from "../../_host/system/variables.ts";
import type { Entry } from "../../terminfo/entry.ts";
import type { Device } from "./device.ts";
import { isSameSize } from "./local.ts";

/** No screen is near this large, and a program allocates by the size it gets. */
export const MAX_SIZE = 0x7fff;

/** One terminal's window: its size, and whether it has changed unannounced. */
export class Window {
  readonly #device: Device;
  readonly #measure: () => Size;
  readonly #watchers = new Set<() => void>();
  #given: Size | undefined;
  #hasChanged = false;

  constructor(entry: Entry, env: Environment, device: Device) {
    this.#device = device;
    this.#measure = screenSize(entry, env, device.size, MAX_SIZE);
  }

  size(): Size {
    return this.#given ? { ...this.#given } : this.#measure();
  }

  /** Takes a client's word for the size. It sends 0 for what it does not know. */
  resize(size: Size): void {
    const isCount = (n: number): boolean => Number.isInteger(n) && n >= 0;
    if (!isCount(size?.columns) || !isCount(size.rows)) {
      throw new TypeError(
        "Cannot resize: expected { columns, rows }, whole numbers from 0",
      );
    }
    const before = this.size();
    const usable = (n: number): number => n <= MAX_SIZE ? n : 0;
    this.#given = {
      columns: usable(size.columns) || before.columns,
      rows: usable(size.rows) || before.rows,
    };
    if (!isSameSize(before, this.#given)) this.#noteChange();
  }

  /** Calls `watcher` when a change is there to take, from `resize` or the device. */
  watch(watcher: () => void): Undo {
    this.#watchers.add(watcher);
    const stop = this.#device.watchWindow(() => this.#noteChange());
    return () => {
      this.#watchers.delete(watcher);
      stop?.();
    };
  }

  /** Gives the size, if the window has changed since the last call. */
  takeChange(): Size | undefined {
    if (!this.#hasChanged) return undefined;
    this.#hasChanged = false;
    return this.size();
  }

  #noteChange(): void {
    this.#hasChanged = true;
    for (const watcher of this.#watchers) watcher();
  }
}
