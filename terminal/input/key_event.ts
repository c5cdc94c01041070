/** A key that is not plain text. */
export interface Key {
  /** Always `"key"`. */
  readonly type: "key";
  /**
   * `up`, `down`, `left`, `right`, `home`, `end`, `pageup`, `pagedown`,
   * `insert`, `delete`, `backspace`, `enter`, `tab`, `escape`, `mouse`, `f0` to
   * `f63`; a character, with `ctrl` or `alt`; for other keys the long name less
   * its `key_`, or the extended name.
   */
  readonly name: string;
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

/** A control sequence that the entry does not list, or bytes that are not UTF-8. */
export interface UnknownInput {
  /** Always `"unknown"`. */
  readonly type: "unknown";
  /** The input, whole, as a byte string. */
  readonly sequence: string;
}

/** What a `KeyDecoder` gives. Joined, the `sequence`s are its whole input. */
export type KeyEvent = Key | TextInput | UnknownInput;

/** The modifiers as bits, in the order of xterm's codes. */
export const SHIFT = 1, ALT = 2, CTRL = 4, META = 8;

/** Makes a key event. */
export function makeKey(
  name: string,
  modifiers: number,
  sequence: string,
  capability?: string,
): Key {
  return {
    type: "key",
    name,
    capability,
    shift: (modifiers & SHIFT) !== 0,
    alt: (modifiers & ALT) !== 0,
    ctrl: (modifiers & CTRL) !== 0,
    meta: (modifiers & META) !== 0,
    sequence,
  };
}
