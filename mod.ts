/**
 * Termcap and terminfo for Deno, Bun and Node, in plain TypeScript.
 *
 * Ported code uses the classic interface, which starts with {@linkcode tgetent}.
 * New code uses {@linkcode Terminal}, which has types. A program can have many
 * terminals, and those on one device share its modes and the look of its text.
 *
 * On Deno, run a program with `--allow-env --allow-read`. The library never
 * prompts, so without them it cannot read `TERM`, and styled text stays plain.
 *
 * A capability is a byte string: one char, from 0 to 255, per byte. Send it
 * with `tputs`, `putp`, a writer or `toBytes`, not with `console.log`.
 *
 * Each part is a subpath too: `/tparm`, `/tputs`, `/terminfo`, `/termcap` and
 * `/terminal`.
 *
 * The manual is at https://git.example.com/termcap.
 * Start with `README.md` there, which lists its pages, or with the recipes in
 * `docs/guide.md`.
 *
 * @example Move the cursor with the classic interface
 * ```ts
 * import { tgetent, tgetstr, tgoto } from "@tty/termcap";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(tgetent("xterm-256color"), 1);
 * assertEquals(tgoto(tgetstr("cm"), 9, 4), "\x1b[5;10H");
 * ```
 *
 * @example Print a bold word
 * ```ts
 * import { loadTerminal } from "@tty/termcap";
 *
 * const term = loadTerminal({ fallback: "dumb" });
 * console.log(term.style({ bold: true })("Hello"));
 * ```
 *
 * @module
 */
export * from "./tparm/mod.ts";
export * from "./tputs/mod.ts";
export * from "./terminfo/mod.ts";
export * from "./termcap/mod.ts";
export * from "./terminal/mod.ts";
