// `put init` and `put reset`: what sets a terminal up, in the order of `tput`.

import { decodeText } from "../_bytes/strings.ts";
import { writeOutput } from "../_host/system/output.ts";
import type { PaddedOutput } from "../termcap/padded_output.ts";
import { Search } from "../termcap/locator/search.ts";
import type { Entry } from "../terminfo/entry.ts";
import { MAX_TEXT_SIZE } from "../terminfo/source/text_reader.ts";
import { tparm } from "../tparm/tparm.ts";

/** Sends the strings and the file. It never runs the entry's `iprog`. */
export function sendInit(
  entry: Entry,
  action: "init" | "reset",
  columns: number,
  output: PaddedOutput,
): void {
  const pick = (reset: string, init: string): string | undefined =>
    (action === "reset" ? entry.string(reset) : undefined) ??
      entry.string(init);
  const send = (...caps: (string | undefined)[]): void => {
    for (const cap of caps) output.tputs(cap ?? null, 0);
  };
  const path = pick("rf", "if");
  const content = path === undefined ? undefined : readFile(decodeText(path));

  send(pick("rs1", "is1"), pick("rs2", "is2"));
  send(...margins(entry, columns), ...tabStops(entry, columns));
  if (content) writeOutput(content);
  send(pick("rs3", "is3"));
}

function margins(entry: Entry, columns: number): string[] {
  const clear = entry.string("mgc");
  const both = entry.string("smglr");
  const leftAt = entry.string("smglp");
  const rightAt = entry.string("smgrp");
  const left = entry.string("smgl");
  const right = entry.string("smgr");
  const forward = entry.string("cuf");
  const cr = entry.string("cr") ?? "\r";
  const last = columns - 1;
  if (clear !== undefined) return [clear];
  if (both) return [tparm(both, 0, last)];
  if (leftAt && rightAt) return [tparm(leftAt, 0), tparm(rightAt, last)];
  if (!left || !right) return [];
  return [
    cr,
    left,
    forward ? tparm(forward, last) : " ".repeat(last),
    right,
    cr,
  ];
}

/** A terminal whose stops are every eight columns has them already. */
function tabStops(entry: Entry, columns: number): string[] {
  const clear = entry.string("tbc");
  const set = entry.string("hts");
  const cr = entry.string("cr") ?? "\r";
  const width = entry.number("it") ?? 8;
  if (width === 8 || clear === undefined || set === undefined) return [];
  if (width <= 1) return [cr, clear];
  const count = Math.ceil(columns / width) - 1;
  const stops = Array.from({ length: count }, () => " ".repeat(width) + set);
  return [cr, clear, ...stops, cr];
}

function readFile(path: string): Uint8Array {
  const search = new Search({});
  const bytes = search.read(path, MAX_TEXT_SIZE, "missing");
  if (bytes) return bytes;
  const { status, reason } = search.places[0]!;
  throw new Error(
    `Cannot send the entry's file ${path}: ${reason ?? `it is ${status}`}`,
  );
}
