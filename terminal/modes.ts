import { assertChoice } from "../_error.ts";
import { sendHeld } from "../_host/system/output.ts";
import type { Undo } from "../_host/types.ts";
import type { Entry } from "../terminfo/entry.ts";
import type { Device } from "./device/device.ts";
import type { Writer } from "./output/writer.ts";
import { type Modes, switchesOf } from "./switches.ts";

/** Options for `Terminal.enter`. */
export interface EnterOptions {
  /**
   * With `false`, no signal is listened for, and the program has to handle them.
   * The modes still end at an exit or an uncaught error.
   */
  signals?: boolean;
}

/**
 * The method for `using`, in a project whose TypeScript knows of it.
 *
 * @internal
 */
type Disposal = Record<
  SymbolConstructor extends { dispose: infer Key extends symbol } ? Key : never,
  () => void
>;

/** Modes that are on. They also end with a `using` block. */
export interface ActiveModes extends Disposal {
  /** Turns them off, in reverse order. A second call does nothing. */
  leave(): void;
  /**
   * Turns them off, stops the process as Ctrl+Z would, and turns them on again
   * when it goes on. For a remote client, and on Windows, it does nothing.
   */
  suspend(): void;
}

/** A report of the mouse, in either form, or of the focus. */
// deno-lint-ignore no-control-regex
const REPORT = /\x1b\[(?:<[\d;]*[Mm]|M[^]{3}|[IO])/g;

/** What it takes to send modes to a terminal. */
interface Screen {
  readonly entry: Entry;
  readonly writer: Writer & { resetPen(): void; endLink(): void };
  /** The bytes that go to an empty line below all that is on the screen. */
  lineBelow(): string;
}

/** Turns modes on. With no `screen`, it only changes the mode of the tty. */
export function enterModes(
  device: Device,
  modes: Modes,
  screen?: Screen,
  takesSignals: boolean = true,
): ActiveModes {
  assertChoice("mouse", modes.mouse ?? false, [false, true, "drag", "move"]);
  const writer = screen?.writer;
  const switches = screen
    ? switchesOf(modes, screen.entry, screen.lineBelow)
    : [];
  const { modes: stack, pen } = device.shared();
  let leaveRaw: Undo | undefined;
  let removeGuard: Undo | undefined;
  let isOn = false;

  function send(strings: string[]): void {
    // A flush would send what `putchar` holds, and a pipe gets the same order.
    if (!writer) return sendHeld();
    for (const string of strings) writer.bytes(string);
    writer.flush();
  }

  function turnOn(): void {
    if (modes.raw) leaveRaw = device.keys.holdRaw();
    isOn = true;
    send(stack.add(switches));
  }

  /** After an abrupt end, nobody knows how the program has left its pen. */
  function turnOff(isAbrupt: boolean): void {
    if (!isOn) return;
    isOn = false;
    const strings = stack.remove(switches);
    const endsStyles = isAbrupt || stack.isEmpty;
    if (endsStyles) pen.endStyles();
    try {
      if (endsStyles && pen.isInLink) writer?.endLink();
      if (isAbrupt || endsStyles && pen.isHeld) writer?.resetPen();
      send(strings);
      // The shell would read reports that have come too late as typing.
      if (modes.mouse && !stack.has("mouse")) device.keys.discard(REPORT);
    } finally {
      leaveRaw?.();
    }
  }

  function end(isAbrupt: boolean): void {
    try {
      turnOff(isAbrupt);
    } finally {
      removeGuard?.();
      removeGuard = undefined;
    }
  }

  const isRaw = Boolean(modes.raw) && device.keys.isTerminal();
  // With nothing turned on there is nothing to put back.
  if (isRaw || switches.length > 0) {
    removeGuard = device.guard({
      takesSignals,
      isRaw,
      end: () => end(true),
      stop: () => turnOff(true),
      resume: turnOn,
    });
  }
  const leave = (): void => end(false);
  try {
    turnOn();
  } catch (error) {
    leave();
    throw error;
  }
  const suspend = (): void => isOn ? device.suspend() : undefined;
  const dispose = Reflect.get(Symbol, "dispose") ??
    Symbol.for("Symbol.dispose");
  return { leave, suspend, [dispose]: leave } as unknown as ActiveModes;
}
