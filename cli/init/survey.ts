/** Looks at a Python project: where its code is, which environment it uses, and how it runs mypy. */
import { existsSync, readdirSync } from "node:fs";
import { delimiter, join, relative, resolve, sep } from "node:path";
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

/** One inside the project is named by its path. An active one elsewhere is `python3`, which holds on other machines too. */
export function environmentOf(root: string, variables: NodeJS.ProcessEnv): string | undefined {
  const active = variables.VIRTUAL_ENV ?? variables.CONDA_PREFIX;
  if (active && contains(root, resolve(active)) && existsSync(join(active, "pyvenv.cfg")))
    return relative(root, active).replaceAll(sep, "/");
  const own = [".venv", "venv", ...foldersIn(root)].find((name) => existsSync(join(root, name, "pyvenv.cfg")));
  if (own || !active) return own;
  const isOnPath = variables.PATH?.split(delimiter).some((folder) => contains(resolve(active), resolve(folder)));
  return isOnPath ? (process.platform === "win32" ? "python" : "python3") : active;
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
