import { slotOf } from "../../terminfo/capabilities.ts";
import type { Entry } from "../../terminfo/entry.ts";
import type { KeyInput } from "./input_event.ts";
import { makeKey, MOUSE, SHIFT } from "./key_event.ts";

/** What one of the entry's key strings means. */
interface Binding {
  readonly name: string;
  readonly modifiers: number;
  readonly capability: string;
}

/** The entry's key strings as a tree, with one byte to each branch. */
export interface KeyTree {
  /** The key that ends here, with the string that leads here. */
  key?: KeyInput;
  branches?: (KeyTree | undefined)[];
}

/** No real key is near this long, and matching retries at every byte. */
const MAX_KEY_LENGTH = 64;

/** The common keys. A stem such as `UP` names the modified forms, as in `kUP5`. */
const COMMON_KEYS = [
  { name: "backspace", capability: "kbs" },
  { name: "up", capability: "kcuu1", stem: "UP" },
  { name: "down", capability: "kcud1", stem: "DN" },
  { name: "left", capability: "kcub1", stem: "LFT" },
  { name: "right", capability: "kcuf1", stem: "RIT" },
  { name: "home", capability: "khome", stem: "HOM" },
  { name: "end", capability: "kend", stem: "END" },
  { name: "pageup", capability: "kpp", stem: "PRV" },
  { name: "pagedown", capability: "knp", stem: "NXT" },
  { name: "insert", capability: "kich1", stem: "IC" },
  { name: "delete", capability: "kdch1", stem: "DC" },
  { name: "enter", capability: "kent" },
  { name: "find", capability: "kfnd", stem: "FND" },
  { name: MOUSE, capability: "kmous" },
];

const SCROLL_KEYS = ["kri", "kind"];
const CURSOR_KEYS = ["kcuu1", "kcud1", "kcub1", "kcuf1"];

const trees = new WeakMap<Entry, KeyTree>();

/** The tree of an entry's keys, which is built once. */
export function keyTreeOf(entry: Entry): KeyTree {
  if (!trees.has(entry)) trees.set(entry, buildKeyTree(entry));
  return trees.get(entry)!;
}

function buildKeyTree(entry: Entry): KeyTree {
  const { strings } = entry.toJSON();
  const capabilities = Object.keys(strings).filter((name) => name[0] === "k");
  // Keys often share a string; the one that a program is likelier to want wins.
  const bindings = [
    ...COMMON_KEYS.filter(({ capability }) => capability in strings)
      .map(({ name, capability }) => ({ name, modifiers: 0, capability })),
    ...capabilities.flatMap(asModified),
    ...capabilities.map(asOther),
  ];
  const root = newNode();
  for (const binding of bindings) {
    const sequence = strings[binding.capability]!;
    // PuTTY's entry calls its cursor keys before `smkx` the keys that scroll.
    const cursorKey = SCROLL_KEYS.includes(binding.capability) &&
      bindings.find(({ capability }) =>
        CURSOR_KEYS.includes(capability) &&
        otherForm(strings[capability]!) === sequence
      );
    const { capability } = binding;
    insert(root, sequence, cursorKey ? { ...cursorKey, capability } : binding);
  }
  for (const binding of bindings) {
    insert(root, otherForm(strings[binding.capability]!), binding);
  }
  return root;
}

/** Reads names such as `kUP5`, whose number is xterm's code for modifiers. */
function asModified(capability: string): Binding[] {
  if (capability === "kcbt") {
    return [{ name: "tab", modifiers: SHIFT, capability }];
  }
  const [, stem, code = "2"] = /^k([A-Z]+)([2-9]|1[0-6])?$/.exec(capability) ??
    [];
  const key = stem && COMMON_KEYS.find((key) => key.stem === stem);
  if (!key) return [];
  return [{ name: key.name, modifiers: Number(code) - 1, capability }];
}

function asOther(capability: string): Binding {
  const name = slotOf(capability)?.longName.slice("key_".length) ?? capability;
  return { name, modifiers: 0, capability };
}

function insert(root: KeyTree, sequence: string, binding: Binding): void {
  if (sequence === "" || sequence.length > MAX_KEY_LENGTH) return;
  let node = root;
  for (let i = 0; i < sequence.length; i++) {
    const byte = sequence.charCodeAt(i);
    node = (node.branches ??= [])[byte] ??= newNode();
  }
  const { name, modifiers, capability } = binding;
  node.key ??= makeKey(name, modifiers, sequence, capability);
}

function newNode(): KeyTree {
  return { key: undefined, branches: undefined };
}

/** What else the terminal may send for a key, or `""`. */
function otherForm(sequence: string): string {
  // Cursor keys start with SS3 after `smkx`, and with CSI before.
  if (/[A-DFH]$/.test(sequence)) {
    const forms = ["\x1b[", "\x1bO", "\x9b", "\x8f"];
    const index = forms.indexOf(sequence.slice(0, -1));
    if (index >= 0) return forms[index ^ 1]! + sequence.at(-1);
  }
  // An entry has to store a NUL as 0x80.
  return sequence.includes("\x80") ? sequence.replaceAll("\x80", "\0") : "";
}
