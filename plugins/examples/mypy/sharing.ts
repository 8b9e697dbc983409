/**
 * Lets many examples share one run of mypy, by giving each of their modules a name of its own. A module that several
 * examples have in common, such as an earlier block of their page, gets one name and is checked once.
 */
import type { CheckRequest } from "../../../checker/index.ts";
import { STUBS } from "../../../typeshed/generated/stubs.ts";
import type { Setting } from "./setting.ts";

export interface SharedModule {
  /** As the example has them. */
  readonly name: string;
  readonly path: string;
  readonly alias: string;
  readonly sharedPath: string;
  /** With aliases in place of the example's modules. */
  readonly text: string;
  readonly isEntry: boolean;
  readonly imports: readonly SharedModule[];
}

/** No word of a shared example starts like this. */
const PREFIX = "zq";
export const ALIAS = new RegExp(`\\b${PREFIX}\\w+`, "g");
const FLAT_MODULE = /^(\w+)\.pyi?$/;
const PACKAGED_MODULE = /^(?:\w+\/)+\w+\.py$/;
const WORD = /(?<![\w.])\w+/g;
/** With these, mypy prints more notes only once in a run. */
const OPTIONS_OF_ONE_RUN = /error.code.links|follow.imports\W+error/;

/** Whether each mention of a module is an import of it or a way into it, so that another name means the same. */
function canRename(text: string, names: ReadonlyMap<string, string>): boolean {
  const rest = text.replace(/__name__ == ["']__main__["']|#.*|^[ \t]*(?:from \w+ (?=import)|import \w+)|\w+\./gm, ".");
  return !text.match(ALIAS) && !rest.match(/\w+/g)?.some((word) => names.has(word));
}

/** A module that hides another also hides it from the library. */
function hidesAnother(name: string, { host, folders: { library, installed } }: Setting): boolean {
  const isIn = (folder: string): boolean =>
    (host?.listFolder(folder) ?? []).some((entry) => /^\w*/.exec(entry)?.[0] === name);
  return name !== "__main__" && (STUBS.has(name) || [...library, ...installed].some(isIn));
}

/** Gives a function that names the modules of a request, in the order in which mypy finds them, unless it must run alone. */
export function createSharing(setting: Setting): (request: CheckRequest) => SharedModule[] | undefined {
  const known = new Map<string, SharedModule>();
  const counts = new Map<number, number>();
  const ownNames = new Map<string, boolean>();

  function isOwnName(name: string): boolean {
    if (!ownNames.has(name)) {
      const isConfigured = new RegExp(`\\b${name}\\b`).test(setting.options);
      ownNames.set(name, name !== "__init__" && !isConfigured && !hidesAnother(name, setting));
    }
    return ownNames.get(name) === true;
  }

  /** As long as the name, so that columns stay, and since mypy shortens some messages by length. */
  function aliasFor({ length }: string): string | undefined {
    const count = counts.get(length) ?? 0;
    counts.set(length, count + 1);
    const alias = (PREFIX + count.toString(36)).padEnd(length, "_");
    return alias.length === length ? alias : undefined;
  }

  return ({ files, entry }) => {
    const paths = new Map(Object.keys(files).map((path) => [FLAT_MODULE.exec(path)?.[1] ?? "", path]));
    if (paths.has("") || paths.size < Object.keys(files).length || OPTIONS_OF_ONE_RUN.test(setting.options))
      return undefined;
    if (![...paths.keys()].every(isOwnName) || !entry.every((path) => Object.hasOwn(files, path))) return undefined;
    const named = new Map<string, SharedModule | undefined>();

    function share(name: string): SharedModule | undefined {
      if (named.has(name)) return named.get(name);
      // So it stays if modules import each other.
      named.set(name, undefined);
      const path = paths.get(name) ?? "";
      if (!canRename(files[path], paths)) return undefined;
      const wanted = [...files[path].matchAll(/^[ \t]*(?:from|import) (\w+)/gm)].map(([, word]) => word);
      const imports = wanted.filter((word) => paths.has(word)).map(share);
      if (!imports.every((each) => each !== undefined)) return undefined;
      const aliases = new Map(imports.map((each) => [each.name, each.alias]));
      const text = files[path].replace(WORD, (word) => aliases.get(word) ?? word);
      const isEntry = entry.includes(path);
      const key = JSON.stringify([path, text, isEntry]);
      const alias = known.get(key)?.alias ?? aliasFor(name);
      if (!alias) return undefined;
      const sharedPath = alias + path.slice(name.length);
      const module = known.get(key) ?? { name, path, alias, sharedPath, text, isEntry, imports };
      known.set(key, module);
      named.set(name, module);
      return module;
    }

    const entries = entry.map((path) => share(path.replace(/\.pyi?$/, "")));
    if (!entries.every((each) => each !== undefined)) return undefined;
    const reached = new Set(entries);
    for (const { imports } of reached) for (const each of imports) reached.add(each);
    return [...reached];
  };
}

/** Files inside packages keep their names, and share a run as long as no two examples differ on one path. */
export function createPackageSharing({ options }: Setting): (request: CheckRequest) => SharedModule[] | undefined {
  const texts = new Map<string, string>();
  return ({ files, entry }) => {
    const fits = ([path, text]: [string, string]): boolean =>
      PACKAGED_MODULE.test(path) && (texts.get(path) ?? text) === text && !text.match(ALIAS);
    const own = Object.entries(files);
    if (entry.length !== 1 || OPTIONS_OF_ONE_RUN.test(options) || !own.every(fits)) return undefined;
    // An example that imports from its package must not find the files of another there.
    const [top] = entry[0].split("/");
    const importsOwn = own.some(([, text]) =>
      new RegExp(`^\\s*(?:from|import) +(?:\\.|.*\\b${top}\\b)`, "m").test(text),
    );
    if (importsOwn || own.some(([path]) => !path.startsWith(`${top}/`))) return undefined;
    for (const [path, text] of own) texts.set(path, text);
    return own.map(([path, text]) => ({
      name: path,
      path,
      alias: path,
      sharedPath: path,
      text,
      isEntry: path === entry[0],
      imports: [],
    }));
  };
}
