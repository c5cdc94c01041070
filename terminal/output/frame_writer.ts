import { ByteBuffer } from "../../_bytes/buffer.ts";
import { assertByteString, assertText } from "../../_bytes/checks.ts";
import { sendHeld } from "../../_host/system/output.ts";
import { parsePadding, type Segment } from "../../tputs/parse_padding.ts";
import type { Device } from "../device/device.ts";
import { PenKeeper } from "./_pen_keeper.ts";
import type { Capability } from "./_strings.ts";
import { appendIfAscii, END_OF_LINK, spellControls } from "./_text.ts";
import { titleMarks } from "./_title.ts";
import type { Output } from "./output.ts";
import type { AnyColor, Style } from "./style.ts";
import type { Position, Writer } from "./writer.ts";

/**
 * The implementation of {@linkcode Writer}: a buffer of bytes, which pads or waits
 * for their delays. It leaves all that concerns the pen to its keeper.
 */
export class FrameWriter implements Writer {
  readonly #out = new ByteBuffer();
  readonly #device: Device;
  readonly #output: Output;
  readonly #keeper: PenKeeper;
  #hasEnabledLines = false;

  constructor(device: Device, output: Output) {
    this.#device = device;
    this.#output = output;
    this.#keeper = new PenKeeper(
      device,
      output.pens,
      output.filter,
      ({ capability, params }) => this.#add(capability, params),
    );
  }

  put(name: string, ...params: unknown[]): this {
    const capability = this.#output.strings.get(name);
    if (!capability) return this;
    this.#keeper.noteCapability(capability);
    this.#add(capability, params);
    return this;
  }

  async putAsync(name: string, ...params: unknown[]): Promise<this> {
    const capability = this.#output.strings.get(name);
    if (!capability) return this;
    this.#keeper.noteCapability(capability);
    const segments = capability.segments(params);
    for (const ms of this.#pace(segments, capability.isAlert)) {
      this.flush();
      await new Promise((resolve) => setTimeout(resolve, ms));
    }
    return this;
  }

  text(text: string): this {
    assertText(text);
    if (appendIfAscii(this.#out, text, !this.#device.isRemote)) return this;
    this.#keeper.text(text, this.#addText);
    return this;
  }

  title(title: string): this {
    assertText(title);
    const marks = titleMarks(this.#output.entry, this.#output.strings);
    if (!marks) return this;
    this.#out.append(marks[0]);
    this.#out.appendText(spellControls(title));
    this.#out.append(marks[1]);
    return this;
  }

  foreground(color: AnyColor): this {
    this.#keeper.foreground(color);
    return this;
  }

  background(color: AnyColor): this {
    this.#keeper.background(color);
    return this;
  }

  style(style?: Style): this {
    this.#keeper.style(style);
    return this;
  }

  bytes(cap: string): this {
    if (typeof cap !== "string") {
      throw new TypeError("Cannot write bytes: the capability is not a string");
    }
    assertByteString(cap);
    this.#keeper.noteBytes(cap);
    this.#addMarked(cap);
    return this;
  }

  lines(text: string): this {
    assertText(text);
    for (const run of this.#output.drawing.split(text)) {
      // Some terminals leave the alternate set by resetting every attribute.
      if (!run.isAlternate) this.text(run.text);
      else this.#keeper.keepStyle(() => this.#addAlternate(run.text));
    }
    return this;
  }

  move(from: Position | undefined, to: Position): this {
    const move = this.#output.moves.find(from, to);
    if (!move) return this;
    // Without `msgr`, the cursor may not move while attributes are on.
    if (this.#output.entry.flag("msgr")) this.#addMarked(move);
    else this.#keeper.withoutAttributes(() => this.#addMarked(move));
    return this;
  }

  flush(): this {
    sendHeld();
    this.#keeper.noteFlush();
    if (this.#out.length > 0) this.#device.write(this.#out.takeBytes());
    return this;
  }

  /** Adds what makes the pen plain, whoever has set it. */
  resetPen(): void {
    this.#keeper.reset();
  }

  /** Adds what ends a link. */
  endLink(): void {
    this.text(END_OF_LINK);
  }

  readonly #addText = (text: string): void => {
    if (this.#device.isRemote) text = text.replace(/(?<!\r)\n/g, "\r\n");
    this.#out.appendText(text);
  };

  /** Adds bytes in the terminal's alternate character set. */
  #addAlternate(bytes: string): void {
    if (!this.#hasEnabledLines) this.put("enacs");
    this.#hasEnabledLines = true;
    this.put("smacs").#out.append(bytes);
    this.put("rmacs");
  }

  #add(capability: Capability, params: readonly unknown[]): void {
    if (capability.hasDelay) {
      this.#addSegments(capability.segments(params), capability.isAlert);
    } else capability.writeTo(this.#out, params);
  }

  #addMarked(cap: string): void {
    if (cap.includes("$<")) this.#addSegments(parsePadding(cap), false);
    else this.#out.append(cap);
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
