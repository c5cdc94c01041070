// The long fuzz run: `deno task fuzz [inputs for each parser] [seed]`.

import fc from "fast-check";
import { tryLargestTexts } from "./largest.ts";
import { TARGETS } from "./targets.ts";

const numRuns = Number(Deno.args[0] ?? 500000);
const seed = Number(Deno.args[1] ?? Date.now() % 2 ** 31);
console.log(`Seed ${seed}`);

for (const [name, property] of Object.entries(TARGETS)) {
  let slowest = 0;
  let start;
  property.beforeEach(() => void (start = performance.now()));
  property.afterEach(() => {
    slowest = Math.max(slowest, performance.now() - start);
  });
  await fc.assert(property, { seed, numRuns });
  console.log(
    `${name}: ${numRuns} inputs, the slowest in ${slowest.toFixed(0)} ms`,
  );
}

tryLargestTexts();
