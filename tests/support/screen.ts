import xterm from "@xterm/headless";
import { builtIn, latin1 } from "./fixtures.ts";

/** Writes text or bytes to xterm.js, and gives what `read` makes of its buffer. */
export async function onScreen(data, read, options, afterChunk) {
  const screen = new xterm.Terminal({
    cols: 80,
    rows: 24,
    allowProposedApi: true,
    ...options,
  });
  for (const chunk of [data].flat()) {
    screen.write(chunk, () => afterChunk?.(screen.buffer.active));
  }
  await new Promise((resolve) => screen.write("", resolve));
  try {
    return read(screen.buffer.active);
  } finally {
    screen.dispose();
  }
}

// deno-fmt-ignore
const ATTRIBUTES = {
  bold: "Bold", dim: "Dim", italic: "Italic", underline: "Underline", blink: "Blink",
  reverse: "Inverse", invisible: "Invisible", strikethrough: "Strikethrough",
};

/** A cell in a few words, such as `a bold fg1`. */
export function describeCell(cell) {
  const words = Object.keys(ATTRIBUTES).filter((name) =>
    cell[`is${ATTRIBUTES[name]}`]()
  );
  if (cell.getUnderlineStyle() > 1) {
    words.push(`line${cell.getUnderlineStyle()}`);
  }
  for (const layer of ["Fg", "Bg"]) {
    if (cell[`is${layer}Default`]()) continue;
    const color = cell[`get${layer}Color`]();
    words.push(
      layer.toLowerCase() +
        (cell[`is${layer}RGB`]() ? `#${color.toString(16)}` : color),
    );
  }
  return [cell.getChars(), ...words].join(" ");
}

/** The cells that some output fills, in reading order. */
export function cellsOf(data) {
  return onScreen(
    data,
    (buffer) =>
      Array.from(
        { length: 80 * 24 },
        (_, i) => buffer.getLine(i / 80 | 0).getCell(i % 80),
      )
        .filter((cell) => cell.getChars()).map(describeCell),
    { convertEol: true },
  );
}

/** The chunks that `draw` sends through a writer. */
export function drawn(term, draw) {
  const chunks = [];
  const out = term.writer((bytes) => chunks.push(bytes));
  draw(out);
  out.flush();
  return chunks;
}

/** The same, as one byte string. */
export const bytesOf = (term, draw) => drawn(term, draw).map(latin1).join("");

/** A client's terminal, and all the chunks that it has been sent. */
export function recorded(name) {
  const chunks = [];
  const device = { output: (bytes) => chunks.push(bytes) };
  return { term: builtIn(name, { device }), chunks };
}
