import type { Device } from "../device/device.ts";
import type { SharedPen } from "../device/shared.ts";
import type { Shade } from "./_colors.ts";
import { type Look, type Pen, type Pens, PLAIN, PLAIN_LOOK } from "./_pens.ts";
import { isPicture } from "./_picture.ts";
import {
  ALL_ASPECTS,
  aspectsIn,
  BACKGROUND_BIT,
  effectIn,
  FOREGROUND_BIT,
  hasSgr,
} from "./_sgr.ts";
import type { Call, Capability } from "./_strings.ts";
import { type Marks, marksOf } from "./_styled_text.ts";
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
  /** Whether a text has started something on top of that pen, and not ended it. */
  #isOverlaid = false;
  #foreground: Shade | undefined;
  #background: Shade | undefined;
  /** The background that the foreground was rounded for, which may be gone. */
  #roundedOn: Shade | undefined;
  /** The foreground for a picture, if the two shades may merge there. */
  #forPicture: Call | undefined;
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
    this.#setLook(look, this.#isOverlaid ? undefined : this.#actual);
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
    // An exact foreground is never rounded again, so it need not be known.
    const isExact = shade.index === undefined;
    this.#setShades(isExact ? undefined : shade, this.#background);
  }

  background(color: AnyColor): void {
    const { colors } = this.#pens;
    const shade = colors.shade(color);
    this.#catchUp();
    const foreground = this.#foreground;
    const again = foreground &&
      colors.roundAgain(foreground, this.#roundedOn, shade);
    this.#sendColor(colors.background(shade));
    this.#sendColor(again);
    this.#setShades(foreground, shade);
  }

  /**
   * Has `add` write a text. The pen is ready for words, and nothing may go before
   * them, since they could be part of a sequence, such as a window's title. Only a
   * picture gets another foreground, and only for as long as it lasts.
   */
  text(text: string, add: (text: string) => void): void {
    this.#catchUp();
    const nearest = this.#forPicture;
    if (nearest && isPicture(text)) this.#drawPicture(text, nearest, add);
    else add(this.#nest(text, this.#wanted?.pen));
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
    const aspects = this.#knowsColor() ? aspectsIn(bytes) : undefined;
    this.#noteChange(aspects ?? ALL_ASPECTS, true);
  }

  /** Tells the terminal's modes and its other writers of what is being sent. */
  noteFlush(): void {
    if (this.#leavesSet === undefined) return;
    this.#catchUp();
    const shared = this.#shared();
    shared.holder = this.#leavesSet ? this : undefined;
    this.#setAt = this.#leavesSet ? shared.endings : undefined;
    this.#leavesSet = undefined;
  }

  #drawPicture(text: string, nearest: Call, add: (text: string) => void): void {
    const pen = this.#wanted && { ...this.#wanted.pen, foreground: nearest };
    this.#sendForeground(nearest);
    add(this.#nest(text, pen));
    const shade = this.#foreground;
    const legible = shade &&
      this.#pens.colors.foreground(shade, this.#roundedOn);
    if (legible) this.#sendForeground(legible);
  }

  /** Notes the styles within a text, and starts `pen` again where they end it. */
  #nest(text: string, pen: Pen = PLAIN): string {
    const isStyled = pen !== PLAIN || this.#isAnothers();
    // Most cells are one character, which is too short to be SGR.
    const mayHaveSgr = text.length > 1 && text.includes("\x1b");
    if (mayHaveSgr && (isStyled || this.#knowsColor())) {
      const { started, ended } = effectIn(text);
      this.#replaceShades(ended, this.#wanted);
      this.#replaceShades(started);
      if (started && isStyled) this.#isOverlaid = true;
    }
    if (!isStyled || !CONTROL.test(text)) return text;
    if (!this.#actual) this.#leavesSet = true;
    return this.#marksOf(pen)?.resume(text) ?? text;
  }

  /** Sends the foreground that is known, as it is rounded for one kind of text. */
  #sendForeground(call: Call): void {
    this.#leavesSet = true;
    this.#send(call);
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
    this.#isOverlaid = false;
    this.#setShades(look.foreground, look.background);
  }

  #sendColor(call: Call | undefined): void {
    if (!call) return;
    this.#noteChange(0, true);
    this.#send(call);
  }

  #setShades(foreground?: Shade, background?: Shade): void {
    this.#foreground = foreground;
    this.#background = this.#roundedOn = background;
    this.#forPicture = this.#pens.colors.forPicture(foreground, background);
  }

  /** Notes bytes that are no style, and that change these aspects of the pen. */
  #noteChange(aspects: number, leavesSet: boolean): void {
    this.#wanted = this.#actual = undefined;
    this.#leavesSet = leavesSet;
    this.#replaceShades(aspects);
  }

  /** Takes the shades for some aspects from a look. With none, they are unknown. */
  #replaceShades(aspects: number, look?: Look): void {
    if (!aspects) return;
    if (aspects & FOREGROUND_BIT) {
      this.#foreground = look?.foreground;
      this.#roundedOn = look?.background;
    }
    if (aspects & BACKGROUND_BIT) this.#background = look?.background;
    this.#forPicture = this.#pens.colors.forPicture(
      this.#foreground,
      this.#background,
    );
  }

  #marksOf(pen: Pen): Marks | undefined {
    if (this.#marked?.pen !== pen) {
      this.#marked = { pen, marks: marksOf(this.#pens, pen) };
    }
    return this.#marked.marks;
  }

  // These are methods, since a private getter is much slower on V8.
  #knowsColor(): boolean {
    return (this.#foreground ?? this.#background) !== undefined;
  }

  #shared(): SharedPen {
    return this.#sharedPen ??= this.#device.shared().pen;
  }

  /** Whether another writer has left the pen set, and this one has not touched it. */
  #isAnothers(): boolean {
    return this.#leavesSet === undefined &&
      (this.#shared().holder ?? this) !== this;
  }

  /**
   * A pen that another writer has left set counts as unknown. A style then starts
   * with a reset, and so is right even if that writer flushes again before this one.
   */
  #catchUp(): void {
    const isStale = this.#setAt === undefined
      ? this.#isAnothers()
      : this.#shared().holder !== this;
    if (!isStale) return;
    const { endings } = this.#shared();
    // Only the end of the modes ends what a writer wants, too.
    if (endings > (this.#setAt ?? endings)) this.#wanted = undefined;
    this.#actual = this.#setAt = undefined;
    this.#setShades();
  }
}
