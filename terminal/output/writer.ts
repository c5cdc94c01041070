import type { Checked, ParamsOf, StringName } from "../typed_names.ts";
import type { AnyColor, Style } from "./style.ts";

/**
 * Collects the bytes of a frame, to send them at once. `Terminal.writer` makes
 * one.
 *
 * @example Draw a frame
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
   * Adds a capability, or nothing if the terminal lacks it. Most terminals take a
   * count of 0, as in `put("cuu", 0)`, to mean 1, so leave such a call out.
   *
   * A delay becomes pad characters, or a flush and a blocking wait, as terminfo(5)
   * says. On a remote device the wait is left out. A control in a text parameter
   * is spelled out, as in `^G`, unless the capability programs a key or its label.
   *
   * @example Go up, and erase
   * ```ts
   * import { loadTerminal } from "@tty/termcap";
   * import { assertEquals } from "@std/assert";
   *
   * let sent = "";
   * const out = loadTerminal("xterm")
   *   .writer((bytes) => sent += new TextDecoder().decode(bytes));
   * out.put("cuu", 2).put("el").flush(); // Go up two rows, and erase to the right.
   * assertEquals(sent, "\x1b[2A\x1b[K");
   * ```
   *
   * @param name The capability's terminfo name, such as `cup`.
   * @param params Its parameters. For `cup`, they are the row and the column.
   * @returns This writer.
   */
  put<Name extends string>(
    name: Checked<Name, StringName>,
    ...params: ParamsOf<Name>
  ): this;
  /**
   * As `put`, but a wait does not block. Await it before adding anything else.
   *
   * @example Flash the screen, while timers go on
   * ```ts
   * import { loadTerminal } from "@tty/termcap";
   * import { assertEquals } from "@std/assert";
   *
   * let sent = "";
   * const out = loadTerminal("xterm", { env: {} })
   *   .writer((bytes) => sent += new TextDecoder().decode(bytes));
   * await out.putAsync("flash");
   * out.flush();
   * assertEquals(sent, "\x1b[?5h\x1b[?5l");
   * ```
   *
   * @param name The capability's terminfo name, such as `flash`.
   * @param params Its parameters.
   * @returns This writer.
   */
  putAsync<Name extends string>(
    name: Checked<Name, StringName>,
    ...params: ParamsOf<Name>
  ): Promise<this>;
  /**
   * Adds text as UTF-8. Tabs, newlines, returns, backspaces, styles and links are
   * sent as they are. Any other control is spelled out, as in `^[`, so that no text
   * can drive the terminal. On a remote device, a bare newline is sent as CR LF.
   *
   * @example Write text that would clear the screen
   * ```ts
   * import { loadTerminal } from "@tty/termcap";
   * import { assertEquals } from "@std/assert";
   *
   * let sent = "";
   * const out = loadTerminal("xterm", { env: {} })
   *   .writer((bytes) => sent += new TextDecoder().decode(bytes));
   * out.text("Café \x1b[2J").flush();
   * assertEquals(sent, "Café ^[[2J");
   * ```
   *
   * @param text The text.
   * @returns This writer.
   */
  text(text: string): this;
  /**
   * Sets the title of the window, or does nothing if the terminal has none.
   *
   * @example Name the window after a file
   * ```ts
   * import { loadTerminal } from "@tty/termcap";
   * import { assertEquals } from "@std/assert";
   *
   * let sent = "";
   * const out = loadTerminal("xterm", { env: {} })
   *   .writer((bytes) => sent += new TextDecoder().decode(bytes));
   * out.title("notes.txt").flush();
   * assertEquals(sent, "\x1b]2;notes.txt\x07");
   * ```
   *
   * @param title The title. Every control in it is spelled out, as in `^G`.
   * @returns This writer.
   */
  title(title: string): this;
  /**
   * Adds a foreground colour, rounded so that it shows on the background.
   *
   * @example Write in red
   * ```ts
   * import { loadTerminal } from "@tty/termcap";
   * import { assertEquals } from "@std/assert";
   *
   * let sent = "";
   * const out = loadTerminal("xterm", { env: {} })
   *   .writer((bytes) => sent += new TextDecoder().decode(bytes));
   * out.foreground("red").text("failed").flush();
   * assertEquals(sent, "\x1b[31mfailed");
   * ```
   *
   * @param color A name, `#rrggbb`, an index into xterm's 256, or an RGB value.
   * @returns This writer.
   */
  foreground(color: AnyColor): this;
  /**
   * Adds a background colour, and the foreground again if that would vanish.
   *
   * @example Write on blue
   * ```ts
   * import { loadTerminal } from "@tty/termcap";
   * import { assertEquals } from "@std/assert";
   *
   * let sent = "";
   * const out = loadTerminal("xterm", { env: {} })
   *   .writer((bytes) => sent += new TextDecoder().decode(bytes));
   * out.background("blue").text("title").flush();
   * assertEquals(sent, "\x1b[44mtitle");
   * ```
   *
   * @param color A name, `#rrggbb`, an index into xterm's 256, or an RGB value.
   * @returns This writer.
   */
  background(color: AnyColor): this;
  /**
   * Sets how the text that follows looks. The style replaces the one before it,
   * and only what differs is sent. It lasts beyond `flush`, so end with `style()`.
   *
   * @example Add a colour to bold text
   * ```ts
   * import { loadTerminal } from "@tty/termcap";
   * import { assertEquals } from "@std/assert";
   *
   * let sent = "";
   * const out = loadTerminal("xterm", { env: {} })
   *   .writer((bytes) => sent += new TextDecoder().decode(bytes));
   * out.style({ bold: true }).text("a");
   * out.style({ bold: true, foreground: "red" }).text("b").flush();
   * assertEquals(sent, "\x1b[1ma\x1b[31mb");
   * ```
   *
   * @param style The look, such as `{ bold: true }`. Without it, text is plain.
   * @returns This writer.
   */
  style(style?: Style): this;
  /**
   * Adds a byte string, such as `tparm` gives, with its delays as in `put`. It is
   * sent as it is, so use `text` for anything that you do not trust.
   *
   * @example Send a sequence that the entry lacks
   * ```ts
   * import { loadTerminal } from "@tty/termcap";
   * import { assertEquals } from "@std/assert";
   *
   * let sent = "";
   * const out = loadTerminal("xterm", { env: {} })
   *   .writer((bytes) => sent += new TextDecoder().decode(bytes));
   * out.bytes("\x1b[?2026h").flush();
   * assertEquals(sent, "\x1b[?2026h");
   * ```
   *
   * @param cap The byte string.
   * @returns This writer.
   */
  bytes(cap: string): this;
  /**
   * As `text`, but box-drawing characters are drawn as the terminal can.
   *
   * @example Draw a box on a terminal that has only ASCII
   * ```ts
   * import { loadTerminal } from "@tty/termcap";
   * import { assertEquals } from "@std/assert";
   *
   * let sent = "";
   * const out = loadTerminal("dumb", { env: {} })
   *   .writer((bytes) => sent += new TextDecoder().decode(bytes));
   * out.lines("┌──┐").flush();
   * assertEquals(sent, "+--+");
   * ```
   *
   * @param text The text, with characters such as `┌` and `─`.
   * @returns This writer.
   */
  lines(text: string): this;
  /**
   * Adds the shortest move between two cells of the screen, if there is one.
   * Pass `undefined` for `from` if you do not know where the cursor is.
   *
   * @example Go to a cell, and then to the start of its row
   * ```ts
   * import { loadTerminal } from "@tty/termcap";
   * import { assertEquals } from "@std/assert";
   *
   * let sent = "";
   * const out = loadTerminal("xterm", { env: {} })
   *   .writer((bytes) => sent += new TextDecoder().decode(bytes));
   * const cell = { row: 4, column: 9 };
   * out.move(undefined, cell).move(cell, { row: 4, column: 0 }).flush();
   * assertEquals(sent, "\x1b[5;10H\r");
   * ```
   *
   * @param from Where the cursor is, or `undefined`.
   * @param to Where it should go.
   * @returns This writer.
   */
  move(from: Position | undefined, to: Position): this;
  /**
   * Hands all that has been added to the sink, as one new array.
   *
   * @example Send a frame at once
   * ```ts
   * import { loadTerminal } from "@tty/termcap";
   * import { assertEquals } from "@std/assert";
   *
   * let sent = "";
   * const out = loadTerminal("xterm", { env: {} })
   *   .writer((bytes) => sent += new TextDecoder().decode(bytes));
   * out.text("one ").text("frame");
   * assertEquals(sent, "");
   * out.flush();
   * assertEquals(sent, "one frame");
   * ```
   *
   * @returns This writer.
   */
  flush(): this;
}

/** A cell of the screen. */
export interface Position {
  /** The row, from 0. */
  readonly row: number;
  /** The column, from 0. */
  readonly column: number;
}
