/** Reads `mypy.ini`, `setup.cfg` and `pyproject.toml`. */
import { parse as parseToml, TomlError } from "smol-toml";
import type { Files } from "./files.ts";
import { OptionsError, readSetting, type Layer, type SettingValue } from "./settings.ts";

export interface ModuleSection {
  /** Such as `shop.*`. */
  readonly pattern: string;
  readonly layer: Layer;
}

export interface Config {
  readonly layer: Layer;
  readonly sections: readonly ModuleSection[];
}

interface RawSection {
  /** Absent for the global section. */
  readonly patterns: readonly string[] | undefined;
  readonly entries: [key: string, value: SettingValue, line?: number][];
}

const DEFAULT_FILES = ["mypy.ini", ".mypy.ini", "pyproject.toml", "setup.cfg"];

/** These choose the files to check, which here the caller does. */
const FILE_SELECTION = new Set(["files", "exclude", "packages", "modules"]);

/** An empty `path` turns config files off; without one, the first default file that speaks of mypy counts. */
export function readConfig(files: Files, path: string | undefined): Config {
  for (const candidate of path === undefined ? DEFAULT_FILES : path ? [path] : []) {
    const text = files.read(candidate)?.replace(/^\uFEFF/, "");
    if (text === undefined && path) throw new OptionsError(`Cannot find config file '${path}'`);
    const sections =
      text === undefined ? [] : (candidate.endsWith(".toml") ? tomlSections : iniSections)(text, candidate);
    if (sections.length > 0) return configFrom(sections, candidate);
  }
  return { layer: new Map(), sections: [] };
}

function configFrom(raw: readonly RawSection[], path: string): Config {
  const global = new Map<string, SettingValue>();
  const sections = raw.flatMap(({ patterns, entries }) => {
    const layer = patterns ? new Map<string, SettingValue>() : global;
    for (const [key, value, line] of entries) {
      const complaint = FILE_SELECTION.has(key) ? undefined : readSetting(layer, key, value);
      if (complaint) throw new OptionsError(`${path}${line ? `:${line}` : ""}: ${complaint}`);
    }
    return patterns?.map((pattern) => ({ pattern, layer })) ?? [];
  });
  return { layer: global, sections };
}

function iniSections(text: string, path: string): RawSection[] {
  const sections: RawSection[] = [];
  let current: RawSection | undefined;
  for (const [index, line] of text.split(/\r?\n/).entries()) {
    if (/^\s*([#;]|$)/.test(line)) continue;
    const header = /^\[(.*)\]/.exec(line)?.[1];
    if (header !== undefined) {
      const patterns =
        header === "mypy"
          ? undefined
          : header
              .slice("mypy-".length)
              .split(",")
              .map((each) => each.trim());
      current = header === "mypy" || header.startsWith("mypy-") ? { patterns, entries: [] } : undefined;
      if (current) sections.push(current);
    } else if (current) {
      const last = current.entries.at(-1);
      const entry = /^\s*([^=:]+?)\s*[=:]\s*(.*?)\s*$/.exec(line);
      if (last && /^\s/.test(line)) last[1] = `${String(last[1])}\n${line.trim()}`;
      else if (entry) current.entries.push([entry[1].toLowerCase(), entry[2], index + 1]);
      else throw new OptionsError(`${path}:${index + 1}: Expected "name = value"`);
    }
  }
  return sections;
}

type Table = Record<string, SettingValue>;

function tomlSections(text: string, path: string): RawSection[] {
  let settings: (Table & { overrides?: unknown }) | undefined;
  try {
    settings = (parseToml(text) as { tool?: { mypy?: typeof settings } }).tool?.mypy;
  } catch (error) {
    if (error instanceof TomlError) throw new OptionsError(`${path}:${error.line}: ${error.message.split("\n")[0]}`);
    throw error;
  }
  if (!settings) return [];
  const { overrides = [], ...global } = settings;
  if (!Array.isArray(overrides)) throw new OptionsError(`${path}: write [[tool.mypy.overrides]], with double brackets`);
  const sections = (overrides as Table[]).map(({ module, ...rest }) => {
    if (!module) throw new OptionsError(`${path}: a [[tool.mypy.overrides]] section names no module`);
    return { patterns: [module].flat().map(String), entries: Object.entries(rest) };
  });
  return [{ patterns: undefined, entries: Object.entries(global) }, ...sections];
}
