/** Times the built checker on the examples of the project's own pages. Run it with `npm run bench`. */
import { requestsInPages } from "../support/requests.ts";

const ROUNDS = 10;
const requests = requestsInPages();

const start = performance.now();
const { createChecker } = await import("../../dist/checker/index.js");
const checker = createChecker();
checker.check({ files: { "main.py": "size: int = len('a')" }, entry: ["main.py"] });
console.log(`import and first check: ${(performance.now() - start).toFixed(0)} ms`);

function timeRound() {
  const times = requests.map((request) => {
    const before = performance.now();
    checker.check(request);
    return performance.now() - before;
  });
  return times.sort((a, b) => a - b)[times.length >> 1];
}

const medians = Array.from({ length: ROUNDS }, timeRound);
console.log(
  `median of ${requests.length} examples: ${medians[0].toFixed(2)} ms at first, ${medians[ROUNDS - 1].toFixed(2)} ms when warm`,
);
console.log(`heap in use: ${(process.memoryUsage().heapUsed / 2 ** 20).toFixed(0)} MiB`);
