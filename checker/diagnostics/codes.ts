/** mypy's error codes: which exist, which refine another, and which must be asked for. */

const ON_BY_DEFAULT = [
  "abstract",
  "annotation-unchecked",
  "arg-type",
  "assert-type",
  "assignment",
  "attr-defined",
  "await-not-async",
  "call-arg",
  "call-overload",
  "comparison-overlap",
  "dict-item",
  "empty-body",
  "exit-return",
  "explicit-any",
  "func-returns-value",
  "has-type",
  "import",
  "import-not-found",
  "import-untyped",
  "index",
  "list-item",
  "literal-required",
  "maybe-unrecognized-str-typeform",
  "metaclass",
  "method-assign",
  "misc",
  "name-defined",
  "name-match",
  "narrowed-type-not-subtype",
  "no-any-return",
  "no-any-unimported",
  "no-overload-impl",
  "no-redef",
  "no-untyped-call",
  "no-untyped-def",
  "nonetype-type",
  "operator",
  "overload-cannot-match",
  "overload-overlap",
  "override",
  "prop-decorator",
  "redundant-cast",
  "return",
  "return-value",
  "safe-super",
  "str-bytes-safe",
  "str-format",
  "str-unpack",
  "syntax",
  "top-level-await",
  "truthy-function",
  "type-abstract",
  "type-arg",
  "type-var",
  "typeddict-item",
  "typeddict-readonly-mutated",
  "typeddict-unknown-key",
  "union-attr",
  "unreachable",
  "untyped-decorator",
  "unused-coroutine",
  "used-before-def",
  "valid-newtype",
  "valid-type",
  "var-annotated",
] as const;

const OFF_BY_DEFAULT = [
  "deprecated",
  "exhaustive-match",
  "explicit-override",
  "ignore-without-code",
  "mutable-override",
  "possibly-undefined",
  "redundant-expr",
  "redundant-self",
  "truthy-bool",
  "truthy-iterable",
  "unimported-reveal",
  "unused-awaitable",
  "unused-ignore",
] as const;

/** `internal` is ours: a fault inside the checker. */
export type ErrorCode = (typeof ON_BY_DEFAULT)[number] | (typeof OFF_BY_DEFAULT)[number] | "internal";

export const DISABLED_BY_DEFAULT: ReadonlySet<ErrorCode> = new Set(OFF_BY_DEFAULT);

export const ERROR_CODES: ReadonlySet<string> = new Set([...ON_BY_DEFAULT, ...OFF_BY_DEFAULT]);

export function isErrorCode(name: string): name is ErrorCode {
  return ERROR_CODES.has(name);
}

const PARENTS: Partial<Record<ErrorCode, ErrorCode>> = {
  "import-not-found": "import",
  "import-untyped": "import",
  "method-assign": "assignment",
  "overload-cannot-match": "misc",
  "overload-overlap": "misc",
  "prop-decorator": "misc",
  "typeddict-unknown-key": "typeddict-item",
};

/** The wider code that also ignores or disables this one. */
export function parentCode(code: ErrorCode): ErrorCode | undefined {
  return PARENTS[code];
}
