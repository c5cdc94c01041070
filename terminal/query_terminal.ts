import { ask, type QueryTerminalOptions } from "./query/ask.ts";
import type { Terminal } from "./terminal.ts";

/**
 * Asks the terminal to describe itself, by XTGETTCAP. Each answer that can be
 * relied on replaces that capability in the entry. With no answers, the result
 * is that of {@linkcode loadTerminal}.
 *
 * @example Ask the user's terminal
 * ```ts
 * import { queryTerminal } from "@tty/termcap/terminal";
 *
 * const term = await queryTerminal({ fallback: "dumb" });
 * console.log(term.origin.hasAnswered ?? false);
 * ```
 *
 * @param options The timeout, and the options of `loadTerminal`.
 * @returns The terminal. Its `origin.hasAnswered` is true if there were answers.
 * @throws {TerminfoError} If there is no entry and no fallback, and the answers
 * are too few to draw with.
 */
export async function queryTerminal(
  options: QueryTerminalOptions = {},
): Promise<Terminal> {
  // The caller's synchronous work goes first, since it may still use the tty.
  await Promise.resolve();
  return await ask(options);
}
