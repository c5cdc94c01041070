import { PassThrough } from "node:stream";
import { toBytes } from "../../mod.ts";
import { hex, ISOLATED, latin1 } from "./fixtures.ts";

/** The reply of a terminal that has a capability. */
export function answer(name, value) {
  const rest = value === undefined ? "" : `=${hex(toBytes(value))}`;
  return `\x1bP1+r${hex(toBytes(name))}${rest}\x1b\\`;
}

export const DONE = "\x1b[?62;c";

/** Options for a terminal that replies with these chunks, and what it was sent. */
export function replying(env, chunks) {
  const input = new PassThrough({ objectMode: true });
  const sent = [];
  function output(bytes) {
    if (sent.push(latin1(bytes)) > 1) return;
    for (const chunk of chunks) input.write(toBytes(chunk));
  }
  return { ...ISOLATED, env, input, output, sent };
}
