import { slotOf } from "../../terminfo/capabilities.ts";
import type { Entry } from "../../terminfo/entry.ts";
import { type Key, makeKey, otherForm, SHIFT } from "./key_event.ts";

/** What one of the entry's key strings means. */
interface Binding {
  readonly name: string;
  readonly modifiers: number;
  readonly capability: string;
}

/** The entry's key strings as a tree, with one byte to each branch. */
export interface KeyTree {
  /** The key that ends here, with the string that leads here. */
  key?: Key;
  branches?: (KeyTree | undefined)[];
}

/** No real key is near this long, and matching retries at every byte. */
const MAX_KEY_LENGTH = 64;

/** Common keys: the name, the capability, and the stem of its modified forms. */
const COMMON_KEYS: readonly (readonly [string, string, string?])[] = [
  ["backspace", "kbs"],
  ["up", "kcuu1", "UP"],
  ["down", "kcud1", "DN"],
  ["left", "kcub1", "LFT"],
  ["right", "kcuf1", "RIT"],
  ["home", "khome", "HOM"],
  ["end", "kend", "END"],
  ["pageup", "kpp", "PRV"],
  ["pagedown", "knp", "NXT"],
  ["insert", "kich1", "IC"],
  ["delete", "kdch1", "DC"],
  ["enter", "kent"],
  ["find", "kfnd", "FND"],
  ["mouse", "kmous"],
];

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
    ...COMMON_KEYS.filter(([, capability]) => capability in strings)
      .map(([name, capability]) => ({ name, modifiers: 0, capability })),
    ...capabilities.flatMap(asModified),
    ...capabilities.map(asOther),
  ];
  const root = newNode();
  for (const binding of bindings) {
    const sequence = strings[binding.capability]!;
    // PuTTY's entry calls its cursor keys before `smkx` the keys that scroll.
    const cursorKey = /^k(ri|ind)$/.test(binding.capability) &&
      bindings.find(({ capability }) =>
        /^kcu/.test(capability) && otherForm(strings[capability]!) === sequence
      );
    insert(
      root,
      sequence,
      cursorKey ? { ...cursorKey, capability: binding.capability } : binding,
    );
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
  const match = /^k([A-Z]+)([2-9]|1[0-6])?$/.exec(capability);
  const key = match && COMMON_KEYS.find(([, , stem]) => stem === match[1]);
  if (!key) return [];
  return [{ name: key[0], modifiers: Number(match[2] ?? 2) - 1, capability }];
}

function asOther(capability: string): Binding {
  const name = slotOf(capability)?.row[1].slice(4) ?? capability;
  return { name, modifiers: 0, capability };
}

function insert(root: KeyTree, sequence: string, binding: Binding): void {
  if (sequence === "" || sequence.length > MAX_KEY_LENGTH) return;
  let node = root;
  for (let i = 0; i < sequence.length; i++) {
    const byte = sequence.charCodeAt(i);
    node = (node.branches ??= [])[byte] ??= newNode();
  }
  node.key ??= makeKey(
    binding.name,
    binding.modifiers,
    sequence,
    binding.capability,
  );
}

function newNode(): KeyTree {
  return { key: undefined, branches: undefined };
}
