import { loadTerminal } from "@tty/termcap";

const red = loadTerminal().style({ foreground: "red", bold: true });
console.log(red("failed"));
