import { Terminal, toBytes } from "../../mod.ts";
import { onVirtualClock, pause } from "./clock.ts";

/** An event in a few words. */
export function label(event) {
  if (event.type === "text") return `'${event.text}'`;
  if (event.type === "unknown") return `?${event.sequence}`;
  if (event.type === "paste") return `paste ${event.text}`;
  if (event.type === "focus") return `focus ${event.focused}`;
  const { name, action, button, row, column } = event;
  return [
    ...["ctrl", "alt", "shift", "meta"].filter((key) => event[key]),
    name ?? `${action} ${button} ${row},${column}`,
  ].join("+");
}

/** A stream of these chunks, each a byte string or a pause in milliseconds. */
export async function* streamOf(...chunks) {
  for (const chunk of chunks) {
    if (typeof chunk === "string") yield toBytes(chunk);
    else await pause(chunk);
  }
}

/** The events of such a terminal at a client, who sends `input`. */
export function eventsFrom({ entry }, input, options) {
  return new Terminal(entry, { device: { input, output() {} } }).events(
    options,
  );
}

/** All the events that a terminal makes of some chunks. Pauses take no real time. */
export function eventsOf(term, chunks, options = { escapeDelay: Infinity }) {
  const read = () =>
    Array.fromAsync(eventsFrom(term, streamOf(...chunks), options));
  const hasPause = chunks.some((chunk) => typeof chunk === "number");
  return hasPause ? onVirtualClock(read) : read();
}
