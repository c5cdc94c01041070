// The part of Node's API that the process needs, beside that of the system.

import type { NodeApi } from "../system/node_api.ts";

type Listener = (...args: never[]) => void;

interface Emitter {
  on(event: string, listener: Listener): void;
  once(event: string, listener: Listener): void;
  off(event: string, listener: Listener): void;
  listenerCount(event: string): number;
}

/** A readable stream. */
export interface InputStream extends Emitter {
  fd?: number;
  readableEnded: boolean;
  readableEncoding: string | null;
  /** This is `null` until a listener or a call has started or paused it. */
  readableFlowing: boolean | null;
  readableLength: number;
  destroyed: boolean;
  errored?: unknown;
  ref?(): unknown;
  unref?(): unknown;
  resume(): void;
  pause(): void;
  read(size?: number): Uint8Array | string | null;
  unshift(chunk: Uint8Array | string, encoding?: string): void;
}

/** A readable stream on a tty. */
export interface TtyStream extends InputStream {
  isTTY?: boolean;
  isRaw: boolean;
  setRawMode(isRaw: boolean): void;
  _handle?: { fd: number; setBlocking?(isBlocking: boolean): void };
}

/** Two global functions. */
export interface Immediates {
  setImmediate(callback: () => void): unknown;
  clearImmediate(immediate: unknown): void;
}

/** The global `process`. */
export interface NodeProcessApi extends NodeApi, Emitter {
  stdin: TtyStream;
  execArgv: string[];
  listeners(event: string): Listener[];
  rawListeners(event: string): Listener[];
  hasUncaughtExceptionCaptureCallback?(): boolean;
  kill(pid: number, signal: string): void;
  exit(status: number): void;
}
