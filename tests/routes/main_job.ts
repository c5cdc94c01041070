/** A program that does the main job through `specifier`, and its output. */
export function mainJob(specifier) {
  return `import { loadTerminal, putp, tgetent, tgetstr, tgoto } from "${specifier}";
if (tgetent("xterm-256color") !== 1) throw new Error("no terminal");
putp(tgoto(tgetstr("cm"), 9, 4));
loadTerminal("xterm-kitty").writer().put("setaf", 200).text("é").flush();
const input = (async function* () { yield new Uint8Array([0x21]); })();
for await (const event of loadTerminal("vt100", { device: { input, output() {} } }).events()) putp(event.type);
`;
}

export const MAIN_JOB_OUTPUT = "\x1b[5;10H\x1b[38;5;200m\xc3\xa9text";
