import type { Device } from "../device/device.ts";
import type { SharedPen } from "../device/shared.ts";
import type { PictureColor, Shade } from "./_colors.ts";
import { type Look, type Pen, type Pens, PLAIN, PLAIN_LOOK } from "./_pens.ts";
import { mayBePicture } from "./_picture.ts";
import {
  ALL_ASPECTS,
  aspectsIn,
  BACKGROUND_BIT,
  effectIn,
  FOREGROUND_BIT,
  hasSgr,
} from "./_sgr.ts";
import type { Call, Capability } from "./_strings.ts";
import { type Marks, marksOf } from "./_marks.ts";
import { endsInLink, isPlainText, type TextFilter } from "./_text.ts";
import type { AnyColor, Style } from "./style.ts";

/**
 * Keeps the pen for one writer, and has every rule for its styles and colours.
 * It knows the pen that the terminal will have once the writer's bytes are sent.
 * What it does not know is `undefined`.
 *
 * Its fields keep to these rules.
 *
 * 1. If `#actual` is known, so is `#wanted`, and `#actual` is its pen. A style
 *    makes both known, and any other change by this writer makes both unknown.
 *    Another writer takes only `#actual` away.
 * 2. The shades can be known when the look is not, as after `foreground`. Only
 *    `#setShades` and `#replaceShades` change them, and so forget `#forPicture`.
 * 3. While `#foreground` is known, `#background` is `#roundedOn` or unknown.
 * 4. Whatever adds a change to the pen sets `#leavesSet` first, since a delay may
 *    flush in the middle of it.
 * 5. Another writer, or the end of the modes, may change the pen between two calls
 *    or at such a flush. So each method calls `#catchUp` before it reads a field.
 */
export class PenKeeper {
  readonly #device: Device;
  readonly #pens: Pens;
  readonly #filter: TextFilter;
  /** Adds a call to the writer's bytes. */
  readonly #send: (call: Call) => void;
  #sharedPen: SharedPen | undefined;

  /** The writer's last style. */
  #wanted: Look | undefined = PLAIN_LOOK;
  /** The terminal's whole pen. */
  #actual: Pen | undefined = PLAIN;
  /** Whether a text has started something on top of that pen, and not ended it. */
  #isOverlaid = false;

  #foreground: Shade | undefined;
  #background: Shade | undefined;
  /** The background that the foreground was rounded for. */
  #roundedOn: Shade | undefined;
  /** The foreground for a picture, or `null` if that is the one for words. */
  #forPicture: PictureColor | null | undefined;

  /** Whether the bytes since the last flush leave the pen set, if they touch it. */
  #leavesSet: boolean | undefined;
  /** Whether those bytes leave a link open, if they start or end any. */
  #leavesLink: boolean | undefined;
  /** If a flush has made this writer hold the pen: the shared pen's generation then. */
  #heldIn: number | undefined;

  /** A frame often has many texts in one pen, so the last marks are kept. */
  #marked: { pen: Pen; marks: Marks | undefined } | undefined;

  constructor(
    device: Device,
    pens: Pens,
    filter: TextFilter,
    send: (call: Call) => void,
  ) {
    this.#device = device;
    this.#pens = pens;
    this.#filter = filter;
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
   * Has `add` write what a text may send. The pen is always ready for words, so
   * plain ones need not come here. Only a picture gets another foreground, and only
   * for as long as it lasts.
   */
  text(text: string, add: (text: string) => void): void {
    this.#catchUp();
    const nearest = mayBePicture(text) ? this.#pictureColor() : null;
    if (nearest?.suits(text)) this.#drawPicture(text, nearest.call, add);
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
    const isOverlaid = this.#isOverlaid;
    add();
    if (actual && !this.#actual) this.#setLook(wanted!, PLAIN);
    this.#wanted = wanted;
    this.#isOverlaid = isOverlaid;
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
    if (this.#leavesLink !== undefined) {
      this.#shared().isInLink = this.#leavesLink;
      this.#leavesLink = undefined;
    }
    if (this.#leavesSet === undefined) return;
    this.#catchUp();
    const shared = this.#shared();
    shared.noteFlush(this, this.#leavesSet);
    this.#heldIn = this.#leavesSet ? shared.generation : undefined;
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

  /** Filters a text, notes its styles, and starts `pen` again where they end it. */
  #nest(given: string, pen: Pen = PLAIN): string {
    if (isPlainText(given)) return given;
    const text = this.#filter.apply(given);
    const { started, ended } = effectIn(text);
    this.#replaceShades(ended, this.#wanted);
    this.#replaceShades(started);
    if (started || this.#filter.leavesMarkOpen(text)) {
      this.#isOverlaid = this.#leavesSet = true;
    }
    this.#leavesLink = endsInLink(text) ?? this.#leavesLink;
    if (pen === PLAIN && !this.#inheritsPen()) return text;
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
    this.#forPicture = undefined;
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
    this.#forPicture = undefined;
  }

  #pictureColor(): PictureColor | null {
    if (this.#forPicture !== undefined) return this.#forPicture;
    return this.#forPicture = this.#pens.colors
      .forPicture(this.#foreground, this.#background, this.#roundedOn) ?? null;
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

  /** Whether the next bytes will be drawn in a pen that another writer has set. */
  #inheritsPen(): boolean {
    if (this.#leavesSet !== undefined) return false;
    const shared = this.#shared();
    return shared.isHeld && !shared.isHeldBy(this);
  }

  /** Forgets what another writer, or the end of the modes, has made untrue. */
  #catchUp(): void {
    if (this.#heldIn === undefined) {
      if (this.#inheritsPen()) this.#forgetPen();
      return;
    }
    const shared = this.#shared();
    if (shared.isHeldBy(this)) return;
    // The writer has lost the pen. It still wants its style, unless the modes took it.
    if (shared.generation > this.#heldIn) this.#wanted = undefined;
    this.#heldIn = undefined;
    this.#forgetPen();
  }

  /**
   * The next style then starts with a reset, and so is right even if another
   * writer flushes again before this one does.
   */
  #forgetPen(): void {
    this.#actual = undefined;
    this.#setShades();
  }
}
