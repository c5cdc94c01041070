import { type FaultLocation, quote } from "../../_error.ts";
import { CompiledEntry } from "../compiled/compiled_entry.ts";
import { encodeTables } from "../compiled/encoder.ts";
import type { Entry, Tables } from "../entry.ts";
import { readEntries } from "./_entries.ts";
import { inherit } from "./_inherit.ts";
import { Lines } from "./lines.ts";
import { type Link, Linker } from "./links.ts";
import {
  addDefaultAcsc,
  adoptBoxCharacters,
  lacksAcsc,
  shortenConstants,
} from "./tic_rewrites.ts";

/** Options for {@linkcode parseSource}. */
export interface ParseSourceOptions {
  /** The name of the file, for errors. */
  file?: string;
  /** Gives the entry for a `use=` that is not in the source, if there is one. */
  resolve?: (name: string) => Entry | undefined;
}

/** The most bytes of entries that one source may inherit, over all its `use=`. */
const MAX_INHERITED = 128 << 20;

/** An entry before its links are resolved, compiled to save memory. */
interface Node {
  readonly own: CompiledEntry;
  readonly links: readonly Link[];
  readonly where: FaultLocation;
}

/**
 * Compiles terminfo source, with the same result as `tic -x`.
 *
 * @example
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
 * @param options The file's name, and a resolver for entries outside it.
 * @returns The entries in order, each with its `use=` resolved.
 * @throws {TerminfoError} With the `line` and `column` of the first fault.
 */
export function parseSource(
  source: string | Uint8Array,
  options: ParseSourceOptions = {},
): Entry[] {
  const lines = new Lines(source, "terminfo source", options.file);
  const { nodes, byName } = readNodes(lines);
  const outside = new Map<string, Node | undefined>();
  let inherited = 0;

  function findOutside(name: string): Node | undefined {
    if (!outside.has(name)) {
      const entry = options.resolve?.(name);
      const own = entry && CompiledEntry.from(entry);
      outside.set(name, own ? { own, links: [], where: {} } : undefined);
    }
    return outside.get(name);
  }

  function* decode(parents: CompiledEntry[], node: Node): Generator<Tables> {
    for (const parent of new Set(parents)) {
      inherited += parent.size;
      if (inherited > MAX_INHERITED) {
        const cause = `its use= inherit more than ${MAX_INHERITED} bytes`;
        lines.fail("limit", cause, node.where);
      }
      yield parent.toTables();
    }
  }

  const linker = new Linker<Node, CompiledEntry>({
    keyword: "use",
    linksOf: (node) => node.links,
    find(name, from) {
      const node = byName.get(name);
      // An entry that uses its own name extends the installed one.
      return node && node !== from ? node : findOutside(name) ?? node;
    },
    combine(node, parents) {
      if (parents.length === 0) return node.own;
      const tables = node.own.toTables();
      inherit(tables, decode(parents, node));
      return compile(tables, node.where);
    },
  });

  return nodes.map((node) => {
    const entry = linker.resolve(node, node.own.names[0]!);
    // This default comes last, since children must not inherit it.
    if (!lacksAcsc((name) => entry.string(name) !== undefined)) return entry;
    const tables = entry.toTables();
    addDefaultAcsc(tables);
    return compile(tables, node.where);
  });
}

function readNodes(lines: Lines): { nodes: Node[]; byName: Map<string, Node> } {
  const nodes: Node[] = [];
  const byName = new Map<string, Node>();
  for (const { names, tables, links, where } of readEntries(lines)) {
    adoptBoxCharacters(tables);
    shortenConstants(tables);
    const node = { own: compile(tables, where), links, where };
    nodes.push(node);
    for (const name of new Set(names)) {
      const other = byName.get(name)?.where.line;
      if (other !== undefined) {
        const cause = `${quote(name)} already names the entry on line ${other}`;
        lines.fail("syntax", cause, where);
      }
      byName.set(name, node);
    }
  }
  return { nodes, byName };
}

function compile(tables: Tables, where: FaultLocation): CompiledEntry {
  return new CompiledEntry(encodeTables(tables, where));
}
