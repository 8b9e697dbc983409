/** Times reading pages against checking their examples, at two sizes: `node --import tsx tests/plugins/benchmark.ts`. */
import { createChecker } from "../../checker/index.ts";
import { readText } from "../../plugins/examples/disk.ts";
import { isPython, readPage } from "../../plugins/examples/fences.ts";
import { verifyPage } from "../../plugins/examples/verify.ts";
import { fence } from "../support/folders.ts";
import { PAGES } from "../support/requests.ts";

const PROSE = "A sentence of the kind that stands between examples, with `code` and a [link](page.md).\n".repeat(3);
const codes = PAGES.flatMap((page) => readPage(readText(page), page).fences)
  .filter((each) => isPython(each) && each.meta === "")
  .map(({ code }) => code)
  .slice(0, 500);
const FORMATS: Record<string, (code: string) => string> = {
  "a.md": (code) => `${PROSE}\n${fence(code)}\n`,
  "a.rst": (code) => `${PROSE}\n.. code-block:: python\n\n${code.replace(/^(?=.)/gm, "   ")}\n\n`,
};

/** Processor time, which other work on the machine disturbs less than the clock's. */
function milliseconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

function leastOf(runs: number, work: () => void) {
  const times = Array.from({ length: runs }, () => {
    const start = milliseconds();
    work();
    return milliseconds() - start;
  });
  return Math.round(Math.min(...times));
}

const checker = createChecker();
const rows = Object.entries(FORMATS).flatMap(([path, wrap]) =>
  [500, 5000].map((examples) => {
    const text = Array.from({ length: examples }, (_, index) => wrap(codes[index % codes.length])).join("");
    return {
      path,
      examples,
      "finding blocks, ms": leastOf(5, () => readPage(text, path)),
      "whole verdict, ms": leastOf(2, () => verifyPage(checker, path, text, { blocks: "all" })),
    };
  }),
);
console.table(rows);
