import { operatingSystem } from "../../_host/runtime.ts";
import type { LineOptions, Screen } from "../../_host/tty.ts";
import type { Environment } from "../../_host/variables.ts";
import type { Entry } from "../../terminfo/entry.ts";
import { BACKGROUND, Colors, FOREGROUND, type Layer } from "./_colors.ts";
import { FrameWriter } from "./_frame_writer.ts";
import { LineDrawing } from "./_lines.ts";
import { Moves } from "./_moves.ts";
import { Pacing } from "./_pacing.ts";
import { Pens } from "./_pens.ts";
import { Strings } from "./_strings.ts";
import { marksOf, styler } from "./_styled_text.ts";
import type { AnyColor, Style } from "./style.ts";
import type { Position, Writer } from "./writer.ts";

/** All that one terminal can be sent. Each part is made when first needed. */
export class Output {
  readonly strings: Strings;
  readonly #entry: Entry;
  readonly #colors: Colors;
  readonly #pacing: Pacing;
  readonly #screen: Screen;
  readonly #locale: string;
  readonly #isForced: boolean;
  #pens: Pens | undefined;
  #moves: Moves | undefined;
  #drawing: LineDrawing | undefined;

  constructor(
    entry: Entry,
    env: Environment,
    screen: Screen,
    options: LineOptions,
  ) {
    this.strings = new Strings(entry);
    this.#entry = entry;
    this.#colors = new Colors(entry, this.strings, env);
    this.#pacing = new Pacing(entry, env, options);
    this.#screen = screen;
    // Windows has no such variables, and its console takes Unicode.
    const isConsole = env.isLocal && operatingSystem() === "windows";
    this.#locale = env.get("LC_ALL") ?? env.get("LC_CTYPE") ??
      env.get("LANG") ?? (isConsole ? "UTF-8" : "C");
    this.#isForced = ["FORCE_COLOR", "CLICOLOR_FORCE"]
      .some((name) => !["0", "false"].includes(env.get(name) ?? "0"));
  }

  foreground(color: AnyColor): string {
    return this.#formatColor(FOREGROUND, color);
  }

  background(color: AnyColor): string {
    return this.#formatColor(BACKGROUND, color);
  }

  style(style: Style, isInteractive: boolean): (text: string) => string {
    const pens = this.#getPens();
    const pen = pens.resolve(style);
    return styler(
      isInteractive || this.#isForced ? marksOf(pens, pen) : undefined,
    );
  }

  move(from: Position | undefined, to: Position): string | undefined {
    const moves = this.#getMoves();
    const move = moves.find(from, to);
    return move && moves.withoutDelays(move);
  }

  writer(sink: (bytes: Uint8Array) => void): Writer {
    return new FrameWriter(sink, {
      strings: this.strings,
      colors: this.#colors,
      pacing: this.#pacing,
      movesWithPen: this.#entry.flag("msgr"),
      pens: () => this.#getPens(),
      moves: () => this.#getMoves(),
      drawing: () =>
        this.#drawing ??= new LineDrawing(this.#entry, this.#locale),
    });
  }

  #getPens(): Pens {
    return this.#pens ??= new Pens(this.#entry, this.strings, this.#colors);
  }

  #getMoves(): Moves {
    return this.#moves ??= new Moves(
      this.#entry,
      this.strings,
      () => this.#screen.size(),
    );
  }

  #formatColor(layer: Layer, color: AnyColor): string {
    const call = this.#colors.choose(layer, color);
    return call ? call[0].format(call[1]) : "";
  }
}
