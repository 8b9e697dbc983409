/** Gives a Python file on disk its place as a module: for checking it whole, or for lending its names to its docstrings. */
import { existsSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import type { Statement } from "../../../checker/syntax/nodes.ts";
import { forEachChild, type SyntaxNode } from "../../../checker/syntax/walk.ts";
import { readText } from "../disk.ts";
import { statementsOf } from "../finding/python.ts";
import { namesOf } from "./scope/names.ts";
import type { Module } from "./scope/scope.ts";

export interface Placement {
  /** From the folder above its topmost package. */
  readonly path: string;
  /** The `__init__.py` of the packages around it, which give it its name. */
  readonly beside: Readonly<Record<string, string>>;
  /** That folder, if the file imports anything from there. */
  readonly searchPath?: string;
}

const IDENTIFIER = /^[\p{XID_Start}_]\p{XID_Continue}*$/u;

function rootOf(folder: string): string {
  const isPackage =
    IDENTIFIER.test(basename(folder)) && ["py", "pyi"].some((ending) => existsSync(join(folder, `__init__.${ending}`)));
  return isPackage ? rootOf(dirname(folder)) : folder;
}

/** The first part of each name, and a dot for each relative import. */
function importedBy(statements: readonly Statement[]): string[] {
  const names: string[] = [];
  function visit(node: SyntaxNode): void {
    if (node.kind === "import") names.push(...node.names.map(({ name }) => name.split(".")[0]));
    else if (node.kind === "import-from") names.push(node.level > 0 ? "." : node.module.split(".")[0]);
    else forEachChild(node, visit);
  }
  statements.forEach(visit);
  return names;
}

export function placementOf(file: string, text: string): Placement {
  const imported = importedBy(statementsOf(text) ?? []);
  const own = rootOf(dirname(file));
  const root = imported.includes(".") && own === dirname(file) && IDENTIFIER.test(basename(own)) ? dirname(own) : own;
  const parts = relative(root, file).split(sep);
  const [, stem, ending = ".py"] = /^(.*?)(\.pyi?)?$/.exec(parts.pop() ?? "") ?? [];
  // `trio.py` that says `import trio` means the library.
  const name = IDENTIFIER.test(stem) && (parts.length > 0 || !imported.includes(stem)) ? stem : "__main__";
  const isNear = (each: string): boolean =>
    each === "." ||
    (each !== stem && [`${each}.py`, `${each}/__init__.py`].some((path) => existsSync(join(root, path))));
  const inits = parts.map((_, index) => [`${parts.slice(0, index + 1).join("/")}/__init__.py`, ""] as const);
  const path = [...parts, name + ending].join("/");
  return imported.some(isNear)
    ? {
        path,
        searchPath: root,
        beside: Object.fromEntries(
          inits.map(([init]) => [init, existsSync(join(root, init)) ? readText(join(root, init)) : ""]),
        ),
      }
    : { path, beside: Object.fromEntries(inits) };
}

/** A file that cannot be imported by its name travels with each request. */
export function homeOf(file: string, text: string): { module: Module; searchPath: string } {
  const root = rootOf(dirname(file));
  const parts = relative(root, file)
    .replace(/(?:[\\/]__init__)?\.pyi?$/, "")
    .split(sep);
  const isImportable = parts.every((part) => IDENTIFIER.test(part)) && parts[0] !== "__main__";
  const name = isImportable ? parts.join(".") : "__0zzz__";
  const statements = statementsOf(text) ?? [];
  const { bound } = namesOf(statements);
  const hasStar = statements.some((each) => each.kind === "import-from" && each.isStar);
  const sweeping = hasStar && isImportable ? [`from ${name} import *`] : [];
  return {
    module: { name, text: isImportable ? undefined : text, needs: [], names: { bound, earlyReads: [], sweeping } },
    searchPath: root,
  };
}
