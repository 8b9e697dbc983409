/** Projects of many small files, in the shapes that make finding and ordering modules hard. */

const BODY = "def f(x: int) -> int:\n    return x + 1\n";

export const SHAPES: Record<string, (index: number, count: number) => [path: string, imports: string]> = {
  "one folder": (index) => [`m${index}.py`, "import os"],
  "a folder each": (index) => [`d${index}/m${index}.py`, "import os\nfrom typing import Any"],
  "a chain of imports": (index, count) => [`m${index}.py`, index + 1 < count ? `from m${index + 1} import f as g` : ""],
  "one cycle": (index, count) => [`m${index}.py`, `import m${(index + 1) % count}`],
  "missing imports": (index) => [`m${index}.py`, "import absent"],
};

export function projectOf(shape: string, count: number) {
  const files = Array.from({ length: count }, (_, index) => SHAPES[shape](index, count));
  return Object.fromEntries(files.map(([path, imports]) => [path, `${imports}\n${BODY}`]));
}
