/**
 * Reads the config file. It is found from the page upwards, never from the working folder, so that the command and the
 * plugins agree wherever they are started.
 */
import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { parse, TomlError } from "smol-toml";
import { InputError, readText, shownPath } from "../disk.ts";
import { problemWithOption, PROJECT_RULES, type Options, type Rule } from "./options.ts";

/** Paths in it are absolute. */
export interface Configuration extends Options {
  /** The folder of the config file; without one, the working folder. */
  readonly root: string;
  /** The globs of `exclude`, with the folders that they start from. Those of the file and of the caller add up. */
  readonly exclusions?: readonly { readonly root: string; readonly globs: readonly string[] }[];
}

export const CONFIG_NAMES = ["typeproof.toml", "pyproject.toml"];

function isOurs(file: string): boolean {
  if (!existsSync(file)) return false;
  return (
    !file.endsWith("pyproject.toml") ||
    /^[ \t[]*(?:tool\.)?typeproof\s*[\].]|^\s*typeproof\s*=\s*\{/m.test(readText(file))
  );
}

/** The nearest one in this folder or above it, within the repository. */
export function findConfigFile(folder: string): string | undefined {
  const file = CONFIG_NAMES.map((name) => join(folder, name)).find(isOurs);
  const isTop = dirname(folder) === folder || existsSync(join(folder, ".git"));
  return file ?? (isTop ? undefined : findConfigFile(dirname(folder)));
}

function tableOf(file: string, text: string): object {
  try {
    const document = parse(text) as { tool?: { typeproof?: object } };
    return file.endsWith("pyproject.toml") ? (document.tool?.typeproof ?? {}) : document;
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    throw new InputError(`${shownPath(file)}:${error.line}: ${error.message.split("\n")[0]}`);
  }
}

function lineOf(key: string, text: string): number {
  const lines = text.split("\n");
  const table = lines.findIndex((line) => /^\s*\[tool\.typeproof\]/.test(line));
  const index = lines.findIndex((line, at) => at > table && /^[\s["']*([\w-]+)/.exec(line)?.[1] === key);
  return Math.max(index, table, 0) + 1;
}

type Paths = string | string[] | Record<string, string>;

function absolute(paths: Paths, root: string): Paths {
  if (typeof paths === "string") return resolve(root, paths);
  if (Array.isArray(paths)) return paths.map((path) => resolve(root, path));
  return Object.fromEntries(Object.entries(paths).map(([key, path]) => [key, resolve(root, path)]));
}

/** `place` says where a setting was written. */
function accepted(options: object, root: string, place: (name: string) => string): Configuration {
  const given = Object.entries(options).filter(([, value]) => value !== undefined) as [string, Paths][];
  const problems = given.flatMap(([name, value]) => {
    const problem = problemWithOption(PROJECT_RULES, name, value);
    return problem ? `${place(name)}: ${problem}` : [];
  });
  if (problems.length > 0) throw new InputError(problems.join("\n"));
  const resolved = given.map(([name, value]) => {
    const { holdsPaths, except } = (PROJECT_RULES as Record<string, Rule>)[name];
    if (!holdsPaths || except?.test(String(value))) return [name, value];
    return [name, absolute(value, root)];
  });
  const { exclude: globs, ...others } = Object.fromEntries(resolved) as Options;
  return { ...others, root, exclusions: globs ? [{ root, globs }] : [] };
}

export function readConfigFile(file: string): Configuration {
  const text = readText(file);
  return accepted(tableOf(file, text), dirname(file), (name) => `${shownPath(file)}:${lineOf(name, text)}`);
}

/** Those of a plugin or of the command line. */
export function readOptions(options: Options, folder: string): Configuration {
  return accepted(options, folder, () => "Typeproof's options");
}
