/** mypy's settings by the names that config files use, with their kinds and defaults. */
import type { Options } from "../../diagnostics/options.ts";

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
  allowRedefinitionOld: false,
  allowUntypedGlobals: false,
  localPartialTypes: true,
  enableIncompleteFeature: [],
  ignoreErrors: false,
  enabledErrorCodes: new Set(),
  disabledErrorCodes: new Set(),
};

export type SettingKind = "switch" | "text" | "list";

function settingsOfKind(kind: SettingKind, names: string): [string, SettingKind][] {
  return names.split(/\s+/).map((name) => [name, kind]);
}

/** These steer mypy's cache, its processes or its own debugging. They are accepted, and change nothing. */
const WITHOUT_EFFECT = [
  ...settingsOfKind(
    "switch",
    `cache_fine_grained debug_cache disable_expression_cache fast_exit fast_module_lookup fixed_format_cache incremental
    non_interactive pdb raise_exceptions show_traceback skip_cache_mtime_checks skip_version_check sqlite_cache`,
  ),
  // Strict bytes, which are the default, have taken the place of these.
  ...settingsOfKind("switch", "disable_bytearray_promotion disable_memoryview_promotion"),
  ...settingsOfKind("text", "cache_dir num_workers"),
];

const NO_LIMIT = "every error is shown here, however many there are";
const NO_LOG = "no log is written here";
const NO_REPORTS = "mypy's reports are not written here";

/** Settings that are accepted with a warning, since the check is still worth having without them. */
export const NOT_HONOURED = new Map<string, { kind: SettingKind; warning: string; usual?: boolean | string }>([
  ["native_parser", { kind: "switch", usual: true, warning: "there is one parser here, which follows the native one" }],
  ["warn_incomplete_stub", { kind: "switch", warning: "the standard library's stubs are not checked here" }],
  ["soft_error_limit", { kind: "text", usual: "-1", warning: NO_LIMIT }],
  ["many_errors_threshold", { kind: "text", usual: "-1", warning: NO_LIMIT }],
  ["verbose", { kind: "switch", warning: NO_LOG }],
  ["verbosity", { kind: "text", usual: "0", warning: NO_LOG }],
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
    `strict allow_redefinition_new explicit_package_bases exclude_gitignore scripts_are_modules site_packages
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

export function optionNamed(setting: string): keyof Options | undefined {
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
