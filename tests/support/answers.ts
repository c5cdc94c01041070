import { Buffer } from "node:buffer";
import { PassThrough } from "node:stream";
import { toBytes } from "../../mod.ts";
import { hex, ISOLATED, latin1 } from "./fixtures.ts";

/** The reply of a terminal that has a capability. */
export function answer(name, value) {
  const rest = value === undefined ? "" : `=${hex(toBytes(value))}`;
  return `\x1bP1+r${hex(toBytes(name))}${rest}\x1b\\`;
}

export const DONE = "\x1b[?62;c";

/** The names that a request asks for. */
export function namesIn(request) {
  return Array.from(
    request.matchAll(/P\+q(\w+)/g),
    ([, name]) => Buffer.from(name, "hex").toString(),
  );
}

/** Options for a terminal that replies to each request as `respond` says. */
function responding(env, respond) {
  const input = new PassThrough({ objectMode: true });
  const sent = [];
  function output(bytes) {
    const request = latin1(bytes);
    sent.push(request);
    if (!request.endsWith("\x1b[c")) return;
    for (const chunk of respond(request, sent.length === 1)) {
      input.write(toBytes(chunk));
    }
  }
  return { ...ISOLATED, env, device: { input, output }, sent };
}

/** A terminal that sends these chunks for the first request, and `later` for the next. */
export function replying(env, chunks, later = []) {
  return responding(env, (_, isFirst) => isFirst ? chunks : [...later, DONE]);
}

/** A terminal that has these values, with `true` for a flag, and gives those asked. */
export function answering(env, values) {
  const reply = (name) => {
    if (!(name in values)) return "\x1bP0+r\x1b\\";
    return answer(name, values[name] === true ? undefined : `${values[name]}`);
  };
  return responding(
    env,
    (request) => [namesIn(request).map(reply).join("") + DONE],
  );
}
