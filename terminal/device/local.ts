// The devices of this process: its standard streams, and the user's tty.

import {
  addGuard,
  onResize,
  suspendProcess,
} from "../../_host/process/guards.ts";
import { type Keyboard, standardInput } from "../../_host/process/keyboard.ts";
import { ttyInput, ttyOutput } from "../../_host/process/user_tty.ts";
import { system } from "../../_host/system/current.ts";
import { writeOutput } from "../../_host/system/output.ts";
import { ttySpeed } from "../../_host/system/speed.ts";
import { firstTty, OUTPUTS, windowSize } from "../../_host/system/tty.ts";
import type { Size } from "../../_host/types.ts";
import type { Device } from "./device.ts";
import { newShared, type Shared } from "./shared.ts";

/** Makes the device with this name. */
export function localDevice(name: "stdout" | "stderr" | "tty"): Device {
  if (name === "stdout") return deviceOn(OUTPUTS, standardInput());
  if (name === "stderr") return deviceOn([2], standardInput());
  return deviceOn([ttyOutput()], ttyInput());
}

/** It writes to the first of `fds`, and measures the first that is a tty. */
function deviceOn(fds: readonly number[], keys: Keyboard): Device {
  const fd = fds[0]!;
  let lastSeen: Size | undefined;
  return {
    write: (bytes) => void writeOutput(bytes, fd),
    keys,
    isRemote: false,
    isTerminal: () => system().isTty(fd),
    size: () => windowSize(fds),
    speed: () => ttySpeed(fds),
    shared: () => sharedBy(fd),
    watchWindow(listener) {
      if (firstTty(fds) === undefined) return undefined;
      const before = lastSeen;
      const now = lastSeen = windowSize(fds);
      if (before && now && !isSameSize(before, now)) listener();
      return onResize(() => {
        lastSeen = windowSize(fds);
        listener();
      });
    },
    guard: addGuard,
    // A shell waits for whatever started us, such as `npx`, so that stops too.
    suspend: () => suspendProcess(keys.isTerminal()),
  };
}

/** Whether two sizes are equal. */
export function isSameSize(one: Size, other: Size): boolean {
  return one.columns === other.columns && one.rows === other.rows;
}

const terminals = new Map<number, Shared>();

function sharedBy(fd: number): Shared {
  if (!terminals.has(fd)) {
    const host = system();
    const twin = [...terminals.keys()].find((other) =>
      host.isTty(fd) && host.isTty(other) && host.isSameTty(fd, other)
    );
    terminals.set(fd, twin === undefined ? newShared() : terminals.get(twin)!);
  }
  return terminals.get(fd)!;
}
