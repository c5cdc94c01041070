import { ByteBuffer } from "../../_bytes.ts";
import { BACKGROUND, type Colors, FOREGROUND, type Layer } from "./_colors.ts";
import type { Pacing } from "./_pacing.ts";
import type { Capability, Strings } from "./_strings.ts";
import type { Color, Writer } from "./writer.ts";

/** The implementation of {@linkcode Writer}. */
export class FrameWriter implements Writer {
  readonly #out = new ByteBuffer();
  readonly #strings: Strings;
  readonly #colors: Colors;
  readonly #pacing: Pacing;
  readonly #sink: (bytes: Uint8Array) => void;

  constructor(
    strings: Strings,
    colors: Colors,
    pacing: Pacing,
    sink: (bytes: Uint8Array) => void,
  ) {
    this.#strings = strings;
    this.#colors = colors;
    this.#pacing = pacing;
    this.#sink = sink;
  }

  put(name: string, ...params: unknown[]): this {
    const capability = this.#strings.get(name);
    if (capability) this.#add(capability, params);
    return this;
  }

  async putAsync(name: string, ...params: unknown[]): Promise<this> {
    const capability = this.#strings.get(name);
    for (const ms of capability ? this.#addPaced(capability, params) : []) {
      await new Promise((resolve) => setTimeout(resolve, ms));
    }
    return this;
  }

  text(text: string): this {
    if (typeof text !== "string") {
      throw new TypeError(`Cannot write text: it is of type ${typeof text}`);
    }
    this.#out.appendText(text);
    return this;
  }

  foreground(color: Color): this {
    return this.#addColor(FOREGROUND, color);
  }

  background(color: Color): this {
    return this.#addColor(BACKGROUND, color);
  }

  flush(): this {
    const sink = this.#sink;
    if (this.#out.length > 0) sink(this.#out.takeBytes());
    return this;
  }

  #addColor(layer: Layer, color: Color): this {
    const call = this.#colors.choose(layer, color);
    if (call) this.#add(...call);
    return this;
  }

  #add(capability: Capability, params: unknown[]): void {
    if (!capability.hasDelay) return capability.writeTo(this.#out, params);
    for (const ms of this.#addPaced(capability, params)) this.#pacing.sleep(ms);
  }

  /** Adds a string with its padding. To wait, it flushes and yields the time. */
  *#addPaced(capability: Capability, params: unknown[]): Generator<number> {
    for (const segment of capability.segments(params)) {
      this.#out.append(segment.text);
      const fill = this.#pacing.fill(segment, capability.isAlert);
      if (typeof fill === "string") this.#out.append(fill);
      else {
        this.flush();
        yield fill;
      }
    }
  }
}
