// The JavaScript side of the comparison, which mirrors native.c:
//
//   contenders.ts <contender> <bytes|time> <work> <compiled entry>
//
// Each piece of work has a loop of its own, so that no call through the harness
// is timed.

import { readFileSync } from "node:fs";
import process from "node:process";
import { Buffer } from "node:buffer";
import { once } from "node:events";
import { Readable } from "node:stream";
import { nanosecondsPerCall } from "../measure.ts";

const [contender, mode, work, path] = process.argv.slice(2);
const recorded = mode === "bytes" ? [] : undefined;
const sums = new Int32Array(1);

function consumeByte(byte) {
  if (recorded) recorded.push(byte);
  sums[0] += byte;
}

/** Reading a char makes the engine flatten a string that it has only joined. */
function consume(text) {
  if (recorded) recorded.push(...Buffer.from(text, "latin1"));
  else sums[0] += text.length + text.charCodeAt(text.length - 1);
}

function consumeFrame(bytes) {
  if (recorded) recorded.push(...bytes);
  else sums[0] += bytes.length + bytes[bytes.length - 1];
}

const IDS = ["cm", "cl", "ce", "md", "me", "AF", "ku", "so"];
const CELLS = [..."abcdefgh"];

const WORDS = ["error", "a longer piece of text", "ok", "src/main.ts:12:3"];

/** Three strings in four are plain, and the fourth has a style inside. */
function styleWith(outer, inner) {
  return (n) => {
    for (let i = 0; i < n; i++) {
      const word = WORDS[i >> 2 & 3];
      consume(outer(i & 3 ? word : `in ${inner(word)} here`));
    }
  };
}

/** A call is one key, or one paste of 1 MiB. Both come in chunks of 4 KB. */
function inputWith(read) {
  const keys = ["a", "\x1bOA", "é", "\x1b[1;5C", "\r", "b", "\x1b[6~", "\x03"]
    .join("");
  const paste = `\x1b[200~${"Déjà vu, again\r".repeat(61680)}\x1b[201~`;
  function feed(text) {
    const bytes = Buffer.from(text);
    const chunks = Array.from(
      { length: Math.ceil(bytes.length / 4096) },
      (_, i) => bytes.subarray(i * 4096, (i + 1) * 4096),
    );
    return read(
      Readable.from(chunks),
      ({ sequence }) => sums[0] += sequence.length,
    );
  }
  return {
    keys: (n) => feed(keys.repeat(n / 8)),
    paste: (n) => feed(paste.repeat(n)),
  };
}

async function chalk() {
  const { Chalk } = await import("chalk");
  const { bold, underline } = new Chalk({ level: 2 });
  return { style: styleWith(bold.red, underline) };
}

async function readline() {
  const { emitKeypressEvents } = await import("node:readline");
  return inputWith((input, count) => {
    emitKeypressEvents(input);
    input.on("keypress", (_, key) => count(key));
    return once(input, "end");
  });
}

async function ours() {
  const {
    decodeEntry,
    loadTerminal,
    Terminal,
    termcap,
    tgetent,
    tgetstr,
    tgoto,
    tparm,
    tputs,
  } = await import("../../mod.ts");
  tgetent("xterm-256color");
  const [cm, setaf, sgr] = ["cm", "AF", "sa"].map((id) => tgetstr(id));
  const term = loadTerminal("xterm-256color", { env: {}, interactive: true });
  const out = term.writer(consumeFrame);
  const entry = new Uint8Array(readFileSync(path));
  return {
    style: styleWith(
      term.style({ bold: true, foreground: "red" }),
      term.style({ underline: true }),
    ),
    ...inputWith(async (input, count) => {
      const client = new Terminal(term.entry, {
        device: { input, output() {} },
      });
      for await (const event of client.events()) count(event);
    }),
    move(n) {
      for (let i = 0; i < n; i++) {
        const from = { row: 4 + (i & 15), column: 8 + (i >> 4 & 63) };
        const to = i & 1
          ? { row: from.row + i % 7 - 3, column: from.column + i % 13 - 6 }
          : { row: i % 23, column: i % 79 };
        consume(term.move(from, to) || " ");
      }
    },
    tgoto(n) {
      for (let i = 0; i < n; i++) consume(tgoto(cm, i & 127, i >> 3 & 31));
    },
    setaf(n) {
      for (let i = 0; i < n; i++) consume(tparm(setaf, i & 255));
    },
    sgr(n) {
      for (let i = 0; i < n; i++) {
        // deno-fmt-ignore
        consume(tparm(sgr, i & 1, i >> 1 & 1, i >> 2 & 1, i >> 3 & 1, i >> 4 & 1,
          i >> 5 & 1, i >> 6 & 1, i >> 7 & 1, i >> 8 & 1));
      }
    },
    tputs(n) {
      for (let i = 0; i < n; i++) {
        tputs(tgoto(cm, i & 127, i >> 3 & 31), 1, consumeByte);
      }
    },
    writer(n) {
      for (let i = 0; i < n; i++) {
        out.put("cup", i >> 3 & 31, i & 127).foreground(i & 255).text(
          CELLS[i & 7],
        );
        if ((i & 511) === 511) out.flush();
      }
    },
    cell(n) {
      for (let i = 0; i < n; i++) {
        const bold = (i & 3) === 3;
        out.put("cup", i >> 3 & 31, i & 127)
          .style({ bold, foreground: i & 255, background: i + 99 & 255 })
          .text(CELLS[i & 7]);
        if ((i & 511) === 511) out.flush();
      }
    },
    tgetstr(n) {
      for (let i = 0; i < n; i++) consume(tgetstr(IDS[i & 7]));
    },
    decode(n) {
      for (let i = 0; i < n; i++) {
        consume(decodeEntry(entry).string(i & 1 ? "el" : "cup"));
      }
    },
    tgetent(n) {
      for (let i = 0; i < n; i++) {
        consumeByte(tgetent(i & 1 ? "xterm-256color" : "tmux-256color"));
        consume(termcap.UP);
      }
    },
  };
}

/** The work that a library of plain functions from numbers to strings can do. */
function workOf({ cup, setaf, sgr }) {
  const encoder = new TextEncoder();
  return {
    tgoto(n) {
      for (let i = 0; i < n; i++) consume(cup(i >> 3 & 31, i & 127));
    },
    setaf(n) {
      for (let i = 0; i < n; i++) consume(setaf(i & 255));
    },
    sgr(n) {
      for (let i = 0; i < n; i++) {
        // deno-fmt-ignore
        consume(sgr(i & 1, i >> 1 & 1, i >> 2 & 1, i >> 3 & 1, i >> 4 & 1,
          i >> 5 & 1, i >> 6 & 1, i >> 7 & 1, i >> 8 & 1));
      }
    },
    tputs(n) {
      for (let i = 0; i < n; i++) {
        const text = cup(i >> 3 & 31, i & 127);
        for (let k = 0; k < text.length; k++) consumeByte(text.charCodeAt(k));
      }
    },
    writer(n) {
      let frame = "";
      for (let i = 0; i < n; i++) {
        frame += cup(i >> 3 & 31, i & 127) + setaf(i & 255) + CELLS[i & 7];
        if ((i & 511) < 511) continue;
        consumeFrame(encoder.encode(frame));
        frame = "";
      }
    },
  };
}

async function blessed() {
  const { default: Tput } = await import("blessed/lib/tput.js");
  return workOf(new Tput({ terminal: "xterm-256color" }));
}

function literal() {
  return workOf({
    cup: (row, column) => `\x1b[${row + 1};${column + 1}H`,
    setaf: (n) =>
      n < 8 ? `\x1b[3${n}m` : n < 16 ? `\x1b[9${n - 8}m` : `\x1b[38;5;${n}m`,
    sgr: (so, ul, rev, blink, dim, bold, invis, _, acs) =>
      `\x1b(${acs ? 0 : "B"}\x1b[0${bold ? ";1" : ""}${dim ? ";2" : ""}` +
      `${ul ? ";4" : ""}${so || rev ? ";7" : ""}${blink ? ";5" : ""}${
        invis ? ";8" : ""
      }m`,
  });
}

const run =
  (await { ours, blessed, literal, chalk, readline }[contender]())[work];
if (recorded) {
  run(512);
  console.log(Buffer.from(recorded).toString("hex"));
} else {console.log(
    String(await nanosecondsPerCall(run, work === "paste" ? 1 : 512)),
  );}
