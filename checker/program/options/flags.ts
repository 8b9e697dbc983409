/** Reads mypy's command line. */
import { similarNames } from "../../diagnostics/spelling.ts";
import { listIn, type Layer, type SettingValue } from "./layers.ts";
import { findSetting, OptionsError, settingNames, type SettingKind, type Setting } from "./settings.ts";

export interface CommandLine {
  readonly layer: Layer;
  /** The words that belong to flags, and the others. */
  readonly flags: string[];
  readonly paths: string[];
}

const flagOnly = (name: string, kind: SettingKind): Setting => ({ name, kind, isInverted: false });

/** Flags that no config file can hold, or that it spells differently. */
const OWN_FLAGS = new Map(
  Object.entries({
    "--config-file": flagOnly("config_file", "text"),
    "-m --module": flagOnly("modules", "list"),
    "-p --package": flagOnly("packages", "list"),
    "-c --command": flagOnly("command", "list"),
    "-O --output": flagOnly("output", "text"),
    "-n": flagOnly("num_workers", "text"),
    "--shadow-file": flagOnly("shadow_file", "list"),
    "-h --help": flagOnly("help", "switch"),
    "-V --version": flagOnly("version", "switch"),
    "-v -vv": flagOnly("verbose", "switch"),
    "--tb": flagOnly("show_traceback", "switch"),
    "--interactive": flagOnly("interactive", "switch"),
  }).flatMap(([spellings, setting]) => spellings.split(" ").map((flag) => [flag, setting] as const)),
);

/** Settings that only a config file can hold. */
const NOT_FLAGS = new Set(
  "ignore_errors follow_imports_for_stubs mypy_path files packages modules plugins verbosity many_errors_threshold".split(
    " ",
  ),
);

export function flagNames(): string[] {
  const fromSettings = settingNames().filter((name) => !NOT_FLAGS.has(name));
  return [...OWN_FLAGS.keys(), ...fromSettings.map((name) => `--${name.replaceAll("_", "-")}`)];
}

function settingFor(flag: string): Setting {
  const setting = /^--[^_]+$/.test(flag) ? findSetting(flag.slice(2)) : undefined;
  const isFlag = setting && !NOT_FLAGS.has(setting.name) && (!setting.isInverted || setting.kind === "switch");
  const found = OWN_FLAGS.get(flag) ?? (isFlag ? setting : undefined);
  if (found) return found;
  // Like mypy, take the start of a flag for the whole, if it can be only one.
  const longer = flagNames().filter((name) => flag.startsWith("--") && name.startsWith(flag));
  if (longer.length === 1) return settingFor(longer[0]);
  const [guess] = longer.length > 0 ? [longer.join(" or ")] : similarNames(flag, flagNames());
  throw new OptionsError(`Unknown or unsupported flag: ${flag}${guess ? `. Did you mean ${guess}?` : ""}`);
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
    const [flag, attached] = (/^(-[mpcOn])=?(.+)/s.exec(word)?.slice(1) ?? word.split(/=(.*)/s)) as [
      string,
      string | undefined,
    ];
    const { name, kind, isInverted } = settingFor(flag);
    flags.push(word);
    if (kind === "switch") {
      if (attached !== undefined) throw new OptionsError(`The flag ${flag} takes no value`);
      layer.set(name, !isInverted);
      continue;
    }
    const count = (name === "shadow_file" ? 2 : 1) - (attached === undefined ? 0 : 1);
    const following = words.slice(index + 1, index + 1 + count);
    if (following.length < count || following.some((value) => value.startsWith("--")))
      throw new OptionsError(`The flag ${flag} needs ${count > 1 ? "two values" : "a value"}`);
    index += count;
    flags.push(...following);
    const values = attached === undefined ? following : [attached, ...following];
    layer.set(name, kind === "list" ? [...listIn(layer, name), ...values] : values[0]);
  }
  return { layer, flags, paths };
}
