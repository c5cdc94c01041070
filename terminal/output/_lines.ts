// Box-drawing characters, for terminals that do not take UTF-8.

import type { Entry } from "../../terminfo/entry.ts";

/**
 * Each row is a VT100's name for a character, its likeness in ASCII, and the
 * characters that it stands in for. Heavy, double and round lines become plain.
 */
// deno-fmt-ignore
const GLYPHS = [
  "q-─━═┄┅┈┉╌╍╴╶╸╺╼╾", "x|│┃║┆┇┊┋╎╏╵╷╹╻╽╿", "l+┌┍┎┏╒╓╔╭", "k+┐┑┒┓╕╖╗╮",
  "m+└┕┖┗╘╙╚╰", "j+┘┙┚┛╛╜╝╯", "t+├┝┞┟┠┡┢┣╞╟╠", "u+┤┥┦┧┨┩┪┫╡╢╣", "w+┬┭┮┯┰┱┲┳╤╥╦",
  "v+┴┵┶┷┸┹┺┻╧╨╩", "n+┼┽┾┿╀╁╂╃╄╅╆╇╈╉╊╋╪╫╬", " /╱", " \\╲", " X╳", "`+◆", "a:▒░",
  "h#▓", "0#█", "f'°", "g#±", "~o·•", ",<←", "+>→", "-^↑", ".v↓", "o~⎺", "p-⎻",
  "r-⎼", "s_⎽", "y<≤", "z>≥", "{*π", "|!≠", "}f£",
];

/** A stretch of text, or of bytes for the alternate character set. */
export interface Stretch {
  readonly isAlternate: boolean;
  text: string;
}

/** How one terminal draws lines. */
export class LineDrawing {
  readonly #entry: Entry;
  readonly #isUtf8: boolean;
  #glyphs: Map<string, Stretch> | undefined;

  constructor(entry: Entry, locale: string) {
    this.#entry = entry;
    // A terminal that is not addressed by ECMA-48 in seven bits is too old for
    // UTF-8, or takes its bytes for controls. `U8` says so, or says otherwise.
    const isModern = (entry.string("cup") ?? "\x1b[").startsWith("\x1b[");
    this.#isUtf8 = /utf-?8/i.test(locale) &&
      (entry.number("U8") ?? Number(isModern)) > 0;
  }

  split(text: string): Stretch[] {
    if (this.#isUtf8) return [{ isAlternate: false, text }];
    const glyphs = this.#glyphs ??= glyphsOf(this.#entry.string("acsc") ?? "");
    const stretches: Stretch[] = [];
    for (const char of text) {
      const glyph = glyphs.get(char) ?? { isAlternate: false, text: char };
      const last = stretches.at(-1);
      if (last?.isAlternate === glyph.isAlternate) last.text += glyph.text;
      else stretches.push({ ...glyph });
    }
    return stretches;
  }
}

function glyphsOf(acsc: string): Map<string, Stretch> {
  const own = new Map(acsc.match(/../gs)?.map((pair) => [pair[0], pair[1]]));
  return new Map(GLYPHS.flatMap(([name, ascii, ...chars]) => {
    const byte = name === " " ? undefined : own.get(name);
    const glyph = { isAlternate: byte !== undefined, text: byte ?? ascii! };
    return chars.map((char) => [char, glyph] as const);
  }));
}
