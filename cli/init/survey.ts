/** Looks at a Python project: where its code is, which environment it uses, and how it runs mypy. */
import { existsSync, readdirSync } from "node:fs";
import { basename, delimiter, dirname, join, relative, resolve, sep } from "node:path";
import { configure } from "../../checker/program/options/configuration.ts";
import { createFiles } from "../../checker/program/modules/files.ts";
import { takeSnapshot } from "../../host/snapshot.ts";
import { readText } from "../../plugins/examples/disk.ts";
import { contains } from "../../plugins/examples/finding/included-files.ts";

/** They hold Python, but not the library. */
const NOT_THE_LIBRARY =
  /^(?:\.|(?:tests?|testing|docs?|docs_src|examples?|scripts?|tools|bench\w*|build|dist)$|(?:setup|conftest|noxfile|tasks|manage)\.py$)/;

function foldersIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && entry.name !== "node_modules")
    .map(({ name }) => name)
    .sort();
}

/** A package under `src` needs no `__init__.py`. */
function holdsLibrary(folder: string, depth: number): boolean {
  const isCode = (name: string): boolean => /\.pyi?$/.test(name) && !NOT_THE_LIBRARY.test(name);
  const isPackage = (name: string): boolean =>
    depth > 0
      ? holdsLibrary(join(folder, name), depth - 1)
      : readdirSync(join(folder, name)).some((each) => /^__init__\.pyi?$/.test(each));
  return (
    readdirSync(folder).some(isCode) || foldersIn(folder).some((name) => !NOT_THE_LIBRARY.test(name) && isPackage(name))
  );
}

export function searchPathsOf(root: string): string[] {
  const layouts = (folder: string): string[] => {
    const own = ["src", "lib", "python"].filter(
      (name) => foldersIn(folder).includes(name) && holdsLibrary(join(folder, name), 2),
    );
    const found = own
      .filter((name) => !existsSync(join(folder, name, "__init__.py")))
      .map((name) => join(folder, name));
    return found.length > 0 ? found : holdsLibrary(folder, 0) ? [folder] : [];
  };
  // The members of a workspace.
  const members = foldersIn(root)
    .filter((name) => !NOT_THE_LIBRARY.test(name))
    .flatMap((name) =>
      ["packages", "libs"].includes(name)
        ? foldersIn(join(root, name)).map((each) => join(root, name, each))
        : join(root, name),
    )
    .filter((folder) => existsSync(join(folder, "pyproject.toml")));
  return [root, ...members].flatMap(layouts).map((folder) => relative(root, folder).replaceAll(sep, "/") || ".");
}

function isVirtual(folder: string): boolean {
  return existsSync(join(folder, "pyvenv.cfg"));
}

/** That of the Python which pip installed us in. One that pipx or uv made for us alone has none of the project's packages. */
function runningEnvironment({ TYPEPROOF_INSTALLED_IN: python }: NodeJS.ProcessEnv): string | undefined {
  if (!python) return undefined;
  const folder = dirname(dirname(python));
  const isForUsAlone =
    ["pipx_metadata.json", "uv-receipt.toml"].some((name) => existsSync(join(folder, name))) ||
    /^archive-v\d+$/.test(basename(dirname(folder)));
  return isForUsAlone ? undefined : isVirtual(folder) ? folder : python;
}

/** One inside the project is named by its path. One that `PATH` leads to is `python3`, which holds on other machines too. */
export function environmentOf(root: string, variables: NodeJS.ProcessEnv): string | undefined {
  const inUse = [runningEnvironment(variables), variables.VIRTUAL_ENV, variables.CONDA_PREFIX].flatMap((path) =>
    path ? resolve(path) : [],
  );
  const inside = inUse.find((path) => contains(root, path) && isVirtual(path));
  if (inside) return relative(root, inside).replaceAll(sep, "/") || ".";
  const own = [".venv", "venv", ...foldersIn(root)].find((name) => isVirtual(join(root, name)));
  if (own || inUse.length === 0) return own;
  const [name, ending] = process.platform === "win32" ? ["python", ".exe"] : ["python3", ""];
  const first = variables.PATH?.split(delimiter).find((folder) => existsSync(join(folder, name + ending)));
  const home = inUse[0] === variables.TYPEPROOF_INSTALLED_IN ? dirname(inUse[0]) : inUse[0];
  return first && contains(home, resolve(first)) ? name : inUse[0];
}

/** In mypy's own order. */
export function mypyConfigOf(root: string): string | undefined {
  const marks = {
    "mypy.ini": /^/,
    ".mypy.ini": /^/,
    "pyproject.toml": /^\s*\[+tool\.mypy\b/m,
    "setup.cfg": /^\[mypy\b/m,
  };
  return Object.entries(marks).find(
    ([name, mark]) => existsSync(join(root, name)) && mark.test(readText(join(root, name))),
  )?.[0];
}

/** Each asks for annotations, or for a tidiness, that examples leave out on purpose. */
const RELAXATIONS = {
  disallow_untyped_defs: "--allow-untyped-defs",
  disallow_incomplete_defs: "--allow-incomplete-defs",
  disallow_untyped_calls: "--allow-untyped-calls",
  disallow_untyped_decorators: "--allow-untyped-decorators",
  disallow_any_generics: "--allow-any-generics",
  disallow_subclassing_any: "--allow-subclassing-any",
  warn_return_any: "--no-warn-return-any",
  warn_unreachable: "--no-warn-unreachable",
};

/** What keeps a config that was written for the library from failing every example. */
export function relaxationsFor(root: string, mypyConfig: string): string[] {
  const { settings } = configure(
    ["--config-file", join(root, mypyConfig)],
    createFiles({}, takeSnapshot(root, [], undefined).host),
  );
  return Object.entries(RELAXATIONS).flatMap(([key, flag]) => (settings.get(key) === true ? flag : []));
}
