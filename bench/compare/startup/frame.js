import { loadTerminal } from "@tty/termcap";

const term = loadTerminal();
const modes = term.enter({ fullScreen: true, raw: true, hideCursor: true });
const out = term.writer().put("clear").style({ foreground: "red", bold: true });
out.text("failed\n").style().text("one of several lines\n".repeat(20)).flush();
modes.leave();
