// Locating, decoding and looking up.

import {
  decodeEntry,
  encodeEntry,
  findEntry,
  formatSource,
  loadTerminal,
  parseSource,
  Termcap,
} from "../mod.ts";

const NAME = "xterm-256color";
const { entry } = findEntry(NAME);
const bytes = encodeEntry(entry);
const source = formatSource(entry);
const termcap = new Termcap();
termcap.tgetent(NAME);
let i = 0;

const load = { group: `loading ${NAME}` };
Deno.bench("tgetent()", load, () => new Termcap().tgetent(NAME));
Deno.bench("loadTerminal()", load, () => loadTerminal(NAME));
Deno.bench(
  "findEntry(), built in",
  load,
  () => findEntry(NAME, { env: {}, terminfoDirs: [], termcapFiles: [] }),
);
Deno.bench(
  "tgetent() of an unknown name",
  () => new Termcap().tgetent("unheard-of"),
);

Deno.bench("decodeEntry(), one lookup", () => decodeEntry(bytes).string("cup"));

const read = { group: "reading every value of an entry" };
Deno.bench("decodeEntry()", read, () => decodeEntry(bytes).toJSON());
Deno.bench("parseSource()", read, () => parseSource(source)[0].toJSON());

const write = { group: "writing an entry" };
Deno.bench("encodeEntry()", write, () => encodeEntry(entry));
Deno.bench("formatSource()", write, () => formatSource(entry));

const IDS = ["cm", "cl", "ce", "md"];
const NAMES = ["cup", "clear", "clr_eol", "bold"];
const lookup = { group: "looking up the same four strings" };
Deno.bench("tgetstr()", lookup, () => termcap.tgetstr(IDS[i++ & 3]));
Deno.bench("entry.string()", lookup, () => entry.string(NAMES[i++ & 3]));

Deno.bench("tgetnum()", () => termcap.tgetnum(i++ & 1 ? "Co" : "co"));
Deno.bench("tgetflag()", () => termcap.tgetflag(i++ & 1 ? "am" : "bw"));
Deno.bench("tgetflag(), extended", () => termcap.tgetflag("XT"));
Deno.bench(
  "entry.string(), extended",
  () => entry.string(i++ & 1 ? "Ms" : "kUP5"),
);
