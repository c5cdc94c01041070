// The place where a terminal is attached.

import type { Source } from "../../_host/process/streams.ts";
import type { InputStream } from "../../_host/process/node_api.ts";
import type { Guard } from "../../_host/process/guards.ts";
import type { Size, Undo } from "../../_host/types.ts";
import type { Shared } from "./shared.ts";

/** A function that takes the bytes for a terminal, and may keep them. */
export type Sink = (bytes: Uint8Array) => void;

/** Any kind of input that can be read. */
export type Input = AsyncIterable<Uint8Array | string> | InputStream | Source;

/** The input side of a device. */
export interface Keys {
  /** Whether a terminal sends the input, and not a pipe or a file. */
  isTerminal(): boolean;
  input(): Input;
  /** Keeps a tty in raw mode. It gives nothing if there is no tty to change. */
  holdRaw(): Undo | undefined;
  /** Drops what matches from the input that is waiting. */
  discard(pattern: RegExp): void;
}

/** Where a terminal is attached. */
export interface Device {
  readonly write: Sink;
  readonly keys: Keys;
  /** If so, no tty adds a return to a newline, and no delay may block the thread. */
  readonly isRemote: boolean;
  /** Whether the output goes to a terminal, and not to a pipe or a file. */
  isTerminal(): boolean;
  size(): Size | undefined;
  /** The baud rate, or 0 if that is not known. */
  speed(): number;
  /** The modes and the pen. Devices on one physical terminal share them. */
  shared(): Shared;
  /** Calls `listener` for each resize, those since the last watch included. */
  watchWindow(listener: () => void): Undo | undefined;
  /** Has `guard` called if the process ends or stops. */
  guard(guard: Guard): Undo | undefined;
  /** Stops the process as Ctrl+Z would, and returns once it goes on. */
  suspend(): void;
}
