// The modes, and the sequences that turn each on and off.

import type { Entry } from "../terminfo/entry.ts";
import { newStatics } from "../tparm/interpreter.ts";
import { compile, expand } from "../tparm/program.ts";
import { SCREEN, type Switch } from "./device/mode_stack.ts";
import { hasKittyKeys, isLikeXterm, isTmux } from "./families.ts";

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

type Pair = Pick<Switch, "on" | "off" | "isPerScreen">;

/** Asks for keys that cannot be mistaken (1), each with its Latin letter (4). */
const KITTY_KEYS: Pair = { on: "\x1b[>5u", off: "\x1b[<u", isPerScreen: true };

/** This is xterm's `modifyOtherKeys`, which some other terminals take for SGR. */
const TMUX_KEYS: Pair = { on: "\x1b[>4;2m", off: "\x1b[>4m" };

/** The switches for some modes, in the order in which they are turned on. */
export function switchesOf(
  modes: Modes,
  entry: Entry,
  lineBelow: () => string,
): Switch[] {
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
  if (modes.hideCursor) add("cursor", forCursor(own("civis", "cnorm")));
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

/** `cnorm` often sets the cursor's blinking too, which to hide it has not changed. */
function forCursor(own: Pair | undefined): Pair | undefined {
  return own?.on === "\x1b[?25l" ? { ...own, off: "\x1b[?25h" } : own;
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
