/** The settings that decide what is reported for one module. Each is named after mypy's flag. */
import type { ErrorCode } from "./codes.ts";

export interface Options {
  readonly pythonVersion: readonly [major: number, minor: number];
  readonly platform: string;
  readonly alwaysTrue: readonly string[];
  readonly alwaysFalse: readonly string[];

  readonly followImports: "normal" | "silent" | "skip" | "error";
  readonly followImportsForStubs: boolean;
  readonly followUntypedImports: boolean;
  readonly ignoreMissingImports: boolean;
  readonly namespacePackages: boolean;
  readonly implicitReexport: boolean;

  readonly disallowAnyDecorated: boolean;
  readonly disallowAnyExplicit: boolean;
  readonly disallowAnyExpr: boolean;
  readonly disallowAnyGenerics: boolean;
  readonly disallowAnyUnimported: boolean;
  readonly disallowSubclassingAny: boolean;

  readonly checkUntypedDefs: boolean;
  readonly disallowIncompleteDefs: boolean;
  readonly disallowUntypedCalls: boolean;
  readonly disallowUntypedDecorators: boolean;
  readonly disallowUntypedDefs: boolean;
  readonly untypedCallsExclude: readonly string[];

  readonly implicitOptional: boolean;
  readonly strictOptional: boolean;
  readonly strictBytes: boolean;
  readonly strictEquality: boolean;
  readonly strictEqualityForNone: boolean;
  readonly extraChecks: boolean;

  readonly warnNoReturn: boolean;
  readonly warnRedundantCasts: boolean;
  readonly warnReturnAny: boolean;
  readonly warnUnreachable: boolean;
  readonly warnUnusedIgnores: boolean;
  readonly checkUnreachable: boolean;
  readonly reportDeprecatedAsNote: boolean;
  readonly deprecatedCallsExclude: readonly string[];

  readonly allowRedefinition: boolean;
  readonly allowRedefinitionOld: boolean;
  readonly allowUntypedGlobals: boolean;
  readonly localPartialTypes: boolean;
  readonly enableIncompleteFeature: readonly string[];

  readonly ignoreErrors: boolean;
  readonly enabledErrorCodes: ReadonlySet<ErrorCode>;
  readonly disabledErrorCodes: ReadonlySet<ErrorCode>;
}
