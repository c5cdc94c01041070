// From termcap's notation for parameters and padding to terminfo's.

/** The terminfo code that prints a value, for each termcap code that does. */
const PRINTERS: Readonly<Record<string, string>> = {
  d: "%d",
  // These are filled with zeros, as by BSD's tgoto. tic's blanks break a move.
  "2": "%02d",
  "3": "%03d",
  "02": "%02d",
  "03": "%03d",
  ".": "%c",
  s: "%s",
};

// A step needs its value twice, and `%Pa%ga%ga` is how terminfo duplicates.
const BCD = "%Pa%ga%{10}%/%{16}%*%ga%{10}%m%+";
const DELTA_DATA = "%Pa%ga%ga%{16}%m%{2}%*%-";

const CODE = /%(?:([-+])(.)|>(.)(.)|(0[23]|.))/gs;

/** Moves leading padding to the end, as a mandatory delay. */
export function convertPadding(cap: string): string {
  const padding = /^\d[\d.*]*/.exec(cap)?.[0];
  return padding ? `${cap.slice(padding.length)}$<${padding}/>` : cap;
}

/** Rewrites `%` codes. Some databases hold terminfo strings: those stay. */
export function convertParameters(cap: string): string {
  if (/%p[1-9]/.test(cap)) return cap;
  let position = 1;
  let isReversed = false;
  let masks = "";
  let steps = "";

  /** Pushes the next parameter, with all that is pending done to it. */
  function take(): string {
    const isPair = position <= 2;
    const number = isReversed && isPair ? 3 - position : Math.min(position, 9);
    const push = `%p${number}${isPair ? masks : ""}${steps}`;
    position++;
    steps = "";
    return push;
  }

  function convert(
    original: string,
    sign?: string,
    addend?: string,
    threshold?: string,
    extra?: string,
    code = "",
  ): string {
    if (sign === "+") return `${take()}${constant(addend!)}%+%c`;
    if (sign === "-") return `${constant(addend!)}${take()}%-%c`;
    if (PRINTERS[code]) return take() + PRINTERS[code];
    if (threshold) {
      steps += `%Pa%ga%?%ga${constant(threshold)}%>%t${constant(extra!)}%+%;`;
    } else if (code === "B" || code === "6") steps += BCD;
    else if (code === "D" || code === "8") steps += DELTA_DATA;
    else if (code === "r") isReversed = true;
    else if (code === "n") masks = addMask(masks, "%{96}%^");
    else if (code === "m") masks = addMask(masks, "%{127}%^");
    else if (code === "f") position++;
    else if (code === "b") position = Math.max(position - 1, 1);
    else return original;
    return "";
  }

  return cap.replace(CODE, convert);
}

function addMask(masks: string, mask: string): string {
  return masks.includes(mask) ? masks : masks + mask;
}

function constant(char: string): string {
  return /[ -[\]-~]/.test(char) ? `%'${char}'` : `%{${char.charCodeAt(0)}}`;
}
