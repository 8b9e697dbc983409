/** Finds the file that an include names. Nothing outside the repository is read, and no URL. */
import { existsSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve } from "node:path";
import { isSamePath, readText } from "../disk.ts";
import type { Include, Target } from "./includes.ts";

const PROJECT_FILES = ["pyproject.toml", "setup.py", "package.json", "mkdocs.yml", "typeproof.toml"];

export function contains(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return !/^\.\.(?:[\\/]|$)/.test(way) && !isAbsolute(way);
}

/** The folder itself comes first. */
function upwardsFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...upwardsFrom(dirname(folder))];
}

/** With no git, as in a source distribution, it is the nearest project around the page, or a folder of ours around that. */
export function repositoryOf(page: string, ours: readonly string[]): string {
  const above = upwardsFrom(dirname(page));
  const holding = (names: readonly string[]): string | undefined =>
    above.find((folder) => names.some((name) => existsSync(join(folder, name))));
  const candidates = [...PROJECT_FILES.map((name) => holding([name])), ...ours];
  return (
    holding([".git"]) ??
    above.findLast((folder) => candidates.some((each) => each && isSamePath(each, folder))) ??
    above[0]
  );
}

/** The `base_path` of MkDocs's snippets and includes. The file has tags that no YAML parser reads unaided. */
function basePathsIn(folder: string): string[] {
  const file = ["mkdocs.yml", "mkdocs.yaml"].map((name) => join(folder, name)).find((path) => existsSync(path));
  const lists = file ? [...readText(file).matchAll(/\bbase_path:(.*(?:\s*\n\s+- [^:\n]*$)*)/gm)] : [];
  return lists
    .flatMap(([, list]) => list.replace(/#.*|!\w+|\$\w+\/?|- /g, "").match(/[^\s"',[\]]+/g) ?? [])
    .map((path) => join(folder, path));
}

/** In the order in which they are tried. */
export function candidatesFor({ path, startsAt }: Target, page: string, repository: string): string[] {
  const above = upwardsFrom(dirname(page)).filter((folder) => contains(repository, folder));
  if (startsAt === "page" && !path.startsWith("/")) return [resolve(dirname(page), path)];
  // For Sphinx, a slash stands for the folder of conf.py.
  const sphinx = startsAt === "page" ? above.filter((folder) => existsSync(join(folder, "conf.py"))) : [];
  const folders = [
    ...sphinx,
    ...above.flatMap(basePathsIn),
    ...above.toReversed(),
    ...above.map((folder) => join(folder, "docs")),
  ];
  return [...new Set(folders.map((folder) => join(folder, path)))];
}

/** Gives the file, or the end of a sentence that says why there is none. */
export function chooseFile(candidates: readonly string[], repository: string): { file: string } | { why: string } {
  const inside = candidates.filter((path) => contains(repository, path));
  const file = inside.find((path) => existsSync(path) && statSync(path).isFile());
  if (file && contains(realpathSync(repository), realpathSync(file))) return { file };
  return { why: file || inside.length === 0 ? "lies outside the repository, and is not read" : "does not exist" };
}

/** The numbers of the lines that a directive's options choose, or the end of a sentence on the option that finds nothing. */
export function chosenLines(lines: readonly string[], options: Include["options"] = new Map()): number[] | string {
  let numbers = lines.map((_, index) => index + 1);
  const name = options.get("pyobject")?.split(".").at(-1);
  if (name && !lines.some((line) => /^\s*(?:async\s+)?(?:def|class)\s+(\w+)/u.exec(line)?.[1] === name))
    return `defines no "${options.get("pyobject")}"`;
  for (const option of ["start-after", "start-at", "end-before", "end-at"]) {
    const text = options.get(option)?.replace(/^(["'])(.*)\1$/, "$2");
    if (!text) continue;
    const at = numbers.findIndex((number) => lines[number - 1].includes(text));
    if (at < 0) return `does not hold the text of "${option}", "${text}"`;
    const cut = at + Number(option === "start-after" || option === "end-at");
    numbers = option.startsWith("start") ? numbers.slice(cut) : numbers.slice(0, cut);
  }
  const ranges = options
    .get("lines")
    ?.replace(/["']/g, "")
    .split(",")
    .map((range) => range.trim().split("-"));
  const isInRange = (at: number): boolean =>
    ranges?.some(([first, last = first]) => Number(first || 1) <= at && at <= Number(last || Infinity)) ?? true;
  const chosen = numbers.filter((_, index) => isInRange(index + 1));
  return ranges && chosen.length === 0 ? `has no lines ${options.get("lines")}` : chosen;
}
