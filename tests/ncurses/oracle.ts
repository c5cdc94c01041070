// Answers one request, JSON on standard input, from the real ncurses. It is a
// process of its own so that it has no tty, and so that Bun can use it too.

import { loadEntry, nameList, termcap } from "./libtinfo.ts";
import { send, surveyEntry, surveyStrings, surveyTermcap } from "./survey.ts";

const SERVICES = {
  lists: (symbols) => symbols.map(nameList),
  terminals({ terminals, names, ids }) {
    // All are loaded first, since tgetent would reuse the current terminal.
    const entries = terminals.map((name) => {
      const entry = loadEntry(name);
      return entry && surveyEntry(entry, names);
    });
    return terminals.map((name, i) => ({
      entry: entries[i],
      termcap: surveyTermcap(termcap, name, ids),
      strings: entries[i] && surveyStrings(termcap, entries[i].strings),
    }));
  },
  tparm: (calls) => calls.map(([cap, params]) => termcap.tparm(cap, ...params)),
  tputs(calls) {
    termcap.tgetent("vt100");
    return calls.map((call) => send(termcap, ...call));
  },
};

const request = await new Response(Deno.stdin.readable).json();
console.log(JSON.stringify(SERVICES[Deno.args[0]](request)));
