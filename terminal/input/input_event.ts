import type { TableLine } from "../../terminfo/capabilities.ts";

/** @internal */
type CharactersOf<Text, Found = never> = Text extends
  `${infer First}${infer Rest}`
  ? CharactersOf<Rest, Found | First | Uppercase<First>>
  : Found;

/** @internal */
type ListedKey<Line = TableLine<"string">> = Line extends
  `${string} key_${infer Name} ${string}` ? Name : never;

/**
 * The name of a key. Beside the common keys and `f0` to `f63`, it is a character
 * that was pressed with a modifier, a rarer key's long name less its `key_`, or
 * an extended name. A character outside ASCII can occur too, though the type
 * cannot list them all.
 */
// deno-fmt-ignore
export type KeyName =
  | "up" | "down" | "left" | "right" | "home" | "end" | "pageup" | "pagedown"
  | "insert" | "delete" | "backspace" | "enter" | "tab" | "escape"
  | CharactersOf<"abcdefghijklmnopqrstuvwxyz0123456789 !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~">
  | Exclude<ListedKey, "mouse" | "btab" | "dc" | "ic" | "npage" | "ppage">
  | `k${Capitalize<string>}`
  | `k${"a" | "b" | "c" | "p" | "x"}${string}`;

/** A key that is not plain text. */
export interface KeyInput {
  /** Always `"key"`. */
  readonly type: "key";
  /** What the person pressed. */
  readonly name: KeyName;
  /** The capability that matched, such as `kcuu1` or `kUP5`, if one did. */
  readonly capability: string | undefined;
  /** Whether Shift was held. */
  readonly shift: boolean;
  /** Whether Alt was held. */
  readonly alt: boolean;
  /** Whether Control was held. */
  readonly ctrl: boolean;
  /** Whether Meta was held. */
  readonly meta: boolean;
  /** The input, as a byte string. */
  readonly sequence: string;
}

/** One character of text. */
export interface TextInput {
  /** Always `"text"`. */
  readonly type: "text";
  /** The character: one code point, unless an input method sends several. */
  readonly text: string;
  /** The input, as a byte string. */
  readonly sequence: string;
}

/** A control sequence that is no key or report, or bytes that are not UTF-8. */
export interface UnknownInput {
  /** Always `"unknown"`. */
  readonly type: "unknown";
  /** The input, whole, as a byte string. */
  readonly sequence: string;
}

/** A report of the mouse. */
export interface MouseInput {
  /** Always `"mouse"`. */
  readonly type: "mouse";
  /** What happened. A `move` with a button is a drag. */
  readonly action: "press" | "release" | "move" | "wheel";
  /** The button, or the way that the wheel turned. */
  // deno-fmt-ignore
  readonly button:
    | "left" | "middle" | "right" | "none" | "up" | "down" | "back" | "forward" | "other";
  /** The row, from 0. */
  readonly row: number;
  /** The column, from 0. */
  readonly column: number;
  /** Whether Shift was held. */
  readonly shift: boolean;
  /** Whether Alt was held. */
  readonly alt: boolean;
  /** Whether Control was held. */
  readonly ctrl: boolean;
  /** The input, as a byte string. */
  readonly sequence: string;
}

/** Pasted text. A paste of more than 1 MiB comes as several events. */
export interface PasteInput {
  /** Always `"paste"`. */
  readonly type: "paste";
  /** The text as it came. Most terminals end its lines with `\r`. */
  readonly text: string;
  /** The input, with the marks around it, as a byte string. */
  readonly sequence: string;
}

/** The window has gained or lost the focus. */
export interface FocusInput {
  /** Always `"focus"`. */
  readonly type: "focus";
  /** Whether it has the focus now. */
  readonly focused: boolean;
  /** The input, as a byte string. */
  readonly sequence: string;
}

/** The window has a new size. */
export interface ResizeInput {
  /** Always `"resize"`. */
  readonly type: "resize";
  /** The width now. */
  readonly columns: number;
  /** The height now. */
  readonly rows: number;
}

/** What a `KeyDecoder` gives. Joined, the `sequence`s are its whole input. */
export type KeyEvent =
  | KeyInput
  | TextInput
  | UnknownInput
  | MouseInput
  | PasteInput
  | FocusInput;

/** What `Terminal.events` gives. */
export type InputEvent = KeyEvent | ResizeInput;

/** Options for `Terminal.events`. */
export interface EventOptions {
  /**
   * How many milliseconds to wait after an Escape for the rest of a sequence.
   * Defaults to 50.
   */
  escapeDelay?: number;
  /** Ends the events, with no error. */
  signal?: AbortSignal;
}
