/** What one checker costs once it is running. */
import type { createChecker as createFromSource } from "../../checker/index.ts";
import { SITE_REQUESTS } from "./examples.ts";
import { median } from "./measure.ts";

const BUILT = "../../dist/checker/index.js";
const { createChecker } = (await import(BUILT)) as { createChecker: typeof createFromSource };
const WARM_ROUNDS = 20;
const CHECKS = 20_000;

export function timeWarmChecker() {
  const checker = createChecker();
  const medians = Array.from({ length: WARM_ROUNDS }, () =>
    median(
      SITE_REQUESTS.map((request) => {
        const start = performance.now();
        checker.check(request);
        return performance.now() - start;
      }),
    ),
  );
  console.log(`\nOne of the site's ${SITE_REQUESTS.length} examples, median, in one checker`);
  for (const round of [1, 2, WARM_ROUNDS]) console.log(`  round ${round}: ${medians[round - 1].toFixed(2)} ms`);
}

/** Each text is new, so that nothing kept by text or by name can hide. */
export function watchMemory() {
  const checker = createChecker();
  console.log("\nHeap in use after a collection, in one checker");
  for (let count = 1; count <= CHECKS; count++) {
    const request = SITE_REQUESTS[count % SITE_REQUESTS.length];
    const [path] = request.entry;
    const text = `${request.files[path]}\nclass Kind${count}: ...\nprint([Kind${count}()], "text ${count}".missing${count})\n`;
    checker.check({ ...request, files: { ...request.files, [path]: text } });
    if (count !== CHECKS / 10 && count % (CHECKS / 2) !== 0) continue;
    globalThis.gc!();
    console.log(`  ${count} checks: ${(process.memoryUsage().heapUsed / 2 ** 20).toFixed(1)} MB`);
  }
}
