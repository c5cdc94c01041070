// The types of capability names and parameters, derived from the table.

import type { TableLine } from "../terminfo/capabilities.ts";
import type { Param } from "../tparm/tparm.ts";
import type {
  EXTENDED_FLAGS,
  EXTENDED_NUMBERS,
  EXTENDED_STRINGS,
  MODIFIED_KEYS,
} from "./extended_names.ts";

/** The parameter lists that the capability table refers to by these keys. */
interface Signatures {
  "": [];
  "any": Param[];
  "attributes": [
    standout: boolean | number,
    underline: boolean | number,
    reverse: boolean | number,
    blink: boolean | number,
    dim: boolean | number,
    bold: boolean | number,
    invisible: boolean | number,
    protect: boolean | number,
    alternateCharset: boolean | number,
  ];
  "code": [code: number];
  "code, count": [code: number, count: number];
  "code, width, descender": [code: number, width: number, descender: number];
  "color": [color: number];
  "color, red, green, blue": [color: number, r: number, g: number, b: number];
  "column": [column: number];
  "count": [count: number];
  "highlights": [
    horizontal: boolean | number,
    left: boolean | number,
    low: boolean | number,
    right: boolean | number,
    top: boolean | number,
    vertical: boolean | number,
  ];
  "hours, minutes, seconds": [hours: number, minutes: number, seconds: number];
  "index": [index: number];
  "index, count": [index: number, count: number];
  "key, text": [key: number, text: string];
  "key, text, label": [key: number, text: string, label: string];
  "left, right": [left: number, right: number];
  "mode": [mode: boolean | number];
  "pair colors": [
    pair: number,
    foregroundR: number,
    foregroundG: number,
    foregroundB: number,
    backgroundR: number,
    backgroundG: number,
    backgroundB: number,
  ];
  "r, g, b": [r: number, g: number, b: number];
  "rgb": [rgb: number];
  "row": [row: number];
  "row, column": [row: number, column: number];
  "selection, base64": [selection: string, base64: string];
  "style": [style: number];
  "text": [text: string];
  "top, bottom": [top: number, bottom: number];
  // deno-fmt-ignore
  "top, bottom, left, right": [top: number, bottom: number, left: number, right: number];
  "value": [value: number];
  // deno-fmt-ignore
  "window, top, left, bottom, right": [window: number, top: number, left: number, bottom: number, right: number];
}

type Extended = typeof EXTENDED_STRINGS;

/** The widely used extended strings, each with its signature. */
type ExtendedString =
  | { [Name in keyof Extended]: [Name, Extended[Name]] }[keyof Extended]
  | [`k${typeof MODIFIED_KEYS[number]}${"" | 3 | 4 | 5 | 6 | 7 | 8}`, ""];

/** `RGB` may have any type. */
type ExtendedOther =
  | typeof EXTENDED_FLAGS[number]
  | typeof EXTENDED_NUMBERS[number]
  | "RGB";

/** For each line of a table: its two names, and its signature. */
type Rows<Line> = Line extends `${infer Name} ${infer LongName} ${infer Rest}`
  ? [Name | LongName, Rest extends `${string} (${infer Key})` ? Key : ""]
  : never;

/** @internal */
type FlagOrNumberName =
  | Rows<TableLine<"flag" | "number">>[0]
  | ExtendedOther;

type PredefinedString = Rows<TableLine<"string">>;

/** @internal */
type ParamsByName = {
  [Row in PredefinedString | ExtendedString as Row[0]]: Signatures[Row[1]];
};

/** The name of a string capability: short, long, or a common extended one. */
export type StringName = keyof ParamsByName;

/** The name of a capability of any type. */
export type CapabilityName = StringName | FlagOrNumberName;

/**
 * Accepts `Name` if it is one of `Known`, or a `string` that is known only at
 * run time. Any other literal is taken for a misspelling.
 */
export type Checked<Name extends string, Known extends string> = string extends
  Name ? Name
  : Name extends Known ? Name
  : Known;

/** The parameters of the string capability `Name`. */
export type ParamsOf<Name extends string> = Name extends StringName
  ? ParamsByName[Name]
  : Param[];
