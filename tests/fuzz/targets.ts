// For each parser: a generator of inputs, and what must hold for any of them.

import fc from "fast-check";
import { deepStrictEqual, ok } from "node:assert";
import * as lib from "../../mod.ts";
import { compileTermcap } from "../../termcap/text/compile_termcap.ts";
import { answer, DONE } from "../support/answers.ts";
import { eventsOf, streamOf } from "../support/input.ts";
import {
  malformed,
  padded,
  parameters,
  stringsOf,
  wellFormed,
} from "./programs.ts";

const ISOLATED = { env: {}, terminfoDirs: [], termcapFiles: [], sleep() {} };
const ENTRIES = [
  "xterm-256color",
  "tmux",
  "vt100",
  "dumb",
  "linux",
  "foot-direct",
]
  .map((name) => lib.findEntry(name, ISOLATED).entry);
const anyByte = fc.nat(255).map((code) => String.fromCharCode(code));

function assertBytes(value) {
  ok(
    typeof value === "string" && !/[\u0100-\uffff]|undefined|NaN/.test(value),
    value,
  );
}

/** Gives `undefined` for one of the library's own errors. */
function attempt(action) {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof lib.TerminfoError)) throw error;
    ok(!/undefined|NaN|\p{Cc}/u.test(error.message), error.message);
  }
}

/** Uses an entry in every way that a program might. */
function exercise(entry) {
  const json = entry.toJSON();
  const bytes = lib.encodeEntry(entry);
  deepStrictEqual(lib.decodeEntry(bytes).toJSON().strings, json.strings);
  ok(!/[^\P{Cc}\t\n]/u.test(lib.formatSource(entry)));

  const term = new lib.Terminal(entry, {
    ...ISOLATED,
    baud: 300,
    interactive: true,
  });
  const out = term.writer(() => {}).foreground(200).background({
    r: 1,
    g: 2,
    b: 3,
  });
  for (const name of Object.keys(json.strings).slice(0, 60)) {
    assertBytes(term.format(name, 1, "$"));
    out.put(name);
  }
  assertBytes(term.foreground({ r: 200, g: 2, b: 3 }));
  term.keys().decode(bytes.subarray(0, 40));

  const TERMINFO = `b64:${btoa(String.fromCharCode(...bytes))}`;
  const termcap = new lib.Termcap({ ...ISOLATED, env: { TERMINFO } });
  ok([1, 0, -1].includes(termcap.tgetent(entry.names[0])));
  assertBytes(termcap.tgoto(termcap.tgetstr("cm"), 1, 2) ?? "");
  for (const id of ["co", "dC", "dB", "ug"]) ok(termcap.tgetnum(id) >= -1);
}

/** Valid inputs with a few bytes changed, and sometimes cut short. */
function mutated(samples) {
  const position = fc.oneof(fc.nat(15), fc.nat(5000));
  const byte = fc.oneof(
    fc.nat(255),
    fc.constantFrom(0, 0xfe, 0xff, 0x25, 0x2c, 0x5c),
  );
  return fc.tuple(
    fc.constantFrom(...samples),
    fc.array(fc.tuple(position, byte), { maxLength: 6 }),
    fc.option(fc.nat(5000), { freq: 2 }),
  ).map(([sample, edits, length]) => {
    const bytes = sample.slice(0, length ?? undefined);
    for (const [at, value] of edits) bytes[at % bytes.length] = value;
    return bytes;
  });
}

const value = stringsOf([
  "\\E",
  "\\0",
  "\\G",
  "\\:",
  " \n\t",
  "\\",
  "^",
  "^A",
  "%",
  "%d",
  "$<5>",
  "5*",
  "x",
  "\\\n\t",
  anyByte,
], 5);
const field = (starts, values) =>
  fc.tuple(fc.constantFrom(...starts), values).map((p) => p.join(""));
const number = fc.constantFrom(
  "0",
  "8",
  "010",
  "0x100",
  "300",
  "70000",
  "99999999999",
  "",
);

function textOf(headers, fields, end) {
  const body = stringsOf([
    ...fields.map((item) => item.map((text) => text + end)),
  ], 6);
  const whole = fc.tuple(
    ...headers.map((header) => body.map((text) => `${header}${end}${text}\n`)),
  )
    .map((entries) => entries.join(""));
  return fc.oneof(
    { arbitrary: whole, weight: 3 },
    stringsOf([
      whole,
      anyByte,
      "\xff\xfe",
      "\xef\xbb\xbf",
      "\r",
      "\n",
      "\\\n",
      "#",
      "|",
      "\t",
    ], 5),
  ).map(lib.toBytes);
}

const source = textOf(["a|z|the a,\n\tbw", "b", "c"], [
  field([
    "cup=",
    "sgr=",
    "sgr0=",
    "rmacs=",
    "setaf=",
    "kf1=",
    "kmous=",
    "RGB=",
    ".x=",
    "box1=",
  ], fc.oneof(value, malformed)),
  field(["cols#", "colors#", "CO#", "RGB#"], number),
  fc.constantFrom(
    "am",
    "npc",
    "gn",
    "RGB",
    "RGB@",
    "cup@",
    "use=b",
    "use=c",
    "\n\t__proto__",
  ),
], ",");

const termcapCodes = stringsOf([
  "%",
  "%%",
  fc.constantFrom(..."d23.+>rinBDmfb-s0"),
  anyByte,
], 12);
const termcapText = textOf(["a|z|the a", "b", "c"], [
  field(
    ["cm=", "me=", "le=", "ko=cl,", "cl=", "G1=", "XY=", "am=", "sb="],
    fc.oneof(value, termcapCodes),
  ),
  field(["co#", "dC#", "Co#"], number),
  fc.constantFrom("bs", "nc", "NL", "pt", "cm@", "tc=b", "tc=c", "\\\n\t", ""),
], ":");

const keyInput = stringsOf([
  fc.constantFrom(
    "\x1b",
    "\x1b[",
    "\x1bO",
    "\x1b]",
    "\x1b\\",
    "\x1b[<",
    "\x1b[M",
    "\x9b",
    "\x07",
    "\x1b[200~",
    "\x1b[201~",
    "\x1b[[",
    "\x1bP",
    "\x9d",
    "\x9c",
  ),
  fc.constantFrom(..."1;5A~Mu$:m\r", "\xc3", "\xa9", "\xf0\x9f"),
  anyByte,
]);

const reply = fc.oneof(
  fc.tuple(
    fc.constantFrom("TN", "RGB", "am", "colors", "cup", "sgr", "kf1", "iprog"),
    fc.option(fc.oneof(value, number, malformed), { nil: undefined }),
  ).map((pair) => answer(...pair)),
  fc.constantFrom("\x1b[1;1R", "\x1b[2;9R", "\x1bP0+r\x1b\\", DONE),
);
const mutatedReply = fc.tuple(reply, fc.nat(30), anyByte)
  .map(([text, at, byte]) => text.slice(0, at) + byte + text.slice(at + 1));

const compiledEntries = mutated(ENTRIES.map(lib.encodeEntry));
const sources = fc.oneof(
  { arbitrary: source, weight: 9 },
  mutated(ENTRIES.map((entry) => lib.toBytes(lib.formatSource(entry)))),
);

export const TARGETS = {
  "compiled entries": fc.property(compiledEntries, (bytes) => {
    const entry = attempt(() => lib.decodeEntry(bytes));
    if (entry) exercise(entry);
  }),

  "terminfo source": fc.property(sources, (bytes) => {
    for (const entry of attempt(() => lib.parseSource(bytes)) ?? []) {
      exercise(entry);
      // Escaping can push other names past their limit.
      if (/[^ -~]/.test(entry.names.join() + entry.description)) continue;
      deepStrictEqual(
        lib.parseSource(lib.formatSource(entry))[0].string("kf1"),
        entry.string("kf1"),
      );
    }
  }),

  "source with slips": fc.property(sources, (bytes) => {
    let warnings = 0;
    const onWarning = ({ message, line, column }) => {
      ok(
        line >= 1 && column >= 1 && !/undefined|\p{Cc}/u.test(message),
        message,
      );
      warnings++;
    };
    const entries = attempt(() => lib.parseSource(bytes, { onWarning }));
    for (const entry of entries ?? []) exercise(entry);
    if (entries && warnings === 0) {
      deepStrictEqual(
        lib.parseSource(bytes).map(lib.encodeEntry),
        entries.map(lib.encodeEntry),
      );
    }
  }),

  "termcap text to install": fc.property(termcapText, (bytes) => {
    const entries = attempt(() => compileTermcap(bytes, { onWarning() {} }));
    for (const entry of entries ?? []) exercise(entry);
  }),

  "written termcap text": fc.property(
    fc.oneof(sources, compiledEntries),
    fc.boolean(),
    (bytes, fit) => {
      const entry = attempt(() => lib.decodeEntry(bytes)) ??
        attempt(() => lib.parseSource(bytes, { onWarning() {} }))?.[0];
      const omitted = [];
      const onOmit = ({ name }) => omitted.push(name);
      const text = entry &&
        attempt(() => lib.formatTermcap(entry, { fit, onOmit }));
      if (text === undefined) return;
      ok(!/[^\P{Cc}\t\n]/u.test(text));
      ok(!fit || new TextEncoder().encode(text).length <= 1023);
      const [record, ...others] = lib.parseTermcap(text);
      deepStrictEqual([others, record.number("co")], [
        [],
        entry.number("cols"),
      ]);
      const key = entry.string("kf1");
      if (
        key?.includes("%") || key?.includes("$<") || omitted.includes("kf1")
      ) return;
      deepStrictEqual(record.string("k1"), key);
    },
  ),

  "termcap text": fc.property(termcapText, (bytes) => {
    const TERMCAP = new TextDecoder().decode(bytes);
    const bsd = new lib.Termcap({
      ...ISOLATED,
      dialect: "bsd",
      env: { TERM: "a", TERMCAP },
    });
    ok([1, 0, -1].includes(bsd.tgetent()));
    assertBytes(bsd.tgoto(bsd.tgetstr("cm"), 4, 10));
    for (const entry of attempt(() => lib.parseTermcap(bytes)) ?? []) {
      assertBytes(entry.text);
      const converted = attempt(() => entry.toEntry());
      if (converted) exercise(converted);
    }
  }),

  "% programs": fc.property(
    stringsOf([wellFormed, malformed, termcapCodes, "%s", "%l", "%9999s"], 4),
    parameters,
    (cap, params) => {
      assertBytes(lib.tparm(cap, ...params));
      assertBytes(lib.tparm(cap, "é", undefined));
      assertBytes(lib.tgoto(cap, params[0], params[1]) ?? "");
    },
  ),

  "padding": fc.property(
    stringsOf([padded, anyByte, "99999"], 4),
    fc.constantFrom("terminfo", "bsd", "both"),
    fc.double(),
    (str, padding, affcnt) => {
      const segments = lib.parsePadding(str, affcnt, padding);
      ok(
        segments.reduce((sum, { ms }) => sum + Math.round(ms * 10), 0) <=
          300000,
      );
      let count = 0;
      lib.tputsWith({ padding, ospeed: 7 }, str, affcnt, (byte) => {
        ok(byte === (byte & 0xff) && ++count <= str.length + 1001);
      });
    },
  ),

  "events": fc.asyncProperty(
    fc.constantFrom(
      ...ENTRIES.map((entry) => new lib.Terminal(entry, ISOLATED)),
    ),
    fc.array(keyInput, { maxLength: 4 }),
    async (term, chunks) => {
      const input = chunks.join("");
      const whole = await eventsOf(term, [input]);
      deepStrictEqual(await eventsOf(term, chunks), whole);
      deepStrictEqual(await eventsOf(term, [...input]), whole);
      deepStrictEqual(whole.map(({ sequence }) => sequence).join(""), input);
      ok(!/null|undefined/.test(JSON.stringify(whole)));
    },
  ),

  "replies": fc.asyncProperty(
    fc.constantFrom("new", "xterm"),
    fc.array(fc.oneof(keyInput, reply, mutatedReply), { maxLength: 8 }),
    async (TERM, chunks) => {
      const ask = async (pieces) => {
        const input = streamOf(...pieces);
        const term = await lib.queryTerminal({
          ...ISOLATED,
          env: { TERM },
          fallback: "dumb",
          device: { input, output() {} },
        });
        return [term.entry, await Array.fromAsync(term.events())];
      };
      const [entry, events] = await ask(chunks);
      const [whole, wholeEvents] = await ask([chunks.join("")]);
      deepStrictEqual([entry.toJSON(), events], [whole.toJSON(), wholeEvents]);
      ok(entry.string("iprog") === undefined);
      exercise(entry);
    },
  ),

  "keys": fc.asyncProperty(
    fc.constantFrom(...ENTRIES),
    fc.array(keyInput, { maxLength: 4 }),
    async (entry, chunks) => {
      const decode = (pieces) => {
        const keys = new lib.KeyDecoder(entry);
        const events = pieces.flatMap((piece) =>
          keys.decode(lib.toBytes(piece))
        );
        return [...events, ...keys.flush()];
      };
      const input = chunks.join("");
      const whole = decode([input]);
      deepStrictEqual(decode(chunks), whole);
      deepStrictEqual(await eventsOf({ entry }, [input]), whole);
      deepStrictEqual(whole.map(({ sequence }) => sequence).join(""), input);
    },
  ),
};
