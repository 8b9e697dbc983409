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

/** The error, then the notes that a check shows only once. */
function importFailure(code: ErrorCode, ...texts: string[]): Message[] {
  return texts.map((text) => ({ text, code }));
}

export const moduleNotFound = (name: string): Message[] =>
  importFailure(
    "import-not-found",
    `Cannot find implementation or library stub for module named "${name}"`,
    SEE_MISSING_IMPORTS,
  );

export const installedWithoutTypes = (name: string): Message[] =>
  importFailure(
    "import-untyped",
    `Skipping analyzing "${name}": module is installed, but missing library stubs or py.typed marker`,
    SEE_MISSING_IMPORTS,
  );

export const stubsNotInstalled = (name: string, distribution: string): Message[] =>
  importFailure(
    "import-untyped",
    `Library stubs not installed for "${name}"`,
    `Hint: "python3 -m pip install ${distribution}"`,
    '(or run "mypy --install-types" to install all missing stub packages)',
    SEE_MISSING_IMPORTS,
  );

export const importIgnored = (name: string): Message[] =>
  importFailure(
    "misc",
    `Import of "${name}" ignored`,
    "(Using --follow-imports=error, module not passed on command line)",
  );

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
