import { system } from "./current.ts";
import type { ReadVariable } from "./types.ts";

/**
 * The environment of the process, or a remote client's in its place. It reads
 * each variable once, so make one for each lookup.
 */
export class Environment {
  /** The variables that Deno had no permission to read. */
  readonly denied: string[] = [];
  /** The system that the terminal is on, which a client's variables do not say. */
  readonly os: string | undefined;
  readonly #read: ReadVariable;
  readonly #values = new Map<string, string | undefined>();

  constructor(given?: Record<string, string | undefined>) {
    this.os = given ? undefined : system().os;
    this.#read = given
      ? (name) => given[name] ?? undefined
      : system().variables();
  }

  /** Reads a variable. An empty one counts as unset. */
  readonly get = (name: string): string | undefined =>
    this.raw(name) || undefined;

  /** Reads a variable that may be empty. */
  raw(name: string): string | undefined {
    if (!this.#values.has(name)) {
      const value = this.#read(name);
      if (value === null) this.denied.push(name);
      this.#values.set(name, typeof value === "string" ? value : undefined);
    }
    return this.#values.get(name);
  }
}

/** Whether the program runs directly inside GNU screen. */
export function isInScreen(env: Environment): boolean {
  return env.get("STY") !== undefined && env.get("TMUX") === undefined;
}
