import type { Device } from "../device/device.ts";
import type { SharedPen } from "../device/shared.ts";
import type { Shade } from "./_colors.ts";
import { type Look, type Pen, type Pens, PLAIN, PLAIN_LOOK } from "./_pens.ts";
import {
  ALL_ASPECTS,
  aspectsIn,
  BACKGROUND_BIT,
  FOREGROUND_BIT,
  hasSgr,
} from "./_sgr.ts";
import type { Call, Capability } from "./_strings.ts";
import { type Marks, marksOf } from "./_styled_text.ts";
import { isBlock, kindOf, type TextKind } from "./_text_kind.ts";
import type { AnyColor, Style } from "./style.ts";

/** A character that may be part of a style within a text. */
const CONTROL = /[^\t\n\r -~\xa0-\uffff]/;

/**
 * Keeps the pen for one writer, and has every rule for its styles and colours.
 * It knows the pen that the terminal will have once the writer's bytes are sent.
 * What it does not know is `undefined`.
 *
 * Another writer, or the end of the modes, may change the pen between two calls.
 * So each method catches up with them before it uses what it knows.
 */
export class PenKeeper {
  readonly #device: Device;
  readonly #pens: Pens;
  /** Adds a call to the writer's bytes. A delay in it may flush them. */
  readonly #send: (call: Call) => void;
  #sharedPen: SharedPen | undefined;
  /** The writer's last style, unless it has changed the pen in another way since. */
  #wanted: Look | undefined = PLAIN_LOOK;
  /** The terminal's whole pen. Only a style makes that known. */
  #actual: Pen | undefined = PLAIN;
  #foreground: Shade | undefined;
  #background: Shade | undefined;
  /** Whether the bytes since the last flush leave the pen set, if they touch it. */
  #leavesSet: boolean | undefined;
  /** If the last flush has left the pen set: how often the modes had ended by then. */
  #setAt: number | undefined;
  /** A frame often has many texts in one pen, so the last marks are kept. */
  #marked: { pen: Pen; marks: Marks | undefined } | undefined;

  constructor(device: Device, pens: Pens, send: (call: Call) => void) {
    this.#device = device;
    this.#pens = pens;
    this.#send = send;
  }

  style(style: Style | undefined): void {
    const look = style === undefined ? PLAIN_LOOK : this.#pens.resolve(style);
    this.#catchUp();
    this.#setLook(look, this.#actual);
  }

  /** Makes the pen plain, whoever has set it. */
  reset(): void {
    this.#catchUp();
    this.#noteChange(ALL_ASPECTS, false);
    this.#setLook(PLAIN_LOOK, undefined);
  }

  foreground(color: AnyColor): void {
    const { colors } = this.#pens;
    const shade = colors.shade(color);
    this.#catchUp();
    this.#sendColor(colors.foreground(shade, this.#background));
    this.#setShades(shade, this.#background);
  }

  background(color: AnyColor): void {
    const { colors } = this.#pens;
    const shade = colors.shade(color);
    this.#catchUp();
    const foreground = this.#foreground;
    const again = foreground &&
      colors.roundAgain(foreground, this.#background, shade);
    this.#sendColor(colors.background(shade));
    this.#sendColor(again);
    this.#setShades(foreground, shade);
  }

  /** Has `add` write a text, in the writer's style. */
  text(text: string, add: (text: string) => void): void {
    this.roundFor(text);
    const pen = this.#wanted?.pen ?? PLAIN;
    if ((pen !== PLAIN || this.#isAnothers) && CONTROL.test(text)) {
      // A style within the text may end the writer's, which then starts again.
      text = this.#marksOf(pen)?.resume(text) ?? text;
      if (!this.#actual) this.#leavesSet = true;
    }
    add(text);
  }

  /** Gets the foreground ready for a text, and gives its kind if that matters. */
  roundFor(text: string, known?: TextKind): TextKind | undefined {
    this.#catchUp();
    const { colors } = this.#pens;
    const foreground = this.#foreground, background = this.#background;
    // Most cells of a picture end here, with no need to compare their colours.
    if (!foreground || !foreground.kind && isBlock(text)) return undefined;
    if (!colors.dependsOnText(foreground, background)) return undefined;
    const kind = known ?? kindOf(text);
    if (kind && kind !== (foreground.kind ?? "picture")) {
      if (this.#actual) {
        this.#setLook(this.#pens.roundFor(this.#wanted!, kind), this.#actual);
      } else {
        const shade = { ...foreground, kind };
        this.#sendColor(colors.foreground(shade, background));
        this.#setShades(shade, background);
      }
    }
    // A colour that the text itself ends must not come back with the next text.
    if (!known && !this.#actual && text.includes("\x1b")) {
      this.#noteChange(aspectsIn(text) ?? 0, true);
    }
    return kind;
  }

  /** Has `add` write something with the pen plain, if any attribute is on. */
  withoutAttributes(add: () => void): void {
    this.#catchUp();
    if (!this.#actual?.attributes) return add();
    const wanted = this.#wanted!;
    this.#setLook(PLAIN_LOOK, this.#actual);
    add();
    this.#catchUp();
    this.#setLook(wanted, this.#actual);
  }

  /** Has `add` write something that may reset the pen, and keeps the style. */
  keepStyle(add: () => void): void {
    this.#catchUp();
    const wanted = this.#wanted, actual = this.#actual;
    add();
    if (actual && !this.#actual) this.#setLook(wanted!, PLAIN);
    this.#wanted = wanted;
  }

  /** Notes a capability that the writer is about to add. */
  noteCapability(capability: Capability): void {
    if (!capability.changesPen) return;
    this.#catchUp();
    this.#noteChange(capability.aspects, capability.name !== "sgr0");
  }

  /** Notes a byte string that the writer is about to add. */
  noteBytes(bytes: string): void {
    if (!hasSgr(bytes)) return;
    this.#catchUp();
    // To read the codes is slow, and matters only if a colour is known.
    const aspects = (this.#foreground ?? this.#background) && aspectsIn(bytes);
    this.#noteChange(aspects ?? ALL_ASPECTS, true);
  }

  /** Tells the terminal's modes and its other writers of what is being sent. */
  noteFlush(): void {
    if (this.#leavesSet === undefined) return;
    this.#catchUp();
    const shared = this.#shared;
    shared.holder = this.#leavesSet ? this : undefined;
    this.#setAt = this.#leavesSet ? shared.endings : undefined;
    this.#leavesSet = undefined;
  }

  #setLook(look: Look, from: Pen | undefined): void {
    const calls = this.#pens.change(from, look.pen);
    // A delay among the calls flushes, and a signal may then end the program.
    // So the pen counts as set until the last of them has been added.
    if (calls.length > 0) this.#noteChange(ALL_ASPECTS, true);
    for (const call of calls) this.#send(call);
    if (calls.length > 0) this.#leavesSet = look.pen !== PLAIN;
    this.#wanted = look;
    this.#actual = look.pen;
    this.#setShades(look.foreground, look.background);
  }

  #sendColor(call: Call | undefined): void {
    if (!call) return;
    this.#noteChange(0, true);
    this.#send(call);
  }

  #setShades(foreground?: Shade, background?: Shade): void {
    this.#foreground = foreground;
    this.#background = background;
  }

  /** Notes bytes that are no style, and that change these aspects of the pen. */
  #noteChange(aspects: number, leavesSet: boolean): void {
    this.#wanted = this.#actual = undefined;
    this.#leavesSet = leavesSet;
    if (aspects & FOREGROUND_BIT) this.#foreground = undefined;
    if (aspects & BACKGROUND_BIT) this.#background = undefined;
  }

  #marksOf(pen: Pen): Marks | undefined {
    if (this.#marked?.pen !== pen) {
      this.#marked = { pen, marks: marksOf(this.#pens, pen) };
    }
    return this.#marked.marks;
  }

  get #shared(): SharedPen {
    return this.#sharedPen ??= this.#device.shared().pen;
  }

  /** Whether another writer has left the pen set, and this one has not touched it. */
  get #isAnothers(): boolean {
    return this.#leavesSet === undefined &&
      (this.#shared.holder ?? this) !== this;
  }

  /**
   * A pen that another writer has left set counts as unknown. A style then starts
   * with a reset, and so is right even if that writer flushes again before this one.
   */
  #catchUp(): void {
    const isStale = this.#setAt === undefined
      ? this.#isAnothers
      : this.#shared.holder !== this;
    if (!isStale) return;
    const { endings } = this.#shared;
    // Only the end of the modes ends what a writer wants, too.
    if (endings > (this.#setAt ?? endings)) this.#wanted = undefined;
    this.#actual = this.#setAt = undefined;
    this.#setShades();
  }
}
