/**
 * The typed API: a terminal, its styles, its writer, its modes and its input.
 *
 * @example Fill in a move and a colour
 * ```ts
 * import { loadTerminal } from "@tty/termcap/terminal";
 * import { assertEquals } from "@std/assert";
 *
 * const term = loadTerminal("xterm-256color", { env: {} });
 * assertEquals(term.format("cup", 4, 9), "\x1b[5;10H");
 * assertEquals(term.foreground({ r: 255, g: 135, b: 0 }), "\x1b[38;5;208m");
 * ```
 *
 * @module
 */
export type { Size } from "../_host/types.ts";
export type { DeviceOptions } from "./device/attach.ts";
export { KeyDecoder } from "./input/key_decoder.ts";
export { loadTerminal, type LoadTerminalOptions } from "./load_terminal.ts";
export type {
  CapabilityName,
  Checked,
  ParamsOf,
  StringName,
} from "./typed_names.ts";
export { type Origin, Terminal, type TerminalOptions } from "./terminal.ts";
export type { AnyColor, Color, ColorName, Rgb, Style } from "./output/style.ts";
export type { Position, Writer } from "./output/writer.ts";
export type { ActiveModes, EnterOptions } from "./modes.ts";
export type { Modes } from "./switches.ts";
export type {
  EventOptions,
  FocusInput,
  InputEvent,
  KeyEvent,
  KeyInput,
  KeyName,
  MouseInput,
  PasteInput,
  ResizeInput,
  TextInput,
  UnknownInput,
} from "./input/input_event.ts";
export { queryTerminal } from "./query_terminal.ts";
export type { QueryTerminalOptions } from "./query/ask.ts";
