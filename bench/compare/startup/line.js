import { loadTerminal } from "@tty/termcap/terminal";

const red = loadTerminal().style({ foreground: "red", bold: true });
console.log(red("failed"));
