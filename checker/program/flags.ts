/** Reads mypy's command line. */
import { findSetting, OptionsError, type Layer, type Setting, type SettingValue } from "./settings.ts";

export interface CommandLine {
  readonly layer: Layer;
  /** The words that belong to flags, and the others. */
  readonly flags: string[];
  readonly paths: string[];
}

const CONFIG_FILE: Setting = { name: "config_file", kind: "text", isInverted: false };

/** Settings that only a config file can hold. */
const NOT_FLAGS = new Set(["ignore_errors", "follow_imports_for_stubs", "mypy_path"]);

function settingFor(flag: string): Setting {
  const setting = flag === "--config-file" ? CONFIG_FILE : flag.includes("_") ? undefined : findSetting(flag.slice(2));
  if (!setting || NOT_FLAGS.has(setting.name) || (setting.isInverted && setting.kind !== "switch")) {
    throw new OptionsError(`Unknown or unsupported flag: ${flag}`);
  }
  return setting;
}

export function splitArguments(words: readonly string[]): CommandLine {
  const layer = new Map<string, SettingValue>();
  const [flags, paths]: string[][] = [[], []];
  for (let index = 0; index < words.length; index++) {
    const word = words[index];
    if (word === "--") return { layer, flags, paths: [...paths, ...words.slice(index + 1)] };
    if (!word.startsWith("-")) {
      paths.push(word);
      continue;
    }
    const [flag, attached] = word.split(/=(.*)/s) as [string, string | undefined];
    const { name, kind, isInverted } = settingFor(flag);
    flags.push(word);
    if (kind === "switch") {
      if (attached !== undefined) throw new OptionsError(`The flag ${flag} takes no value`);
      layer.set(name, !isInverted);
      continue;
    }
    const value = attached ?? words.at(++index);
    if (value === undefined || value.startsWith("--")) throw new OptionsError(`The flag ${flag} needs a value`);
    if (attached === undefined) flags.push(value);
    layer.set(name, kind === "list" ? [...((layer.get(name) ?? []) as string[]), value] : value);
  }
  return { layer, flags, paths };
}
