// From a style to what one terminal can show of it, and from one such pen to
// the next.

import { assertChoice } from "../../_error.ts";
import type { Colors, Shade } from "./_colors.ts";
import { hasReset, mayBeSgr } from "./_sgr.ts";
import {
  type Call,
  type EntryView,
  isSameCall,
  type Strings,
} from "./_strings.ts";
import { hasSgrColors } from "./_corrected_entry.ts";
import type { AnyColor, Style } from "./style.ts";

/** One attribute of text, such as bold. */
interface Attribute {
  /** Its bit in a pen, which is also its bit in the capability `ncv`. */
  readonly bit: number;
  /** The capability that starts it. */
  readonly start: string;
  /** The capability that ends it, if it has one. */
  readonly end?: string;
  /** Which parameter of `sgr`, the capability that sets them all, stands for it. */
  readonly parameter?: number;
}

const STANDOUT = 1, UNDERLINE = 2, REVERSE = 4, BLINK = 8, DIM = 16, BOLD = 32;
const INVISIBLE = 64, ITALIC = 1 << 15, STRIKETHROUGH = 1 << 16;
/** The bits of the attributes that have a parameter of `sgr`. */
const IN_SGR = 0x7f;

const ATTRIBUTES: readonly Attribute[] = [
  { bit: BOLD, start: "bold", parameter: 6 },
  { bit: DIM, start: "dim", parameter: 5 },
  { bit: UNDERLINE, start: "smul", end: "rmul", parameter: 2 },
  { bit: BLINK, start: "blink", parameter: 4 },
  { bit: REVERSE, start: "rev", parameter: 3 },
  { bit: STANDOUT, start: "smso", end: "rmso", parameter: 1 },
  { bit: INVISIBLE, start: "invis", parameter: 7 },
  { bit: ITALIC, start: "sitm", end: "ritm" },
  { bit: STRIKETHROUGH, start: "smxx", end: "rmxx" },
];

/** What ends the attributes of `sgr`, on a terminal that has no reset. */
const BASIC_ENDS = ["rmso", "rmul"];
/** What ends the rest. Only ECMA-48's reset is sure to do that too. */
const OTHER_ENDS = ["ritm", "rmxx", "op"];

/** The kinds of underline, by their number in `Smulx`. */
const UNDERLINE_KINDS = [false, true, "double", "curly", "dotted", "dashed"];

/** A style as one terminal shows it. Each colour is the call that sets it. */
export interface Pen {
  readonly attributes: number;
  /** The kind of underline, if it is not the plain one; else 0. */
  readonly underlineKind: number;
  readonly foreground?: Call;
  readonly background?: Call;
  readonly underlineColor?: Call;
}

/** A pen, and the shades that its colours were chosen from. */
export interface Look {
  readonly pen: Pen;
  readonly foreground?: Shade;
  readonly background?: Shade;
}

/** The pen with nothing set. */
export const PLAIN: Pen = { attributes: 0, underlineKind: 0 };

/** The look of text with no style. */
export const PLAIN_LOOK: Look = { pen: PLAIN };

/** Some calls, in an array that may be added to, and the pen that they leave. */
interface PenChange {
  readonly calls: Call[];
  readonly pen: Pen;
}

/** The pens of one terminal. */
export class Pens {
  readonly colors: Colors;
  readonly #entry: EntryView;
  readonly #strings: Strings;
  #reset: readonly Call[] | undefined;
  /** The attributes that have been asked for, and so are in the next two sets. */
  #examined = 0;
  /** Those that the terminal can start, and end again. */
  #available = 0;
  /** Those whose own capability leaves the others as they are. */
  #additive = 0;

  constructor(entry: EntryView, strings: Strings, colors: Colors) {
    this.#entry = entry;
    this.#strings = strings;
    this.colors = colors;
  }

  /** What makes any pen plain. */
  get reset(): readonly Call[] {
    return this.#reset ??= this.#findReset();
  }

  /** Whether it knows enough of ECMA-48 to need nothing but SGR. */
  get needsOnlySgr(): boolean {
    return this.colors.canEndEach || hasSgrColors(this.#entry);
  }

  /** Works out what the terminal can show of a style. */
  resolve(style: Style): Look {
    const kind = underlineKindOf(style);
    let attributes = attributesIn(style);
    if (attributes & REVERSE && !this.#availableOf(REVERSE)) {
      attributes |= STANDOUT;
    }

    const { colors } = this;
    let text = this.#shadeOf(style.foreground);
    let behind = this.#shadeOf(style.background);
    const isColored = text && colors.foreground(text) ||
      behind && colors.background(behind);
    if (attributes && isColored) {
      // As in ncurses, colour wins over an attribute that cannot go with it.
      const conflicts = this.#entry.number("ncv") ?? 0;
      if (attributes & conflicts & REVERSE) [text, behind] = [behind, text];
      attributes &= ~conflicts;
    }
    const foreground = text && colors.foreground(text, behind);
    const underlineColor = style.underlineColor === undefined
      ? undefined
      : colors.chooseForUnderline(style.underlineColor);

    attributes = this.#availableOf(attributes);
    const showsKind = attributes & UNDERLINE && kind > 1 &&
      this.#strings.get("Smulx");
    const pen = {
      attributes,
      underlineKind: showsKind ? kind : 0,
      foreground,
      background: behind && colors.background(behind),
      underlineColor,
    };
    return {
      pen: isPlain(pen) ? PLAIN : pen,
      foreground: text,
      background: behind,
    };
  }

  #shadeOf(color: AnyColor | undefined): Shade | undefined {
    return color === undefined ? color : this.colors.shade(color);
  }

  /** The fewest calls from one pen, or from an unknown one, to another. */
  change(from: Pen | undefined, to: Pen): Call[] {
    const ended = (from && this.#endOneByOne(from, to)) ??
      { calls: this.reset.slice(), pen: PLAIN };
    const missing = to.attributes & ~ended.pen.attributes;
    const needsSgr = (missing & IN_SGR & ~this.#additive) !== 0;
    const { calls, pen } = needsSgr && this.#setBySgr(from, to) || ended;
    this.#start(pen, to, calls);
    return calls;
  }

  /** Ends what `to` lacks piece by piece, unless a reset is needed or shorter. */
  #endOneByOne(from: Pen, to: Pen): PenChange | undefined {
    const lost = from.attributes & ~to.attributes;
    const losesColor = from.foreground && !to.foreground ||
      from.background && !to.background;
    const losesUnderlineColor = from.underlineColor && !to.underlineColor;
    if (losesUnderlineColor) return undefined;
    if (!lost && !losesColor) return { calls: [], pen: from };
    // Standout is often made of other attributes, which would end with it.
    if (isPlain(to) || lost & STANDOUT) return undefined;

    const ends = attributesOf(lost).map(({ end }) => this.#call(end));
    if (losesColor) ends.push(this.#call("op"));
    if (!ends.every(leavesTheRest)) return undefined;
    const pen = {
      attributes: from.attributes & ~lost,
      underlineKind: lost & UNDERLINE ? 0 : from.underlineKind,
      foreground: losesColor ? undefined : from.foreground,
      background: losesColor ? undefined : from.background,
      underlineColor: from.underlineColor,
    };
    return { calls: ends, pen };
  }

  /** `sgr` sets its own attributes whatever they were, and may end the rest. */
  #setBySgr(from: Pen | undefined, to: Pen): PenChange | undefined {
    const attributes = to.attributes & IN_SGR;
    const sgr = this.#sgr(attributes);
    if (!sgr) return undefined;
    const hasRest = !from || from.attributes & ~IN_SGR || hasColor(from);
    const calls = hasRest && !isReset(sgr) ? [...this.reset, sgr] : [sgr];
    return { calls, pen: { attributes, underlineKind: 0 } };
  }

  /** Adds the calls that start what `to` has, and `now` lacks. */
  #start(now: Pen, to: Pen, calls: Call[]): void {
    if (to.attributes) this.#startAttributes(now, to, calls);
    addColor(calls, now.foreground, to.foreground);
    addColor(calls, now.background, to.background);
    addColor(calls, now.underlineColor, to.underlineColor);
  }

  #startAttributes(now: Pen, to: Pen, calls: Call[]): void {
    for (const { bit, start } of ATTRIBUTES) {
      if (!(to.attributes & bit)) continue;
      if (bit === UNDERLINE && to.underlineKind !== now.underlineKind) {
        const capability = this.#strings.get("Smulx")!;
        calls.push({ capability, params: [to.underlineKind || 1] });
      } else if (!(now.attributes & bit)) {
        const call = this.#call(start);
        if (call) calls.push(call);
      }
    }
  }

  /** Those of some attributes that the terminal has. */
  #availableOf(attributes: number): number {
    const unknown = attributes & ~this.#examined;
    if (unknown) attributesOf(unknown).forEach((one) => this.#examine(one));
    return attributes & this.#available;
  }

  #examine({ bit, start, end, parameter }: Attribute): void {
    const call = this.#call(start);
    const canStart = call ||
      parameter && this.#entry.string("sgr")?.includes(`%p${parameter}`);
    const canEnd = this.#endAll() || this.#call(end);
    this.#examined |= bit;
    if (canStart && canEnd) this.#available |= bit;
    if (leavesTheRest(call)) this.#additive |= bit;
  }

  #findReset(): Call[] {
    const endAll = this.#endAll();
    if (!endAll) return this.#calls([...BASIC_ENDS, ...OTHER_ENDS]);
    return isReset(endAll) ? [endAll] : [...this.#calls(OTHER_ENDS), endAll];
  }

  #endAll(): Call | undefined {
    return this.#call("sgr0") ?? this.#sgr(0);
  }

  #call(name: string | undefined): Call | undefined {
    const capability = name === undefined ? name : this.#strings.get(name);
    return capability && { capability, params: [] };
  }

  /** The calls for those of some capabilities that the terminal has. */
  #calls(names: readonly string[]): Call[] {
    return names.flatMap((name) => this.#call(name) ?? []);
  }

  #sgr(attributes: number): Call | undefined {
    const capability = this.#strings.get("sgr");
    if (!capability) return undefined;
    const params = Array.from({ length: 9 }, (_, i) => attributes >> i & 1);
    return { capability, params };
  }
}

/** Checks a style, and gives the number of its kind of underline. */
function underlineKindOf(style: Style): number {
  if (typeof style !== "object" || style === null) {
    throw new TypeError(
      "Cannot use style: expected an object such as { bold: true }",
    );
  }
  const underline = style.underline ?? false;
  const kind = UNDERLINE_KINDS.indexOf(underline);
  if (kind < 0) assertChoice("underline", underline, UNDERLINE_KINDS);
  return kind;
}

/** Each field is read by its name, since a loop over them is slow. */
function attributesIn(style: Style): number {
  return (style.bold ? BOLD : 0) |
    (style.dim ? DIM : 0) |
    (style.underline ? UNDERLINE : 0) |
    (style.blink ? BLINK : 0) |
    (style.reverse ? REVERSE : 0) |
    (style.invisible ? INVISIBLE : 0) |
    (style.italic ? ITALIC : 0) |
    (style.strikethrough ? STRIKETHROUGH : 0);
}

function attributesOf(bits: number): Attribute[] {
  return ATTRIBUTES.filter(({ bit }) => bits & bit);
}

function hasColor(pen: Pen): boolean {
  return (pen.foreground ?? pen.background ?? pen.underlineColor) !== undefined;
}

/** Adds the call for a colour, unless the pen has that colour already. */
function addColor(calls: Call[], now?: Call, wanted?: Call): void {
  if (wanted && !isSameCall(wanted, now)) calls.push(wanted);
}

/** Whether a pen has nothing set. */
function isPlain(pen: Pen): boolean {
  return pen.attributes === 0 && !hasColor(pen);
}

/** Whether a call sends SGR 0, which ends everything. */
function isReset({ capability, params }: Call): boolean {
  return hasReset(capability.preview(params));
}

/** Whether there is a call, and it is sure to change only its own attribute. */
function leavesTheRest(call: Call | undefined): call is Call {
  return call !== undefined && mayBeSgr(call.capability.source) &&
    !isReset(call);
}
