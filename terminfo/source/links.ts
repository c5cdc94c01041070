// Following `use=` in terminfo source and `tc=` in termcap text.

import {
  type FaultLocation,
  placeOf,
  quote,
  TerminfoError,
} from "../../_error.ts";

const MAX_LINKS = 32;

/** One `use=` or `tc=`: the name it gives, and where it stands. */
export interface Link {
  readonly name: string;
  readonly where: FaultLocation;
}

/** How one notation's entries, of type `Node`, link and combine. */
export interface LinkRules<Node, Result> {
  readonly keyword: "use" | "tc";
  linksOf(node: Node): readonly Link[];
  /** Finds the entry that a link in `from` names. */
  find(name: string, from: Node): Node | undefined;
  /** Combines an entry with its resolved parents, one for each link. */
  combine(node: Node, parents: Result[]): Result;
}

interface Resolved<Result> {
  readonly result: Result;
  /** The number of links in the longest chain from here. */
  readonly depth: number;
}

/** Resolves entries, each once however many others link to it. */
export class Linker<Node, Result> {
  readonly #rules: LinkRules<Node, Result>;
  readonly #resolved = new Map<Node, Resolved<Result>>();

  constructor(rules: LinkRules<Node, Result>) {
    this.#rules = rules;
  }

  /** Resolves `node`, which errors call `name`. */
  resolve(node: Node, name: string): Result {
    return this.#visit(node, [], [name]).result;
  }

  #visit(node: Node, ancestors: Node[], chain: string[]): Resolved<Result> {
    const known = this.#resolved.get(node);
    if (known) return known;
    const path = [...ancestors, node];
    let depth = 0;
    const parents = this.#rules.linksOf(node).map(({ name, where }) => {
      const longer = [...chain, name];
      const fail = (code: "link" | "limit", cause: string): never => {
        const message = `Cannot resolve ${this.#rules.keyword}=` +
          `${placeOf(where)}: ${longer.map(quote).join(" -> ")} ${cause}`;
        throw new TerminfoError(code, message, where);
      };
      const parent = this.#rules.find(name, node) ??
        fail("link", "names an entry that does not exist");
      if (path.includes(parent)) fail("link", "is a loop");
      if (path.length + (this.#resolved.get(parent)?.depth ?? 0) > MAX_LINKS) {
        fail("limit", `leads through more than ${MAX_LINKS} links`);
      }
      const resolved = this.#visit(parent, path, longer);
      depth = Math.max(depth, resolved.depth + 1);
      return resolved.result;
    });
    const resolved = { result: this.#rules.combine(node, parents), depth };
    this.#resolved.set(node, resolved);
    return resolved;
  }
}

/** The most bytes of entries that one text may inherit, over all its links. */
export const MAX_INHERITED = 128 << 20;
