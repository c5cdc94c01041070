// deno-fmt-ignore
const CLASSIC_RATES = [
  0, 50, 75, 110, 134, 150, 200, 300, 600, 1200, 1800, 2400, 4800, 9600, 19200,
  38400,
];
// deno-fmt-ignore
const LINUX_RATES = [
  57600, 115200, 230400, 460800, 500000, 576000, 921600, 1000000, 1152000,
  1500000, 2000000, 2500000, 3000000, 3500000, 4000000,
];
const FIRST_LINUX_CODE = 4097;
/** The codes 16 and 17, which ncurses uses on macOS and NetBSD. */
const BSD_RATES = [57600, 115200];

/**
 * Reads an `ospeed`: a classic code from 0 to 15, the codes 16 and 17 of macOS
 * and NetBSD, one of Linux's codes from 4097, or a plain baud rate.
 *
 * @example Read speed codes
 * ```ts
 * import { ospeedToBaud } from "@tty/termcap/tputs";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([13, 4098, 9600].map(ospeedToBaud), [9600, 115200, 9600]);
 * ```
 *
 * @param ospeed The code or rate.
 * @returns The baud rate; 0 for anything but a positive, finite number.
 */
export function ospeedToBaud(ospeed: number): number {
  if (!Number.isFinite(ospeed) || ospeed < 0) return 0;
  const code = Math.floor(ospeed);
  return CLASSIC_RATES[code] ?? BSD_RATES[code - CLASSIC_RATES.length] ??
    LINUX_RATES[code - FIRST_LINUX_CODE] ?? code;
}

/**
 * Gives the `ospeed` for a baud rate, as Linux codes it.
 *
 * @example Make speed codes
 * ```ts
 * import { baudToOspeed } from "@tty/termcap/tputs";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([9600, 115200, 14400].map(baudToOspeed), [13, 4098, 14400]);
 * ```
 *
 * @param baud The baud rate.
 * @returns Its code, or the rate itself if it has none.
 */
export function baudToOspeed(baud: number): number {
  const classic = CLASSIC_RATES.indexOf(baud);
  if (classic >= 0) return classic;
  const linux = LINUX_RATES.indexOf(baud);
  return linux >= 0 ? FIRST_LINUX_CODE + linux : baud;
}
