import { ByteBuffer } from "../_bytes/buffer.ts";
import { assertByteString } from "../_bytes/checks.ts";
import { writeOutput } from "../_host/system/output.ts";
import { type PaddingMode, parsePadding } from "../tputs/parse_padding.ts";
import { ERR, type Line, OK, sendSegments } from "../tputs/tputs_with.ts";

type PadSettings = Required<Pick<Line, "ospeed" | "PC">>;

/** Standard output, padded by the classic variables, which it reads only then. */
export class PaddedOutput implements Line {
  readonly padding: PaddingMode;
  readonly wait: Line["wait"];
  readonly #settings: PadSettings;

  constructor(
    settings: PadSettings,
    padding: PaddingMode,
    wait?: Line["wait"],
  ) {
    this.padding = padding;
    this.wait = wait;
    this.#settings = settings;
  }

  get ospeed(): number {
    return this.#settings.ospeed;
  }

  get PC(): number {
    return this.#settings.PC;
  }

  /** Sends `str` to standard output, with every delay, as `tputs` would. */
  tputs(str: string | null, affcnt: number): typeof OK | typeof ERR {
    return this.#send(str, affcnt, false);
  }

  /** The same, but like that of ncurses, it keeps only mandatory marks. */
  putp(str: string | null): typeof OK | typeof ERR {
    return this.#send(str, 1, this.padding === "terminfo");
  }

  #send(
    str: string | null,
    affcnt: number,
    dropsOptional: boolean,
  ): typeof OK | typeof ERR {
    if (typeof str !== "string") return ERR;
    assertByteString(str);
    const { padding, wait } = this;
    const segments = parsePadding(str, affcnt, padding).map((segment) =>
      dropsOptional && !segment.mandatory ? { ...segment, ms: 0 } : segment
    );
    const out = new ByteBuffer();
    let isOpen = true;
    const flush = (): boolean => isOpen &&= this.write(out.takeBytes());
    const flushAndWait = wait && ((ms: number) => flush() && wait(ms));
    const line = new PaddedOutput(this, padding, flushAndWait);
    sendSegments(line, segments, (byte) => out.push(byte));
    return flush() ? OK : ERR;
  }

  /** Writes to standard output, and says whether that worked. */
  protected write(bytes: Uint8Array): boolean {
    try {
      return writeOutput(bytes);
    } catch {
      return false;
    }
  }
}
