// Catching a signal on Node, and Bun builds on this.
//
// Libraries such as signal-exit act only if theirs is the one listener. So ours
// runs first, and is out of sight while the others run.

import type { Undo } from "../types.ts";
import type { NodeProcessApi } from "./node_api.ts";
import type { CaughtSignal, SignalListener } from "./types.ts";

/** Marks our listeners, so that those of two copies do not vie for first place. */
const OURS = Symbol.for("@tty/termcap listener");

/** Whether a listener is this library's. */
export function isOurs(listener: unknown): boolean {
  return typeof listener === "function" && OURS in listener;
}

/** A signal that is caught on Node. */
export class NodeSignal implements CaughtSignal {
  protected readonly process: NodeProcessApi;
  protected readonly signal: string;
  /** Our listener, until `release`. */
  protected own: (() => void) | undefined;
  readonly #listener: SignalListener;
  /** This is there once the program has taken the signal. */
  #stopWatching: Undo | undefined;

  constructor(
    process: NodeProcessApi,
    signal: string,
    listener: SignalListener,
  ) {
    this.process = process;
    this.signal = signal;
    this.#listener = listener;
    process.prependListener(signal, this.own = this.#newListener());
    process.on("newListener", this.#onNewListener);
  }

  isShared(): boolean {
    return this.process.listeners(this.signal).some((one) => one !== this.own);
  }

  hasLostListener(): boolean {
    return !this.isShared();
  }

  release(): void {
    const own = this.own!;
    this.own = undefined;
    this.#stopWatching?.();
    this.process.off("newListener", this.#onNewListener);
    this.process.off(this.signal, own);
  }

  #newListener(): () => void {
    return Object.assign(() => this.#receive(), { [OURS]: true });
  }

  /** One ahead of ours that runs once would be gone by the time that ours looks. */
  readonly #onNewListener = (event: string, listener: object): void => {
    if (event !== this.signal || isOurs(listener)) return;
    queueMicrotask(() => this.listenFirst());
  };

  #receive(): void {
    if (!this.own) return;
    const isShared = this.isShared();
    if (isShared) {
      this.#stopWatching ??= this.watchRemovals();
      const show = this.hide();
      queueMicrotask(() => {
        show?.();
        this.listenFirst();
      });
    }
    this.#listener(isShared);
  }

  /** Puts our listener ahead of all others, whether or not it is among them now. */
  protected listenFirst(): void {
    const old = this.own;
    if (old) this.swap(old, this.own = this.#newListener());
  }

  /** The old listener goes only afterwards, so the signal is caught throughout. */
  protected swap(old: () => void, next: () => void): void {
    this.process.prependListener(this.signal, next);
    this.process.off(this.signal, old);
  }

  /** Gets our listener out of sight, and gives what undoes that, if it is not gone. */
  protected hide(): Undo | void {
    this.process.off(this.signal, this.own!);
  }

  /** Keeps the signal caught when the last listener goes, which may then resend it. */
  protected watchRemovals(): Undo {
    const { process, signal } = this;
    const check = (): void => {
      if (process.listenerCount(signal) === 0) this.listenFirst();
    };
    // Node's own listener for this event would bring the default action back.
    process.prependListener("removeListener", check);
    return () => process.off("removeListener", check);
  }
}
