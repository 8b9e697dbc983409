/** Shows how the time grows with the number of files: `node --import tsx tests/cli/check/benchmark.ts`, after compiling. */
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { ROOT, scratch } from "../../support/folders.ts";

const COUNTS = [500, 5000];
const RUNS = 3;
const BODY = "def f(x: int) -> int:\n    return x + 1\n";

const SHAPES: Record<string, (index: number, count: number) => [path: string, imports: string]> = {
  "one folder": (index) => [`m${index}.py`, "import os"],
  "a folder each": (index) => [`d${index}/m${index}.py`, "import os\nfrom typing import Any"],
  "a chain of imports": (index, count) => [`m${index}.py`, index + 1 < count ? `from m${index + 1} import f as g` : ""],
  "one cycle": (index, count) => [`m${index}.py`, `import m${(index + 1) % count}`],
  "missing imports": (index) => [`m${index}.py`, "import absent"],
};

for (const [name, shape] of Object.entries(SHAPES)) {
  const [few, many] = COUNTS.map((count) => {
    const files = Array.from({ length: count }, (_, index) => shape(index, count));
    const cwd = scratch("growth", Object.fromEntries(files.map(([path, imports]) => [path, `${imports}\n${BODY}`])));
    const times = Array.from({ length: RUNS }, () => {
      const start = performance.now();
      const words = [join(ROOT, "dist/cli/launch.cjs"), "check", "--no-site-packages", "."];
      const { stdout } = spawnSync(process.execPath, words, { cwd, encoding: "utf8", maxBuffer: Infinity });
      if (!stdout.includes(`${count} source files`)) throw new Error(`${name}: ${stdout.slice(0, 500)}`);
      return performance.now() - start;
    });
    return Math.min(...times);
  });
  console.log(`${name.padEnd(20)} ${few.toFixed(0)} ms, ${many.toFixed(0)} ms: ${(many / few).toFixed(1)} times`);
}
