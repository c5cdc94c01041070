import { NodeSystem } from "./node.ts";
import type { OutputStream } from "./node_api.ts";

/** The system on Bun, where it differs from Node. */
export class BunSystem extends NodeSystem {
  protected override hasBacklog(stream: OutputStream): boolean {
    if (super.hasBacklog(stream)) return true;
    // Internal: Bun keeps its queue in a sink, which no public figure counts.
    const key = Object.getOwnPropertySymbols(stream)
      .find(({ description }) => description === "kWriteStreamFastPath");
    const flushed = key && Reflect.get(stream, key)?.flush?.();
    if (!(flushed instanceof Promise)) return false;
    // The stream reports the same fault.
    flushed.catch(() => {});
    return true;
  }
}
