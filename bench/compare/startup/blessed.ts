import Tput from "blessed/lib/tput.js";

const tput = new Tput({ terminal: "xterm-256color" });
if (tput.cup(4, 9) !== "\x1b[5;10H") throw new Error("Wrong bytes");
