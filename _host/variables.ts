import { deno, isGranted, isLenientDeno, node } from "./runtime.ts";

/**
 * The environment of the process, or a remote client's in its place. It
 * remembers a blanket grant, which a program can revoke, so make one for each
 * lookup.
 */
export class Environment {
  /** The variables that Deno had no permission to read. */
  readonly denied: string[] = [];
  readonly #given: Record<string, string | undefined> | undefined;
  #readsAll: boolean | undefined;

  constructor(given?: Record<string, string | undefined>) {
    this.#given = given;
  }

  /** Whether it is the process's own, and so goes with the local tty. */
  get isLocal(): boolean {
    return !this.#given;
  }

  /** Reads a variable. An empty one counts as unset. */
  readonly get = (name: string): string | undefined =>
    this.raw(name) || undefined;

  /** Reads a variable that may be empty. */
  raw(name: string): string | undefined {
    const value = this.#given ? this.#given[name] : this.#ofProcess(name);
    return typeof value === "string" ? value : undefined;
  }

  #ofProcess(name: string): string | undefined {
    if (!deno) return node()?.env[name];
    this.#readsAll ??= isGranted({ name: "env" });
    const isFree = (name === "NO_COLOR" || name === "FORCE_COLOR") &&
      isLenientDeno();
    if (
      this.#readsAll || isFree || isGranted({ name: "env", variable: name })
    ) {
      try {
        return deno.env.get(name);
      } catch {
        // Deno cannot read a value that is not UTF-8.
        return undefined;
      }
    }
    // Every Deno gives this one away without a permission.
    if (name === "NO_COLOR" && deno.noColor) return "1";
    this.denied.push(name);
  }
}

/** Whether the program runs directly inside GNU screen. */
export function isInScreen(env: Environment): boolean {
  return env.get("STY") !== undefined && env.get("TMUX") === undefined;
}
