// From a style to what one terminal can show of it, and from one such pen to
// the next.

import type { Entry } from "../../terminfo/entry.ts";
import { BACKGROUND, type Colors, FOREGROUND } from "./_colors.ts";
import { type Call, mayBeSgr, type Strings } from "./_strings.ts";
import type { AnyColor, Style } from "./style.ts";

/** The attributes, as their bits in `ncv`. The first seven are those of `sgr`. */
const STANDOUT = 1, UNDERLINE = 2, REVERSE = 4, ITALIC = 1 << 15;
const IN_SGR = 0x7f;

/** For each attribute: its bit, and the capabilities that start and end it. */
const ATTRIBUTES:
  readonly (readonly [keyof Style | "", number, string, string?])[] = [
    ["bold", 32, "bold"],
    ["dim", 16, "dim"],
    ["underline", UNDERLINE, "smul", "rmul"],
    ["blink", 8, "blink"],
    ["reverse", REVERSE, "rev"],
    ["", STANDOUT, "smso"],
    ["invisible", 64, "invis"],
    ["italic", ITALIC, "sitm", "ritm"],
    ["strikethrough", 1 << 16, "smxx", "rmxx"],
  ];

/** The kinds of underline, by their number in `Smulx`. */
const UNDERLINES = [false, true, "double", "curly", "dotted", "dashed"];

/** A style as one terminal shows it. */
export interface Pen {
  readonly attributes: number;
  /** The kind of underline, if it is not the plain one; else 0. */
  readonly line: number;
  /** What sets the foreground, the background and the underline's colour. */
  readonly colors: readonly (Call | undefined)[];
}

/** The pen with nothing set. */
export const PLAIN: Pen = { attributes: 0, line: 0, colors: [] };

/** The pens of one terminal. */
export class Pens {
  /** What makes any pen plain. */
  readonly reset: readonly Call[];
  readonly #strings: Strings;
  readonly #colors: Colors;
  readonly #conflicts: number;
  /** The attributes that it can start, and end again. */
  #available = 0;
  /** Those whose own capability leaves the others as they are. */
  #additive = 0;

  constructor(entry: Entry, strings: Strings, colors: Colors) {
    this.#strings = strings;
    this.#colors = colors;
    this.#conflicts = entry.number("ncv") ?? 0;
    const sgr = entry.string("sgr") ?? "";
    const all = this.#calls("sgr0")[0] ?? this.#sgr(0);
    const ends = ["rmso", "rmul", "ritm", "rmxx", "op"];
    // Only ECMA-48's reset is sure to end italics and colours too.
    if (all && isReset(all)) this.reset = [all];
    else {this.reset = all
        ? [...this.#calls(...ends.slice(2)), all]
        : this.#calls(...ends);}

    for (
      const [, bit, start, end = start === "smso" ? "rmso" : ""] of ATTRIBUTES
    ) {
      const [call] = this.#calls(start);
      const isInSgr = bit & IN_SGR && sgr.includes(`%p${Math.log2(bit) + 1}`);
      if ((call || isInSgr) && (all || this.#calls(end).length > 0)) {
        this.#available |= bit;
      }
      if (call && mayBeSgr(call[0].source) && !isReset(call)) {
        this.#additive |= bit;
      }
    }
  }

  /** Works out what the terminal can show of a style. */
  resolve(style: Style): Pen {
    if (typeof style !== "object" || style === null) {
      throw new TypeError(
        "Cannot use style: expected an object such as { bold: true }",
      );
    }
    const kind = UNDERLINES.indexOf(style.underline ?? false);
    if (kind < 0) {
      throw new TypeError(
        `Cannot use underline: expected one of ${UNDERLINES.join(", ")}`,
      );
    }
    let attributes = 0;
    for (const [key, bit] of ATTRIBUTES) {
      if (key && style[key]) attributes |= bit;
    }
    if (attributes & REVERSE & ~this.#available) attributes |= STANDOUT;

    const choose = (fore?: AnyColor, back?: AnyColor): (Call | undefined)[] => [
      fore === undefined ? undefined : this.#colors.choose(FOREGROUND, fore),
      back === undefined ? undefined : this.#colors.choose(BACKGROUND, back),
    ];
    const { foreground, background, underlineColor } = style;
    let colors = choose(foreground, background);
    if (colors.some((call) => call)) {
      // As in ncurses, colour wins over an attribute that cannot go with it.
      if (attributes & this.#conflicts & REVERSE) {
        colors = choose(background, foreground);
      }
      attributes &= ~this.#conflicts;
    }
    if (underlineColor !== undefined) {
      colors.push(this.#colors.chooseForUnderline(underlineColor));
    }
    attributes &= this.#available;
    const hasKinds = attributes & UNDERLINE && kind > 1 &&
      this.#strings.get("Smulx");
    return { attributes, line: hasKinds ? kind : 0, colors };
  }

  /** The fewest calls from one pen, or from an unknown one, to another. */
  change(from: Pen | undefined, to: Pen): Call[] {
    const calls: Call[] = [];
    const ended = from && this.#end(from, to);
    let now = ended ? ended.pen : PLAIN;
    const needsSgr =
      (to.attributes & ~now.attributes & IN_SGR & ~this.#additive) !== 0;
    const sgr = needsSgr ? this.#sgr(to.attributes) : undefined;
    if (!sgr) calls.push(...ended?.calls ?? this.reset);
    else {
      // `sgr` sets its own attributes whatever they were, and may end the rest.
      const hasRest = !from || from.attributes & ~IN_SGR ||
        from.colors.some((call) => call);
      calls.push(...hasRest && !isReset(sgr) ? this.reset : [], sgr);
      now = { ...PLAIN, attributes: to.attributes & IN_SGR };
    }
    for (const [, bit, start] of ATTRIBUTES) {
      const isNew = to.attributes & bit & ~now.attributes;
      if (bit === UNDERLINE && to.line !== now.line && to.attributes & bit) {
        calls.push([this.#strings.get("Smulx")!, [to.line || 1]]);
      } else if (isNew) calls.push(...this.#calls(start));
    }
    to.colors.forEach((call, i) => {
      if (call && !isSameCall(call, now.colors[i])) calls.push(call);
    });
    return calls;
  }

  /** Ends what `to` lacks piece by piece, unless a reset is needed or shorter. */
  #end(from: Pen, to: Pen): { calls: Call[]; pen: Pen } | undefined {
    const lost = from.attributes & ~to.attributes;
    const loses = (i: number): boolean => !!from.colors[i] && !to.colors[i];
    const losesColor = loses(0) || loses(1);
    if (!lost && !losesColor && !loses(2)) return { calls: [], pen: from };
    if (loses(2) || isPlain(to)) return undefined;
    const names = ATTRIBUTES.filter(([, bit]) => lost & bit).map((
      [, , , end = ""],
    ) => end);
    if (losesColor) names.push("op");
    const calls = this.#calls(...names);
    const isSafe = calls.length === names.length &&
      calls.every((call) => mayBeSgr(call[0].source) && !isReset(call));
    if (!isSafe) return undefined;
    const colors = losesColor
      ? [undefined, undefined, from.colors[2]]
      : from.colors;
    const line = lost & UNDERLINE ? 0 : from.line;
    return {
      calls,
      pen: { attributes: from.attributes & ~lost, line, colors },
    };
  }

  #calls(...names: string[]): Call[] {
    return names.flatMap((name): Call[] => {
      const capability = this.#strings.get(name);
      return capability ? [[capability, []]] : [];
    });
  }

  #sgr(attributes: number): Call | undefined {
    const sgr = this.#strings.get("sgr");
    return sgr &&
      [
        sgr,
        Array.from({ length: 9 }, (_, i) => (attributes & IN_SGR) >> i & 1),
      ];
  }
}

/** Whether a pen has nothing set. */
export function isPlain({ attributes, colors }: Pen): boolean {
  return attributes === 0 && colors.every((call) => !call);
}

/** Whether a call sends SGR 0, which ends everything. */
function isReset([capability, params]: Call): boolean {
  return /[[\x9b](?:0*|(?:\d+;)*0+)[;m]/.test(
    capability.preview(params).replace(/[345]8;[25][;\d]*/g, "1"),
  );
}

function isSameCall(
  [capability, params]: Call,
  other: Call | undefined,
): boolean {
  return other?.[0] === capability && other[1].join() === params.join();
}
