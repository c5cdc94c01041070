/** An index, from 0 to 255, into xterm's palette, or an RGB value. */
export type Color = number | Rgb;

/** A colour by its red, green and blue, each from 0 to 255. */
export interface Rgb {
  /** Red. */
  readonly r: number;
  /** Green. */
  readonly g: number;
  /** Blue. */
  readonly b: number;
}

/** @internal */
type PlainColorName =
  | "black"
  | "red"
  | "green"
  | "yellow"
  | "blue"
  | "magenta"
  | "cyan"
  | "white";

/** One of the sixteen colours that a terminal's theme decides. */
export type ColorName = PlainColorName | `bright${Capitalize<PlainColorName>}`;

/** Any way to give a colour: an index, an RGB value, a name or `#rrggbb`. */
export type AnyColor = Color | ColorName | `#${string}`;

/** How text should look. What a terminal cannot show is left out. */
export interface Style {
  /** Bold, or brighter. */
  bold?: boolean;
  /** Fainter. */
  dim?: boolean;
  /** Italic. */
  italic?: boolean;
  /** Blinking. */
  blink?: boolean;
  /** With the foreground and the background swapped. */
  reverse?: boolean;
  /** Hidden, though it takes up its room. */
  invisible?: boolean;
  /** Crossed out. */
  strikethrough?: boolean;
  /** Underlined. A kind that the terminal lacks becomes a plain line. */
  underline?: boolean | "double" | "curly" | "dotted" | "dashed";
  /** The colour of the text. */
  foreground?: AnyColor;
  /** The colour behind the text. */
  background?: AnyColor;
  /** The colour of the underline. */
  underlineColor?: AnyColor;
}
