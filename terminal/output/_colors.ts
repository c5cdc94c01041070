import { hasCapability, MAX_SHORT } from "../../terminfo/entry.ts";
import { newStatics } from "../../tparm/interpreter.ts";
import {
  distanceOf,
  hasContrast,
  nearest,
  paletteOf,
  rgbOf,
  standIn,
  toColor,
} from "./_palette.ts";
import {
  type Call,
  type Capabilities,
  Capability,
  isSameCall,
  type Strings,
} from "./_strings.ts";
import type { AnyColor, Color, Rgb } from "./style.ts";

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

/** A colour that was asked for, and its index unless it is shown directly. */
export interface Shade {
  readonly wanted: Color;
  readonly index: number | undefined;
}

/** Most screens are black, and that is where rounding could hide text. */
const DEFAULT_BACKGROUND: Shade = { wanted: 0, index: 0 };
const WHITE = 7;
/** SGR counts the default colour as the tenth. */
const DEFAULT = 9;

/** Chooses the best way that one terminal has to show a colour. */
export class Colors {
  readonly #entry: Capabilities;
  readonly #strings: Strings;
  /** How many palette indexes `setaf` takes. */
  readonly #size: number;
  /** The bits of red, green and blue, where `setaf` takes them packed. */
  readonly #bits: number[] | undefined;
  /** What takes r, g and b. Finding that an entry has none scans its names. */
  readonly #rgb = new Map<Layer, Capability>();
  #hasDirectColor: boolean | undefined;

  constructor(entry: Capabilities, strings: Strings) {
    const count = entry.number("colors") ?? 0;
    this.#entry = entry;
    this.#strings = strings;
    this.#bits = count > 256 ? packingOf(entry, count) : undefined;
    this.#size = paletteSize(this.#bits ? entry.number("CO") ?? 8 : count);
  }

  get #isDirect(): boolean {
    const entry = this.#entry;
    return this.#hasDirectColor ??= this.#bits !== undefined ||
      entry.flag("Tc") || hasCapability(entry, "RGB") ||
      entry.string("setrgbf") !== undefined;
  }

  /** Whether it has SGR 39 and 49, and so the other codes that end one thing. */
  get canEndEach(): boolean {
    const op = this.#entry.string("op") ?? "";
    return op.includes("39") && op.includes("49") || this.#entry.flag("AX");
  }

  /** Checks a colour, and finds it in the palette. */
  shade(color: AnyColor): Shade {
    const wanted = toColor(color);
    const same = typeof wanted === "number" && this.#sameIndex(wanted);
    if (typeof same === "number") return { wanted, index: same };
    const isDirect = this.#isDirect && this.#strings.get(FOREGROUND.ansi);
    const index = isDirect ? undefined : nearest(rgbOf(wanted), this.#size);
    return { wanted, index };
  }

  /** The call for a foreground, which rounding must not hide in its background. */
  foreground(text: Shade, background?: Shade): Call | undefined {
    const hiding = this.#hiding(text, background);
    if (!hiding) return this.#call(FOREGROUND, text);
    const index = standIn(rgbOf(text.wanted), this.#size, hiding);
    // Unlike white, the default colour can be read on a light screen too.
    return index === WHITE && !background && this.canEndEach
      ? plainColor(FOREGROUND, DEFAULT)
      : this.#call(FOREGROUND, { ...text, index });
  }

  background(shade: Shade): Call | undefined {
    return this.#call(BACKGROUND, shade);
  }

  /** The call for a foreground, if a new background makes that another. */
  roundAgain(
    text: Shade,
    before: Shade | undefined,
    now: Shade,
  ): Call | undefined {
    if (!this.#hiding(text, before) && !this.#hiding(text, now)) {
      return undefined;
    }
    const call = this.foreground(text, now);
    return isSameCall(call, this.foreground(text, before)) ? undefined : call;
  }

  /** The one colour that two with a contrast are rounded to, if they are. */
  #hiding(one: Shade, other: Shade = DEFAULT_BACKGROUND): Rgb | undefined {
    if (one.index === undefined || other.index === undefined) return undefined;
    const isExact = one.index === one.wanted && other.index === other.wanted;
    if (isExact || this.#size === 0) return undefined;
    const palette = paletteOf(this.#size);
    const isHidden =
      distanceOf(palette[one.index]!, palette[other.index]!) === 0 &&
      hasContrast(one.wanted, other.wanted);
    return isHidden ? palette[other.index] : undefined;
  }

  #call(layer: Layer, { wanted, index }: Shade): Call | undefined {
    const ansi = this.#strings.get(layer.ansi);
    const capability = ansi ?? this.#strings.get(layer.legacy);
    if (!capability || this.#size === 0) return undefined;
    if (index === undefined) return this.#direct(layer, ansi, rgbOf(wanted));
    if (index < 8 && ansi?.source === layer.usual) {
      return plainColor(layer, index);
    }
    return { capability, params: [ansi ? index : swapRedAndBlue(index)] };
  }

  /** Chooses the way to colour an underline, which few terminals have. */
  chooseForUnderline(color: AnyColor): Call | undefined {
    const wanted = toColor(color);
    if (this.#size === 0) return undefined;
    const indexed = typeof wanted === "number" && this.#strings.get("Setulc1");
    if (indexed) return { capability: indexed, params: [wanted] };
    const { r, g, b } = rgbOf(wanted);
    // Some entries have a `setal` that takes an index, and is not this SGR 58.
    const direct = ["Setulc", "setal"].map((name) => this.#strings.get(name))
      .find((capability) => capability?.source.includes("%{65536}"));
    return direct && { capability: direct, params: [r << 16 | g << 8 | b] };
  }

  /** This terminal's index for one of xterm's 256, if it has that colour. */
  #sameIndex(index: number): number | undefined {
    const size = this.#size;
    // Palettes agree only on their first 16 colours.
    if (size === 256 || index < Math.min(size, 16)) return index;
    const isBright = index < 16 && size === 8;
    return isBright && !this.#isDirect ? index - 8 : undefined;
  }

  #direct(layer: Layer, ansi: Capability | undefined, { r, g, b }: Rgb): Call {
    const packed = this.#bits && pack([r, g, b], this.#bits);
    // `setaf` would take a small value, a dark blue, for a palette index.
    if (ansi && packed && packed >= 256) {
      return { capability: ansi, params: [packed] };
    }
    const capability = this.#rgb.get(layer) ?? this.#strings.get(layer.rgb) ??
      new Capability(layer.sgr, newStatics());
    this.#rgb.set(layer, capability);
    return { capability, params: [r, g, b] };
  }
}

const plainColors: Call[] = [];

/** To parse `setaf` would be a sixth of what a first styled line costs. */
function plainColor({ firstCode }: Layer, index: number): Call {
  const code = firstCode + index;
  return plainColors[code] ??= {
    capability: new Capability(`\x1b[${code}m`, newStatics()),
    params: [],
  };
}

/** Whether a call only brings the default foreground back. */
export function isDefault(call: Call | undefined): boolean {
  return call === plainColors[FOREGROUND.firstCode + DEFAULT];
}

function pack(channels: number[], bits: number[]): number {
  return channels.reduce((packed, channel, i) => {
    const levels = 2 ** bits[i]!;
    return packed * levels + Math.round(channel / 255 * (levels - 1));
  }, 0);
}

function paletteSize(count: number): number {
  if (count >= 256) return 256;
  if (count === 88) return 88;
  return count >= 16 ? 16 : Math.min(count, 8);
}

/** Reads `RGB`, which user_caps(5) allows to be of any type. */
function packingOf(entry: Capabilities, count: number): number[] | undefined {
  const listed = entry.string("RGB")?.split("/").map(Number);
  if (listed?.length === 3) return listed;
  // Where an entry's numbers are 16 bits wide, its millions of colours are cut.
  const total = count === MAX_SHORT ? 24 : Math.ceil(Math.log2(count));
  const isPacked = hasCapability(entry, "RGB") || total >= 24;
  const each = entry.number("RGB") ?? Math.ceil(total / 3);
  if (!isPacked) return undefined;
  return [0, 1, 2].map((i) => Math.max(Math.min(each, total - i * each), 0));
}

/** `setf` and `setb` count blue, green, red where ANSI counts red first. */
function swapRedAndBlue(index: number): number {
  return index >= 16 ? index : index & 10 | (index & 1) << 2 | (index & 4) >> 2;
}
