import { sendHeld } from "../_host/system/tty.ts";
import type { Undo } from "../_host/types.ts";
import type { Entry } from "../terminfo/entry.ts";
import { newStatics } from "../tparm/interpreter.ts";
import { compile, expand } from "../tparm/program.ts";
import type { Device } from "./device/device.ts";
import { SCREEN, type Switch } from "./device/mode_stack.ts";
import { hasKittyKeys, isLikeXterm, isTmux } from "./families.ts";
import type { Writer } from "./output/writer.ts";

/** The modes that `Terminal.enter` can turn on. */
export interface Modes {
  /**
   * Draws on a screen of its own, and brings the old one back afterwards. If the
   * terminal has only one screen, later output starts below the frame.
   */
  fullScreen?: boolean;
  /** Gives each key at once, with no echo. Ctrl+C and Ctrl+Z are then keys. */
  raw?: boolean;
  /** Hides the cursor. */
  hideCursor?: boolean;
  /** Reports buttons and the wheel; also drags; or also every move. */
  mouse?: boolean | "drag" | "move";
  /** Marks pasted text, so that it comes as one event. */
  paste?: boolean;
  /** Reports when the window gains or loses the focus. */
  focus?: boolean;
  /**
   * Tells keys such as Shift+Enter from the plain ones, on a terminal that is
   * known to be able to. Use it with `raw`.
   */
  extendedKeys?: boolean;
}

/** Options for `Terminal.enter`. */
export interface EnterOptions {
  /**
   * Takes the bytes for a remote client. The local tty and the signals of the
   * process are then left alone.
   */
  output?: (bytes: Uint8Array) => void;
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
  readonly writer: Writer & { resetPen(): void };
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
  const writer = screen?.writer;
  const switches = screen ? switchesOf(screen, modes) : [];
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
    if (isAbrupt || stack.isEmpty) pen.endStyles();
    try {
      if (isAbrupt || stack.isEmpty && pen.isHeld) writer?.resetPen();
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

type Pair = Pick<Switch, "on" | "off" | "isPerScreen">;

/** Asks for keys that cannot be mistaken (1), each with its Latin letter (4). */
const KITTY_KEYS: Pair = { on: "\x1b[>5u", off: "\x1b[<u", isPerScreen: true };

/** This is xterm's `modifyOtherKeys`, which some other terminals take for SGR. */
const TMUX_KEYS: Pair = { on: "\x1b[>4;2m", off: "\x1b[>4m" };

/** The switches for some modes, in the order in which they are turned on. */
function switchesOf({ entry, lineBelow }: Screen, modes: Modes): Switch[] {
  const switches: Switch[] = [];
  const add = (name: string, pair?: Pair, isMouse?: boolean): void => {
    if (pair) switches.push({ name, isMouse, ...pair });
  };
  const own = (start: string, end: string): Pair | undefined => {
    const [on, off] = [entry.string(start), entry.string(end)];
    return on && off ? { on, off } : undefined;
  };
  const usual = (mode: string): Pair | undefined =>
    isLikeXterm(entry)
      ? { on: `\x1b[?${mode}h`, off: `\x1b[?${mode}l` }
      : undefined;

  if (modes.fullScreen) {
    const second = own("smcup", "rmcup");
    if (second) add(SCREEN, second);
    else if (lineBelow()) switches.push(onlyScreen(lineBelow));
  }
  // The entry's keys are those that the terminal sends after `smkx`.
  if (modes.raw) add("keypad", own("smkx", "rmkx"));
  if (modes.hideCursor) add("cursor", own("civis", "cnorm"));
  if (modes.mouse) add("mouse", ownMouse(entry) ?? usual("1006;1000"), true);
  if (modes.mouse === "drag") add("drag", usual("1002"), true);
  if (modes.mouse === "move") add("move", usual("1003"), true);
  if (modes.paste) {
    add("paste", own("BE", "BD") ?? own("Enbp", "Dsbp") ?? usual("2004"));
  }
  if (modes.focus) {
    add("focus", own("fe", "fd") ?? own("Enfcs", "Dsfcs") ?? usual("1004"));
  }
  if (modes.extendedKeys) {
    const tmux = isTmux(entry) ? TMUX_KEYS : undefined;
    add(
      "keys",
      hasKittyKeys(entry) ? KITTY_KEYS : own("Eneks", "Dseks") ?? tmux,
    );
  }
  return switches;
}

/** With no second screen the frame stays, so what follows has to go below it. */
function onlyScreen(lineBelow: () => string): Switch {
  return {
    name: "frame",
    on: "",
    // The window may have another size by the end.
    get off(): string {
      return lineBelow();
    },
  };
}

/** `XM` is one string, whose parameter says on or off. */
function ownMouse(entry: Entry): Pair | undefined {
  const source = entry.string("XM");
  if (!source) return undefined;
  const toggle = (isOn: number): string =>
    expand(compile(source), [isOn], newStatics());
  return { on: toggle(1), off: toggle(0) };
}
