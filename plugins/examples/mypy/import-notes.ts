/** mypy prints each hint on a failed import only once in a run. Examples that share a run get theirs back here. */
import type { Diagnostic } from "../../../checker/index.ts";

const HINT = /^(?:See \S+#missing-imports$|Hint: "\S+ -m pip install |\(or run "mypy --install-types")/;

export function isHint({ severity, message }: Diagnostic): boolean {
  return severity === "note" && HINT.test(message);
}

/** The failed imports, but for those at which mypy suggests another spelling instead. */
export function failuresWithHints(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics.filter(
    ({ severity, code }, index) =>
      severity === "error" &&
      /^import(?:-|$)/.test(code ?? "") &&
      !diagnostics[index + 1]?.message.startsWith("Did you mean"),
  );
}

/** Failures with one key get the same hints. Only those about stubs that can be installed depend on the module. */
export function kindOfFailure({ message }: Diagnostic): string {
  return message.startsWith("Library stubs") ? message : message.replace(/".*"/, "");
}

/**
 * `diagnostics` are in the order in which mypy found their files, and `hints` has what each kind of failure gets when it
 * is the first. Gives nothing if that order may not be the one of the imports, as those in functions come last.
 */
export function withHints(
  diagnostics: readonly Diagnostic[],
  hints: ReadonlyMap<string, readonly string[] | undefined>,
): Diagnostic[] | undefined {
  const result = diagnostics.filter((each) => !isHint(each));
  const failures = failuresWithHints(result);
  const given = new Set<string>();
  for (const failure of failures) {
    const { file, line, column } = failure;
    const due = hints.get(kindOfFailure(failure))?.filter((message) => !given.has(message));
    const mayBeOvertaken = column !== 1 && failures.some((each) => each.file === file && each.line > line);
    if (!due || (due.length > 0 && mayBeOvertaken)) return undefined;
    const notes = due.map((message): Diagnostic => ({ ...failure, severity: "note", message, code: undefined }));
    result.splice(result.indexOf(failure) + 1, 0, ...notes);
    for (const message of due) given.add(message);
  }
  return result;
}
