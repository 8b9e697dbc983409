/** mypy's settings by the names that config files use, and how a layer of them changes the options. */
import { isErrorCode, type ErrorCode } from "../diagnostics/codes.ts";
import type { Options } from "../diagnostics/options.ts";

/** A flag or a setting that mypy would refuse as well, or that this checker cannot honour. */
export class OptionsError extends Error {
  override readonly name = "OptionsError";
}

export const DEFAULT_OPTIONS: Options = {
  pythonVersion: [3, 14],
  platform: "linux",
  alwaysTrue: [],
  alwaysFalse: [],
  followImports: "normal",
  followImportsForStubs: false,
  followUntypedImports: false,
  ignoreMissingImports: false,
  namespacePackages: true,
  implicitReexport: true,
  disallowAnyDecorated: false,
  disallowAnyExplicit: false,
  disallowAnyExpr: false,
  disallowAnyGenerics: false,
  disallowAnyUnimported: false,
  disallowSubclassingAny: false,
  checkUntypedDefs: false,
  disallowIncompleteDefs: false,
  disallowUntypedCalls: false,
  disallowUntypedDecorators: false,
  disallowUntypedDefs: false,
  untypedCallsExclude: [],
  implicitOptional: false,
  strictOptional: true,
  strictBytes: true,
  strictEquality: false,
  strictEqualityForNone: false,
  extraChecks: false,
  warnNoReturn: true,
  warnRedundantCasts: false,
  warnReturnAny: false,
  warnUnreachable: false,
  warnUnusedIgnores: false,
  checkUnreachable: false,
  reportDeprecatedAsNote: false,
  deprecatedCallsExclude: [],
  allowRedefinition: false,
  allowUntypedGlobals: false,
  localPartialTypes: true,
  enableIncompleteFeature: [],
  ignoreErrors: false,
  enabledErrorCodes: new Set(),
  disabledErrorCodes: new Set(),
};

export type SettingValue = boolean | string | readonly string[];

/** What one command line, config section or comment sets. */
export type Layer = ReadonlyMap<string, SettingValue>;

export type SettingKind = "switch" | "text" | "list";

const STRICT_SWITCHES =
  `check_untyped_defs disallow_any_generics disallow_incomplete_defs disallow_subclassing_any disallow_untyped_calls
  disallow_untyped_decorators disallow_untyped_defs extra_checks strict_equality warn_redundant_casts warn_return_any warn_unused_ignores`.split(
    /\s+/,
  );

/** These shape mypy's cache or terminal output, and change no diagnostic. */
const WITHOUT_EFFECT = new Map<string, SettingKind>([
  ...`cache_fine_grained color_output error_summary fixed_format_cache hide_column_numbers hide_error_codes incremental native_parser pretty
     raise_exceptions show_absolute_path show_column_numbers show_error_end show_traceback skip_cache_mtime_checks
     skip_version_check sqlite_cache warn_incomplete_stub warn_unused_configs`
    .split(/\s+/)
    .map((name) => [name, "switch"] as const),
  ["cache_dir", "text"],
]);

const NOT_OPTIONS = new Map<string, SettingKind>([
  ["strict", "switch"],
  ["allow_redefinition_new", "switch"],
  ["allow_redefinition_old", "switch"],
  ["enable_error_code", "list"],
  ["disable_error_code", "list"],
  ["python_version", "text"],
  ["mypy_path", "list"],
  ["python_executable", "text"],
  ["site_packages", "switch"],
]);

function optionNamed(setting: string): keyof Options | undefined {
  const name = setting.replace(/_(\w)/g, (_, letter: string) => letter.toUpperCase());
  return Object.hasOwn(DEFAULT_OPTIONS, name) && !name.endsWith("ErrorCodes") ? (name as keyof Options) : undefined;
}

function kindOf(setting: string): SettingKind | undefined {
  const option = optionNamed(setting);
  const listed = NOT_OPTIONS.get(setting) ?? WITHOUT_EFFECT.get(setting);
  if (listed ?? !option) return listed;
  const value = DEFAULT_OPTIONS[option];
  return typeof value === "boolean" ? "switch" : typeof value === "string" ? "text" : "list";
}

export interface Setting {
  readonly name: string;
  readonly kind: SettingKind;
  /** It was spelt as its opposite: `no_x`, or `allow_x` for `disallow_x`. */
  readonly isInverted: boolean;
}

const OPPOSITES: readonly (readonly [RegExp, string])[] = [
  [/^no_/, ""],
  [/^allow_/, "disallow_"],
  [/^disallow_/, "allow_"],
  [/^show_/, "hide_"],
  [/^hide_/, "show_"],
];

export function findSetting(spelling: string): Setting | undefined {
  const written = spelling.replaceAll("-", "_");
  for (const name of [written, ...OPPOSITES.map(([prefix, opposite]) => written.replace(prefix, opposite))]) {
    const kind = kindOf(name);
    if (kind) return { name, kind, isInverted: name !== written };
  }
  return undefined;
}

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
  } else {
    layer.set(
      name,
      kind === "list" && typeof value === "string"
        ? value
            .split(",")
            .map((item) => item.trim())
            .filter(Boolean)
        : value,
    );
  }
  return undefined;
}

/** typeshed describes no older version. */
const OLDEST_MINOR_VERSION = 10;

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
  const changes: Record<string, unknown> = {};
  const strict = layer.get("strict")
    ? [...STRICT_SWITCHES.map((name) => [name, true] as const), ["implicit_reexport", false] as const]
    : [];
  for (const [name, value] of [...strict, ...layer]) {
    const option = optionNamed(name.replace(/^(allow_redefinition)_(?:new|old)$/, "$1"));
    if (option) changes[option] = option === "pythonVersion" ? readVersion(String(value)) : value;
  }
  const [enabled, disabled] = [readCodes(layer.get("enable_error_code")), readCodes(layer.get("disable_error_code"))];
  const options: Options = {
    ...base,
    ...changes,
    enabledErrorCodes: new Set([...[...base.enabledErrorCodes].filter((code) => !disabled.includes(code)), ...enabled]),
    disabledErrorCodes: new Set([...base.disabledErrorCodes, ...disabled].filter((code) => !enabled.includes(code))),
  };
  if (!["normal", "silent", "skip", "error"].includes(options.followImports)) {
    throw new OptionsError(
      `Invalid choice '${options.followImports}' for --follow-imports (choose from normal, silent, skip, error)`,
    );
  }
  return options;
}
