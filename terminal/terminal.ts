import type { LineOptions } from "../_host/system/speed.ts";
import type { Size } from "../_host/types.ts";
import { Environment } from "../_host/system/variables.ts";
import type { SearchOptions } from "../termcap/locator/search.ts";
import { CompiledEntry } from "../terminfo/compiled/compiled_entry.ts";
import { hasCapability } from "../terminfo/capabilities.ts";
import type { Entry } from "../terminfo/entry.ts";
import {
  attach,
  type DeviceOptions,
  outputTo,
  variablesOf,
} from "./device/attach.ts";
import type { Device } from "./device/device.ts";
import { Window } from "./device/window.ts";
import { deferred, Events } from "./input/events.ts";
import type { EventOptions, InputEvent } from "./input/input_event.ts";
import { KeyDecoder } from "./input/key_decoder.ts";
import { type ActiveModes, enterModes, type EnterOptions } from "./modes.ts";
import type { Modes } from "./switches.ts";
import { FrameWriter } from "./output/frame_writer.ts";
import { Output } from "./output/output.ts";
import type { AnyColor, Style } from "./output/style.ts";
import type { Position, Writer } from "./output/writer.ts";
import type {
  CapabilityName,
  Checked,
  ParamsOf,
  StringName,
} from "./typed_names.ts";

/** What a {@linkcode Terminal} was loaded as, and from where. */
export interface Origin {
  /** The name that was loaded. */
  readonly name: string;
  /**
   * A path, a variable such as `$TERMCAP`, `built-in entries` or `given entry`.
   * From `queryTerminal`, it may be or end with `the terminal's answers`.
   */
  readonly location: string;
  /** Whether this is the `fallback`, and not the terminal asked for. */
  readonly isFallback: boolean;
  /** It is `true` if `queryTerminal` got answers, and otherwise `undefined`. */
  readonly hasAnswered?: boolean;
}

/** Options for a {@linkcode Terminal}. */
export interface TerminalOptions
  extends Pick<SearchOptions, "env">, LineOptions, DeviceOptions {
  /** Where the entry came from. */
  origin?: Origin;
  /** Overrides `isInteractive`, which decides whether text is styled. */
  interactive?: boolean;
}

/**
 * One terminal, with typed capability names. Terminals on one device share its
 * modes and the look of its text, and nothing else.
 *
 * @example Use an entry of your own
 * ```ts
 * import { parseSource, Terminal } from "@tty/termcap";
 * import { assertEquals } from "@std/assert";
 *
 * const term = new Terminal(parseSource("x, cup=\\E[%i%p1%d;%p2%dH$<5>,")[0]!);
 * assertEquals(term.format("cup", 4, 9), "\x1b[5;10H");
 * assertEquals(term.format("bold"), "");
 * ```
 */
export class Terminal {
  /** The terminal's description. */
  readonly entry: Entry;
  /** What was loaded, and from where. */
  readonly origin: Origin;
  readonly #output: Output;
  readonly #device: Device;
  readonly #window: Window;
  #isInteractive: boolean | undefined;

  /**
   * Makes a terminal of an entry that you have. {@linkcode loadTerminal} finds
   * one. The environment is read now, and not again.
   *
   * @param entry The terminal's description.
   * @param options The device, the environment, and the line's speed.
   * @throws {Error} If the device is `"tty"`, and that cannot be opened.
   */
  constructor(entry: Entry, options: TerminalOptions = {}) {
    const env = new Environment(variablesOf(options));
    const compiled = this.entry = CompiledEntry.from(entry);
    this.origin = options.origin ??
      { name: entry.names[0]!, location: "given entry", isFallback: false };
    this.#device = attach(options);
    this.#isInteractive = options.interactive;
    this.#window = new Window(entry, env, this.#device);
    this.#output = new Output(compiled, env, {
      baud: options.baud,
      sleep: options.sleep,
      isFallback: this.origin.isFallback,
      size: () => this.size(),
      speed: this.#device.speed,
    });
  }

  /**
   * Whether a person is watching: the option `interactive`, else whether the
   * device is a terminal. It is true for a client.
   *
   * @example Keep text plain for a log
   * ```ts
   * import { loadTerminal } from "@tty/termcap";
   * import { assertEquals } from "@std/assert";
   *
   * const term = loadTerminal("xterm", { device: { output() {} }, interactive: false });
   * assertEquals(term.isInteractive, false);
   * assertEquals(term.style({ bold: true })("Done"), "Done");
   * ```
   */
  get isInteractive(): boolean {
    return this.#isInteractive ??= this.#device.isTerminal();
  }

  /**
   * How many colours `foreground` and a writer choose from: 0, 8, 16, 88, 256, or
   * 16,777,216 for exact ones. An entry with fewer than 8 gives its own number.
   * It follows `COLORTERM`, `NO_COLOR` and `FORCE_COLOR`, but not `isInteractive`.
   *
   * @example Choose a colour by what the terminal has
   * ```ts
   * import { loadTerminal } from "@tty/termcap";
   * import { assertEquals } from "@std/assert";
   *
   * const term = loadTerminal("xterm-256color", { env: {} });
   * const accent = term.colors >= 256 ? "#ff8700" : "yellow";
   * assertEquals(term.foreground(accent), "\x1b[38;5;208m");
   * ```
   */
  get colors(): number {
    return this.#output.colors.count;
  }

  /**
   * Says whether the terminal has a capability, of any type.
   *
   * @example Ask for bold and italics
   * ```ts
   * import { loadTerminal } from "@tty/termcap";
   * import { assertEquals } from "@std/assert";
   *
   * const term = loadTerminal("vt100");
   * assertEquals([term.has("bold"), term.has("sitm")], [true, false]);
   * ```
   *
   * @param name The capability's name.
   * @returns Whether it is set or present.
   */
  has<Name extends string>(name: Checked<Name, CapabilityName>): boolean {
    return hasCapability(this.entry, name);
  }

  /**
   * Gives the size of the screen: from `resize`, else `COLUMNS` and `LINES`, else
   * the window as it is now, else the entry, else 80 by 24.
   *
   * @example Take the size from a client's variables
   * ```ts
   * import { loadTerminal } from "@tty/termcap";
   * import { assertEquals } from "@std/assert";
   *
   * const device = { output() {} };
   * const term = loadTerminal("xterm", { device, env: { COLUMNS: "132" } });
   * assertEquals(term.size(), { columns: 132, rows: 24 });
   * ```
   *
   * @returns The columns and rows.
   */
  size(): Size {
    return this.#window.size();
  }

  /**
   * Says that a remote client's window has changed. From now on `size` gives
   * this, and `events` reports the change.
   *
   * @example Follow a client's window
   * ```ts
   * import { loadTerminal } from "@tty/termcap";
   * import { assertEquals } from "@std/assert";
   *
   * const term = loadTerminal("xterm", { device: { output() {} } });
   * term.resize({ columns: 100, rows: 30 });
   * assertEquals(term.size().columns, 100);
   * ```
   *
   * @param size The columns and rows. A figure of 0, or over 32,767, is ignored.
   * @throws {TypeError} If either is not a whole number from 0.
   */
  resize(size: Size): void {
    this.#window.resize(size);
  }

  /**
   * Expands a string capability, and removes its delays. Most terminals take a
   * count of 0, as for `cuu`, to mean 1. A control in a text parameter is spelled
   * out, as by a writer's `put`.
   *
   * @example Go to row 4, column 9
   * ```ts
   * import { loadTerminal } from "@tty/termcap";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(loadTerminal("vt100").format("cup", 4, 9), "\x1b[5;10H");
   * ```
   *
   * @param name The capability's name.
   * @param params Its parameters.
   * @returns A byte string; `""` if the terminal lacks the capability.
   */
  format<Name extends string>(
    name: Checked<Name, StringName>,
    ...params: ParamsOf<Name>
  ): string {
    return this.#output.strings.get(name)?.format(params) ?? "";
  }

  /**
   * Looks a string capability up once, so that fallbacks compose with `??`.
   *
   * @example Underline where there are no italics
   * ```ts
   * import { loadTerminal } from "@tty/termcap";
   * import { assertEquals } from "@std/assert";
   *
   * const term = loadTerminal("vt100");
   * const emphasis = term.formatter("sitm") ?? term.formatter("smul");
   * assertEquals(emphasis?.(), "\x1b[4m");
   * ```
   *
   * @param name The capability's name.
   * @returns A function that does what `format` does, or `undefined` if the
   * terminal lacks the capability.
   */
  formatter<Name extends string>(
    name: Checked<Name, StringName>,
  ): ((...params: ParamsOf<Name>) => string) | undefined {
    const capability = this.#output.strings.get(name);
    return capability && ((...params) => capability.format(params));
  }

  /**
   * Gives the best foreground colour that the terminal has for `color`.
   *
   * @example Round a colour to one of eight
   * ```ts
   * import { loadTerminal } from "@tty/termcap";
   * import { assertEquals } from "@std/assert";
   *
   * const term = loadTerminal("xterm", { env: {} });
   * assertEquals(term.foreground("#e01010"), "\x1b[31m");
   * ```
   *
   * @param color A name, `#rrggbb`, an index into xterm's 256, or an RGB value.
   * @returns A byte string; `""` without colours, or under `NO_COLOR`.
   * @throws {TypeError} If the colour is not valid.
   */
  foreground(color: AnyColor): string {
    return this.#output.foreground(color);
  }

  /**
   * Gives the best background colour that the terminal has for `color`.
   *
   * @example Use a named colour
   * ```ts
   * import { loadTerminal } from "@tty/termcap";
   * import { assertEquals } from "@std/assert";
   *
   * const term = loadTerminal("xterm", { env: {} });
   * assertEquals(term.background("blue"), "\x1b[44m");
   * ```
   *
   * @param color A name, `#rrggbb`, an index into xterm's 256, or an RGB value.
   * @returns A byte string; `""` without colours, or under `NO_COLOR`.
   * @throws {TypeError} If the colour is not valid.
   */
  background(color: AnyColor): string {
    return this.#output.background(color);
  }

  /**
   * Makes a function that styles text, for `console.log` and template strings.
   * Styles nest. If the terminal is not interactive, as in a pipe, the text stays
   * plain, unless `FORCE_COLOR` or `CLICOLOR_FORCE` is set.
   *
   * @example Colour a word
   * ```ts
   * import { loadTerminal } from "@tty/termcap";
   * import { assertEquals } from "@std/assert";
   *
   * const term = loadTerminal("xterm", { env: { FORCE_COLOR: "1" } });
   * const red = term.style({ foreground: "red" });
   * assertEquals(red("failed"), "\x1b[31mfailed\x1b[39m");
   * ```
   *
   * @param style How the text should look, such as `{ bold: true }`.
   * @returns The function from text to text.
   * @throws {TypeError} If a colour or the kind of underline is not valid.
   */
  style(style: Style): (text: string) => string {
    return this.#output.style(style, this.isInteractive);
  }

  /**
   * Gives the shortest way to move the cursor from one cell to another. The cells
   * are the screen's, counted from its top left corner. If you do not know which
   * row the cursor is in, as in a prompt, use `cuu1`, `cud1` and `cr` instead.
   *
   * @example Move from a known or an unknown cell
   * ```ts
   * import { loadTerminal } from "@tty/termcap";
   * import { assertEquals } from "@std/assert";
   *
   * const term = loadTerminal("xterm", { env: {} });
   * const cell = { row: 4, column: 9 };
   * assertEquals(term.move(undefined, cell), "\x1b[5;10H");
   * assertEquals(term.move(cell, { row: 4, column: 0 }), "\r");
   * ```
   *
   * @param from Where the cursor is, or `undefined` if that is not known.
   * @param to Where it should go.
   * @returns A byte string, or `undefined` if the terminal has no way.
   * @throws {TypeError} If a row or a column is not a whole number from 0.
   */
  move(from: Position | undefined, to: Position): string | undefined {
    return this.#output.move(from, to);
  }

  /**
   * Turns modes on until `leave()`, the end of a `using` block, or the end of
   * the process, whether by exit, an uncaught error, SIGINT, SIGTERM or SIGHUP.
   * A mode that the terminal lacks is passed over, and nothing is written unless
   * the terminal is interactive.
   *
   * If the program has its own listener for a signal, that decides what follows,
   * and the modes stay on until it leaves them or ends.
   *
   * @example Hide a client's cursor for a while
   * ```ts
   * import { loadTerminal } from "@tty/termcap";
   * import { assertEquals } from "@std/assert";
   *
   * let sent = "";
   * const output = (bytes: Uint8Array) => sent += String.fromCharCode(...bytes);
   * const term = loadTerminal("xterm", { device: { output } });
   * const modes = term.enter({ hideCursor: true });
   * assertEquals(sent, "\x1b[?25l");
   * modes.leave();
   * ```
   *
   * @param modes The modes to turn on, such as `{ fullScreen: true, raw: true }`.
   * @param options Whether to handle signals.
   * @returns The way to leave or suspend them.
   * @throws {TypeError} If `mouse` has an unknown value.
   */
  enter(modes: Modes, options: EnterOptions = {}): ActiveModes {
    const device = this.#device;
    const screen = this.isInteractive
      ? {
        entry: this.entry,
        writer: new FrameWriter(device, this.#output),
        lineBelow: () => this.#output.lineBelow(),
      }
      : undefined;
    return enterModes(device, modes, screen, options.signals);
  }

  /**
   * Makes a writer, which collects capabilities and text. Nothing is sent until
   * `flush()`. Unlike `style`, it sends its sequences into a pipe too, so ask
   * `isInteractive` first.
   *
   * @example Erase the line, and write on it
   * ```ts
   * import { loadTerminal } from "@tty/termcap";
   * import { assertEquals } from "@std/assert";
   *
   * let sent = "";
   * const output = (bytes: Uint8Array) => sent += String.fromCharCode(...bytes);
   * const out = loadTerminal("xterm").writer(output);
   * out.put("cr").put("el").text("Done").flush();
   * assertEquals(sent, "\r\x1b[KDone");
   * ```
   *
   * @param sink Takes the bytes, and may keep them. Defaults to the device,
   * where bytes for a reader or a tty that has gone are dropped.
   * @returns The writer.
   */
  writer(sink?: (bytes: Uint8Array) => void): Writer {
    const device = this.#device;
    const target = sink === undefined
      ? device
      : { ...device, ...outputTo(sink) };
    return new FrameWriter(target, this.#output);
  }

  /**
   * Makes a decoder for input that you read yourself. It gives the events that
   * {@linkcode Terminal.events} would, apart from resizes.
   *
   * @example Decode the Up key
   * ```ts
   * import { loadTerminal, toBytes } from "@tty/termcap";
   * import { assertEquals } from "@std/assert";
   *
   * const [event] = loadTerminal("xterm").keys().decode(toBytes("\x1bOA"));
   * assertEquals(event?.type === "key" && event.name, "up");
   * ```
   *
   * @returns A new decoder.
   */
  keys(): KeyDecoder {
    return new KeyDecoder(this.entry);
  }

  /**
   * Reads keys, text, the mouse, pastes, focus and resizes, for `for await`.
   * The events end with the input, the signal or a `break`, and a later call
   * goes on from there.
   *
   * This does not change the tty's mode, so keys wait for Enter unless you call
   * `enter({ raw: true })` first. Ctrl+C is then a key, which you have to act on.
   *
   * @example Read keys until Ctrl+C
   * ```ts
   * import { loadTerminal } from "@tty/termcap";
   * import { assertEquals } from "@std/assert";
   *
   * // This stands for a user who presses the Up key, and then Ctrl+C.
   * const input = ReadableStream.from(["\x1bOA\x03"]);
   * const term = loadTerminal("xterm", { device: { input, output() {} } });
   * const names = [];
   * for await (const event of term.events()) {
   *   if (event.type !== "key") continue;
   *   if (event.ctrl && event.name === "c") break;
   *   names.push(event.name);
   * }
   * assertEquals(names, ["up"]);
   * ```
   *
   * @param options The wait after Escape, and a signal.
   * @returns The events.
   */
  events(options: EventOptions = {}): AsyncIterable<InputEvent> {
    return deferred(() =>
      new Events(this.entry, this.#device, this.#window, options)
    );
  }
}
