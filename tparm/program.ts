import { ByteBuffer } from "../_bytes/buffer.ts";
import { assertByteString } from "../_bytes/checks.ts";
import { type Conversion, parseConversion } from "./_printf.ts";
import {
  BINARY_OPERATORS,
  findBranches,
  inferSignature,
  isOneOf,
  readToken,
  type Token,
} from "./_syntax.ts";
import {
  fill,
  fillBytes,
  fillPair,
  isPair,
  type Step,
  templateOf,
} from "./_template.ts";
import { type Bytecode, interpret, Op, type Statics } from "./interpreter.ts";

/** A parameterized string, parsed once to be run many times. */
export interface Program extends Bytecode {
  /** A faster way to the same string, where the program is simple enough. */
  readonly template: Step | undefined;
  /** Whether the template is just two numbers, with text after them. */
  readonly isPair: boolean;
}

/** The cache holds programs for at most this many chars of source. */
const CACHE_BUDGET = 65536;
/** What an entry of the cache costs besides its source, in the same unit. */
const ENTRY_COST = 64;

const cache = new Map<string, Program>();
let cacheCost = 0;

/** Whether a string reads parameters or variables. Many a `%` is only a byte. */
export function isProgram(cap: string): boolean {
  return /%(p[1-9]|[Pg][a-zA-Z])/.test(cap);
}

/** Returns the program for `cap`, parsing it only if it is new. */
export function compile(cap: string): Program {
  return cache.get(cap) ?? compileAndCache(cap);
}

function compileAndCache(cap: string): Program {
  assertByteString(cap);
  const program = new Compiler(cap).compile();
  const cost = cap.length + ENTRY_COST;
  if (cost > CACHE_BUDGET) return program;
  if (cacheCost + cost > CACHE_BUDGET) {
    cache.clear();
    cacheCost = 0;
  }
  cache.set(cap, program);
  cacheCost += cost;
  return program;
}

let scratch: ByteBuffer | undefined;

/** Runs `program` and returns its output as a byte string. */
export function expand(
  program: Program,
  args: readonly unknown[],
  statics: Statics,
): string {
  if (program.isPair) return fillPair(program.template!, args);
  if (program.template) return fill(program.template, args);
  scratch ??= new ByteBuffer();
  interpret(program, args, statics, scratch);
  return scratch.takeString();
}

/** Runs `program` and appends its output to `out`: all of it, or none. */
export function run(
  program: Program,
  args: readonly unknown[],
  statics: Statics,
  out: ByteBuffer,
): void {
  if (!program.template) return interpret(program, args, statics, out);
  const bytes = out.reserve(out.length + program.size);
  out.length = fillBytes(program.template, args, bytes, out.length);
}

const VARIABLES = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
const LONGEST_DECIMAL = "-2147483648".length;

class Compiler {
  readonly #cap: string;
  readonly #signature;
  readonly #branches;
  readonly #code: number[] = [];
  readonly #conversions: Conversion[] = [];
  /** The address of the code for each index of the string that has any. */
  readonly #addresses = new Map<number, number>();
  /** Where the jumps' operands are; until linked, they index the string. */
  readonly #jumps: number[] = [];
  #size = 0;

  constructor(cap: string) {
    this.#cap = cap;
    this.#signature = inferSignature(cap);
    this.#branches = findBranches(cap);
  }

  compile(): Program {
    const code = this.#code;
    this.#compileFrom(0);
    for (const jump of this.#jumps) {
      // In a malformed string, a branch can land inside another token.
      if (!this.#addresses.has(code[jump]!)) this.#compileFrom(code[jump]!);
      code[jump] = this.#addresses.get(code[jump]!)!;
    }
    const { count, textMask, implicit } = this.#signature;
    const conversions = this.#conversions;
    const template = implicit && count > 0 ? undefined : templateOf(code);
    return {
      count,
      textMask,
      implicit,
      code,
      conversions,
      size: this.#size,
      template,
      isPair: isPair(template),
    };
  }

  /** Compiles from index `at` to the end, or to code that exists already. */
  #compileFrom(at: number): void {
    while (!this.#addresses.has(at)) {
      this.#addresses.set(at, this.#code.length);
      if (at === this.#cap.length) return void this.#code.push(Op.End);
      const token = readToken(this.#cap, at);
      this.#emit(token);
      at = token.end;
    }
    this.#emitJump(Op.Jump, at);
  }

  /** Emits one token. `%?`, `%;` and unknown operators need no code. */
  #emit({ operator, format, operand, end }: Token): unknown {
    const code = this.#code;
    switch (operator) {
      case "text":
        return this.#emitText(operand);
      case "%":
        return this.#emitText("%");
      case "c":
        this.#size++;
        return code.push(Op.Char);
      case "d":
      case "o":
      case "x":
      case "X":
      case "s":
        return this.#emitConversion(format, operator);
      case "p": {
        if (!isOneOf(operand, "123456789")) return;
        const index = Number(operand) - 1;
        const isText = this.#signature.textMask >> index & 1;
        return code.push(isText ? Op.TextParameter : Op.Parameter, index);
      }
      case "P":
      case "g": {
        if (!isOneOf(operand, VARIABLES)) return;
        const op = operator === "P" ? Op.Set : Op.Get;
        return code.push(op, VARIABLES.indexOf(operand));
      }
      case "'":
        return code.push(Op.Constant, operand.charCodeAt(0) | 0);
      case "{":
        return code.push(Op.Constant, parseInt32(operand));
      case "l":
        return code.push(Op.Length);
      case "!":
        return code.push(Op.Not);
      case "~":
        return code.push(Op.Complement);
      case "i":
        return code.push(Op.Increment);
      case "t":
      case "e":
        return this.#emitJump(
          operator === "t" ? Op.JumpIfZero : Op.Jump,
          this.#branches.get(end) ?? this.#cap.length,
        );
      default:
        if (!isOneOf(operator, BINARY_OPERATORS)) return;
        return code.push(Op.Binary, operator.charCodeAt(0));
    }
  }

  #emitText(text: string): void {
    this.#code.push(Op.Text, text.length);
    for (let i = 0; i < text.length; i++) this.#code.push(text.charCodeAt(i));
    this.#size += text.length;
  }

  #emitConversion(format: string, type: string): void {
    if (type === "d" && format === "") {
      this.#code.push(Op.Decimal);
      this.#size += LONGEST_DECIMAL;
    } else {
      this.#code.push(Op.Printf, this.#conversions.length);
      this.#conversions.push(parseConversion(format, type));
    }
  }

  #emitJump(op: Op, index: number): void {
    this.#jumps.push(this.#code.push(op, index) - 1);
  }
}

/** Reads decimal digits, wrapping around as C's `int` does. */
function parseInt32(digits: string): number {
  let value = 0;
  for (const digit of digits) value = value * 10 + Number(digit) | 0;
  return value;
}
