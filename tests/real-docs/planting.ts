/** Misspells one use of the library in examples chosen at random. It finds them by their text, not with our reader. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { globSync } from "tinyglobby";

const MISSPELLING = "_misspelt";

export function linesOf(code: string) {
  return code
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);
}

/** An attribute of the module where there is one, else a name that is imported from it. Neither lies in a string or a comment. */
function useIn(lines: readonly string[], modules: readonly string[]) {
  const isTranscript = lines.some((line) => line.startsWith(">>>"));
  const names = `(?:${modules.join("|")})`;
  const patterns = [
    `^(?!from |import )(?!.*\\bimport )[^"'#]*(?<![\\w.])${names}\\.\\w+`,
    `^(?:>>> )?from ${names}(?:\\.\\w+)* import \\w+`,
  ];
  for (const pattern of patterns.map((each) => new RegExp(each))) {
    const index = lines.findIndex((line) => pattern.test(line) && (!isTranscript || /^(?:>>>|\.\.\.) /.test(line)));
    if (index >= 0) return { index, end: pattern.exec(lines[index])![0].length };
  }
  return undefined;
}

/** Gives each place as `file:line`. */
export function plant(
  root: string,
  examples: readonly string[],
  modules: readonly string[],
  count: number,
  seed: number,
) {
  const paths = globSync("**/*.{md,rst,py}", { cwd: root, ignore: ["tests/**"] }).sort();
  const files = paths.map((path) => {
    const lines = readFileSync(join(root, path), "utf8").split("\n");
    return { path, lines, filled: [...lines.keys()].filter((index) => lines[index].trim() !== "") };
  });
  const places = examples.flatMap((code) => {
    const wanted = linesOf(code);
    const use = useIn(wanted, modules);
    const found = files.flatMap((file) =>
      file.filled.flatMap((_, start) =>
        use && wanted.every((text, offset) => file.lines[file.filled[start + offset]]?.trim() === text)
          ? { file, index: file.filled[start + use.index], end: use.end }
          : [],
      ),
    );
    // Text that stands twice could be a copy that is no example.
    return found.length === 1 ? found : [];
  });
  const distinct = [...new Map(places.map((place) => [`${place.file.path}:${place.index + 1}`, place]))];
  const size = Math.min(count, distinct.length);
  const [chosen] = fc.sample(fc.noBias(fc.shuffledSubarray(distinct, { minLength: size, maxLength: size })), {
    seed,
    numRuns: 1,
  });
  for (const [, { file, index, end }] of chosen) {
    const at = file.lines[index].search(/\S/) + end;
    file.lines[index] = file.lines[index].slice(0, at) + MISSPELLING + file.lines[index].slice(at);
    writeFileSync(join(root, file.path), file.lines.join("\n"));
  }
  return chosen.map(([place]) => place);
}
