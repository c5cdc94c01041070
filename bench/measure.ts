/** The milliseconds that `action` takes: the best of some rounds. */
export function milliseconds(action, rounds = 1) {
  let best = Infinity;
  for (let round = 0; round < rounds; round++) {
    const start = performance.now();
    action();
    best = Math.min(best, performance.now() - start);
  }
  return best;
}

/** Times `run`, which makes as many calls as it is told, as native.c does. */
export async function nanosecondsPerCall(run, n) {
  async function best(rounds) {
    let least = Infinity;
    // A slow contender gets fewer rounds.
    const deadline = performance.now() + 1000;
    for (
      let round = 0;
      round < rounds && performance.now() < deadline;
      round++
    ) {
      const start = performance.now();
      await run(n);
      least = Math.min(least, performance.now() - start);
    }
    return least;
  }
  while (await best(3) < 10) n *= 2;
  return await best(15) / n * 1e6;
}

/** The middle one of some numbers. */
export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

/** Prints a Markdown table. */
export function printTable(head, rows) {
  if (rows.length === 0) return;
  const widths = head.map((_, i) =>
    Math.max(...[head, ...rows].map((row) => row[i].length))
  );
  const rule = widths.map((width) => "-".repeat(width));
  for (const row of [head, rule, ...rows]) {
    console.log(
      `| ${row.map((cell, i) => cell.padEnd(widths[i])).join(" | ")} |`,
    );
  }
  console.log();
}

/** Words a time that is given in nanoseconds. */
export function formatTime(ns) {
  if (ns >= 1e6) return `${(ns / 1e6).toFixed(ns < 1e8 ? 1 : 0)} ms`;
  return ns >= 1e4 ? `${(ns / 1e3).toFixed(1)} µs` : `${ns.toFixed(0)} ns`;
}
