/** Layers the options: defaults, the config file, flags, the file's sections for a module, its `# mypy:` comments. */
import * as messages from "../diagnostics/messages/program.ts";
import type { Options } from "../diagnostics/options.ts";
import type { Reporter } from "../diagnostics/reporter.ts";
import { readConfig, type ModuleSection } from "./config-file.ts";
import type { Files } from "./files.ts";
import { splitArguments } from "./flags.ts";
import { startOfLine } from "./places.ts";
import { applyLayer, DEFAULT_OPTIONS, OptionsError, readSetting, type SettingValue } from "./settings.ts";

export interface Configuration {
  readonly global: Options;
  /** The folders of `mypy_path`. */
  readonly searchPath: readonly string[];
  /** Whether installed packages are searched, and those of which Python. */
  readonly usesInstalled: boolean;
  readonly pythonExecutable: string | undefined;
  optionsFor(moduleName: string): Options;
}

export function configure(flags: readonly string[], files: Files): Configuration {
  const { layer, paths } = splitArguments(flags);
  if (paths.length > 0) throw new OptionsError(`Expected a flag, found "${paths[0]}"`);
  const config = readConfig(files, layer.get("config_file") as string | undefined);
  const global = applyLayer(applyLayer(DEFAULT_OPTIONS, config.layer), layer);
  const sections = config.sections.toSorted((a, b) => precedence(a) - precedence(b));
  return {
    global,
    searchPath: ((config.layer.get("mypy_path") ?? []) as string[]).flatMap((entry) =>
      entry.replace("$MYPY_CONFIG_FILE_DIR", ".").split(":"),
    ),
    usesInstalled: (layer.get("site_packages") ?? config.layer.get("site_packages")) !== false,
    pythonExecutable: (layer.get("python_executable") ?? config.layer.get("python_executable")) as string | undefined,
    optionsFor: (name) =>
      sections
        .filter(({ pattern }) => matches(pattern, name))
        .reduce((options, section) => applyLayer(options, section.layer), global),
  };
}

/** Lowest first: `a.*`, then `a.b.*`, then patterns with a star inside, then exact names. */
function precedence({ pattern }: ModuleSection): number {
  if (!pattern.includes("*")) return Number.MAX_SAFE_INTEGER;
  return pattern.indexOf("*") === pattern.length - 1 ? pattern.split(".").length : Number.MAX_SAFE_INTEGER - 1;
}

/** A star stands for any number of parts, none included. */
function matches(pattern: string, name: string): boolean {
  const parts = pattern
    .split(".")
    .map((part) => (part === "*" ? String.raw`(\.[^.]+)*` : String.raw`\.${part.replace(/\W/g, "\\$&")}`));
  return new RegExp(`^${parts.join("")}$`).test(`.${name}`);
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
