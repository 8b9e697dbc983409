/** Layers the options: defaults, the config file, flags, the file's sections for a module, its `# mypy:` comments. */
import * as messages from "../../diagnostics/messages/program.ts";
import type { Options } from "../../diagnostics/options.ts";
import type { Reporter } from "../../diagnostics/reporter.ts";
import { readConfig } from "./config-file.ts";
import type { Files } from "../modules/files.ts";
import { splitArguments } from "./flags.ts";
import { startOfLine } from "../running/places.ts";
import { applyLayer, listIn, mergeLayers, readSetting, type Layer, type SettingValue } from "./layers.ts";
import { DEFAULT_OPTIONS, NOT_HONOURED, OptionsError } from "./settings.ts";
import { checkCombination } from "./validation.ts";

export interface Configuration {
  readonly global: Options;
  /** What the config file and the flags set together, and what the flags set alone. */
  readonly settings: Layer;
  readonly flags: Layer;
  readonly configFile: string | undefined;
  /** The folders of `MYPYPATH` and `mypy_path`. */
  readonly searchPath: readonly string[];
  /** What was asked for and is not done. */
  readonly warnings: readonly string[];
  optionsFor(moduleName: string): Options;
  /** The patterns of the sections that no call of `optionsFor` has matched. */
  unusedSections(): string[];
}

export function configure(words: readonly string[], files: Files): Configuration {
  const { layer: flags, paths } = splitArguments(words);
  if (paths.length > 0) throw new OptionsError(`Expected a flag, found "${paths[0]}"`);
  const config = readConfig(files, flags.get("config_file") as string | undefined);
  // A config file that is handed in is part of the input, such as an example's, so a slip in it must not pass.
  if (config.path && config.complaints.length > 0 && files.isGiven(config.path))
    throw new OptionsError(config.complaints[0]);
  const settings = mergeLayers(config.layer, flags);
  const global = applyLayer(DEFAULT_OPTIONS, settings);
  checkCombination(settings, global);
  const sections = [...config.sections]
    .map(([pattern, layer]) => ({ pattern, layer, matcher: matcherFor(pattern) }))
    .sort((a, b) => precedence(a.pattern) - precedence(b.pattern));
  const unused = new Set(config.sections.keys());
  const byModule = new Map<string, Options>();

  function optionsFor(name: string): Options {
    let options = sections.length > 0 ? byModule.get(name) : global;
    if (options) return options;
    options = global;
    for (const { pattern, layer, matcher } of sections) {
      if (!matcher.test(`.${name}`)) continue;
      options = applyLayer(options, layer);
      unused.delete(pattern);
    }
    byModule.set(name, options);
    return options;
  }

  const { MYPYPATH = "" } = files.variables;
  const fromEnvironment = MYPYPATH.split(/^[A-Za-z]:/.test(files.absolute("")) ? ";" : ":").filter(Boolean);
  const unhonoured = [...settings].flatMap(([name, value]) => {
    const { warning, usual = false } = NOT_HONOURED.get(name) ?? {};
    if (!warning || value === usual || !String(value)) return [];
    const flag = `--${value === false ? "no-" : ""}${name.replaceAll("_", "-")}`;
    return `${flags.has(name) ? flag : `${config.path}: ${name}`}: ${warning}`;
  });
  return {
    global,
    settings,
    flags,
    configFile: config.path,
    searchPath: [...fromEnvironment, ...listIn(settings, "mypy_path")].map(files.locate),
    warnings: [...config.complaints, ...unhonoured],
    optionsFor,
    unusedSections: () => [...unused],
  };
}

/** Lowest first: `a.*`, then `a.b.*`, then patterns with a star inside, then exact names. */
function precedence(pattern: string): number {
  if (!pattern.includes("*")) return Number.MAX_SAFE_INTEGER;
  return pattern.indexOf("*") === pattern.length - 1 ? pattern.split(".").length : Number.MAX_SAFE_INTEGER - 1;
}

/** A star stands for any number of parts, none included; but a star alone matches nothing in mypy. */
function matcherFor(pattern: string): RegExp {
  if (pattern === "*") return /^$/;
  const parts = pattern
    .split(".")
    .map((part) => (part === "*" ? String.raw`(\.[^.]+)*` : String.raw`\.${part.replace(/\W/g, "\\$&")}`));
  return new RegExp(`^${parts.join("")}$`);
}

const DIRECTIVE = "# mypy: ";

export function withInlineSettings(options: Options, source: string, reporter: Reporter): Options {
  if (!source.includes(DIRECTIVE)) return options;
  const layer = new Map<string, SettingValue>();
  source.split(/\r?\n/).forEach((line, index) => {
    if (!line.startsWith(DIRECTIVE)) return;
    for (const complaint of readDirective(layer, line.slice(DIRECTIVE.length)))
      reporter.error(messages.badDirective(complaint), startOfLine(index + 1));
  });
  try {
    return applyLayer(options, layer);
  } catch (error) {
    if (!(error instanceof OptionsError)) throw error;
    reporter.error(messages.badDirective(error.message), startOfLine(1));
    return options;
  }
}

function readDirective(layer: Map<string, SettingValue>, text: string): string[] {
  const isUnterminated = text.split('"').length % 2 === 0;
  const entries = text.match(/(?:"[^"]*"|[^,"])+(?=,|$)/g) ?? [];
  const complaints = (isUnterminated ? [] : entries).flatMap((entry) => {
    const [name, value = "True"] = entry
      .replaceAll('"', "")
      .split(/=(.*)/s)
      .map((part) => part.trim());
    const key = name.replaceAll("-", "_").toLowerCase();
    if (key === "python_version") return messages.VERSION_INLINE;
    if (key === "strict") return messages.STRICT_INLINE;
    // Error codes add up from comment to comment.
    const earlier = key.endsWith("_error_code") ? layer.get(key) : undefined;
    return (key && readSetting(layer, key, earlier ? `${String(earlier)},${value}` : value)) || [];
  });
  return isUnterminated ? [messages.UNTERMINATED_QUOTE] : complaints;
}
