// Which runtime this is.

import { BunRuntime } from "./bun.ts";
import { type DenoApi, DenoRuntime } from "./deno.ts";
import { NodeRuntime } from "./node.ts";
import type { NodeProcess } from "./node_api.ts";
import type { Runtime } from "./types.ts";
import { afterPause } from "./waiting.ts";

let current: Runtime | undefined;

/** The runtime that this program runs on. */
export function runtime(): Runtime {
  return current ??= detect();
}

function detect(): Runtime {
  const globals = globalThis as unknown as {
    Deno?: DenoApi;
    process?: NodeProcess;
  };
  if (globals.Deno) return new DenoRuntime(globals.Deno);
  const { process } = globals;
  const { bun, node } = process?.versions ?? {};
  if (typeof process?.getBuiltinModule === "function") {
    return bun ? new BunRuntime(process) : new NodeRuntime(process);
  }
  const lack = "lacks process.getBuiltinModule, so use";
  if (bun) return bare(`Bun ${bun} ${lack} Bun 1.2.6 or later`);
  return bare(
    node && `Node ${node} ${lack} Node 20.16 or a later 20, or 22.3 or later`,
  );
}

/** A browser, or a runtime too old to use. It has no variable, file or tty. */
function bare(whyTooOld: string | undefined): Runtime {
  const no = (): false => false;
  const nothing = (): undefined => undefined;
  const refuse = (): never => {
    const cause = whyTooOld ?? "there is none here, so pass a device";
    throw new Error(`Cannot use the local terminal: ${cause}`);
  };
  return {
    os: "browser",
    pid: 0,
    whyTooOld,
    canPauseTty: false,
    variables: () => nothing,
    files: () => ({
      inspect: () => ({ kind: "missing" }),
      list: () => [],
      open: refuse,
    }),
    nodeApi: refuse,
    run: nothing,
    isTty: no,
    isSameTty: no,
    openTty: refuse,
    windowSize: refuse,
    write: whyTooOld ? refuse : no,
    isStandardInput: no,
    hasTtyInput: whyTooOld ? refuse : no,
    makeInputRaw: refuse,
    afterTurn: afterPause,
    onSignal: () => no,
    onEnd: () => nothing,
    raise: no,
    canStop: no,
    stop: nothing,
    exit: nothing,
  };
}
