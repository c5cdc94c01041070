// From the options of a terminal to its device.

import type { Device, Sink } from "./device.ts";
import { localDevice } from "./local.ts";
import { newShared, type Shared } from "./shared.ts";

/** The option that says where a terminal is attached. */
export interface DeviceOptions {
  /**
   * Where the terminal is attached. `"stdout"`, the default, and `"stderr"` go
   * with standard input. `"tty"` is the user's terminal, whatever is redirected.
   * An object holds the streams of a remote client.
   */
  device?: "stdout" | "stderr" | "tty" | {
    /** What the client sends. A string stands for its UTF-8. */
    input?: AsyncIterable<Uint8Array | string>;
    /** Takes the bytes for the client, and may keep them. */
    output: (bytes: Uint8Array) => void;
  };
}

type Variables = Record<string, string | undefined>;

/** The variables in place of the process's, which say nothing of a client. */
export function variablesOf(
  { device, env }: DeviceOptions & { env?: Variables },
): Variables | undefined {
  return env ?? (typeof device === "object" ? {} : undefined);
}

/** Gives the device that a terminal's options name. */
export function attach({ device = "stdout" }: DeviceOptions): Device {
  if (device === "stdout" || device === "stderr" || device === "tty") {
    return localDevice(device);
  }
  if (typeof device?.output === "function") {
    return remoteDevice(device.output, device.input);
  }
  throw new TypeError(
    'Cannot use device: expected "stdout", "stderr", "tty", or an object ' +
      "whose output is a function",
  );
}

const nothing = (): undefined => undefined;

async function* noInput(): AsyncGenerator<Uint8Array> {}

/** Makes the device of a client. It touches nothing of this process. */
function remoteDevice(
  output: Sink,
  input: AsyncIterable<Uint8Array | string> | undefined,
): Device {
  const isIterable = typeof input?.[Symbol.asyncIterator] === "function";
  if (input !== undefined && !isIterable) {
    throw new TypeError(
      "Cannot read input: expected an async iterable of Uint8Array or strings",
    );
  }
  return {
    ...outputTo(output),
    keys: {
      isTerminal: () => input !== undefined,
      input: () => input ?? noInput(),
      holdRaw: nothing,
      discard: nothing,
    },
    isRemote: true,
    isTerminal: () => true,
    size: nothing,
    speed: () => 0,
    watchWindow: nothing,
    guard: nothing,
    suspend: nothing,
  };
}

/** All who are given the same function write to the same terminal. */
const terminals = new WeakMap<Sink, Shared>();

/** The part of a device that sends its output to `sink`. */
export function outputTo(sink: Sink): Pick<Device, "write" | "shared"> {
  return {
    write: (bytes) => sink(bytes),
    shared() {
      if (!terminals.has(sink)) terminals.set(sink, newShared());
      return terminals.get(sink)!;
    },
  };
}
