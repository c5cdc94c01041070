// The questions that both ncurses and this library answer, through an object
// with the methods of a Termcap, so that their answers can be compared.

const PARAMETERS = [
  [0, 0, 0, 0, 0, 0, 0, 0, 0],
  [1, 1, 1, 1, 1, 1, 1, 1, 1],
  [4, 9, 0, 1, 0, 1, 0, 1, 0],
  [9, 0, 1, 0, 1, 0, 1, 0, 1],
  [23, 79, 500, 1000, 7, 15, 2, 3, 0],
  [200, 131, 0, 0, 0, 1, 0, 0, 0],
  [224, 256, -1, 65535, 0, 0, 0, 0, 0],
  [16777215, -7, 3, 3, 3, 3, 3, 3, 3],
];
/** Pairs of `ospeed` and `affcnt`. */
const LINES = [[0, 1], [7, 1], [13, 1], [15, 5], [4098, 2]];

/** Everything that a termcap program can learn of one terminal. */
export function surveyTermcap(api, name, ids) {
  const answers = { status: api.tgetent(name) };
  if (answers.status !== 1) return answers;
  Object.assign(answers, { PC: api.PC, UP: api.UP, BC: api.BC });
  for (const id of ids) {
    if (api.tgetflag(id)) answers[`${id} flag`] = api.tgetflag(id);
    if (api.tgetnum(id) !== -1) answers[`${id} number`] = api.tgetnum(id);
    if (api.tgetstr(id) !== null) answers[`${id} string`] = api.tgetstr(id);
  }
  return answers;
}

/** What the loaded terminal makes of these strings. */
export function surveyStrings(api, strings) {
  const answers = {};
  for (const [name, cap] of Object.entries(strings)) {
    let expanded = cap;
    if (cap.includes("%")) {
      // As digits, a parameter serves whether it is taken for text or not.
      const results = PARAMETERS.map((list) =>
        api.tparm(cap, ...list.map(String))
      );
      answers[`${name} tparm`] = results;
      expanded = results[4];
    }
    // Debian's build has no termcap-style tgoto: the BSD data covers that.
    if (/%p|\$</.test(cap)) {
      answers[`${name} tgoto`] = PARAMETERS
        .map(([row, column]) => api.tgoto(cap, column, row));
    }
    answers[`${name} tputs`] = (expanded.includes("$") ? LINES : [LINES[2]])
      .map(([ospeed, affcnt]) => send(api, expanded, ospeed, affcnt));
  }
  return answers;
}

/** What `tputs` sends, with runs of a byte counted. */
export function send(api, str, ospeed, affcnt) {
  // ncurses really waits on these terminals, so keep it brief.
  if (api.tgetflag("NP")) str = str.replace(/\$<[\d.]+/g, "$<.1");
  const runs = [];
  api.ospeed = ospeed;
  api.tputs(str, affcnt, (byte) => {
    if (runs.at(-1)?.[0] === byte) runs.at(-1)[1]++;
    else runs.push([byte, 1]);
  });
  return runs.map(([byte, n]) =>
    String.fromCharCode(byte) + (n > 1 ? `×${n}` : "")
  )
    .join("");
}

/** The values of an object with an Entry's lookups, by terminfo name. */
export function surveyEntry(entry, names) {
  const answers = { flags: {}, numbers: {}, strings: {} };
  for (const name of names) {
    if (entry.flag(name)) answers.flags[name] = true;
    if (entry.number(name) !== undefined) {
      answers.numbers[name] = entry.number(name);
    }
    if (entry.string(name) !== undefined) {
      answers.strings[name] = entry.string(name);
    }
  }
  return answers;
}
