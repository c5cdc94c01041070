import type { LineOptions } from "../../_host/system/speed.ts";
import type { Size } from "../../_host/types.ts";
import type { Environment } from "../../_host/system/variables.ts";
import type { CompiledEntry } from "../../terminfo/compiled/compiled_entry.ts";
import { newStatics } from "../../tparm/interpreter.ts";
import { Colors } from "./_colors.ts";
import { BoxDrawing } from "./_box_drawing.ts";
import { Moves } from "./_moves.ts";
import { Pacing } from "./_pacing.ts";
import { type Pen, Pens } from "./_pens.ts";
import { type Call, Strings } from "./_strings.ts";
import { marksOf, styler } from "./_marks.ts";
import { TextFilter } from "./_text.ts";
import { CorrectedEntry } from "./_corrected_entry.ts";
import type { AnyColor, Style } from "./style.ts";
import type { Position } from "./writer.ts";

/** What the output of a terminal depends on, beside its entry and its variables. */
export interface OutputOptions extends LineOptions {
  readonly isFallback: boolean;
  size(): Size;
  speed(): number;
}

/** All that one terminal can be sent. The larger parts are made when needed. */
export class Output {
  readonly entry: CompiledEntry;
  readonly strings: Strings;
  readonly colors: Colors;
  readonly pens: Pens;
  readonly pacing: Pacing;
  readonly filter: TextFilter;
  readonly #size: () => Size;
  readonly #locale: string;
  readonly #isForced: boolean;
  #moves: Moves | undefined;
  #drawing: BoxDrawing | undefined;

  constructor(entry: CompiledEntry, env: Environment, options: OutputOptions) {
    const statics = newStatics();
    const corrected = new CorrectedEntry(entry, env, options.isFallback);
    const styleStrings = new Strings(corrected, statics);
    this.entry = entry;
    this.strings = new Strings(entry, statics);
    this.colors = new Colors(corrected, styleStrings);
    this.pens = new Pens(corrected, styleStrings, this.colors);
    this.pacing = new Pacing(entry, env, options, options.speed);
    this.filter = new TextFilter(entry);
    this.#size = options.size;
    // Windows has no such variables, and its console takes Unicode.
    this.#locale = env.get("LC_ALL") ?? env.get("LC_CTYPE") ??
      env.get("LANG") ?? (env.os === "windows" ? "UTF-8" : "C");
    this.#isForced = corrected.isForced;
  }

  get moves(): Moves {
    return this.#moves ??= new Moves(this.entry, this.strings, this.#size);
  }

  get drawing(): BoxDrawing {
    return this.#drawing ??= new BoxDrawing(this.entry, this.#locale);
  }

  foreground(color: AnyColor): string {
    return format(this.colors.foreground(this.colors.shade(color)));
  }

  background(color: AnyColor): string {
    return format(this.colors.background(this.colors.shade(color)));
  }

  style(style: Style, isInteractive: boolean): (text: string) => string {
    const { colors, pens } = this;
    const { pen, foreground, background } = pens.resolve(style);
    if (!isInteractive && !this.#isForced) return styler(undefined);
    const forWords = this.#styler(pen);
    const nearest = colors.forPicture(foreground, background);
    if (!nearest) return forWords;
    let forPicture: typeof forWords | undefined;
    return (text) => {
      if (!nearest.suits(`${text}`)) return forWords(text);
      forPicture ??= this.#styler({ ...pen, foreground: nearest.call });
      return forPicture(text);
    };
  }

  #styler(pen: Pen): (text: string) => string {
    const marks = marksOf(this.pens, pen);
    if (marks) this.filter.allow(marks.open, marks.close);
    return styler(marks);
  }

  move(from: Position | undefined, to: Position): string | undefined {
    const { moves } = this;
    const move = moves.find(from, to);
    return move && moves.withoutDelays(move);
  }

  /** The bytes that scroll the screen up a line, and leave the cursor on the new one. */
  lineBelow(): string {
    const lastRow = { row: this.#size().rows - 1, column: 0 };
    const move = this.moves.find(undefined, lastRow);
    return move ? move + (this.entry.string("ind") ?? "\n") : "";
  }
}

function format(call: Call | undefined): string {
  return call?.capability.format(call.params) ?? "";
}
