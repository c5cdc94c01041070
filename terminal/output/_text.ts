// What a text may send. As under `less -R`, that is its characters, its layout,
// SGR and links. Any other control is spelled out, so that it drives nothing.
// deno-lint-ignore-file no-control-regex

import type { ByteBuffer } from "../../_bytes/buffer.ts";
import type { Entry } from "../../terminfo/entry.ts";
import { OldMarks } from "./_old_marks.ts";
import { endOfSgr, isOnlySgr } from "./_sgr.ts";

/** Any control but a tab, a newline or a return. */
const CONTROL = /[\0-\b\v\f\x0e-\x1f\x7f-\x9f]/g;

/** A whole OSC 8, which starts a link, or with no address ends one. */
const LINK =
  /\x1b\]8;[^\0-\x1f\x7f-\x9f;]*;([^\0-\x1f\x7f-\x9f]*)(?:\x07|\x1b\\)/y;

/**
 * How many pieces of a text are held before they are joined. Each takes many
 * times its own size, so holding them all would make a long text slow.
 */
const MOST_PIECES = 1024;

/** What ends a link. */
export const END_OF_LINK = "\x1b]8;;\x1b\\";

/** The index of the first such control from `start` on, or else -1. */
function nextControl(text: string, start: number): number {
  CONTROL.lastIndex = start;
  return CONTROL.test(text) ? CONTROL.lastIndex - 1 : -1;
}

/** Whether a text needs no filter, and has no style in it. */
export function isPlainText(text: string): boolean {
  // A picture's cell is one character, for which a search would cost too much.
  return text.length === 1 && text.charCodeAt(0) > 0x9f ||
    nextControl(text, 0) < 0;
}

/**
 * Appends a text only if it is all printable ASCII, or newlines where those may
 * stay, and says whether it is. One pass then both checks and copies most texts.
 */
export function appendIfAscii(
  out: ByteBuffer,
  text: string,
  keepsNewlines: boolean,
): boolean {
  const start = out.length;
  const bytes = out.reserve(start + text.length);
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    const isPrintable = code >= 0x20 && code < 0x7f;
    if (!isPrintable && !(code === 0x0a && keepsNewlines)) return false;
    bytes[start + i] = code;
  }
  out.length += text.length;
  return true;
}

/** Spells a control as ncurses' `unctrl` does: `^[`, `^?` or `~P`. */
function spell(code: number): string {
  return code < 0x80
    ? "^" + String.fromCharCode(code ^ 0x40)
    : "~" + String.fromCharCode(code - 0x40);
}

/** Spells out every control, for a text that goes inside a sequence. */
export function spellControls(text: string): string {
  return text.replace(/\p{Cc}/gu, (char) => spell(char.charCodeAt(0)));
}

/** Whether a text that has been filtered ends inside a link, if it has any OSC 8. */
export function endsInLink(text: string): boolean | undefined {
  const link = text.includes("\x1b]") &&
    linkAt(text, text.lastIndexOf("\x1b]8;"));
  return link ? link[1] !== "" : undefined;
}

function linkAt(text: string, at: number): RegExpExecArray | null {
  LINK.lastIndex = at;
  return LINK.exec(text);
}

/** Decides what the texts for one terminal send. */
export class TextFilter {
  readonly #entry: Entry;
  #oldMarks: OldMarks | undefined;

  constructor(entry: Entry) {
    this.#entry = entry;
  }

  /** Lets a style's marks through from now on, though they may not be SGR. */
  allow(open: string, close: string): void {
    if (!isOnlySgr(open + close)) this.#marks().add(open, close);
  }

  /** Whether a text that has been filtered starts such a style, and does not end it. */
  leavesMarkOpen(text: string): boolean {
    return this.#oldMarks?.areOpenAfter(text) ?? false;
  }

  /** Gives a text with all that it may not send spelled out. */
  apply(text: string): string {
    const pieces: string[] = [];
    let joined = "";
    let copied = 0;
    for (let at = 0; (at = nextControl(text, at)) >= 0;) {
      const length = this.#lengthKept(text, at);
      if (length > 0) at += length;
      else {
        pieces.push(text.slice(copied, at) + spell(text.charCodeAt(at)));
        if (pieces.length === MOST_PIECES) joined += pieces.splice(0).join("");
        copied = ++at;
      }
    }
    return copied === 0 ? text : joined + pieces.join("") + text.slice(copied);
  }

  /** How much may be sent from the control at `at`. */
  #lengthKept(text: string, at: number): number {
    if (text[at] === "\b") return 1;
    const end = endOfSgr(text, at);
    if (end >= 0) return end + 1 - at;
    return linkAt(text, at)?.[0].length ?? this.#marks().lengthAt(text, at);
  }

  #marks(): OldMarks {
    return this.#oldMarks ??= OldMarks.of(this.#entry);
  }
}
