import { enterRawMode } from "../_host/input.ts";
import { addGuard, suspendProcess } from "../_host/process.ts";
import type { Entry } from "../terminfo/entry.ts";
import { newStatics } from "../tparm/interpreter.ts";
import { compile, expand } from "../tparm/program.ts";
import type { Writer } from "./output/writer.ts";

/** The modes that `Terminal.enter` can turn on. */
export interface Modes {
  /** Draws on a screen of its own, and brings the old one back afterwards. */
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
}

/** Options for `Terminal.enter`. */
export interface EnterOptions {
  /**
   * Takes the bytes for a remote client. The local tty and the signals of the
   * process are then left alone.
   */
  output?: (bytes: Uint8Array) => void;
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

/** The byte strings that turn one mode on and off. */
type Switch = readonly [on: string, off: string];

/** How many callers have each switch of the local terminal on. */
const holders = new Map<string, number>();

/** Turns modes on. With no `writer`, it only changes the mode of the tty. */
export function enterModes(
  entry: Entry,
  modes: Modes,
  writer: Writer | undefined,
  isLocal: boolean,
): ActiveModes {
  const switches = switchesOf(entry, modes);
  const held = isLocal ? holders : new Map<string, number>();
  let leaveRaw: (() => void) | undefined;
  let isOn = false;

  /** Counts a holder in or out, and says whether it is the only one. */
  function hold(key: string, change: 1 | -1): boolean {
    const before = held.get(key) ?? 0;
    held.set(key, before + change);
    return Math.min(before, before + change) === 0;
  }

  function turnOn(): void {
    if (modes.raw && isLocal) leaveRaw = enterRawMode();
    isOn = true;
    for (const [on] of switches) if (hold(on, 1)) writer?.bytes(on);
    writer?.flush();
  }

  function turnOff(): void {
    if (!isOn) return;
    isOn = false;
    try {
      for (const [on, off] of switches.toReversed()) {
        if (hold(on, -1)) writer?.bytes(off);
      }
      writer?.flush();
    } finally {
      leaveRaw?.();
    }
  }

  function leave(): void {
    try {
      turnOff();
    } finally {
      removeGuard?.();
    }
  }

  /** The program has had no chance to put its pen down. */
  const abruptly = (action: () => void) => (): void => {
    writer?.put("sgr0");
    action();
  };
  const removeGuard = isLocal
    ? addGuard({
      end: abruptly(leave),
      stop: abruptly(turnOff),
      resume: turnOn,
    })
    : undefined;
  try {
    turnOn();
  } catch (error) {
    leave();
    throw error;
  }
  const suspend = (): void => isLocal && isOn ? suspendProcess() : undefined;
  const dispose = Reflect.get(Symbol, "dispose") ??
    Symbol.for("Symbol.dispose");
  return { leave, suspend, [dispose]: leave } as unknown as ActiveModes;
}

function switchesOf(entry: Entry, modes: Modes): Switch[] {
  const own = (on: string, off: string): Switch | undefined => {
    const [start, end] = [entry.string(on), entry.string(off)];
    return start && end ? [start, end] : undefined;
  };
  const isXtermLike = entry.flag("XT") ||
    /^.\[[M<]$/.test(entry.string("kmous") ?? "") ||
    entry.names.some((name) => /^(xterm|tmux|screen)\b/.test(name));
  const usual = (mode: string): Switch | undefined =>
    isXtermLike ? [`\x1b[?${mode}h`, `\x1b[?${mode}l`] : undefined;
  const mouse = entry.string("XM");
  const toggled = (cap: string): Switch =>
    [1, 0].map((isOn) => expand(compile(cap), [isOn], newStatics())) as [
      string,
      string,
    ];
  return [
    modes.fullScreen && own("smcup", "rmcup"),
    // The entry's keys are those that the terminal sends after `smkx`.
    modes.raw && own("smkx", "rmkx"),
    modes.hideCursor && own("civis", "cnorm"),
    modes.mouse && (mouse ? toggled(mouse) : usual("1006;1000")),
    modes.mouse === "drag" && usual("1002"),
    modes.mouse === "move" && usual("1003"),
    modes.paste && (own("BE", "BD") ?? own("Enbp", "Dsbp") ?? usual("2004")),
    modes.focus && (own("fe", "fd") ?? own("Enfcs", "Dsfcs") ?? usual("1004")),
  ].filter((item): item is Switch => Array.isArray(item));
}
