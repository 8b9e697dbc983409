/** Finds mypy's config file, and reads its settings: the global ones and those for some modules. */
import { ForeignFault, isToml, type RawEntry, type RawSection, readSections } from "./config-syntax.ts";
import { joinPath, splitPath, type Files } from "../modules/files.ts";
import { compilePythonPattern } from "./python-pattern.ts";
import {
  applyLayer,
  type Layer,
  listIn,
  OLDEST_MINOR_VERSION,
  readSetting,
  type SettingValue,
  STRICT,
} from "./layers.ts";
import { DEFAULT_OPTIONS, isPerModule, OptionsError } from "./settings.ts";

export interface Config {
  readonly path: string | undefined;
  readonly layer: Layer;
  /** By pattern, such as `shop.*`. */
  readonly sections: ReadonlyMap<string, Layer>;
  /** The entries that were passed over, as mypy passes them over, each with its place and cause. */
  readonly complaints: readonly string[];
}

const OWN_FILES = ["mypy.ini", ".mypy.ini"];
/** These count only if they have a section for mypy. */
const SHARED_FILES = ["pyproject.toml", "setup.cfg"];
const REPOSITORY_MARKS = [".git/", ".git", ".hg/"];
const STOPPING_KEYS = new Set(["exclude", "enable_error_code", "disable_error_code", "enable_incomplete_feature"]);
const PATH_SETTINGS = ["mypy_path", "files", "python_executable", "junit_xml"];

/** An empty `named` turns config files off. */
export function readConfig(files: Files, named: string | undefined): Config {
  const passedOver: string[] = [];
  for (const path of named === undefined ? candidates(files) : named ? [named] : []) {
    const text = files.read(path);
    if (text === undefined && named) throw new OptionsError(`Cannot find config file '${path}'`);
    if (text === undefined) continue;
    const isShared = !named && SHARED_FILES.includes(splitPath(path)[1]);
    try {
      const sections = readSections(text, path);
      if (sections.length > 0 || !isShared) return configFrom(sections, path, files, passedOver);
    } catch (error) {
      if (!(error instanceof ForeignFault && isShared && !files.isGiven(path))) throw error;
      passedOver.push(`${error.message}; like mypy, the check goes on without this file`);
    }
  }
  return { path: undefined, layer: new Map(), sections: new Map(), complaints: passedOver };
}

/** From the working folder up to the top of its repository, and then the user's own. */
function* candidates(files: Files): Generator<string> {
  for (let folder: string | undefined = ""; folder !== undefined; folder = files.parentOf(folder)) {
    const names: ReadonlySet<string> | undefined = files.list(folder);
    for (const name of [...OWN_FILES, ...SHARED_FILES]) if (names?.has(name)) yield joinPath(folder, name);
    if (REPOSITORY_MARKS.some((mark) => names?.has(mark))) break;
  }
  const { XDG_CONFIG_HOME, HOME, USERPROFILE } = files.variables;
  const home = HOME ?? USERPROFILE;
  if (XDG_CONFIG_HOME) yield joinPath(XDG_CONFIG_HOME, "mypy/config");
  if (home) yield* [joinPath(home, ".config/mypy/config"), joinPath(home, ".mypy.ini")];
}

function configFrom(raw: readonly RawSection[], path: string, files: Files, earlier: readonly string[]): Config {
  const global = new Map<string, SettingValue>();
  const sections = new Map<string, Map<string, SettingValue>>();
  const complaints = [...earlier];
  let isStrictInSection = false;
  const complain = (line: number, cause: string): number => complaints.push(`${path}:${line}: ${cause}`);
  if (raw.length === 0 && !isToml(path)) complaints.push(`${path}: No [mypy] section in config file`);

  for (const { patterns, entries, line: start } of raw) {
    const targets = (patterns ?? []).flatMap((pattern) => {
      if (/[?[\]!]|[^.]\*|\*[^.]/.test(pattern)) {
        complain(
          start,
          `Patterns must be fully-qualified module names, optionally with '*' in some components (e.g spam.*.eggs.*)`,
        );
        return [];
      }
      // Overrides in TOML add up; a later INI section takes the place of an earlier one.
      const target = (isToml(path) && sections.get(pattern)) || new Map<string, SettingValue>();
      sections.set(pattern, target);
      return target;
    });
    for (const entry of entries) {
      const { layer, complaint } = readEntry(entry, path);
      if (complaint) complain(entry.line, complaint);
      for (const [name, value] of layer) {
        if (!patterns) global.set(name, value);
        else if (name === "strict") isStrictInSection ||= value === true;
        else if (isPerModule(name)) targets.forEach((target) => setOnce(target, name, value, `${path}:${entry.line}`));
        else complain(entry.line, `Per-module sections should only specify per-module flags (${name})`);
      }
    }
  }
  // mypy takes it for the whole check, and lets it overrule the global section.
  if (isStrictInSection) for (const [name, value] of STRICT) global.set(name, value);
  const variables = { ...files.variables, MYPY_CONFIG_FILE_DIR: splitPath(files.absolute(path))[0] || "." };
  for (const name of PATH_SETTINGS) {
    const value = global.get(name);
    if (typeof value === "string") global.set(name, expand(value, variables));
    else if (typeof value === "object")
      global.set(
        name,
        value.map((each) => expand(each, variables)),
      );
  }
  return { path, layer: global, sections, complaints };
}

function setOnce(layer: Map<string, SettingValue>, name: string, value: SettingValue, place: string): void {
  if (layer.has(name) && String(layer.get(name)) !== String(value))
    throw new OptionsError(`${place}: An earlier override gives this module another value for "${name}"`);
  layer.set(name, value);
}

/** Gives a complaint where mypy goes on without the entry, and throws where it stops. */
function readEntry({ key, value, line }: RawEntry, path: string): { layer: Layer; complaint?: string } {
  const layer = new Map<string, SettingValue>();
  const passOver = (complaint: string): { layer: Layer; complaint: string } => ({ layer: new Map(), complaint });
  // Keys that start with `x_` are left to other tools.
  if (key.startsWith("x_")) return { layer };
  if (typeof value === "object" && !Array.isArray(value)) return passOver(`Unrecognized option: ${key} is a table`);
  const given = Array.isArray(value) ? value.map(String) : typeof value === "boolean" ? value : String(value);
  if (key.includes("-")) return passOver(`Unrecognized option: ${key}. Write ${key.replaceAll("-", "_")}`);
  const complaint = readSetting(layer, key, given);
  if (complaint) return passOver(complaint);
  try {
    applyLayer(DEFAULT_OPTIONS, layer);
    for (const pattern of listIn(layer, "exclude")) compilePythonPattern(pattern);
    return { layer };
  } catch (error) {
    if (!(error instanceof OptionsError)) throw error;
    const isVersion = key === "python_version";
    if (STOPPING_KEYS.has(key) || (isVersion && String(given).startsWith("2.")))
      throw new OptionsError(`${path}:${line}: ${error.message}`);
    const cause = `${key}: ${error.message}${typeof value === "number" ? ". You may need to put quotes around the value" : ""}`;
    if (!isVersion || !/^3\.\d$/.test(String(given))) return passOver(cause);
    return { layer: layer.set(key, `3.${OLDEST_MINOR_VERSION}`), complaint: cause };
  }
}

/** Puts in `~`, `$NAME` and `${NAME}`; a variable that is not set stays as written. */
function expand(path: string, variables: Files["variables"]): string {
  return path
    .replace(/^~(?=$|[/\\])/, (tilde) => variables.HOME ?? variables.USERPROFILE ?? tilde)
    .replace(
      /\$(?:(\w+)|\{(\w+)\})/g,
      (whole, bare?: string, braced?: string) => variables[bare ?? braced ?? ""] ?? whole,
    );
}
