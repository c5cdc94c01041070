// The two layers of a cell, and the calls that give one of them a colour.

import { newStatics } from "../../tparm/interpreter.ts";
import { type Call, Capability, type Strings } from "./_strings.ts";
import type { Rgb } from "./style.ts";

/** The capabilities that colour one layer. */
interface Layer {
  readonly ansi: string;
  readonly legacy: string;
  readonly rgb: string;
  /** The usual sequence for direct colour, for an entry that has no other. */
  readonly sgr: string;
  /** The string that most entries have for their 256 colours. */
  readonly usual: string;
  /** The code of SGR for its first colour. */
  readonly firstCode: number;
}

export const FOREGROUND: Layer = {
  ansi: "setaf",
  legacy: "setf",
  rgb: "setrgbf",
  sgr: "\x1b[38;2;%p1%d;%p2%d;%p3%dm",
  usual: "\x1b[%?%p1%{8}%<%t3%p1%d%e%p1%{16}%<%t9%p1%{8}%-%d%e38;5;%p1%d%;m",
  firstCode: 30,
};

export const BACKGROUND: Layer = {
  ansi: "setab",
  legacy: "setb",
  rgb: "setrgbb",
  sgr: "\x1b[48;2;%p1%d;%p2%d;%p3%dm",
  usual: "\x1b[%?%p1%{8}%<%t4%p1%d%e%p1%{16}%<%t10%p1%{8}%-%d%e48;5;%p1%d%;m",
  firstCode: 40,
};

/** How one terminal colours one layer. */
export class Painter {
  /** Whether it has `setaf` or `setab`, and not only the older kind. */
  readonly isAnsi: boolean;
  readonly #layer: Layer;
  readonly #strings: Strings;
  /** The bits of red, green and blue, where `setaf` takes them packed. */
  readonly #bits: number[] | undefined;
  readonly #indexed: Capability | undefined;
  readonly #calls: (Call | undefined)[] = [];
  #rgb: Capability | undefined;

  constructor(layer: Layer, strings: Strings, bits: number[] | undefined) {
    const ansi = strings.get(layer.ansi);
    this.isAnsi = ansi !== undefined;
    this.#layer = layer;
    this.#strings = strings;
    this.#bits = bits;
    this.#indexed = ansi ?? strings.get(layer.legacy);
  }

  /** The call for a colour of the palette. */
  indexed(index: number): Call | undefined {
    return this.#calls[index] ??= this.#callFor(index);
  }

  #callFor(index: number): Call | undefined {
    const capability = this.#indexed;
    const isUsual = this.isAnsi && capability!.source === this.#layer.usual;
    // To parse `setaf` would slow a program's first styled line.
    if (index < 8 && isUsual) {
      return fixedSgr(`${this.#layer.firstCode + index}`);
    }
    return capability &&
      { capability, params: [this.isAnsi ? index : swapRedAndBlue(index)] };
  }

  /** The call for an exact colour. */
  direct({ r, g, b }: Rgb): Call | undefined {
    if (!this.#indexed) return undefined;
    const packed = this.#bits && pack([r, g, b], this.#bits);
    // `setaf` would take a small value, a dark blue, for a palette index.
    if (this.isAnsi && packed && packed >= 256) {
      return { capability: this.#indexed, params: [packed] };
    }
    const capability = this.#rgb ??= this.#strings.get(this.#layer.rgb) ??
      new Capability(this.#layer.sgr, newStatics());
    return { capability, params: [r, g, b] };
  }
}

const fixedCalls: Record<string, Call> = {};

/** The call for SGR with these codes. There is one, so that pens can be compared. */
function fixedSgr(codes: string): Call {
  return fixedCalls[codes] ??= {
    capability: new Capability(`\x1b[${codes}m`, newStatics()),
    params: [],
  };
}

/** The call for grey on a terminal that has it, and else for the default colour. */
export function greyOrDefault(): Call {
  return fixedSgr("39;90");
}

function pack(values: number[], bits: number[]): number {
  return values.reduce((packed, value, i) => {
    const levels = 2 ** bits[i]!;
    return packed * levels + Math.round(value / 255 * (levels - 1));
  }, 0);
}

/** `setf` and `setb` count blue, green, red where ANSI counts red first. */
function swapRedAndBlue(index: number): number {
  return index >= 16 ? index : index & 10 | (index & 1) << 2 | (index & 4) >> 2;
}
