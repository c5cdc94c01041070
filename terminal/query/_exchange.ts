import { byteArray } from "../../_bytes.ts";
import { enterRawMode } from "../../_host/input.ts";
import { addGuard } from "../../_host/process.ts";
import type { Channel } from "../input/channel.ts";
import { InputBuffer, scan } from "../input/scanner.ts";
import { Answers } from "./_answers.ts";
import { questions, requestFor } from "./_questions.ts";

/** More input than this, other than replies, ends the wait for them. */
const MAX_OTHER_INPUT = 1 << 20;

/** Sends the request, and collects the answers until the last or the timeout. */
export async function exchange(
  channel: Channel,
  output: (bytes: Uint8Array) => void,
  timeout: number,
): Promise<Answers> {
  const asked = questions();
  const answers = new Answers(asked);
  const incoming = new InputBuffer();
  let otherInput = 0;

  /** Takes the replies out of a chunk, and leaves the rest for `events()`. */
  function sift(chunk: Uint8Array): void {
    incoming.push(chunk);
    let rest = "";
    for (
      let event;
      !answers.isComplete && (event = scan({}, incoming, false));
    ) {
      if (!answers.take(event.sequence)) rest += event.sequence;
    }
    otherInput += rest.length;
    channel.buffer.append(rest);
    if (answers.isComplete) release();
  }

  function release(): void {
    if (channel.interceptor !== sift) return;
    channel.interceptor = undefined;
    channel.buffer.append(incoming.text.slice(incoming.at));
  }

  if (channel.interceptor) {
    throw new Error("Cannot ask the terminal: it is being asked already");
  }
  channel.interceptor = sift;
  const restoreTty = channel.isStandardInput ? holdRawMode() : undefined;
  try {
    output(byteArray(requestFor(asked.keys())));
    const deadline = performance.now() + timeout;
    while (
      !answers.isComplete && !channel.hasEnded && otherInput <= MAX_OTHER_INPUT
    ) {
      const left = deadline - performance.now();
      if (left <= 0 || !await channel.wait(left)) break;
    }
    channel.throwFault();
    channel.positionsDue = answers.isComplete
      ? 0
      : 2 - answers.positions.length;
    const erasure = erasureFor(answers.positions);
    if (erasure) output(byteArray(erasure));
    return answers;
  } finally {
    release();
    restoreTty?.();
  }
}

/** Replies end with no newline, and must not be echoed. */
function holdRawMode(): () => void {
  let leave: (() => void) | undefined;
  const enter = (): void => void (leave = enterRawMode());
  const restore = (): void => {
    leave?.();
    leave = undefined;
  };
  enter();
  const removeGuard = addGuard({ end, stop: restore, resume: enter });
  function end(): void {
    restore();
    removeGuard();
  }
  return end;
}

/** What takes the request off the screen, if the cursor shows that it is there. */
function erasureFor([before, after]: Answers["positions"]): string | undefined {
  if (!before || !after || before.join() === after.join()) return undefined;
  return `\x1b[${before.join(";")}H\x1b[${before[0] === after[0] ? "K" : "J"}`;
}
