/** Finds the imports that a project's docs take for granted. Without them, all uses of the library would pass as `Any`. */
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { readText } from "../../plugins/examples/disk.ts";
import { statementsOf } from "../../plugins/examples/finding/python.ts";
import { namesOf } from "../../plugins/examples/verdict/scope/names.ts";
import { everyVerdict, type PageVerdict } from "../../plugins/examples/verdict/verdict.ts";

/** Nobody names a variable like these, as they might `time` or `queue`. */
const STANDARD_MODULES = ["asyncio", "collections", "dataclasses", "functools", "itertools", "os", "sys", "typing"];

/** Those of `doctest_global_setup`, which Sphinx runs before each page. */
function importsOfSphinx(root: string): string[] {
  const file = ["docs", "doc", "docs/source", "doc/source"]
    .map((folder) => join(root, folder, "conf.py"))
    .find(existsSync);
  const setups = (statementsOf(file ? readText(file) : "") ?? []).flatMap((statement) => {
    const isSetup =
      statement.kind === "assign" &&
      statement.targets.some((each) => each.kind === "name" && each.name === "doctest_global_setup");
    return isSetup && statement.value?.kind === "string" ? statement.value.value : [];
  });
  const { bound, sweeping } = namesOf(statementsOf(setups.at(-1) ?? "") ?? []);
  return [...sweeping, ...[...bound.values()].flatMap((imports) => imports ?? [])];
}

function modulesIn(folder: string): string[] {
  const isModule = (name: string): boolean => /^\w+\.pyi?$/.test(name) || existsSync(join(folder, name, "__init__.py"));
  return readdirSync(folder)
    .filter(isModule)
    .map((name) => name.replace(/\..*/, ""))
    .filter((name) => /^\w+$/.test(name))
    .sort();
}

function isUsedUnimported(name: string, { blocks }: PageVerdict): boolean {
  const [use, binding] = [
    new RegExp(`^[^#"'\\n]*(?<![\\w.])(?<!from )${name}\\.\\w`, "m"),
    new RegExp(`import .*\\b${name}\\b|\\b${name} =`),
  ];
  const first = blocks.findIndex(({ python }) => use.test(python.code));
  return first >= 0 && !blocks.slice(0, first + 1).some(({ python }) => binding.test(python.code));
}

export function preludeFor(root: string, searchPaths: readonly string[], pages: readonly PageVerdict[]): string {
  const modules = [...searchPaths.flatMap((folder) => modulesIn(join(root, folder))), ...STANDARD_MODULES];
  const assumed = modules.filter((name) => everyVerdict(pages).some((verdict) => isUsedUnimported(name, verdict)));
  return [...new Set([...assumed.map((name) => `import ${name}`), ...importsOfSphinx(root)])].join("; ");
}
