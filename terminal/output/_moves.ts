// The cheapest way from one cell to another.

import type { Size } from "../../_host/types.ts";
import type { Entry } from "../../terminfo/entry.ts";
import { withoutDelays } from "../../tputs/parse_padding.ts";
import { MAX_SIZE } from "../device/window.ts";
import type { Capability, Strings } from "./_strings.ts";
import type { Position } from "./writer.ts";

/** One way to move the cursor. Its cost is the bytes that it sends. */
class Motion {
  /** The cost of its shortest form, for ruling it out unseen. */
  readonly least: number;
  readonly #capability: Capability;
  readonly #fixed: string;
  readonly #hidesNewlines: boolean;

  constructor(capability: Capability, isNewline = false) {
    const { source } = capability;
    this.#capability = capability;
    this.#hidesNewlines = !isNewline && /\n|%c/.test(source);
    this.#fixed = this.#hide(capability.preview([]));
    this.least = source.includes("%?") ? 0 : withoutDelays(this.#fixed).length;
  }

  /** The string, with its delays, for a motion that takes no parameters. */
  times(count: number): string {
    return count === 1 ? this.#fixed : this.#fixed.repeat(count);
  }

  /** The string, with its delays, for these parameters. */
  to(first: number, second = 0): string {
    return this.#hide(this.#capability.withDelays([first, second]));
  }

  /**
   * A tty may turn a newline into CR LF. The old terminals that have that byte
   * inside a sequence ignore its top bit, which is how terminfo sends NUL too.
   */
  #hide(text: string): string {
    return this.#hidesNewlines ? text.replaceAll("\n", "\x8a") : text;
  }
}

/** The motions along the rows, or along the columns. */
interface Axis {
  readonly absolute?: Motion;
  readonly forward: Direction;
  readonly backward: Direction;
}

interface Direction {
  readonly many?: Motion;
  readonly one?: Motion;
}

/** Stands for a row or a column that is not known. */
const UNKNOWN = -1;

/** The moves of one terminal. */
export class Moves {
  readonly #rows: Axis;
  readonly #columns: Axis;
  readonly #address: Motion | undefined;
  readonly #return: Motion | undefined;
  readonly #home: Motion | undefined;
  readonly #lastLine: Motion | undefined;
  /** A step down that may go to the first column too. */
  readonly #newline: Motion | undefined;
  /** A step left that goes from the first column to the end of the row above. */
  readonly #wrap: Motion | undefined;
  readonly #size: () => Size;
  #hasDelays = false;

  constructor(entry: Entry, strings: Strings, size: () => Size) {
    const down = strings.get("cud1");
    const isNewline = /^\r?\n/.test(down?.source ?? "");
    const motion = (name: string): Motion | undefined => {
      const capability = strings.get(name);
      const isUsable = capability?.source &&
        !(capability === down && isNewline);
      this.#hasDelays ||= capability?.hasDelay ?? false;
      return isUsable ? new Motion(capability) : undefined;
    };
    const axis = (absolute: string, ahead: string, back: string): Axis => ({
      absolute: motion(absolute),
      forward: { many: motion(ahead), one: motion(`${ahead}1`) },
      backward: { many: motion(back), one: motion(`${back}1`) },
    });
    this.#rows = axis("vpa", "cud", "cuu");
    this.#columns = axis("hpa", "cuf", "cub");
    this.#address = motion("cup");
    this.#return = motion("cr");
    this.#home = motion("home");
    this.#lastLine = motion("ll");
    this.#newline = isNewline ? new Motion(down!, true) : undefined;
    this.#wrap = entry.flag("bw") && !entry.flag("xenl")
      ? this.#columns.backward.one
      : undefined;
    this.#size = size;
  }

  /** The move with its delay marks, or `undefined` if there is no way. */
  find(from: Position | undefined, to: Position): string | undefined {
    checkPosition(to);
    if (from !== undefined) checkPosition(from);
    const { row, column } = from ?? { row: UNKNOWN, column: UNKNOWN };
    if (row === to.row && column === to.column) return "";

    let best = this.#address?.to(to.row, to.column);
    best = this.#better(best, "", row, column, to);
    const back = this.#return?.times(1);
    if (back && column !== 0) best = this.#better(best, back, row, 0, to);
    if (this.#home) best = this.#better(best, this.#home.times(1), 0, 0, to);
    if (this.#lastLine) {
      const last = this.#size().rows - 1;
      best = this.#better(best, this.#lastLine.times(1), last, 0, to);
    }
    if (this.#wrap && row > 0 && (back || column === 0)) {
      const start = (column === 0 ? "" : back) + this.#wrap.times(1);
      best = this.#better(best, start, row - 1, this.#size().columns - 1, to);
    }
    return best;
  }

  /** Tries `start`, which leads to a row and a column, and then each axis. */
  #better(
    best: string | undefined,
    start: string,
    row: number,
    column: number,
    to: Position,
  ): string | undefined {
    const room = this.#costOf(best) - this.#costOf(start);
    const across = this.#along(this.#columns, column, to.column, room);
    if (across === undefined) return best;
    const left = room - this.#costOf(across);
    let down = this.#along(this.#rows, row, to.row, left);
    // A newline may or may not go to the first column, so it serves only there,
    // or before a column that is given outright.
    const newline = this.#newline;
    const count = row === UNKNOWN ? 0 : to.row - row;
    const newlinesCost = newline && count > 0
      ? newline.least * count
      : Infinity;
    if (column === 0 && newlinesCost < Math.min(left, this.#costOf(down))) {
      down = newline!.times(count);
    }
    const found = down === undefined ? best : start + down + across;
    if (column === 0 || newlinesCost >= room) return found;
    const byNewlines = start + newline!.times(count);
    return this.#better(found, byNewlines, to.row, UNKNOWN, to);
  }

  /** The cheapest move along one axis that costs less than `room`. */
  #along(
    axis: Axis,
    from: number,
    to: number,
    room: number,
  ): string | undefined {
    if (room <= 0) return undefined;
    if (from === to) return "";
    let best: string | undefined;
    if (from !== UNKNOWN) {
      const { many, one } = to > from ? axis.forward : axis.backward;
      const count = Math.abs(to - from);
      const stepsCost = one ? one.least * count : Infinity;
      if (many && many.least < Math.min(room, stepsCost)) {
        const move = many.to(count);
        if (this.#costOf(move) < room) room = this.#costOf(best = move);
      }
      if (one && stepsCost < room) {
        room = this.#costOf(best = one.times(count));
      }
    }
    if (axis.absolute && axis.absolute.least < room) {
      const move = axis.absolute.to(to);
      if (this.#costOf(move) < room) best = move;
    }
    return best;
  }

  #costOf(move: string | undefined): number {
    return move === undefined ? Infinity : this.withoutDelays(move).length;
  }

  /** A move without its delay marks. Few terminals have any. */
  withoutDelays(move: string): string {
    return this.#hasDelays ? withoutDelays(move) : move;
  }
}

function checkPosition(position: Position): void {
  const isValid = (n: number): boolean => (n & MAX_SIZE) === n;
  if (isValid(position?.row) && isValid(position.column)) return;
  throw new TypeError(
    `Cannot move: expected { row, column }, whole numbers from 0 to ${MAX_SIZE}`,
  );
}
