// xterm's default palettes, which are the best guess at any terminal's.

import { quote } from "../../_error.ts";
import type { AnyColor, Color, Rgb } from "./style.ts";

// deno-fmt-ignore
const ANSI = [
  0x000000, 0xcd0000, 0x00cd00, 0xcdcd00, 0x0000ee, 0xcd00cd, 0x00cdcd, 0xe5e5e5,
  0x7f7f7f, 0xff0000, 0x00ff00, 0xffff00, 0x5c5cff, 0xff00ff, 0x00ffff, 0xffffff,
];

const palettes: Record<number, readonly Rgb[]> = {};

/** The palette of `size` colours: 256, 88, or up to 16. */
export function paletteOf(size: number): readonly Rgb[] {
  return palettes[size] ??= makePalette(size);
}

/** The 16 ANSI colours, then a colour cube, then a ramp of greys. */
function makePalette(size: number): Rgb[] {
  const levels = size === 88 ? [0, 139, 205, 255] : [0, 95, 135, 175, 215, 255];
  const greys = size === 88
    ? [46, 92, 115, 139, 162, 185, 208, 231]
    : Array.from({ length: 24 }, (_, i) => 8 + 10 * i);
  return [
    ...ANSI.map(unpack),
    ...levels.flatMap((r) =>
      levels.flatMap((g) => levels.map((b) => ({ r, g, b })))
    ),
    ...greys.map((level) => ({ r: level, g: level, b: level })),
  ].slice(0, size);
}

/** The red, green and blue of a colour. */
export function rgbOf(color: Color): Rgb {
  return typeof color === "number" ? paletteOf(256)[color]! : color;
}

/** The index of the nearest colour in the palette of `size` colours. */
export function nearest(color: Rgb, size: number, except?: Rgb): number {
  const palette = paletteOf(size);
  // Among 8 colours, the nearest to a middle grey would be yellow.
  const staysGrey = isGrey(color);
  const { r, g, b } = color;
  let best = 0;
  let least = Infinity;
  // Themes change the first 16, so a larger palette does without them.
  for (let i = size > 16 ? 16 : 0; i < size; i++) {
    const other = palette[i]!;
    const red = other.r - r, green = other.g - g, blue = other.b - b;
    const distance = red * red + green * green + blue * blue;
    if (distance >= least || staysGrey && !isGrey(other)) continue;
    if (except && isSameRgb(other, except)) continue;
    best = i;
    least = distance;
  }
  return best;
}

/** The index for text whose nearest colour is that of its `background`. */
export function standIn(color: Rgb, size: number, background: Rgb): number {
  if (size > 16) return nearest(color, size, background);
  // Among so few the next nearest is hard to read, so this takes black or white.
  if (!isSameRgb(background, rgbOf(0))) {
    return nearest(rgbOf(background.g > 0x7f ? 0 : 15), size, background);
  }
  // On black, a dark hue is made as bright as the palette's, so that it is kept.
  const { r, g, b } = color;
  const gain = isGrey(color) ? 1 : 0xcd / Math.max(r, g, b);
  return nearest({ r: r * gain, g: g * gain, b: b * gain }, size, background);
}

/**
 * Colours that are closer than this in each of red, green and blue may merge.
 * To force two pixels of a smooth picture apart would put specks in it, so the
 * limit for pictures is wider.
 */
export const LEAST_CONTRAST = { words: 32, picture: 64 };

/** Whether two colours have to stay different, given the least contrast. */
export function hasContrast(one: Color, other: Color, least: number): boolean {
  if (isNamed(one) && isNamed(other)) return one !== other;
  const { r, g, b } = rgbOf(one);
  const rgb = rgbOf(other);
  const { abs, max } = Math;
  return max(abs(r - rgb.r), abs(g - rgb.g), abs(b - rgb.b)) >= least;
}

function isNamed(color: Color): boolean {
  return typeof color === "number" && color < NAMES.length;
}

/** Whether two colours are equal. A large palette has some of them twice. */
export function isSameRgb({ r, g, b }: Rgb, other: Rgb): boolean {
  return r === other.r && g === other.g && b === other.b;
}

function isGrey({ r, g, b }: Rgb): boolean {
  return r === g && g === b;
}

// deno-fmt-ignore
const NAMES = [
  "black", "red", "green", "yellow", "blue", "magenta", "cyan", "white",
  "brightBlack", "brightRed", "brightGreen", "brightYellow",
  "brightBlue", "brightMagenta", "brightCyan", "brightWhite",
];

/** Checks a colour, and reads it if it is a name or `#rrggbb`. */
export function toColor(color: AnyColor): Color {
  if (typeof color === "number") {
    if (Number.isInteger(color) && inRange(color)) return color;
  } else if (typeof color === "string") {
    const parsed = parseColor(color);
    if (parsed !== undefined) return parsed;
  } else if (inRange(color?.r) && inRange(color.g) && inRange(color.b)) {
    const { r, g, b } = color;
    return { r: Math.round(r), g: Math.round(g), b: Math.round(b) };
  }
  const given = typeof color === "string" ? ` ${quote(color)}` : "";
  const advice = /^gr[ae]y$/i.test(given.slice(2, -1))
    ? 'its name here is "brightBlack"'
    : 'expected a name such as "red", "#rrggbb", or a palette index or ' +
      "{ r, g, b } from 0 to 255";
  throw new TypeError(`Cannot use colour${given}: ${advice}`);
}

function inRange(value: unknown): boolean {
  return typeof value === "number" && value >= 0 && value <= 255;
}

function parseColor(text: string): Color | undefined {
  const index = NAMES.indexOf(text);
  if (index >= 0) return index;
  if (!/^#([\da-f]{3}){1,2}$/i.test(text)) return undefined;
  const digits = text.length === 4 ? text.replace(/\w/g, "$&$&") : text;
  return unpack(parseInt(digits.slice(1), 16));
}

function unpack(rgb: number): Rgb {
  return { r: rgb >> 16, g: rgb >> 8 & 0xff, b: rgb & 0xff };
}
