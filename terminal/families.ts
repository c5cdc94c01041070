// What kind of terminal an entry describes, for features that entries often
// leave out.

import type { Entry } from "../terminfo/entry.ts";

/** The terminals that are known to have kitty's keyboard protocol. */
const KITTY_PROTOCOL = [
  "kitty",
  "xterm-kitty",
  "ghostty",
  "xterm-ghostty",
  "foot",
  "alacritty",
  "rio",
  "wezterm",
];

/** Whether an entry has one of these names, or is a variant such as `st-256color`. */
export function isOfFamily(entry: Entry, families: readonly string[]): boolean {
  return entry.names.some((name) =>
    families.some((family) =>
      name.startsWith(family) && "-.+".includes(name.charAt(family.length))
    )
  );
}

/** Whether the terminal takes xterm's sequences for the mouse, pastes and focus. */
export function isLikeXterm(entry: Entry): boolean {
  return entry.flag("XT") ||
    ["\x1b[M", "\x1b[<"].includes(entry.string("kmous") ?? "") ||
    isOfFamily(entry, ["xterm", "tmux", "screen"]);
}

/** Whether the entry is tmux's own, and not the `screen` that tmux may also use. */
export function isTmux(entry: Entry): boolean {
  return isOfFamily(entry, ["tmux"]);
}

/** Whether the terminal has kitty's keyboard protocol. */
export function hasKittyKeys(entry: Entry): boolean {
  return entry.flag("fullkbd") || isOfFamily(entry, KITTY_PROTOCOL);
}

/** Whether the cursor is addressed as ECMA-48 says, in seven bits or eight. */
export function isAddressedByEcma(entry: Entry): boolean {
  const cup = entry.string("cup") ?? "";
  return cup.startsWith("\x1b[") || cup.startsWith("\x9b");
}
