// Writing to a descriptor of this process.

import { system } from "./current.ts";

let sendBuffer: (() => void) | undefined;

/** Takes the way to send the buffer of `putchar`, which most programs never load. */
export function writeFirst(send: () => void): void {
  sendBuffer = send;
}

/** Sends what `putchar` and `fputs` hold, if the program uses them. */
export function sendHeld(): void {
  sendBuffer?.();
}

/**
 * Writes all of `bytes`, by default to standard output, and waits while a pipe
 * is full. Returns false if the reader or the tty has gone, or there is no such
 * output. Any other fault, such as a full disk, is thrown.
 */
export function writeOutput(bytes: Uint8Array, fd: number = 1): boolean {
  sendHeld();
  try {
    return system().write(fd, bytes);
  } catch (error) {
    const { code } = error as { code?: string };
    if (code === "EPIPE" || code === "ECONNRESET") return false;
    // EIO comes from a tty that has hung up, and also from a failing disk.
    if ((code === "EIO" || code === "ENXIO") && isDevice(fd)) return false;
    throw error;
  }
}

function isDevice(fd: number): boolean {
  try {
    return system().nodeApi().getBuiltinModule("fs").fstatSync(fd)
      .isCharacterDevice();
  } catch {
    return true;
  }
}
