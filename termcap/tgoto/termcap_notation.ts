// The `%` language of termcap, as `tgoto` reads it.

/** The two dialects of the classic interface. */
export type Dialect = "ncurses" | "bsd";

/** The strings that undo a step taken to avoid an awkward byte. */
export interface Corrections {
  readonly UP: string | null;
  readonly BC: string | null;
}

const ROW = 0;
const COLUMN = 1;

/** Expands `cap`, which is in termcap notation. */
export function expandTermcap(
  cap: string,
  column: number,
  row: number,
  dialect: Dialect,
  { UP, BC }: Corrections,
): string {
  const position = [row, column];
  let axis = ROW;
  let value = row;
  let out = "";
  let corrections = "";

  const select = (next: number): void => {
    axis = next;
    value = position[axis]!;
  };
  const print = (text: string): void => {
    out += text;
    select(1 - axis);
  };
  const printByte = (): void => {
    if (dialect === "ncurses") {
      if (value === 0) [value, corrections] = BC === null ? [128, ""] : [1, BC];
    } else if (value === 0 || value === 4 || value === 10) {
      // A tty driver may swallow or translate NUL, ^D and newline.
      const back = axis === COLUMN ? BC ?? "\b" : UP;
      if (back !== null) [value, corrections] = [value + 1, corrections + back];
    }
    print(String.fromCharCode(value & 0xff));
  };

  for (let at = 0; at < cap.length;) {
    const char = cap[at++];
    const code = char === "%" ? cap[at++] : "text";
    switch (code) {
      case "text":
      case "%":
        out += char;
        break;
      case "d":
        print(String(value));
        break;
      case "2":
      case "3":
        print(zeroFilled(value, Number(code)));
        break;
      case "+":
        value += cap.charCodeAt(at++) | 0;
        printByte();
        break;
      case ".":
        printByte();
        break;
      case ">":
        if (value > cap.charCodeAt(at)) value += cap.charCodeAt(at + 1) | 0;
        at += 2;
        break;
      case "r":
        select(COLUMN);
        break;
      case "i":
        position[ROW]!++;
        position[COLUMN]!++;
        value++;
        break;
      case "n":
        position[ROW]! ^= 96;
        position[COLUMN]! ^= 96;
        select(axis);
        break;
      case "B":
        value = 16 * Math.trunc(value / 10) + value % 10 | 0;
        break;
      case "D":
        value -= 2 * (value % 16);
        break;
      default:
        if (dialect === "bsd") return "OOPS";
    }
  }
  return out + corrections;
}

function zeroFilled(value: number, width: number): string {
  if (value < 0) return "-" + zeroFilled(-value, width - 1);
  return String(value).padStart(width, "0");
}
