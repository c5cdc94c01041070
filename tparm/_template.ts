// Most programs only compare their parameters with constants, and print them in
// decimal. For those, the stack can be worked out once, at compile time. What is
// left is a template: a graph of steps that needs no stack and no buffer.

import { Op, toInt32, writeDecimal } from "./interpreter.ts";

/**
 * One step of a template. Its value is a parameter plus `addend`. A test goes
 * to `next` if that is from `low` to `high`, and else to `outside`. Any other
 * step writes `text`, and then the value, if it has a parameter.
 */
export interface Step {
  readonly isTest: boolean;
  readonly text: string;
  /** The bytes of `text`, which V8 copies faster. */
  readonly codes: readonly number[];
  readonly param: number;
  readonly addend: number;
  readonly low: number;
  readonly high: number;
  readonly next: Step | undefined;
  readonly outside: Step | undefined;
}

/** A value on the stack, as far as it is known without the arguments. */
type Symbolic = Sum | Test;

/** A parameter plus a constant. With a `param` of -1, the constant alone. */
interface Sum {
  readonly param: number;
  readonly addend: number;
}

/** True if any one of its sums lies in its range, or outside where `isOutside`. */
type Test = readonly (Sum & { low: number; high: number; isOutside?: true })[];

/** Longer code is left to the interpreter, which bounds time and recursion. */
const MAX_CODE = 1024;
const MAX_STACK = 8;
const MAX_STEPS = 256;
const MIN_INT = -0x80000000;

/** Gives the template that does what `code` does, if there is one. */
export function templateOf(code: readonly number[]): Step | undefined {
  /** The tests that have been reached, and the copy that later paths share. */
  const shared = new Map<string, Step | undefined>();
  let isPossible = code.length <= MAX_CODE;
  let budget = MAX_STEPS;

  /** Follows the code from `pc`, with `text` still to be written. */
  function follow(
    pc: number,
    text: string,
    stack: Symbolic[],
    increment: number,
  ): Step | undefined {
    while (isPossible && stack.length <= MAX_STACK && budget > 0) {
      const op: Op = code[pc++]!;
      const operand = code[pc]!;
      if (op === Op.End) return text ? makeStep(text) : undefined;
      if (op === Op.Text) {
        text += String.fromCharCode(...code.slice(pc + 1, pc += operand + 1));
      } else if (op === Op.Increment) increment = 1;
      else if (op === Op.Jump) pc = operand;
      else if (op === Op.Parameter) {
        const param = code[pc++]!;
        stack.push({ param, addend: param < 2 ? increment : 0 });
      } else if (op === Op.Constant) {
        stack.push({ param: -1, addend: code[pc++]! });
      } else if (op === Op.Binary) {
        const [right, left] = [stack.pop(), stack.pop()];
        const result = combine(String.fromCharCode(code[pc++]!), left, right);
        if (!result) break;
        stack.push(result);
      } else if (op === Op.Decimal) {
        const value = stack.pop();
        if (!isVariable(value)) break;
        return makeStep(text, value, follow(pc, "", stack, increment));
      } else if (op === Op.JumpIfZero) {
        const test = testOf(stack.pop());
        if (!test || stack.length > 0) break;
        return branch(pc, text, test, increment);
      } else break;
    }
    isPossible = false;
  }

  /**
   * Makes the steps for a test, and for all that follows it. For the first path
   * to reach the test, the pending `text` is joined to the text after it, which
   * saves a write. To do that for every path would multiply the steps, so later
   * paths write their text first, and then go to one copy that they share.
   */
  function branch(
    pc: number,
    text: string,
    test: Test,
    increment: number,
  ): Step | undefined {
    const fork = (text: string): Step | undefined => {
      const otherwise = follow(code[pc]!, text, [], increment);
      const next = follow(pc + 1, text, [], increment);
      return test.reduceRight<Step | undefined>((no, range) => {
        const [inside, outside] = range.isOutside ? [no, next] : [next, no];
        return Object.assign(makeStep("", range, inside), {
          isTest: true,
          low: range.low,
          high: range.high,
          outside,
        });
      }, otherwise);
    };
    const key = JSON.stringify([pc, increment, test]);
    if (!shared.has(key)) {
      shared.set(key, undefined);
      return fork(text);
    }
    const step = shared.get(key) ?? fork("");
    shared.set(key, step);
    return text ? makeStep(text, undefined, step) : step;
  }

  function makeStep(text: string, value?: Sum, next?: Step): Step {
    const { param = -1, addend = 0 } = value ?? {};
    budget--;
    return {
      text,
      codes: text.split("").map((char) => char.charCodeAt(0)),
      param,
      addend,
      isTest: false,
      low: 0,
      high: 0,
      next,
      outside: undefined,
    };
  }

  const first = follow(0, "", [], 0);
  return isPossible ? first : undefined;
}

function isVariable(value: Symbolic | undefined): value is Sum {
  return value !== undefined && "param" in value && value.param >= 0;
}

function testOf(value: Symbolic | undefined): Test | undefined {
  if (isVariable(value)) {
    return [{ ...value, low: 0, high: 0, isOutside: true }];
  }
  return Array.isArray(value) ? value : undefined;
}

/** A test is only ever branched on, so "or" need not keep its operands' bits. */
function combine(
  operator: string,
  left?: Symbolic,
  right?: Symbolic,
): Symbolic | undefined {
  if (operator === "|" || operator === "O") {
    const [a, b] = [testOf(left), testOf(right)];
    return a && b && [...a, ...b];
  }
  if (!isVariable(left) || !right || !("param" in right) || right.param >= 0) {
    return undefined;
  }
  const n = right.addend;
  if (operator === "+" || operator === "-") {
    const addend = left.addend + (operator === "+" ? n : -n) | 0;
    return { param: left.param, addend };
  }
  if (operator === "=") return [{ ...left, low: n, high: n }];
  if (operator === "<") return [{ ...left, low: MIN_INT, high: n - 1 }];
  if (operator === ">") {
    return [{ ...left, low: MIN_INT, high: n, isOutside: true }];
  }
}

/** Whether a template prints two numbers and then text, with no test. */
export function isPair(first: Step | undefined): boolean {
  const prints = (step: Step | undefined): boolean =>
    !!step && !step.isTest && step.param >= 0;
  const last = first?.next?.next;
  return prints(first) && prints(first!.next) && !!last && last.param < 0 &&
    !last.next;
}

/** The string that a template gives for some arguments. */
export function fill(first: Step, args: readonly unknown[]): string {
  let result = "";
  for (let step: Step | undefined = first; step;) {
    if (step.isTest) step = afterTest(step, args);
    else {
      result = step.param < 0
        ? result + step.text
        : `${result}${step.text}${valueOf(step, args)}`;
      step = step.next;
    }
  }
  return result;
}

function afterTest(step: Step, args: readonly unknown[]): Step | undefined {
  const value = valueOf(step, args);
  return value < step.low || value > step.high ? step.outside : step.next;
}

/** Two numbers among three texts, as in most addresses, are joined at once. */
export function fillPair(first: Step, args: readonly unknown[]): string {
  const second = first.next!;
  const last = second.next!.text;
  const x = valueOf(first, args);
  const y = valueOf(second, args);
  return `${first.text}${x}${second.text}${y}${last}`;
}

function valueOf(step: Step, args: readonly unknown[]): number {
  return toInt32(args[step.param]) + step.addend | 0;
}

/** Writes what a template gives into `bytes`, and returns the offset after it. */
export function fillBytes(
  first: Step,
  args: readonly unknown[],
  bytes: Uint8Array,
  at: number,
): number {
  for (let step: Step | undefined = first; step;) {
    if (step.isTest) step = afterTest(step, args);
    else {
      const { codes } = step;
      for (let i = 0; i < codes.length; i++) bytes[at++] = codes[i]!;
      if (step.param >= 0) at = writeDecimal(valueOf(step, args), bytes, at);
      step = step.next;
    }
  }
  return at;
}
