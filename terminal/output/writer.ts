import type { Checked, ParamsOf, StringName } from "../typed_names.ts";
import type { AnyColor, Style } from "./style.ts";

/**
 * Collects the bytes of a frame, to send them at once. `Terminal.writer` makes
 * one.
 *
 * @example
 * ```ts
 * import { loadTerminal } from "@tty/termcap/terminal";
 * import { assertEquals } from "@std/assert";
 *
 * let sent = "";
 * loadTerminal("xterm")
 *   .writer((bytes) => sent += new TextDecoder().decode(bytes))
 *   .put("cup", 4, 9).text("100%").flush();
 * assertEquals(sent, "\x1b[5;10H100%");
 * ```
 */
export interface Writer {
  /**
   * Adds a capability, or nothing if the terminal lacks it. A delay becomes pad
   * characters, or a flush and a blocking wait, as terminfo(5) says. On a
   * remote device the wait is left out.
   */
  put<Name extends string>(
    name: Checked<Name, StringName>,
    ...params: ParamsOf<Name>
  ): this;
  /**
   * As `put`, but a wait does not block. Await it before adding anything else.
   */
  putAsync<Name extends string>(
    name: Checked<Name, StringName>,
    ...params: ParamsOf<Name>
  ): Promise<this>;
  /**
   * Adds text as UTF-8. It is never read for `%` or `$<`. On a remote device, a
   * bare newline is sent as CR LF.
   */
  text(text: string): this;
  /** Adds a foreground colour, rounded so that it shows on the background. */
  foreground(color: AnyColor): this;
  /** Adds a background colour, and the foreground again if that would vanish. */
  background(color: AnyColor): this;
  /**
   * Sets the pen for the text that follows, and sends only what has changed.
   * With no argument, the pen is plain.
   */
  style(style?: Style): this;
  /** Adds a byte string, such as `tparm` gives, with its delays as in `put`. */
  bytes(cap: string): this;
  /** Adds text whose box-drawing characters are drawn as the terminal can. */
  lines(text: string): this;
  /** Adds the move that `Terminal.move` would give, if there is one. */
  move(from: Position | undefined, to: Position): this;
  /** Hands all that has been added to the sink, as one new array. */
  flush(): this;
}

/** A cell of the screen. */
export interface Position {
  /** The row, from 0. */
  readonly row: number;
  /** The column, from 0. */
  readonly column: number;
}
