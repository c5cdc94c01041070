import { assertByteString, ByteBuffer } from "../../_bytes.ts";
import { parsePadding, type Segment } from "../../tputs/parse_padding.ts";
import type { Device } from "../device/device.ts";
import { isPlain, type Pen, PLAIN } from "./_pens.ts";
import { mayBeSgr } from "./_sgr.ts";
import { type Capability, isSameCall } from "./_strings.ts";
import { type Marks, marksOf } from "./_styled_text.ts";
import type { Output } from "./output.ts";
import type { AnyColor, Style } from "./style.ts";
import type { Position, Writer } from "./writer.ts";

/** The implementation of {@linkcode Writer}. */
export class FrameWriter implements Writer {
  readonly #out = new ByteBuffer();
  readonly #device: Device;
  readonly #output: Output;
  /** The terminal's pen, unless something other than `style` has changed it. */
  #pen: Pen | undefined = PLAIN;
  /** The foreground and the background, as far as they are known. */
  #shades: Pen["shades"];
  /** Whether the bytes since the last flush leave the pen set, if they touch it. */
  #leavesPenSet: boolean | undefined;
  /** The marks of the last pen that text has needed them for. */
  #marked: { pen: Pen; marks: Marks | undefined } | undefined;
  #hasEnabledLines = false;

  constructor(device: Device, output: Output) {
    this.#device = device;
    this.#output = output;
  }

  put(name: string, ...params: unknown[]): this {
    const capability = this.#output.strings.get(name);
    if (capability) this.#add(capability, params);
    return this;
  }

  async putAsync(name: string, ...params: unknown[]): Promise<this> {
    const capability = this.#output.strings.get(name);
    if (!capability) return this;
    this.#noteEffect(capability);
    const segments = capability.segments(params);
    for (const ms of this.#pace(segments, capability.isAlert)) {
      this.flush();
      await new Promise((resolve) => setTimeout(resolve, ms));
    }
    return this;
  }

  text(text: string): this {
    checkText(text);
    const pen = this.#pen;
    // A style within the text may end the pen, which then has to start again.
    if (pen && pen !== PLAIN && /[^ -~\xa0-\uffff]/.test(text)) {
      if (this.#marked?.pen !== pen) {
        this.#marked = { pen, marks: marksOf(this.#output.pens, pen) };
      }
      text = this.#marked.marks?.resume(text) ?? text;
    }
    if (this.#device.isRemote) text = text.replace(/(?<!\r)\n/g, "\r\n");
    this.#out.appendText(text);
    return this;
  }

  foreground(color: AnyColor): this {
    const { colors } = this.#output;
    const [text, behind] = [colors.shade(color), this.#shades?.[1]];
    const call = colors.foreground(text, behind);
    if (call) this.#add(call.capability, call.params);
    this.#shades = [text, behind];
    return this;
  }

  background(color: AnyColor): this {
    const { colors } = this.#output;
    const [text, before] = this.#shades ?? [];
    const behind = colors.shade(color);
    // The foreground may have to be rounded another way, to be seen on this one.
    const now = text && colors.foreground(text, behind);
    const isSame = isSameCall(now, text && colors.foreground(text, before));
    for (const call of [colors.background(behind), !isSame && now]) {
      if (call) this.#add(call.capability, call.params);
    }
    this.#shades = [text, behind];
    return this;
  }

  style(style?: Style): this {
    const pen = style === undefined ? PLAIN : this.#output.pens.resolve(style);
    this.#setPen(isPlain(pen) ? PLAIN : pen);
    // A plain pen may stand for a grey, which a later background could hide.
    this.#shades = pen.shades;
    return this;
  }

  bytes(cap: string): this {
    if (typeof cap !== "string") {
      throw new TypeError("Cannot write bytes: the capability is not a string");
    }
    assertByteString(cap);
    if (mayBeSgr(cap)) {
      this.#pen = this.#shades = undefined;
      this.#leavesPenSet = true;
    }
    return this.#addMarked(cap);
  }

  lines(text: string): this {
    checkText(text);
    const pen = this.#pen;
    for (const stretch of this.#output.drawing.split(text)) {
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
    const move = this.#output.moves.find(from, to);
    if (!move) return this;
    const pen = this.#pen;
    // Without `msgr`, the cursor may not move while attributes are on.
    if (!pen?.attributes || this.#output.entry.flag("msgr")) {
      return this.#addMarked(move);
    }
    return this.#setPen(PLAIN).#addMarked(move).#setPen(pen);
  }

  flush(): this {
    if (this.#leavesPenSet !== undefined) {
      this.#device.modes().onPenReset = this.#leavesPenSet
        ? () => this.#pen = this.#shades = undefined
        : undefined;
      this.#leavesPenSet = undefined;
    }
    if (this.#out.length > 0) this.#device.write(this.#out.takeBytes());
    return this;
  }

  /** Adds what makes the pen plain, whoever has set it. */
  resetPen(): void {
    this.#pen = undefined;
    this.#setPen(PLAIN);
  }

  #setPen(pen: Pen): this {
    const calls = this.#output.pens.change(this.#pen, pen);
    for (const { capability, params } of calls) this.#add(capability, params);
    this.#pen = pen;
    this.#shades = pen.shades;
    if (calls.length > 0) this.#leavesPenSet = pen !== PLAIN;
    return this;
  }

  #resumePen(pen: Pen): void {
    this.#pen = PLAIN;
    this.#setPen(pen);
  }

  #noteEffect(capability: Capability): void {
    if (!capability.changesPen) return;
    this.#pen = undefined;
    if (!capability.keepsColors) this.#shades = undefined;
    this.#leavesPenSet = capability.name !== "sgr0";
  }

  #add(capability: Capability, params: readonly unknown[]): void {
    this.#noteEffect(capability);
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
      if (this.#device.isRemote) continue;
      this.flush();
      this.#output.pacing.sleep(ms);
    }
  }

  /** Adds segments with their padding. For a wait, it yields the time. */
  *#pace(segments: Segment[], isAlert: boolean): Generator<number> {
    for (const segment of segments) {
      this.#out.append(segment.text);
      const fill = this.#output.pacing.fill(segment, isAlert);
      if (typeof fill === "string") this.#out.append(fill);
      else yield fill;
    }
  }
}

function checkText(text: string): void {
  if (typeof text === "string") return;
  throw new TypeError(`Cannot write text: it is of type ${typeof text}`);
}
