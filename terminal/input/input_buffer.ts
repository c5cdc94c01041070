import { isBytes } from "../../_bytes/checks.ts";
import { byteString } from "../../_bytes/strings.ts";

/** Input that has come, and how far it has been read. */
export class InputBuffer {
  /** The input, as a byte string. */
  text = "";
  at = 0;
  /** Whether `at` is inside a control string too long to be one event. */
  isInString = false;
  /**
   * A span of `text` that is known to hold nothing that could end a control
   * string, so that no byte of one is searched twice.
   */
  readonly searched = { start: 0, end: 0 };

  get isEmpty(): boolean {
    return this.at === this.text.length;
  }

  /** What has not been read. */
  get rest(): string {
    return this.text.slice(this.at);
  }

  push(bytes: Uint8Array): void {
    if (!isBytes(bytes)) {
      throw new TypeError("Cannot decode keys: expected a Uint8Array");
    }
    this.append(byteString(bytes, 0, bytes.length));
  }

  append(text: string): void {
    this.searched.start -= this.at;
    this.searched.end -= this.at;
    this.text = this.rest + text;
    this.at = 0;
  }

  clear(): void {
    this.text = "";
    this.at = this.searched.start = this.searched.end = 0;
  }
}
