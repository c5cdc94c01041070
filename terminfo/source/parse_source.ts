import type { FaultLocation, TerminfoError } from "../../_error.ts";
import { CompiledEntry } from "../compiled/compiled_entry.ts";
import { compileTables } from "../compiled/encoder.ts";
import type { Entry } from "../entry.ts";
import { MAX_ENTRY_SIZE } from "../numbers.ts";
import type { Tables } from "../tables.ts";
import { readEntries } from "./_entries.ts";
import { inherit } from "./_inherit.ts";
import { NameIndex } from "./entry_names.ts";
import { TextReader } from "./text_reader.ts";
import { type Link, Linker, type LinkRules, MAX_INHERITED } from "./links.ts";
import {
  addDefaultAcsc,
  adoptBoxCharacters,
  lacksAcsc,
  shortenConstants,
} from "./tic_rules.ts";

/** Options for {@linkcode parseSource}. */
export interface ParseSourceOptions {
  /** The name of the file, for errors. */
  file?: string;
  /** Gives the entry for a `use=` that is not in the source, if there is one. */
  resolve?: (name: string) => Entry | undefined;
  /**
   * Takes each warning, as an error that is not thrown. With this option, a
   * slip whose meaning is plain is a warning, as for `tic`. Without, it is a
   * fault.
   */
  onWarning?: (warning: TerminfoError) => void;
}

/** An entry before its links are resolved, compiled to save memory. */
interface Node {
  readonly own: CompiledEntry;
  readonly links: readonly Link[];
  readonly where: FaultLocation;
}

/** A link leads to an entry of the source, or to a finished one outside it. */
type Links = Omit<LinkRules<Node | CompiledEntry, unknown>, "combine">;

/**
 * Compiles terminfo source, with the same result as `tic -x`.
 *
 * @example Read an entry that builds on another
 * ```ts
 * import { parseSource } from "@tty/termcap/terminfo";
 * import { assertEquals } from "@std/assert";
 *
 * const wide = parseSource(`
 * wide|132 columns, cols#132, use=base,
 * base|80 columns, cols#80, clear=\\E[H\\E[J,
 * `)[0]!;
 * assertEquals(wide.number("cols"), 132);
 * assertEquals(wide.string("clear"), "\x1b[H\x1b[J");
 * ```
 *
 * @param source The text, or the bytes of a file.
 * @param options The file's name, a resolver for entries outside it, and a
 * taker of warnings.
 * @returns The entries in order, each with its `use=` resolved.
 * @throws {TerminfoError} With the `line` and `column` of the first fault.
 */
export function parseSource(
  source: string | Uint8Array,
  options: ParseSourceOptions = {},
): Entry[] {
  const { file, onWarning } = options;
  const reader = new TextReader(source, "terminfo source", file, onWarning);
  const index = new NameIndex<Node>(reader, options.resolve);
  const nodes = readNodes(reader, index);
  const links: Links = {
    keyword: "use",
    linksOf: (node) => node instanceof CompiledEntry ? [] : node.links,
    find: (name, from) => index.find(name, from as Node),
  };
  checkInheritance(nodes, links, reader);
  const linker = new Linker<Node | CompiledEntry, CompiledEntry>({
    ...links,
    combine(node, parents) {
      if (node instanceof CompiledEntry) return node;
      if (parents.length === 0) return node.own;
      const tables = node.own.toTables();
      inherit(tables, decodeEach(parents));
      return compileTables(tables, node.where);
    },
  });

  return nodes.map((node) => {
    const entry = linker.resolve(node, node.own.names[0]!);
    // This default comes last, since children must not inherit it.
    if (!lacksAcsc((name) => entry.string(name) !== undefined)) return entry;
    const tables = entry.toTables();
    addDefaultAcsc(tables);
    return compileTables(tables, node.where);
  });
}

function readNodes(reader: TextReader, index: NameIndex<Node>): Node[] {
  const nodes: Node[] = [];
  for (const { tables, links, where } of readEntries(reader)) {
    adoptBoxCharacters(tables);
    shortenConstants(tables);
    const node = { own: compileTables(tables, where), links, where };
    nodes.push(node);
    index.add(node, node.own, where);
  }
  return index.survivors(nodes);
}

/** Follows every link with sizes alone, to refuse a source before the work. */
function checkInheritance(
  nodes: Node[],
  links: Links,
  reader: TextReader,
): void {
  let inherited = 0;
  const sizes = new Linker<Node | CompiledEntry, { size: number }>({
    ...links,
    combine(node, parents) {
      if (node instanceof CompiledEntry) return node;
      let size = 0;
      for (const parent of new Set(parents)) size += parent.size;
      if ((inherited += size) > MAX_INHERITED) {
        const cause = `its use= inherit more than ${MAX_INHERITED} bytes`;
        reader.fail("limit", cause, node.where);
      }
      return { size: Math.min(node.own.size + size, MAX_ENTRY_SIZE) };
    },
  });
  for (const node of nodes) sizes.resolve(node, node.own.names[0]!);
}

function* decodeEach(parents: CompiledEntry[]): Generator<Tables> {
  for (const parent of new Set(parents)) yield parent.toTables();
}
