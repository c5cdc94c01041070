import type { ByteBuffer } from "../_bytes/buffer.ts";
import { copyBytes, encodeText } from "../_bytes/strings.ts";
import { TerminfoError } from "../_error.ts";
import { type Conversion, printf } from "./_printf.ts";
import type { Signature } from "./_syntax.ts";

/**
 * The instructions. They stand in this file because only here does Deno write
 * them as literals, which turns the interpreter's switch into a jump table.
 */
export const enum Op {
  End,
  /** Operands: a length, then that many bytes. */
  Text,
  Decimal,
  Char,
  /** Operand: an index into the program's conversions. */
  Printf,
  /** Operand: the value. */
  Constant,
  /** Operand: the parameter's index. */
  Parameter,
  /** Operand: the parameter's index. */
  TextParameter,
  /** Operand: the variable's index, `a` to `z` and then `A` to `Z`. */
  Get,
  /** Operand: as for `Get`. */
  Set,
  Length,
  Not,
  Complement,
  /** Operand: the operator's character code. */
  Binary,
  Increment,
  /** Operand: the address. */
  Jump,
  /** Operand: the address. */
  JumpIfZero,
}

/** A parameterized string as instructions. */
export interface Bytecode extends Signature {
  /** Instructions, each followed by its operands. */
  readonly code: readonly number[];
  readonly conversions: readonly Conversion[];
  /** The most bytes that it can write, `Printf` aside. */
  readonly size: number;
}

/** The static variables `A` to `Z`, which a terminal keeps between calls. */
export type Statics = number[];

/** Makes a set of static variables, all 0. */
export function newStatics(): Statics {
  return [];
}

/** The static variables of `tparm`, which the shared `termcap` uses too. */
export const sharedStatics: Statics = [];

/** The most bytes that one expansion writes, besides its text parameters. */
const MAX_OUTPUT = 1 << 20;
/** As in ncurses, a push onto a full stack is dropped. */
const STACK_SIZE = 20;
const LETTERS = 26;

// No caller's code runs during an expansion, so all can share this state.
const stack: (number | string)[] = [];
const numbers = new Int32Array(9);

/** Runs `program` and appends its output to `out`: all of it, or none. */
export function interpret(
  program: Bytecode,
  args: readonly unknown[],
  statics: Statics,
  out: ByteBuffer,
): void {
  const { code, count } = program;
  let at = out.length;
  let bytes = out.reserve(at + program.size);
  let top = 0;
  let incremented = false;
  let dynamics: number[] | undefined;
  let texts: string[] | undefined;
  // `%c` of 256 writes a NUL, where the C string that ncurses returns ends.
  let firstNul = -1;

  numbers[1] = 0;
  for (let i = 0; i < count; i++) numbers[i] = toInt32(args[i]);
  if (program.implicit) {
    for (let i = count - 1; i >= 0; i--) stack[top++] = numbers[i]!;
  }

  for (let pc = 0;;) {
    let result: number | string;
    // An instruction either continues, or breaks with a result to push.
    switch (code[pc++] as Op) {
      case Op.End:
        if (at - out.length > MAX_OUTPUT) checkSize(at - out.length, args);
        out.length = firstNul < 0 ? at : firstNul;
        return;
      case Op.Text:
        for (let n = code[pc++]!; n > 0; n--) bytes[at++] = code[pc++]!;
        continue;
      case Op.Decimal:
        at = writeDecimal(top > 0 ? numberAt(--top) : 0, bytes, at);
        continue;
      case Op.Char: {
        const byte = (top > 0 ? numberAt(--top) : 0) || 0x80;
        if ((byte & 0xff) === 0 && firstNul < 0) firstNul = at;
        bytes[at++] = byte;
        continue;
      }
      case Op.Printf: {
        const conversion = program.conversions[code[pc++]!]!;
        const text = printf(conversion, top > 0 ? stack[--top]! : 0);
        const end = at + text.length;
        if (end - out.length > MAX_OUTPUT) checkSize(end - out.length, args);
        bytes = out.reserve(end + program.size);
        at = copyBytes(text, bytes, at);
        continue;
      }
      case Op.Constant:
        result = code[pc++]!;
        break;
      case Op.Parameter:
        result = numbers[code[pc++]!]!;
        break;
      case Op.TextParameter: {
        const i = code[pc++]!;
        result = (texts ??= [])[i] ??= toText(args[i]);
        break;
      }
      case Op.Get: {
        const i = code[pc++]!;
        result = (i < LETTERS ? dynamics?.[i] : statics[i - LETTERS]) ?? 0;
        break;
      }
      case Op.Set: {
        const i = code[pc++]!;
        const value = top > 0 ? numberAt(--top) : 0;
        if (i < LETTERS) (dynamics ??= [])[i] = value;
        else statics[i - LETTERS] = value;
        continue;
      }
      case Op.Length: {
        const value = top > 0 ? stack[--top]! : 0;
        result = typeof value === "string" ? value.length : 0;
        break;
      }
      case Op.Not:
        result = top > 0 && numberAt(--top) !== 0 ? 0 : 1;
        break;
      case Op.Complement:
        result = ~(top > 0 ? numberAt(--top) : 0);
        break;
      case Op.Binary: {
        const right = top > 0 ? numberAt(--top) : 0;
        const left = top > 0 ? numberAt(--top) : 0;
        result = calculate(code[pc++]!, left, right);
        break;
      }
      case Op.Increment:
        if (incremented) continue;
        incremented = true;
        numbers[0]!++;
        numbers[1]++;
        if (program.implicit) {
          // ncurses stores them in this order, which swaps the two.
          stack[0] = count > 0 ? numbers[0]! : 1;
          stack[1] = numbers[1];
        }
        continue;
      case Op.Jump:
        pc = code[pc]!;
        continue;
      case Op.JumpIfZero:
        pc = top > 0 && numberAt(--top) !== 0 ? pc + 1 : code[pc]!;
        continue;
    }
    if (top < STACK_SIZE) stack[top++] = result;
  }
}

function numberAt(index: number): number {
  const value = stack[index];
  return typeof value === "number" ? value : 0;
}

/** Applies a binary operator with C's 32-bit arithmetic; `x / 0` is 0. */
function calculate(operator: number, x: number, y: number): number {
  // deno-fmt-ignore
  switch (operator) {
    case 0x3c /* < */: return x < y ? 1 : 0;
    case 0x3d /* = */: return x === y ? 1 : 0;
    case 0x3e /* > */: return x > y ? 1 : 0;
    case 0x2b /* + */: return x + y | 0;
    case 0x2d /* - */: return x - y | 0;
    case 0x2a /* * */: return Math.imul(x, y);
    case 0x2f /* / */: return x / y | 0;
    case 0x6d /* m */: return x % y | 0;
    case 0x26 /* & */: return x & y;
    case 0x7c /* | */: return x | y;
    case 0x5e /* ^ */: return x ^ y;
    case 0x41 /* A */: return x !== 0 && y !== 0 ? 1 : 0;
    default /* O */: return x !== 0 || y !== 0 ? 1 : 0;
  }
}

/** Writes a number in decimal, and returns the offset after it. */
export function writeDecimal(
  value: number,
  bytes: Uint8Array,
  at: number,
): number {
  if (value < 0 || value > 999) return copyBytes(String(value), bytes, at);
  if (value > 99) bytes[at++] = 48 + (value / 100 | 0);
  if (value > 9) bytes[at++] = 48 + (value / 10 | 0) % 10;
  bytes[at++] = 48 + value % 10;
  return at;
}

function checkSize(size: number, args: readonly unknown[]): void {
  let limit = MAX_OUTPUT;
  // UTF-8 takes at most three bytes for each UTF-16 unit.
  for (const arg of args) if (typeof arg === "string") limit += arg.length * 3;
  if (size <= limit) return;
  throw new TerminfoError(
    "limit",
    `Cannot expand capability: its output exceeds ${limit} bytes`,
  );
}

/** Reads an argument as a C `int`. An object's methods are never called. */
export function toInt32(arg: unknown): number {
  if (typeof arg === "number") return arg | 0;
  return isPrintable(arg) ? Number(arg) | 0 : 0;
}

/** Reads an argument as text, in UTF-8. */
function toText(arg: unknown): string {
  return isPrintable(arg) ? encodeText(String(arg)) : "";
}

function isPrintable(arg: unknown): boolean {
  return typeof arg === "boolean" || typeof arg === "string" ||
    typeof arg === "number" || typeof arg === "bigint";
}
