import { tgetent, tgetstr, tgoto } from "../../../termcap/mod.ts";

tgetent("xterm-256color");
if (tgoto(tgetstr("cm"), 9, 4) !== "\x1b[5;10H") throw new Error("Wrong bytes");
