import type { ByteBuffer } from "../../_bytes.ts";
import { slotOf } from "../../terminfo/capabilities.ts";
import type { Entry } from "../../terminfo/entry.ts";
import { newStatics, type Statics } from "../../tparm/interpreter.ts";
import {
  compile,
  expand,
  isProgram,
  type Program,
  run,
} from "../../tparm/program.ts";
import { type Segment, splitAtDelays } from "../../tputs/parse_padding.ts";

const ALERTS = ["bel", "flash"];
const PEN_NAMES =
  /^(sgr.?|bold|dim|rev|blink|invis|[sr]m(so|ul|cup)|[sr]itm|seta?[fb]|scp|op|rc|[ir]s\d)$/;

/** Whether a string seems to hold ECMA-48's sequence for attributes. */
export function mayBeSgr(source: string): boolean {
  return /[[\x9b](?:[\d;:]*|[^m]*%[^m]*)m/.test(source.slice(0, 256));
}

/** One string of one terminal, ready to be expanded. */
export class Capability {
  /** Whether it may hold delays. If so, use `segments`, not `writeTo`. */
  readonly hasDelay: boolean;
  /** Whether its delays are the point of it, as those of `flash` are. */
  readonly isAlert: boolean;
  /** Whether it may change the attributes or colours of the text to come. */
  readonly changesPen: boolean;
  readonly source: string;
  readonly #statics: Statics;
  /** Many strings hold a `%` that is only a byte, such as `\E%!0`. */
  readonly #isProgram: boolean;
  #program: Program | undefined;

  constructor(source: string, statics: Statics, name = "") {
    this.hasDelay = source.includes("$<");
    this.isAlert = ALERTS.includes(name);
    this.changesPen = PEN_NAMES.test(name) || mayBeSgr(source);
    this.source = source;
    this.#statics = statics;
    this.#isProgram = isProgram(source);
  }

  /** Appends the expansion to `out`. */
  writeTo(out: ByteBuffer, params: readonly unknown[]): void {
    const program = this.#programFor(params);
    if (program) run(program, params, this.#statics, out);
    else out.append(this.source);
  }

  /** The expansion, with no delays. */
  format(params: readonly unknown[]): string {
    if (!this.hasDelay) return this.#expand(params, this.#statics);
    return this.segments(params).map(({ text }) => text).join("");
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
    return program ? expand(program, params, statics) : this.source;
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
  readonly #entry: Entry;
  readonly #statics = newStatics();
  // A property is found faster than a key of a Map.
  readonly #prepared: Record<string, Capability> = Object.setPrototypeOf(
    {},
    null,
  );

  constructor(entry: Entry) {
    this.#entry = entry;
  }

  get(name: string): Capability | undefined {
    return (typeof name === "string" && this.#prepared[name]) ||
      this.#prepare(name);
  }

  #prepare(name: string): Capability | undefined {
    const source = this.#entry.string(name);
    if (source === undefined) return undefined;
    const capability = new Capability(
      source,
      this.#statics,
      slotOf(name)?.name ?? name,
    );
    this.#prepared[name] = capability;
    return capability;
  }
}

/** A capability, and the parameters to expand it with. */
export type Call = readonly [Capability, number[]];

/** The bytes of some calls, with no delays. */
export function formatCalls(calls: readonly Call[]): string {
  return calls.map(([capability, params]) => capability.format(params)).join(
    "",
  );
}
