import { assertEquals, assertThrows } from "@std/assert";
import { Buffer } from "node:buffer";
import {
  encodeEntry,
  loadTerminal,
  parseSource,
  Termcap,
  Terminal,
  TerminfoError,
} from "../../mod.ts";

/** Options under which only the built-in entries exist. */
export const ISOLATED = { env: {}, terminfoDirs: [], termcapFiles: [] };

export const entryOf = (source) => parseSource(source)[0];
export const compiled = (source) => encodeEntry(entryOf(source));
export const latin1 = (bytes) => Buffer.from(bytes).toString("latin1");
export const hex = (bytes) => Buffer.from(bytes).toString("hex");

/** A Termcap that has loaded a built-in terminal. */
export function classic(name, options) {
  const termcap = new Termcap({ ...ISOLATED, ...options });
  assertEquals(termcap.tgetent(name), 1);
  return termcap;
}

/** A Termcap that has loaded a terminal with these capabilities. */
export function classicWith(capabilities, options) {
  const TERMINFO = `hex:${hex(compiled(`x, ${capabilities}`))}`;
  return classic("x", { ...options, env: { TERMINFO, ...options?.env } });
}

/** A built-in Terminal, which styles text even though the tests run in a pipe. */
export function builtIn(name, options) {
  return loadTerminal(name, { ...ISOLATED, interactive: true, ...options });
}

/** A Terminal with these capabilities. */
export function terminalWith(capabilities, env = {}) {
  return new Terminal(entryOf(`x, ${capabilities}`), {
    env,
    interactive: true,
  });
}

/** What `tputs` sends, as a byte string. */
export function sent(termcap, str, affcnt = 1) {
  const bytes = [];
  termcap.tputs(str, affcnt, (byte) => bytes.push(byte));
  return latin1(bytes);
}

/** Asserts that `action` throws a TerminfoError with this code. */
export function assertFault(action, code, includes) {
  const error = assertThrows(action, TerminfoError, includes);
  assertEquals(error.code, code, error.message);
  return error;
}

/** Compares long byte strings or arrays, and shows only where they part. */
export function assertSameBytes(actual, expected, message = "") {
  const [a, b] = [actual, expected].map((value) =>
    typeof value === "string" ? value : latin1(value)
  );
  if (a === b) return;
  let at = 0;
  while (a[at] === b[at]) at++;
  const near = (text) => text.slice(Math.max(at - 20, 0), at + 40);
  assertEquals(
    [near(a), a.length],
    [near(b), b.length],
    `${message} differs at byte ${at}`,
  );
}
