// Answers replace capabilities of an entry, but never so that it works less well.

import { TYPES } from "../../terminfo/capabilities.ts";
import { setValue, type Tables } from "../../terminfo/tables.ts";

/** Capabilities that are right only together. */
interface Group {
  /** No member is taken unless all of these were answered. */
  readonly needs: readonly string[];
  /** The other members. */
  readonly also?: readonly string[];
}

const COLORS: Group = {
  needs: ["colors", "setaf", "setab"],
  also: ["pairs", "ncv", "RGB", "CO", "setf", "setb"],
};

const GROUPS: readonly Group[] = [
  COLORS,
  { needs: ["smacs", "rmacs", "acsc"], also: ["enacs"] },
  { needs: ["smcup", "rmcup"] },
  { needs: ["smkx", "rmkx"] },
  { needs: ["civis", "cnorm"] },
];

/** Whether answers are a description of their own, and not just a few facts. */
export function canDraw(answers: Tables): boolean {
  return answers.string.has("cup");
}

/** Puts the answers that can be relied on into `tables`. */
export function merge(tables: Tables, answers: Tables): void {
  const isAnswered = (name: string): boolean =>
    TYPES.some((type) => answers[type].has(name));
  const isWhole = ({ needs }: Group): boolean => needs.every(isAnswered);
  const incomplete = GROUPS.filter((group) => !isWhole(group))
    .flatMap(({ needs, also = [] }) => [...needs, ...also]);
  // xterm gives its keys as they are now, and not as they are after `smkx`.
  const staysAsItIs = (name: string): boolean =>
    name.startsWith("k") && !canDraw(answers) && !!tables.string.get(name);

  for (const type of TYPES) {
    for (const [name, value] of answers[type]) {
      if (incomplete.includes(name) || staysAsItIs(name)) continue;
      for (const other of TYPES) tables[other].delete(name);
      setValue(tables, type, name, value);
    }
  }
  // `RGB` would say that the entry's `setaf` takes direct colours. `Tc` does not.
  if (isAnswered("RGB") && !isWhole(COLORS)) tables.flag.set("Tc", true);
}
