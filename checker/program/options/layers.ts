/** A layer is what one command line, config section or comment sets. This reads layers, merges them and applies them. */
import { isErrorCode, type ErrorCode } from "../../diagnostics/codes.ts";
import type { Options } from "../../diagnostics/options.ts";
import { findSetting, optionNamed, OptionsError } from "./settings.ts";
import { checkValues } from "./validation.ts";

export type SettingValue = boolean | string | readonly string[];

export type Layer = ReadonlyMap<string, SettingValue>;

export function listIn(layer: Layer, name: string): readonly string[] {
  return (layer.get(name) ?? []) as readonly string[];
}

const STRICT_SWITCHES =
  `check_untyped_defs disallow_any_generics disallow_incomplete_defs disallow_subclassing_any disallow_untyped_calls
  disallow_untyped_decorators disallow_untyped_defs extra_checks strict_equality warn_redundant_casts warn_return_any warn_unused_ignores`.split(
    /\s+/,
  );

/** What `strict` stands for. */
export const STRICT: Layer = new Map([
  ...STRICT_SWITCHES.map((name) => [name, true] as const),
  ["implicit_reexport", false],
]);

const BOOLEAN_WORDS = new Map([
  ...["1", "yes", "true", "on"].map((word) => [word, true] as const),
  ...["0", "no", "false", "off"].map((word) => [word, false] as const),
]);

/** Reads `key = value` from a config file or a comment. Gives mypy's complaint if it is wrong. */
export function readSetting(layer: Map<string, SettingValue>, key: string, value: SettingValue): string | undefined {
  const setting = findSetting(key);
  if (!setting) return `Unrecognized option: ${key} = ${String(value)}`;
  const { name, kind, isInverted } = setting;
  if (kind === "switch") {
    const isOn = typeof value === "boolean" ? value : BOOLEAN_WORDS.get(String(value).toLowerCase());
    if (isOn === undefined) return `${key}: Not a boolean: ${String(value)}`;
    layer.set(name, isOn !== isInverted);
  } else if (isInverted) {
    return `Can not invert non-boolean key ${name}`;
  } else if (kind === "list") {
    layer.set(name, typeof value === "object" ? value.filter(Boolean) : splitList(name, String(value)));
  } else {
    layer.set(name, String(value));
  }
  return undefined;
}

function splitList(setting: string, text: string): string[] {
  // A regular expression may hold commas. A colon after one letter is a Windows drive.
  const items =
    setting === "exclude" ? [text] : text.split(setting === "mypy_path" ? /,|(?<!(?:^|[\s,:])[A-Z]):/ : ",");
  return items.map((item) => item.trim()).filter(Boolean);
}

/** `strict` gives way to what its own layer spells out, but not to an earlier layer. */
function withStrictSpeltOut(layer: Layer): Layer {
  if (!layer.get("strict")) return layer;
  const spelt = new Map<string, SettingValue>([...STRICT, ...layer]);
  spelt.delete("strict");
  return spelt;
}

/** Flags come after the config file: they add to its lists, and replace its other values. */
export function mergeLayers(config: Layer, flags: Layer): Layer {
  const merged = new Map(withStrictSpeltOut(config));
  for (const [name, value] of withStrictSpeltOut(flags)) {
    const earlier = merged.get(name);
    merged.set(name, typeof earlier === "object" && typeof value === "object" ? [...earlier, ...value] : value);
  }
  return merged;
}

/** typeshed describes no older version. */
export const OLDEST_MINOR_VERSION = 10;

function readVersion(text: string): Options["pythonVersion"] {
  const minor = /^3\.(\d+)$/.exec(text)?.[1];
  if (minor === undefined) throw new OptionsError(`Invalid python version '${text}' (expected format: '3.x')`);
  if (Number(minor) < OLDEST_MINOR_VERSION)
    throw new OptionsError(`Python ${text} is not supported (must be 3.${OLDEST_MINOR_VERSION} or higher)`);
  return [3, Number(minor)];
}

function readCodes(names: SettingValue | undefined): ErrorCode[] {
  const list = (names ?? []) as readonly string[];
  const unknown = list.filter((name) => !isErrorCode(name));
  if (unknown.length > 0) throw new OptionsError(`Invalid error code(s): ${unknown.sort().join(", ")}`);
  return list.filter(isErrorCode);
}

export function applyLayer(base: Options, layer: Layer): Options {
  if (layer.size === 0) return base;
  checkValues(layer);
  const changes: Record<string, unknown> = {};
  for (const [name, value] of layer) {
    const option = optionNamed(name.replace(/^(allow_redefinition)_new$/, "$1"));
    if (option) changes[option] = option === "pythonVersion" ? readVersion(String(value)) : value;
  }
  const [enabled, disabled] = [readCodes(layer.get("enable_error_code")), readCodes(layer.get("disable_error_code"))];
  return {
    ...base,
    ...changes,
    enabledErrorCodes: new Set([...[...base.enabledErrorCodes].filter((code) => !disabled.includes(code)), ...enabled]),
    disabledErrorCodes: new Set([...base.disabledErrorCodes, ...disabled].filter((code) => !enabled.includes(code))),
  };
}
