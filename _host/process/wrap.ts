// Wrapping a runtime's function for a while, where nothing else tells of a call.

import type { Undo } from "../types.ts";

/** Stands in for a function. It gets the way to make the real call, and its arguments. */
type Replacement = (call: () => unknown, ...args: unknown[]) => unknown;

/** For each wrapper that has been taken off: what puts back the function below it. */
const restorers = new WeakMap<object, () => boolean>();

/** Wraps a method, if that can be done. Wrappers may be taken off in any order. */
export function wrap(
  object: object,
  key: string,
  replacement: Replacement,
): Undo {
  const real = Reflect.get(object, key);
  const found = Object.getOwnPropertyDescriptor(object, key);
  function wrapper(this: unknown, ...args: unknown[]): unknown {
    const call = (): unknown => Reflect.apply(real, this ?? object, args);
    return restorers.has(wrapper) ? call() : replacement(call, ...args);
  }
  const settings = { writable: true, configurable: true };
  Reflect.defineProperty(object, key, { value: wrapper, ...settings });
  return () => {
    restorers.set(
      wrapper,
      () =>
        found
          ? Reflect.defineProperty(object, key, found)
          : Reflect.deleteProperty(object, key),
    );
    // Below someone else's wrapper, ours has to stay, and only passes calls on.
    while (restorers.get(Reflect.get(object, key))?.());
  };
}

/** Calls `listener` before each call of a method. */
export function onCall(
  object: object,
  key: string,
  listener: (...args: unknown[]) => void,
): Undo {
  return wrap(object, key, (call, ...args) => (listener(...args), call()));
}

/** Joins the ways to take several wrappers off. */
export function undoAll(undos: readonly (Undo | undefined)[]): Undo {
  return () => undos.forEach((undo) => undo?.());
}
