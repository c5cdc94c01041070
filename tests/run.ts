// `npm test`: runs the suite on Deno and on Bun, side by side. It prints the
// failures in full, and then a summary for each runtime.

const SUITES = {
  Deno: [Deno.execPath(), "task", "test:portable"],
  Bun: ["bun", "test", "--timeout", "600000", "tests/"],
};

/** For each runtime: its line of totals, and where its failures start. */
const REPORTS = {
  Deno: { totals: /^(?:ok|FAILED) \| (.*)/gm, failures: / ERRORS [^]*/ },
  Bun: { totals: /^ (\d+ (?:pass|skip|fail))$/gm, failures: /[^]*/ },
};

async function runSuite([runtime, [command, ...args]]) {
  const env = { NO_COLOR: "1", AGENT: "0" };
  const result = await new Deno.Command(command, { args, env }).output();
  const log = [result.stdout, result.stderr].map((bytes) =>
    new TextDecoder().decode(bytes)
  ).join("");
  const { totals, failures } = REPORTS[runtime];
  if (!result.success) {
    const lines = (failures.exec(log)?.[0] ?? log).split("\n");
    console.log(lines.filter((line) => !/^\(pass\)|^$/.test(line)).join("\n"));
  }
  const reasons = new Set(
    Array.from(log.matchAll(/\(skipped: ([^)]*)\)/g), ([, why]) => why),
  );
  const counts = Array.from(log.matchAll(totals), ([, text]) => text);
  const summary = [
    `${runtime}: ${result.success ? "ok" : "FAILED"}, ${
      counts.join(", ").replaceAll(" |", ",")
    }`,
    ...Array.from(reasons, (reason) => `  skipped: ${reason}`),
  ];
  if (!result.success) Deno.exitCode = 1;
  return summary.join("\n");
}

console.log("Testing on Deno and Bun, which takes a few minutes.");
console.log(
  (await Promise.all(Object.entries(SUITES).map(runSuite))).join("\n"),
);
