import { hasCapability } from "../../terminfo/capabilities.ts";
import { MAX_SHORT } from "../../terminfo/numbers.ts";
import { BACKGROUND, FOREGROUND, greyOrDefault, Painter } from "./_layers.ts";
import {
  hasContrast,
  isSameRgb,
  LEAST_CONTRAST,
  nearest,
  paletteOf,
  rgbOf,
  standIn,
  toColor,
} from "./_palette.ts";
import { isHalfBlocks, isPicture } from "./_picture.ts";
import {
  type Call,
  type EntryView,
  isSameCall,
  type Strings,
} from "./_strings.ts";
import type { AnyColor, Color, Rgb } from "./style.ts";

/** A colour that was asked for, and its index unless it is shown directly. */
export interface Shade {
  readonly wanted: Color;
  readonly index: number | undefined;
}

/** A foreground that some texts get in place of the one for words. */
export interface PictureColor {
  readonly call: Call;
  suits(text: string): boolean;
}

/** Most screens are black, and that is where rounding could hide text. */
const DEFAULT_BACKGROUND: Shade = { wanted: 0, index: 0 };
const WHITE = 7;

/** Chooses the best way that one terminal has to show a colour. */
export class Colors {
  readonly #entry: EntryView;
  readonly #strings: Strings;
  /** How many palette indexes `setaf` takes. */
  readonly #size: number;
  /** The bits of red, green and blue, where `setaf` takes them packed. */
  readonly #bits: number[] | undefined;
  /** The shades of the numbered colours that have been asked for. */
  readonly #shades: Shade[] = [];
  #text: Painter | undefined;
  #behind: Painter | undefined;
  #hasDirectColor: boolean | undefined;

  constructor(entry: EntryView, strings: Strings) {
    const count = entry.number("colors") ?? 0;
    this.#entry = entry;
    this.#strings = strings;
    this.#bits = count > 256 ? packingOf(entry, count) : undefined;
    this.#size = paletteSize(this.#bits ? entry.number("CO") ?? 8 : count);
  }

  // These are methods, since a private getter is much slower on V8.
  #textPainter(): Painter {
    return this.#text ??= new Painter(FOREGROUND, this.#strings, this.#bits);
  }

  #behindPainter(): Painter {
    return this.#behind ??= new Painter(BACKGROUND, this.#strings, this.#bits);
  }

  #isDirect(): boolean {
    const entry = this.#entry;
    return this.#hasDirectColor ??= this.#bits !== undefined ||
      entry.flag("Tc") || hasCapability(entry, "RGB") ||
      entry.string("setrgbf") !== undefined;
  }

  /** Whether a colour is sent as it is, and not rounded to the palette. */
  #isExact(): boolean {
    return this.#isDirect() && this.#textPainter().isAnsi;
  }

  /** Whether it has SGR 39 and 49, and so the other codes that end one thing. */
  get canEndEach(): boolean {
    const op = this.#entry.string("op") ?? "";
    return op.includes("39") && op.includes("49") || this.#entry.flag("AX");
  }

  /** How many colours a foreground is chosen from. */
  get count(): number {
    if (this.#size === 0 || !this.#textPainter().indexed(0)) return 0;
    return this.#isExact() ? 1 << 24 : this.#size;
  }

  /** Checks a colour, and finds it in the palette. */
  shade(color: AnyColor): Shade {
    const wanted = toColor(color);
    if (typeof wanted !== "number") return this.#round(wanted);
    return this.#shades[wanted] ??= this.#round(wanted);
  }

  #round(wanted: Color): Shade {
    const same = typeof wanted === "number" && this.#sameIndex(wanted);
    if (typeof same === "number") return { wanted, index: same };
    const index = this.#isExact()
      ? undefined
      : nearest(rgbOf(wanted), this.#size);
    return { wanted, index };
  }

  /** The call for a foreground, in which words can be read on its background. */
  foreground(text: Shade, background?: Shade): Call | undefined {
    const hiding = this.#hiding(text, background);
    if (!hiding) return this.#call(this.#textPainter(), text);
    const index = standIn(rgbOf(text.wanted), this.#size, hiding);
    // Unlike white, both of these can be read on a light screen too.
    return index === WHITE && !background && this.canEndEach
      ? greyOrDefault()
      : this.#textPainter().indexed(index);
  }

  background(shade: Shade): Call | undefined {
    return this.#call(this.#behindPainter(), shade);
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

  /**
   * The foreground for a picture, if words get another on the background `roundedOn`.
   * Half blocks get the nearest, or a picture would have specks. Other pictures may
   * be bars or plots, so they get it only if the two colours are close. On a
   * background that is not known, a picture has to be seen, as words are.
   */
  forPicture(
    text: Shade | undefined,
    background: Shade | undefined,
    roundedOn: Shade | undefined = background,
  ): PictureColor | undefined {
    if (!text || !roundedOn || !this.#hiding(text, roundedOn)) return undefined;
    const call = background
      ? this.#call(this.#textPainter(), text)
      : this.foreground(text);
    const isClose = background &&
      !hasContrast(text.wanted, background.wanted, LEAST_CONTRAST.picture);
    return call && { call, suits: isClose ? isPicture : isHalfBlocks };
  }

  /** The one colour that two with a contrast are rounded to, if they are. */
  #hiding(one: Shade, background: Shade | undefined): Rgb | undefined {
    const other = background ?? DEFAULT_BACKGROUND;
    if (one.index === undefined || other.index === undefined) return undefined;
    const areInPalette = one.index === one.wanted &&
      other.index === other.wanted;
    if (areInPalette || this.#size === 0) return undefined;
    const palette = paletteOf(this.#size);
    const shown = palette[other.index]!;
    // The default background is a guess, so it takes a wider gap to count.
    const least = background ? LEAST_CONTRAST.words : LEAST_CONTRAST.picture;
    const isHidden = isSameRgb(palette[one.index]!, shown) &&
      hasContrast(one.wanted, other.wanted, least);
    return isHidden ? shown : undefined;
  }

  #call(painter: Painter, { wanted, index }: Shade): Call | undefined {
    if (this.#size === 0) return undefined;
    return index === undefined
      ? painter.direct(rgbOf(wanted))
      : painter.indexed(index);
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
    return isBright && !this.#isDirect() ? index - 8 : undefined;
  }
}

function paletteSize(count: number): number {
  if (count >= 256) return 256;
  if (count === 88) return 88;
  return count >= 16 ? 16 : Math.min(count, 8);
}

/** Reads `RGB`, which user_caps(5) allows to be of any type. */
function packingOf(entry: EntryView, count: number): number[] | undefined {
  const listed = entry.string("RGB")?.split("/").map(Number);
  if (listed?.length === 3) return listed;
  // Where an entry's numbers are 16 bits wide, its millions of colours are cut.
  const total = count === MAX_SHORT ? 24 : Math.ceil(Math.log2(count));
  const isPacked = hasCapability(entry, "RGB") || total >= 24;
  const each = entry.number("RGB") ?? Math.ceil(total / 3);
  if (!isPacked) return undefined;
  return [0, 1, 2].map((i) => Math.max(Math.min(each, total - i * each), 0));
}
