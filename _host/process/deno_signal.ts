// Catching a signal on Deno, which lists no listeners, and calls them in the order
// of adding.

import type { DenoSystem } from "../system/deno.ts";
import type { Undo } from "../types.ts";
import type { NodeProcessApi } from "./node_api.ts";
import type { CaughtSignal, SignalListener } from "./types.ts";
import { onCall } from "./wrap.ts";

/** The part of `Deno` that listens for signals. */
export interface DenoSignalApi {
  addSignalListener(signal: string, listener: () => void): void;
  removeSignalListener(signal: string, listener: () => void): void;
}

/** Listens for a signal, from the next time that it comes. */
export function listenOnDeno(
  deno: DenoSignalApi,
  signal: string,
  listener: () => void,
): Undo {
  let isReady = false;
  const call = (): void => isReady ? listener() : undefined;
  deno.addSignalListener(signal, call);
  // If Deno is giving this signal out now, it also calls whatever is added.
  queueMicrotask(() => isReady = true);
  return () => deno.removeSignalListener(signal, call);
}

/** A signal that is caught on Deno. */
export class DenoSignal implements CaughtSignal {
  readonly #system: DenoSystem;
  readonly #signal: string;
  readonly #listener: SignalListener;
  #unlisten: Undo | undefined;
  #stopWatching: Undo | undefined;
  /** Whether a listener has gone since the signal last came, and whether just now. */
  #removal: "earlier" | "now" | undefined;

  constructor(system: DenoSystem, signal: string, listener: SignalListener) {
    this.#system = system;
    this.#signal = signal;
    this.#listener = listener;
    this.#listen();
  }

  /** Others show only if ours goes for a moment, in which another signal may come. */
  isShared(): boolean {
    // Internal: two ops that come with the Node layer can hold its default off.
    Reflect.get(globalThis, "process");
    const { op_signal_bind: bind, op_signal_unbind: unbind } =
      this.#system.core?.ops ?? {};
    const binding = unbind && bind?.(this.#signal);
    const isShared = this.#listen();
    if (binding !== undefined) unbind!(binding);
    return isShared;
  }

  hasLostListener(): boolean {
    return this.#removal !== undefined;
  }

  release(): void {
    this.#stopWatching?.();
    this.#unlisten?.();
    this.#unlisten = undefined;
  }

  /** Puts a new listener in place of ours, and says whether there is another. */
  #listen(): boolean {
    const deno = this.#system.deno as unknown as DenoSignalApi;
    // Internal: all listeners for a signal share a resource, which goes with the last.
    const resources = (): string =>
      Object.keys(this.#system.core?.resources?.() ?? {}).join();
    const before = resources();
    this.release();
    this.#unlisten = listenOnDeno(deno, this.#signal, () => this.#receive());
    const isShared = before
      ? resources() === before
      : this.#processListeners().length > 0;
    if (isShared) this.#watchOthers(deno);
    return isShared;
  }

  /** The others are now ahead of ours, and one may remove itself as it runs. */
  #watchOthers(deno: DenoSignalApi): void {
    // Those of `process` can be moved, so that ours is ready for what they do.
    queueMicrotask(() => {
      if (!this.#unlisten) return;
      const removal = this.#removal;
      const process = this.#system.loadedNodeApi() as NodeProcessApi;
      for (const other of this.#processListeners()) {
        process.off(this.#signal, other);
        process.on(this.#signal, other);
      }
      this.#removal = removal;
    });
    this.#stopWatching = onCall(deno, "removeSignalListener", (signal) => {
      if (signal !== this.#signal) return;
      this.#removal = "now";
      queueMicrotask(() => this.#removal &&= "earlier");
    });
  }

  #processListeners(): ((...args: never[]) => void)[] {
    const process = this.#system.loadedNodeApi() as NodeProcessApi | undefined;
    return process?.rawListeners(this.#signal) ?? [];
  }

  #receive(): void {
    if (this.#removal !== "now") this.#removal = undefined;
    this.#listener(this.#removal === "now" || this.isShared());
  }
}
