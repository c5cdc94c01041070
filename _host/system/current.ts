// Which runtime this is.

import { BunSystem } from "./bun.ts";
import { type DenoApi, DenoSystem } from "./deno.ts";
import { NodeSystem } from "./node.ts";
import type { NodeApi } from "./node_api.ts";
import type { System } from "./types.ts";

let current: System | undefined;

/** The system that this program runs on. */
export function system(): System {
  return current ??= detect();
}

function detect(): System {
  const globals = globalThis as { Deno?: unknown; process?: unknown };
  if (globals.Deno) return new DenoSystem(globals.Deno as DenoApi);
  const process = globals.process as NodeApi | undefined;
  const { bun, node } = process?.versions ?? {};
  if (typeof process?.getBuiltinModule === "function") {
    return bun ? new BunSystem(process) : new NodeSystem(process);
  }
  const lack = "lacks process.getBuiltinModule, so use";
  if (bun) return bare(`Bun ${bun} ${lack} Bun 1.2.6 or later`);
  return bare(
    node && `Node ${node} ${lack} Node 20.16 or a later 20, or 22.3 or later`,
  );
}

/** A browser, or a runtime too old to use. It has no variable, file or tty. */
function bare(whyTooOld: string | undefined): System {
  const no = (): false => false;
  const nothing = (): undefined => undefined;
  return {
    os: "browser",
    pid: 0,
    whyTooOld,
    variables: () => nothing,
    files: () => ({
      inspect: () => ({ kind: "missing" }),
      list: () => [],
      open: refuse,
    }),
    nodeApi: refuse,
    loadedNodeApi: nothing,
    run: nothing,
    isTty: no,
    isSameTty: no,
    windowSize: refuse,
    write: whyTooOld ? refuse : no,
    hasQueueFailed: no,
  };
}

/** Throws the error for what such a runtime cannot do. */
export function refuse(): never {
  const cause = system().whyTooOld ?? "there is none here, so pass a device";
  throw new Error(`Cannot use the local terminal: ${cause}`);
}
