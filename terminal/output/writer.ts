import type { Checked, ParamsOf, StringName } from "../typed_names.ts";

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
   * characters, or a flush and a blocking wait, as terminfo(5) says.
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
  /** Adds text as UTF-8. It is never read for `%` or `$<`. */
  text(text: string): this;
  /** Adds the foreground colour that `Terminal.foreground` would give. */
  foreground(color: Color): this;
  /** Adds the background colour that `Terminal.background` would give. */
  background(color: Color): this;
  /** Hands all that has been added to the sink, as one new array. */
  flush(): this;
}

/** An index, from 0 to 255, into xterm's palette, or an RGB value. */
export type Color = number | Rgb;

/** A colour by its red, green and blue, each from 0 to 255. */
export interface Rgb {
  /** Red. */
  readonly r: number;
  /** Green. */
  readonly g: number;
  /** Blue. */
  readonly b: number;
}
