// From the options of a terminal, or of one call, to a device.

import { standardInput } from "../../_host/process/keyboard.ts";
import { findProcess } from "../../_host/process/current.ts";
import type { Device, Keys, Sink } from "./device.ts";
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

type Chunks = AsyncIterable<Uint8Array | string>;
type Variables = Record<string, string | undefined>;

const nothing = (): undefined => undefined;
const always = (): boolean => true;

/** A client has nothing to do with the signals and the end of this process. */
const DETACHED = { watchWindow: nothing, guard: nothing, suspend: nothing };

/** The variables in place of the process's, which say nothing of a client. */
export function variablesOf(
  { device, env }: DeviceOptions & { env?: Variables },
): Variables | undefined {
  return env ?? (typeof device === "object" ? {} : undefined);
}

/** Gives the device that a terminal's options name. */
export function attach(
  { device, env }: DeviceOptions & { env?: Variables },
): Device {
  if (device === undefined) {
    const stdout = localDevice("stdout");
    if (!env) return stdout;
    // `env` alone describes a client whose streams are passed to each call.
    const unknown = { size: nothing, speed: () => 0, watchWindow: nothing };
    return { ...stdout, ...unknown, isWatched: always };
  }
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

/** Makes the device of a client. It touches nothing of this process. */
export function remoteDevice(output: Sink, input?: Chunks): Device {
  return {
    ...outputTo(output),
    keys: keysFrom(input),
    isRemote: true,
    size: nothing,
    speed: () => 0,
    ...DETACHED,
  };
}

/** The same device, but with its output going to `sink`, if that is given. */
export function withOutput(device: Device, sink: Sink | undefined): Device {
  return sink === undefined ? device : { ...device, ...outputTo(sink) };
}

/** The same device, but with its input coming from `input`, if that is given. */
export function withInput(device: Device, input: Chunks | undefined): Device {
  if (input === undefined) return device;
  const keys = keysFrom(input);
  return findProcess()?.isStandardInput(input)
    ? { ...device, keys: standardInput() }
    : { ...device, keys, ...DETACHED };
}

/** Calls that are given the same function write to the same terminal. */
const terminals = new WeakMap<Sink, Shared>();

function outputTo(
  sink: Sink,
): Pick<Device, "write" | "isTerminal" | "isWatched" | "shared"> {
  return {
    write: (bytes) => sink(bytes),
    isTerminal: always,
    isWatched: always,
    shared() {
      if (!terminals.has(sink)) terminals.set(sink, newShared());
      return terminals.get(sink)!;
    },
  };
}

async function* noInput(): AsyncGenerator<Uint8Array> {}

function keysFrom(input: Chunks | undefined): Keys {
  const isIterable = typeof input?.[Symbol.asyncIterator] === "function";
  if (input !== undefined && !isIterable) {
    throw new TypeError(
      "Cannot read input: expected an async iterable of Uint8Array or strings",
    );
  }
  return {
    isTerminal: () => input !== undefined,
    input: () => input ?? noInput(),
    holdRaw: nothing,
    discard: nothing,
  };
}
