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

const locate = { group: "locate" };
Deno.bench("tgetent()", locate, () => new Termcap().tgetent(NAME));
Deno.bench("loadTerminal()", locate, () => loadTerminal(NAME));
Deno.bench(
  "a built-in entry",
  locate,
  () => findEntry(NAME, { env: {}, terminfoDirs: [], termcapFiles: [] }),
);
Deno.bench(
  "an unknown name",
  locate,
  () => new Termcap().tgetent("unheard-of"),
);

const codec = { group: "codecs" };
Deno.bench(
  "decodeEntry(), one lookup",
  codec,
  () => decodeEntry(bytes).string("cup"),
);
Deno.bench(
  "decodeEntry(), every value",
  codec,
  () => decodeEntry(bytes).toJSON(),
);
Deno.bench("encodeEntry()", codec, () => encodeEntry(entry));
Deno.bench("parseSource()", codec, () => parseSource(source));
Deno.bench("formatSource()", codec, () => formatSource(entry));

const IDS = ["cm", "cl", "ce", "md"];
const NAMES = ["cup", "clear", "clr_eol", "bold"];
const lookup = { group: "lookups" };
Deno.bench("tgetstr()", lookup, () => termcap.tgetstr(IDS[i++ & 3]));
Deno.bench("tgetnum()", lookup, () => termcap.tgetnum(i++ & 1 ? "Co" : "co"));
Deno.bench("tgetflag()", lookup, () => termcap.tgetflag(i++ & 1 ? "am" : "bw"));
Deno.bench("tgetflag(), extended", lookup, () => termcap.tgetflag("XT"));
Deno.bench("entry.string()", lookup, () => entry.string(NAMES[i++ & 3]));
Deno.bench(
  "entry.string(), extended",
  lookup,
  () => entry.string(i++ & 1 ? "Ms" : "kUP5"),
);
