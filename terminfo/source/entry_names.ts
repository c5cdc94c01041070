// The names of the entries in one text, in either notation.

import { type FaultLocation, quote } from "../../_error.ts";
import { CompiledEntry } from "../compiled/compiled_entry.ts";
import type { Entry } from "../entry.ts";
import {
  type Header,
  isTerminalName,
  MAX_NAMES_SIZE,
  splitHeader,
} from "../names.ts";
import type { TextReader } from "./text_reader.ts";

/** Whether a name is fit to be a file in a terminfo directory. */
export function isInstallable(name: string): boolean {
  // `=` and `#` betray a line of capabilities that lacks its indentation.
  return isTerminalName(name) && !/[\s=#,]/.test(name);
}

/** Checks that an entry's names can be installed as files. */
export function checkHeader(
  header: string,
  reader: TextReader,
  where: FaultLocation,
): void {
  if (header.length > MAX_NAMES_SIZE) {
    reader.fail("limit", `the names exceed ${MAX_NAMES_SIZE} bytes`, where);
  }
  const { names } = splitHeader(header);
  reader.count("names and links", names.length);
  names.forEach((name, i) => {
    // A first name such as `@name@` is a template that was not filled in.
    const isWrong = !isInstallable(name) ||
      i === 0 && /^[^\w\x80-\uffff]/.test(name);
    // Old files have names such as `tab132/15`, which are then not installed.
    const isWords = (i > 0 || !name.includes("/")) &&
      /^\w[^=#:\\\p{Cc}]*$/u.test(name) &&
      !name.includes("..");
    // System V's files have empty aliases, which `tic` passes over.
    if (isWrong && isWords || i > 0 && name === "") {
      reader.warnOrFail(`${quote(name)} cannot be a terminal's name`, where);
    } else if (isWrong) {
      reader.fail(
        "syntax",
        `${quote(name)} cannot be a terminal's name`,
        where,
      );
    }
    if (name.includes("@")) reader.warn(`${quote(name)} has an @ in it`, where);
  });
}

/** The entries of one text by name, where the later of two has the name. */
export class NameIndex<Node> {
  readonly #reader: TextReader;
  readonly #owners = new Map<string, { node: Node; line?: number }>();
  readonly #described = new Map<string, Node>();
  readonly #resolve: ((name: string) => Entry | undefined) | undefined;
  readonly #outside = new Map<string, CompiledEntry | undefined>();

  constructor(
    reader: TextReader,
    resolve?: (name: string) => Entry | undefined,
  ) {
    this.#resolve = resolve;
    this.#reader = reader;
  }

  add(node: Node, { names, description }: Header, where: FaultLocation): void {
    for (const name of new Set(names)) {
      if (name === "") continue;
      const other = this.#owners.get(name);
      if (other) {
        this.#reader.warnOrFail(
          `${quote(name)} already names the entry on line ${other.line}`,
          where,
        );
      }
      this.#owners.set(name, { node, line: where.line });
    }
    this.#described.set(description, node);
  }

  /** Finds the entry that a link in `from` names, in the text or outside it. */
  find(name: string, from: Node): Node | CompiledEntry | undefined {
    const node = this.#owners.get(name)?.node;
    // An entry that uses its own name extends the installed one.
    if (node && node !== from) return node;
    // A link may give the last field too, as in `aa|bb`.
    const described = this.#described.get(name);
    if (described && described !== from) return described;
    if (!this.#outside.has(name)) {
      const entry = this.#resolve?.(name);
      this.#outside.set(name, entry ? CompiledEntry.from(entry) : undefined);
    }
    return this.#outside.get(name) ?? node;
  }

  /** Leaves out the entries that have lost every name. */
  survivors(nodes: readonly Node[]): Node[] {
    const named = new Set(
      Array.from(this.#owners.values(), ({ node }) => node),
    );
    return nodes.filter((node) => named.has(node));
  }
}
