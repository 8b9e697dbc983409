/** mypy's settings by the names that config files use, and how a layer of them changes the options. */
import { isErrorCode, type ErrorCode } from "../diagnostics/codes.ts";
import type { Options } from "../diagnostics/options.ts";

/** A flag or a setting that mypy would refuse as well, or that this checker cannot honour. */
export class OptionsError extends Error {
  override readonly name: string = "OptionsError";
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

export function listIn(layer: Layer, name: string): readonly string[] {
  return (layer.get(name) ?? []) as readonly string[];
}

export type SettingKind = "switch" | "text" | "list";

const STRICT_SWITCHES =
  `check_untyped_defs disallow_any_generics disallow_incomplete_defs disallow_subclassing_any disallow_untyped_calls
  disallow_untyped_decorators disallow_untyped_defs extra_checks strict_equality warn_redundant_casts warn_return_any warn_unused_ignores`.split(
    /\s+/,
  );

function settingsOfKind(kind: SettingKind, names: string): [string, SettingKind][] {
  return names.split(/\s+/).map((name) => [name, kind]);
}

/** These steer mypy's cache, its processes or its own debugging. They are accepted, and change nothing. */
const WITHOUT_EFFECT = [
  ...settingsOfKind(
    "switch",
    `cache_fine_grained debug_cache disable_expression_cache fast_exit fast_module_lookup fixed_format_cache incremental native_parser
    non_interactive pdb raise_exceptions show_traceback skip_cache_mtime_checks skip_version_check sqlite_cache warn_incomplete_stub`,
  ),
  // Strict bytes, which are the default, have taken the place of these.
  ...settingsOfKind("switch", "disable_bytearray_promotion disable_memoryview_promotion"),
  ...settingsOfKind("text", "cache_dir num_workers verbosity"),
];

const NO_REPORTS = "mypy's reports are not written here";

/** Settings that are accepted with a warning, since the check is still worth having without them. */
export const NOT_HONOURED = new Map<string, { kind: SettingKind; warning: string }>([
  [
    "plugins",
    { kind: "list", warning: "mypy's plugins do not run here, so code that relies on them may get other errors" },
  ],
  ["strict_concatenate", { kind: "switch", warning: "this is deprecated, and not done here; use extra_checks" }],
  ["install_types", { kind: "switch", warning: "nothing is installed here; install the stubs that the notes name" }],
  ...`any_exprs cobertura_xml html linecount linecoverage lineprecision txt xml xslt_html xslt_txt`
    .split(" ")
    .map((name) => [`${name}_report`, { kind: "text", warning: NO_REPORTS }] as const),
]);

/** The settings that are no field of `Options`. */
const OTHER_SETTINGS = new Map<string, SettingKind>([
  ...settingsOfKind(
    "switch",
    `strict allow_redefinition_new allow_redefinition_old explicit_package_bases exclude_gitignore scripts_are_modules site_packages
    silence_site_packages warn_unused_configs color_output error_summary hide_error_codes pretty show_absolute_path
    show_column_numbers show_error_code_links show_error_context show_error_end`,
  ),
  ...settingsOfKind("text", "python_version python_executable junit_xml junit_format"),
  ...settingsOfKind("list", "enable_error_code disable_error_code mypy_path files packages modules exclude"),
  ...WITHOUT_EFFECT,
  ...[...NOT_HONOURED].map(([name, { kind }]) => [name, kind] as const),
]);

const WHOLE_CHECK_OPTIONS = new Set(
  `deprecated_calls_exclude enable_incomplete_feature namespace_packages platform python_version report_deprecated_as_note
  strict_bytes untyped_calls_exclude warn_redundant_casts`.split(/\s+/),
);

export function isPerModule(setting: string): boolean {
  return (
    /^allow_redefinition|_error_code$/.test(setting) ||
    (optionNamed(setting) !== undefined && !WHOLE_CHECK_OPTIONS.has(setting))
  );
}

function optionNamed(setting: string): keyof Options | undefined {
  const name = setting.replace(/_(\w)/g, (_, letter: string) => letter.toUpperCase());
  return Object.hasOwn(DEFAULT_OPTIONS, name) && !name.endsWith("ErrorCodes") ? (name as keyof Options) : undefined;
}

function kindOf(setting: string): SettingKind | undefined {
  const option = optionNamed(setting);
  const listed = OTHER_SETTINGS.get(setting);
  if (listed ?? !option) return listed;
  const value = DEFAULT_OPTIONS[option];
  return typeof value === "boolean" ? "switch" : typeof value === "string" ? "text" : "list";
}

export function settingNames(): string[] {
  const options = Object.keys(DEFAULT_OPTIONS).map((name) => name.replace(/[A-Z]/g, "_$&").toLowerCase());
  return [...new Set([...options.filter(optionNamed), ...OTHER_SETTINGS.keys()])];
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
  } else if (kind === "list") {
    layer.set(name, typeof value === "object" ? value : splitList(name, String(value)));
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
  const spelt = new Map<string, SettingValue>([
    ...STRICT_SWITCHES.map((name) => [name, true] as const),
    ["implicit_reexport", false],
    ...layer,
  ]);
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
  for (const [name, value] of layer) {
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
