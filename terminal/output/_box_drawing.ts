// Box-drawing characters, for terminals that do not take UTF-8.

import type { Entry } from "../../terminfo/entry.ts";

interface Glyph {
  /** The VT100's name for it, which is what `acsc` lists, if it has one. */
  readonly name?: string;
  readonly ascii: string;
  /** The characters that it stands in for. Heavy and double lines become plain. */
  readonly chars: string;
}

const GLYPHS: readonly Glyph[] = [
  { name: "q", ascii: "-", chars: "─━═┄┅┈┉╌╍╴╶╸╺╼╾" },
  { name: "x", ascii: "|", chars: "│┃║┆┇┊┋╎╏╵╷╹╻╽╿" },
  { name: "l", ascii: "+", chars: "┌┍┎┏╒╓╔╭" },
  { name: "k", ascii: "+", chars: "┐┑┒┓╕╖╗╮" },
  { name: "m", ascii: "+", chars: "└┕┖┗╘╙╚╰" },
  { name: "j", ascii: "+", chars: "┘┙┚┛╛╜╝╯" },
  { name: "t", ascii: "+", chars: "├┝┞┟┠┡┢┣╞╟╠" },
  { name: "u", ascii: "+", chars: "┤┥┦┧┨┩┪┫╡╢╣" },
  { name: "w", ascii: "+", chars: "┬┭┮┯┰┱┲┳╤╥╦" },
  { name: "v", ascii: "+", chars: "┴┵┶┷┸┹┺┻╧╨╩" },
  { name: "n", ascii: "+", chars: "┼┽┾┿╀╁╂╃╄╅╆╇╈╉╊╋╪╫╬" },
  { ascii: "/", chars: "╱" },
  { ascii: "\\", chars: "╲" },
  { ascii: "X", chars: "╳" },
  { name: "`", ascii: "+", chars: "◆" },
  { name: "a", ascii: ":", chars: "▒░" },
  { name: "h", ascii: "#", chars: "▓" },
  { name: "0", ascii: "#", chars: "█" },
  { name: "f", ascii: "'", chars: "°" },
  { name: "g", ascii: "#", chars: "±" },
  { name: "~", ascii: "o", chars: "·•" },
  { name: ",", ascii: "<", chars: "←" },
  { name: "+", ascii: ">", chars: "→" },
  { name: "-", ascii: "^", chars: "↑" },
  { name: ".", ascii: "v", chars: "↓" },
  { name: "o", ascii: "~", chars: "⎺" },
  { name: "p", ascii: "-", chars: "⎻" },
  { name: "r", ascii: "-", chars: "⎼" },
  { name: "s", ascii: "_", chars: "⎽" },
  { name: "y", ascii: "<", chars: "≤" },
  { name: "z", ascii: ">", chars: "≥" },
  { name: "{", ascii: "*", chars: "π" },
  { name: "|", ascii: "!", chars: "≠" },
  { name: "}", ascii: "f", chars: "£" },
];

/** A run of text, or of bytes for the alternate character set. */
export interface Run {
  readonly isAlternate: boolean;
  text: string;
}

/** How one terminal draws lines. */
export class BoxDrawing {
  readonly #entry: Entry;
  readonly #isUtf8: boolean;
  #glyphs: Map<string, Run> | undefined;

  constructor(entry: Entry, locale: string) {
    this.#entry = entry;
    // A terminal that is not addressed by ECMA-48 in seven bits is too old for
    // UTF-8, or takes its bytes for controls. `U8` says so, or says otherwise.
    const hasAnsiCursor = (entry.string("cup") ?? "\x1b[").startsWith("\x1b[");
    this.#isUtf8 = /utf-?8/i.test(locale) &&
      (entry.number("U8") ?? Number(hasAnsiCursor)) > 0;
  }

  split(text: string): Run[] {
    if (this.#isUtf8) return [{ isAlternate: false, text }];
    const glyphs = this.#glyphs ??= glyphsOf(this.#entry.string("acsc") ?? "");
    const runs: Run[] = [];
    for (const char of text) {
      const glyph = glyphs.get(char) ?? { isAlternate: false, text: char };
      const last = runs.at(-1);
      if (last?.isAlternate === glyph.isAlternate) last.text += glyph.text;
      else runs.push({ ...glyph });
    }
    return runs;
  }
}

function glyphsOf(acsc: string): Map<string, Run> {
  const own = new Map(acsc.match(/../gs)?.map((pair) => [pair[0], pair[1]]));
  return new Map(GLYPHS.flatMap(({ name, ascii, chars }) => {
    const byte = name === undefined ? undefined : own.get(name);
    const glyph = { isAlternate: byte !== undefined, text: byte ?? ascii };
    return Array.from(chars, (char) => [char, glyph] as const);
  }));
}
