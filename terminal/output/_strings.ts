import type { ByteBuffer } from "../../_bytes/buffer.ts";
import { slotOf } from "../../terminfo/capabilities.ts";
import type { Entry } from "../../terminfo/entry.ts";
import type { Statics } from "../../tparm/interpreter.ts";
import {
  compile,
  expand,
  isProgram,
  type Program,
  run,
} from "../../tparm/program.ts";
import {
  type Segment,
  splitAtDelays,
  textOf,
} from "../../tputs/parse_padding.ts";
import { ALL_ASPECTS, aspectsIn, mayBeSgr } from "./_sgr.ts";
import { spellControls } from "./_text.ts";

/** An entry, or a view of one, as far as its values go. */
export type EntryView = Pick<Entry, "flag" | "number" | "string">;

const ALERTS = ["bel", "flash"];

/** The capabilities that program a key or its label, whose texts keep their controls. */
const KEY_PROGRAMS = ["pfkey", "pfloc", "pfx", "pfxl", "pln"];

/** The capabilities that start an attribute, and so leave the colours alone. */
const STARTS = ["bold", "dim", "rev", "blink", "invis", "smso", "smul", "sitm"];

/** Those that change one thing, though on some terminals they end everything. */
const SETTERS = ["rmso", "rmul", "ritm", "setaf", "setab", "setf", "setb"];

/** Those that may change the whole pen, whatever SGR they hold. */
// deno-fmt-ignore
const RESETS = [
  "sgr", "sgr0", "sgr1", "scp", "op",
  "smcup", "rmcup", "rc", "is1", "is2", "is3", "rs1", "rs2", "rs3",
];

/** One string of one terminal, ready to be expanded. */
export class Capability {
  /** Whether it may hold delays. If so, use `segments`, not `writeTo`. */
  readonly hasDelay: boolean;
  /** Whether its delays are the point of it, as those of `flash` are. */
  readonly isAlert: boolean;
  /** Whether it may change the attributes or colours of the text to come. */
  readonly changesPen: boolean;
  /** Its terminfo name, or `""`. */
  readonly name: string;
  readonly source: string;
  readonly #statics: Statics;
  /** Many strings hold a `%` that is only a byte, such as `\E%!0`. */
  readonly #isProgram: boolean;
  #program: Program | undefined;
  #aspects: number | undefined;

  constructor(source: string, statics: Statics, name = "") {
    this.hasDelay = source.includes("$<");
    this.isAlert = ALERTS.includes(name);
    this.changesPen = mayBeSgr(source) ||
      [STARTS, SETTERS, RESETS].some((names) => names.includes(name));
    this.name = name;
    this.source = source;
    this.#statics = statics;
    this.#isProgram = isProgram(source);
  }

  /** If it changes the pen: the aspects that it may change, as far as colours go. */
  get aspects(): number {
    return this.#aspects ??= RESETS.includes(this.name)
      ? ALL_ASPECTS
      : aspectsIn(this.preview([1, 1, 1])) ??
        (STARTS.includes(this.name) ? 0 : ALL_ASPECTS);
  }

  /** Appends the expansion to `out`. */
  writeTo(out: ByteBuffer, params: readonly unknown[]): void {
    const program = this.#programFor(params);
    if (program) {
      run(program, this.#filter(program, params), this.#statics, out);
    } else out.append(this.source);
  }

  /** The expansion, with no delays. */
  format(params: readonly unknown[]): string {
    if (!this.hasDelay) return this.#expand(params, this.#statics);
    return textOf(this.segments(params));
  }

  /** The expansion of numbers, with its delay marks. */
  withDelays(params: readonly number[]): string {
    return this.#expand(params, this.#statics);
  }

  /** The expansion, with its marks, which leaves the static variables alone. */
  preview(params: readonly unknown[]): string {
    return this.#expand(params, this.#statics.slice());
  }

  /** The expansion, split at its delays. */
  segments(params: readonly unknown[]): Segment[] {
    // A `$<5>` in a parameter is the user's text, so the delays are located in
    // an expansion that has it masked.
    const shape = params.some(hasDollar)
      ? this.preview(params.map(maskDollars))
      : undefined;
    const text = this.#expand(params, this.#statics);
    return splitAtDelays(text, shape ?? text, 1, "terminfo");
  }

  #expand(params: readonly unknown[], statics: Statics): string {
    const program = this.#programFor(params);
    if (!program) return this.source;
    return expand(program, this.#filter(program, params), statics);
  }

  /** A control in a text parameter could end the sequence, and start another. */
  #filter(program: Program, params: readonly unknown[]): readonly unknown[] {
    if (!program.textMask || KEY_PROGRAMS.includes(this.name)) return params;
    return params.map((param, i) =>
      typeof param === "string" && program.textMask >> i & 1
        ? spellControls(param)
        : param
    );
  }

  #programFor(params: readonly unknown[]): Program | undefined {
    if (!this.#isProgram && params.length === 0) return undefined;
    return this.#program ??= compile(this.source);
  }
}

function hasDollar(param: unknown): param is string {
  return typeof param === "string" && param.includes("$");
}

function maskDollars(param: unknown): unknown {
  return hasDollar(param) ? param.replaceAll("$", "_") : param;
}

/** The strings of one terminal, each prepared when it is first used. */
export class Strings {
  readonly #entry: EntryView;
  readonly #statics: Statics;
  // A property is found faster than a key of a Map.
  readonly #prepared: Record<string, Capability> = Object.setPrototypeOf(
    {},
    null,
  );

  constructor(entry: EntryView, statics: Statics) {
    this.#entry = entry;
    this.#statics = statics;
  }

  get(name: string): Capability | undefined {
    return (typeof name === "string" && this.#prepared[name]) ||
      this.#prepare(name);
  }

  #prepare(name: string): Capability | undefined {
    const source = this.#entry.string(name);
    if (source === undefined) return undefined;
    const short = slotOf(name)?.name ?? name;
    return this.#prepared[name] = new Capability(source, this.#statics, short);
  }
}

/** A capability, and the parameters to expand it with. */
export interface Call {
  readonly capability: Capability;
  readonly params: readonly number[];
}

/** Whether two calls send the same. */
export function isSameCall(call?: Call, other?: Call): boolean {
  if (call === other) return true;
  if (!call || call.capability !== other?.capability) return false;
  const { params } = other;
  return call.params.length === params.length &&
    call.params.every((param, i) => param === params[i]);
}
