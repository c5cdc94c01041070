import type { Conversion } from "./_printf.ts";
import type { Signature } from "./_signature.ts";

/**
 * The instructions. An enum, since the compiler then writes its members as
 * literals, which lets engines turn the interpreter's switch into a jump table.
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

/** A parameterized string, parsed once to be run many times. */
export interface Program extends Signature {
  /** Instructions, each followed by its operands. */
  readonly code: readonly number[];
  readonly conversions: readonly Conversion[];
  /** The most bytes that it can write, `Printf` aside. */
  readonly size: number;
}
