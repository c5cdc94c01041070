import type { LineOptions } from "../../_host/tty.ts";
import type { Environment } from "../../_host/variables.ts";
import type { Entry } from "../../terminfo/entry.ts";
import { BACKGROUND, Colors, FOREGROUND, type Layer } from "./_colors.ts";
import { FrameWriter } from "./_frame_writer.ts";
import { Pacing } from "./_pacing.ts";
import { Strings } from "./_strings.ts";
import type { Color, Writer } from "./writer.ts";

/** All that one terminal can be sent, shared by its writers. */
export class Output {
  readonly strings: Strings;
  readonly #colors: Colors;
  readonly #pacing: Pacing;

  constructor(entry: Entry, env: Environment, options: LineOptions) {
    this.strings = new Strings(entry);
    this.#colors = new Colors(entry, this.strings, env);
    this.#pacing = new Pacing(entry, env, options);
  }

  foreground(color: Color): string {
    return this.#formatColor(FOREGROUND, color);
  }

  background(color: Color): string {
    return this.#formatColor(BACKGROUND, color);
  }

  writer(sink: (bytes: Uint8Array) => void): Writer {
    return new FrameWriter(this.strings, this.#colors, this.#pacing, sink);
  }

  #formatColor(layer: Layer, color: Color): string {
    const call = this.#colors.choose(layer, color);
    return call ? call[0].format(call[1]) : "";
  }
}
