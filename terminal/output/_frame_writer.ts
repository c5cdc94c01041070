import { assertByteString, ByteBuffer } from "../../_bytes.ts";
import { parsePadding, type Segment } from "../../tputs/parse_padding.ts";
import { BACKGROUND, type Colors, FOREGROUND, type Layer } from "./_colors.ts";
import type { LineDrawing } from "./_lines.ts";
import type { Moves } from "./_moves.ts";
import type { Pacing } from "./_pacing.ts";
import { isPlain, type Pen, type Pens, PLAIN } from "./_pens.ts";
import { type Capability, mayBeSgr, type Strings } from "./_strings.ts";
import { marksOf, resume } from "./_styled_text.ts";
import type { AnyColor, Style } from "./style.ts";
import type { Position, Writer } from "./writer.ts";

/** What a writer needs of its terminal. The larger parts are made on demand. */
export interface WriterParts {
  readonly strings: Strings;
  readonly colors: Colors;
  readonly pacing: Pacing;
  /** Whether the cursor may move while attributes are on. */
  readonly movesWithPen: boolean;
  pens(): Pens;
  moves(): Moves;
  drawing(): LineDrawing;
}

/** The implementation of {@linkcode Writer}. */
export class FrameWriter implements Writer {
  readonly #out = new ByteBuffer();
  readonly #sink: (bytes: Uint8Array) => void;
  readonly #parts: WriterParts;
  /** The terminal's pen, unless something other than `style` has changed it. */
  #pen: Pen | undefined = PLAIN;
  #hasEnabledLines = false;

  constructor(sink: (bytes: Uint8Array) => void, parts: WriterParts) {
    this.#sink = sink;
    this.#parts = parts;
  }

  put(name: string, ...params: unknown[]): this {
    const capability = this.#parts.strings.get(name);
    if (capability) this.#add(capability, params);
    return this;
  }

  async putAsync(name: string, ...params: unknown[]): Promise<this> {
    const capability = this.#parts.strings.get(name);
    if (!capability) return this;
    if (capability.changesPen) this.#pen = undefined;
    for (
      const ms of this.#pace(capability.segments(params), capability.isAlert)
    ) {
      await new Promise((resolve) => setTimeout(resolve, ms));
    }
    return this;
  }

  text(text: string): this {
    checkText(text);
    const pen = this.#pen;
    // Text from `Terminal.style` ends with a reset, after which the pen resumes.
    const marks = pen && pen !== PLAIN && /[^ -~\xa0-\uffff]/.test(text) &&
      marksOf(this.#parts.pens(), pen);
    this.#out.appendText(marks ? resume(text, marks) : text);
    return this;
  }

  foreground(color: AnyColor): this {
    return this.#addColor(FOREGROUND, color);
  }

  background(color: AnyColor): this {
    return this.#addColor(BACKGROUND, color);
  }

  style(style?: Style): this {
    const pen = style === undefined ? PLAIN : this.#parts.pens().resolve(style);
    return this.#setPen(isPlain(pen) ? PLAIN : pen);
  }

  bytes(cap: string): this {
    if (typeof cap !== "string") {
      throw new TypeError("Cannot write bytes: the capability is not a string");
    }
    assertByteString(cap);
    if (mayBeSgr(cap)) this.#pen = undefined;
    return this.#addMarked(cap);
  }

  lines(text: string): this {
    checkText(text);
    const pen = this.#pen;
    for (const stretch of this.#parts.drawing().split(text)) {
      if (stretch.isAlternate) {
        if (!this.#hasEnabledLines) this.put("enacs");
        this.#hasEnabledLines = true;
        this.put("smacs").#out.append(stretch.text);
        this.put("rmacs");
        // Some terminals leave the set by resetting every attribute.
        if (pen && !this.#pen) this.#resumePen(pen);
      } else this.text(stretch.text);
    }
    return this;
  }

  move(from: Position | undefined, to: Position): this {
    const move = this.#parts.moves().find(from, to);
    if (!move) return this;
    const pen = this.#pen;
    if (!pen?.attributes || this.#parts.movesWithPen) {
      return this.#addMarked(move);
    }
    return this.#setPen(PLAIN).#addMarked(move).#setPen(pen);
  }

  flush(): this {
    const sink = this.#sink;
    if (this.#out.length > 0) sink(this.#out.takeBytes());
    return this;
  }

  #setPen(pen: Pen): this {
    for (const call of this.#parts.pens().change(this.#pen, pen)) {
      this.#add(...call);
    }
    this.#pen = pen;
    return this;
  }

  #resumePen(pen: Pen): void {
    this.#pen = PLAIN;
    this.#setPen(pen);
  }

  #addColor(layer: Layer, color: AnyColor): this {
    const call = this.#parts.colors.choose(layer, color);
    if (call) this.#add(...call);
    return this;
  }

  #add(capability: Capability, params: unknown[]): void {
    if (capability.changesPen) this.#pen = undefined;
    if (capability.hasDelay) {
      this.#addSegments(capability.segments(params), capability.isAlert);
    } else capability.writeTo(this.#out, params);
  }

  #addMarked(cap: string): this {
    if (cap.includes("$<")) this.#addSegments(parsePadding(cap), false);
    else this.#out.append(cap);
    return this;
  }

  #addSegments(segments: Segment[], isAlert: boolean): void {
    for (const ms of this.#pace(segments, isAlert)) {
      this.#parts.pacing.sleep(ms);
    }
  }

  /** Adds segments with their padding. To wait, it flushes and yields the time. */
  *#pace(segments: Segment[], isAlert: boolean): Generator<number> {
    for (const segment of segments) {
      this.#out.append(segment.text);
      const fill = this.#parts.pacing.fill(segment, isAlert);
      if (typeof fill === "string") this.#out.append(fill);
      else {
        this.flush();
        yield fill;
      }
    }
  }
}

function checkText(text: string): void {
  if (typeof text === "string") return;
  throw new TypeError(`Cannot write text: it is of type ${typeof text}`);
}
