/** Messages about files, imports, settings and ignore comments. */
import type { ErrorCode } from "../codes.ts";
import type { Message } from "../reporter.ts";

export const syntaxError = (text: string): Message => ({ text, code: "syntax" });
export const internalError = (cause: string): Message => ({
  text: `The checker failed here, which is a bug in Typeproof: ${cause}`,
  code: "internal",
});

export const badDirective = (text: string): Message => ({ text, code: "misc" });
export const VERSION_INLINE = "python_version not supported in inline configuration";
export const STRICT_INLINE =
  'Setting "strict" not supported in inline configuration: specify it in a configuration file instead, or set individual inline flags (see "mypy -h" for the list of flags enabled in strict mode)';
export const UNTERMINATED_QUOTE = "Unterminated quote in configuration comment";
export const REDEFINITION_NEEDS_LOCAL_PARTIALS = badDirective(
  "--local-partial-types must be enabled if using --allow-redefinition",
);

export const NO_PARENT_MODULE: Message = { text: "No parent module -- cannot perform relative import", code: "misc" };

const SEE_MISSING_IMPORTS = "See https://mypy.readthedocs.io/en/stable/running_mypy.html#missing-imports";

export interface ImportFailure {
  readonly error: Message;
  readonly guess?: Message;
  /** Notes that a check shows only once. */
  readonly advice: readonly Message[];
}

function importFailure(code: ErrorCode, error: string, ...advice: string[]): ImportFailure {
  return { error: { text: error, code }, advice: advice.map((text) => ({ text, code })) };
}

export const moduleNotFound = (name: string, guesses: readonly string[]): ImportFailure => ({
  ...importFailure(
    "import-not-found",
    `Cannot find implementation or library stub for module named "${name}"`,
    SEE_MISSING_IMPORTS,
  ),
  guess: guesses.length > 0 ? { text: `Did you mean ${alternatives(guesses)}?`, code: "import-not-found" } : undefined,
});

function alternatives(names: readonly string[]): string {
  const quoted = names.map((name) => `"${name}"`);
  return quoted.length < 3 ? quoted.join(" or ") : `${quoted.slice(0, -1).join(", ")}, or ${quoted.at(-1)}`;
}

export const installedWithoutTypes = (name: string): ImportFailure =>
  importFailure(
    "import-untyped",
    `Skipping analyzing "${name}": module is installed, but missing library stubs or py.typed marker`,
    SEE_MISSING_IMPORTS,
  );

export const stubsNotInstalled = (name: string, distribution: string): ImportFailure =>
  importFailure(
    "import-untyped",
    `Library stubs not installed for "${name}"`,
    `Hint: "python3 -m pip install ${distribution}"`,
    '(or run "mypy --install-types" to install all missing stub packages)',
    SEE_MISSING_IMPORTS,
  );

export const importIgnored = (name: string): ImportFailure =>
  importFailure(
    "misc",
    `Import of "${name}" ignored`,
    "(Using --follow-imports=error, module not passed on command line)",
  );

export const ancestorIgnored = (name: string): Message => ({
  text: `Ancestor package "${name}" ignored`,
  code: "misc",
  notes: ["(Using --follow-imports=error, submodule passed on command line)"],
});

const SEE_MODULE_NAMES = [
  "See https://mypy.readthedocs.io/en/stable/running_mypy.html#mapping-file-paths-to-modules for more info",
  "Common resolutions include:",
];

export const duplicateModule = (name: string, otherPath: string): [string, ...string[]] => [
  `Duplicate module named "${name}" (also at "${otherPath}")`,
  ...SEE_MODULE_NAMES,
  "    a) using `--exclude` to avoid checking one of them,",
  "    b) adding `__init__.py` somewhere,",
  "    c) using `--explicit-package-bases` or adjusting `MYPYPATH`",
];

export const foundTwice = (first: string, second: string): [string, ...string[]] => [
  `Source file found twice under different module names: "${first}" and "${second}"`,
  ...SEE_MODULE_NAMES,
  "    a) adding `__init__.py` somewhere,",
  "    b) using `--explicit-package-bases` or adjusting `MYPYPATH`",
];

export const shadowsLibrary = (name: string): [string, ...string[]] => [
  `This file shadows library module "${name}"`,
  `A user-defined top-level module with name "${name}" is not supported`,
];

export const codedFileIgnore = (codes: readonly string[]): Message =>
  syntaxError(
    `Type ignore with error code is not supported for modules; use \`# mypy: disable-error-code="${codes.join(", ")}"\``,
  );

export const notCovered = (code: ErrorCode, listed: readonly string[]): Message => ({
  text: `Error code "${code}" not covered by "type: ignore[${listed.join(", ")}]" comment`,
  code: "misc",
});

export function unusedIgnore(
  named: readonly string[],
  narrower: readonly { code: string; instead: readonly string[] }[],
): Message {
  const advice = narrower.map(
    ({ code, instead }) => `, use narrower [${instead.join(", ")}] instead of [${code}] code`,
  );
  return {
    text: `Unused "type: ignore${named.length > 0 ? `[${named.join(", ")}]` : ""}" comment${advice.join("")}`,
    code: "unused-ignore",
  };
}

export const ignoreWithoutCode = (codes: readonly string[]): Message => ({
  text: `"type: ignore" comment without error code${codes.length > 0 ? ` (consider "type: ignore[${codes.join(", ")}]" instead)` : ""}`,
  code: "ignore-without-code",
});
