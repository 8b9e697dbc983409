/** Turns check requests into runs of mypy, and its output into their answers. */
import type { CheckRequest, Diagnostic } from "../../../checker/index.ts";
import { InputError, shownPath } from "../disk.ts";
import { failuresWithHints, isHint, kindOfFailure, withHints } from "./import-notes.ts";
import { readOutput } from "./output.ts";
import type { Task } from "./pool.ts";
import type { Setting } from "./setting.ts";
import { ALIAS, type SharedModule } from "./sharing.ts";

/** What mypy said of an example, or why it refused to look at it. */
export type Answer = { readonly diagnostics: Diagnostic[]; readonly isBlocked: boolean } | { readonly refusal: string };

/** The exit status after a bad flag, a crash, or an error such as one of syntax that ends the whole run. */
const STOPPED = 2;

export function* runAlone(setting: Setting, { files, entry }: CheckRequest): Task<Answer> {
  if (entry.length === 0) return { diagnostics: [], isBlocked: false };
  const { output, errors, status } = yield { setting, files, entry };
  const all = readOutput(output + errors);
  const isOwn = ({ file }: Diagnostic): boolean => Object.hasOwn(files, file);
  // Errors in the library are not the example's, unless they stop the check.
  const diagnostics = readOutput(output).filter(
    (each) => isOwn(each) || (status === STOPPED && each.code === "syntax"),
  );
  if (status !== STOPPED || (diagnostics.length > 0 && !errors.includes("INTERNAL ERROR")))
    return { diagnostics, isBlocked: status === STOPPED };
  // Such as a plugin that cannot be imported: it would be met again at every example.
  const ofProject = all.find((each) => !isOwn(each) && /\.(?:ini|cfg|toml)$/.test(each.file));
  if (ofProject) throw new InputError(`${shownPath(ofProject.file)}:${ofProject.line}: ${ofProject.message}`);
  return {
    refusal: `mypy could not check this example: ${(errors + output).replace(/^usage:.*\n(?: .*\n)*/, "").trim()}`,
  };
}

/** What mypy said of each file, once those that stop a run have been taken out of `shared`. */
function* runUnblocked(
  setting: Setting,
  shared: Map<CheckRequest, readonly SharedModule[]>,
): Task<Map<string, Diagnostic[]>> {
  while (shared.size > 1) {
    const modules = [...new Set([...shared.values()].flat())];
    const files = Object.fromEntries(modules.map(({ sharedPath, text }) => [sharedPath, text]));
    const entry = modules.filter(({ isEntry }) => isEntry).map(({ sharedPath }) => sharedPath);
    const { output, status } = yield { setting, files, entry };
    const byFile = new Map(modules.map(({ sharedPath }) => [sharedPath, [] as Diagnostic[]]));
    const diagnostics = readOutput(output).filter(({ file }) => byFile.has(file));
    for (const each of diagnostics) byFile.get(each.file)?.push(each);
    if (status !== STOPPED) return byFile;
    const last = diagnostics.findLast(({ severity }) => severity === "error");
    if (!last) break;
    for (const [request, own] of shared)
      if (own.some(({ sharedPath }) => sharedPath === last.file)) shared.delete(request);
  }
  shared.clear();
  return new Map();
}

/** Asks mypy what each kind of failed import gets when it is the only one. */
function* hintsFor(setting: Setting, diagnostics: readonly Diagnostic[]): Task<Map<string, string[] | undefined>> {
  const hints = new Map<string, string[] | undefined>();
  const samples = new Map(failuresWithHints(diagnostics).map((each) => [kindOfFailure(each), each]));
  for (const [kind, { message }] of samples) {
    const files = { "__main__.py": `import ${/"([\w.]+)"/.exec(message)?.[1]}\n` };
    const said = readOutput((yield { setting, files, entry: Object.keys(files) }).output);
    const failure = said.findIndex((each) => Object.hasOwn(files, each.file) && each.message === message);
    const next = said.findIndex(({ severity }, index) => index > failure && severity === "error");
    const own = said.slice(failure, next < 0 ? undefined : next).filter(isHint);
    hints.set(kind, failure < 0 ? undefined : own.map((each) => each.message));
  }
  return hints;
}

/** Answers those that it can. The others must be run alone. */
export function* runTogether(
  setting: Setting,
  requests: ReadonlyMap<CheckRequest, readonly SharedModule[]>,
): Task<Map<CheckRequest, Answer>> {
  const shared = new Map(requests);
  const byFile = yield* runUnblocked(setting, shared);
  const hints = yield* hintsFor(setting, [...byFile.values()].flat());
  const answers = new Map<CheckRequest, Answer>();
  for (const [request, modules] of shared) {
    const names = new Map(modules.map(({ alias, name }) => [alias, name]));
    const restored = modules.flatMap(({ sharedPath, path }) =>
      (byFile.get(sharedPath) ?? []).map((each) => ({
        ...each,
        file: path,
        message: each.message.replace(ALIAS, (alias) => names.get(alias) ?? alias),
      })),
    );
    const diagnostics = withHints(restored, hints);
    if (diagnostics) answers.set(request, { diagnostics, isBlocked: false });
  }
  return answers;
}
