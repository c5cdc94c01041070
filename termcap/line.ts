import { ByteBuffer } from "../_bytes.ts";
import { writeOutput } from "../_host/output.ts";
import type { PaddingMode } from "../tputs/parse_padding.ts";
import { ERR, type Line, type OK, tputsWith } from "../tputs/tputs_with.ts";

type Variables = Required<Pick<Line, "ospeed" | "PC">>;

/** A line that follows the classic variables, and reads them only to pad. */
export class LiveLine implements Line {
  readonly padding: PaddingMode;
  readonly wait: Line["wait"];
  readonly #variables: Variables;

  constructor(variables: Variables, padding: PaddingMode, wait?: Line["wait"]) {
    this.padding = padding;
    this.wait = wait;
    this.#variables = variables;
  }

  get ospeed(): number {
    return this.#variables.ospeed;
  }

  get PC(): number {
    return this.#variables.PC;
  }

  /** Sends `str` to standard output, which is flushed before each wait. */
  putp(str: string | null): typeof OK | typeof ERR {
    const { padding, wait } = this;
    const out = new ByteBuffer();
    let isOpen = true;
    const flush = (): boolean => isOpen &&= writeOutput(out.takeBytes());
    const line = new LiveLine(
      this,
      padding,
      wait && ((ms) => flush() && wait(ms)),
    );
    const status = tputsWith(line, str, 1, (byte) => out.push(byte));
    return flush() ? status : ERR;
  }
}
