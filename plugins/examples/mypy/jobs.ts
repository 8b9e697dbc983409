/** Turns check requests into runs of mypy. One-file examples with the same flags share a run, each under a name of its own. */
import type { CheckRequest, Diagnostic } from "../../../checker/index.ts";
import { FORMAT_FLAGS, readOutput } from "./output.ts";
import type { MypyWorker } from "./worker.ts";

/** What mypy said of an example, or why it refused to look at it. */
export type Answer = { readonly diagnostics: Diagnostic[]; readonly isBlocked: boolean } | { readonly refusal: string };

export type Job = readonly CheckRequest[];

const MAIN = "__main__";
const CONFIG_FILES = ["mypy.ini", ".mypy.ini", "pyproject.toml", "setup.cfg"];
/** The exit status after a bad flag, a crash, or an error such as one of syntax that ends the whole run. */
const STOPPED = 2;

function canShare({ files, entry }: CheckRequest): boolean {
  const [path, ...others] = Object.keys(files);
  // Under another name, an example could not speak of its own module.
  const namesItself = files[path].replace(/__name__ == ["']__main__["']|#.*/g, "").includes(MAIN);
  return others.length === 0 && entry.length === 1 && path === `${MAIN}.py` && !namesItself;
}

/** All but the example's own files that decides mypy's answer. */
export function settingOf({ flags = [], host }: CheckRequest): string {
  return JSON.stringify([flags, host?.libraryFolders, host?.installedFolders?.(undefined)]);
}

/** Jobs with the same flags are neighbours, because other flags make mypy read the standard library again. */
export function planJobs(requests: readonly CheckRequest[]): Job[] {
  const byFlags = new Map<string, CheckRequest[]>();
  for (const request of requests) {
    const key = settingOf(request);
    byFlags.set(key, [...(byFlags.get(key) ?? []), request]);
  }
  return [...byFlags.values()]
    .sort((a, b) => b.length - a.length)
    .flatMap((group) => [group.filter(canShare), ...group.filter((each) => !canShare(each)).map((each) => [each])])
    .filter((job) => job.length > 0);
}

/** Our defaults, where neither the flags nor the example's config file say otherwise. */
function wordsFor({ files, flags = [], host }: CheckRequest): string[] {
  const named = flags.map((flag) => flag.replace(/^--config-file=/, ""));
  const configs = [...CONFIG_FILES, ...named].flatMap((name) =>
    Object.hasOwn(files, name) ? files[name] : (host?.readFile(name) ?? []),
  );
  const unlessSet = (key: string, value: string): string[] =>
    configs.some((text) => new RegExp(`^\\s*${key}\\s*[=:]`, "m").test(text))
      ? []
      : [`--${key.replace("_", "-")}`, value];
  const noConfig = configs.length === 0 ? ["--config-file="] : [];
  return [
    ...noConfig,
    ...unlessSet("python_version", "3.14"),
    ...unlessSet("platform", "linux"),
    ...flags,
    ...FORMAT_FLAGS,
  ];
}

export async function runAlone(worker: MypyWorker, request: CheckRequest): Promise<Answer> {
  if (request.entry.length === 0) return { diagnostics: [], isBlocked: false };
  const { output, errors, status } = await worker.run(
    request.files,
    [...wordsFor(request), "--", ...request.entry],
    request.host,
  );
  // Errors in the library are not the example's.
  const diagnostics = readOutput(output).filter(({ file }) => Object.hasOwn(request.files, file));
  if (status === STOPPED && (diagnostics.length === 0 || errors.includes("INTERNAL ERROR")))
    return {
      refusal: `mypy could not check this example: ${(errors + output).replace(/^usage:.*\n(?: .*\n)*/, "").trim()}`,
    };
  return { diagnostics, isBlocked: status === STOPPED };
}

/** Answers those that it can. The others must be run alone. */
export async function runTogether(worker: MypyWorker, job: Job): Promise<Map<CheckRequest, Answer>> {
  // As long as `__main__`, since mypy shortens some messages by length.
  const modules = new Map(job.map((request, index) => [`__m${index.toString(36).padStart(3, "0")}__`, request]));
  while (modules.size > 1) {
    const files = Object.fromEntries([...modules].map(([name, { files }]) => [`${name}.py`, files[`${MAIN}.py`]]));
    const { output, status } = await worker.run(files, [...wordsFor(job[0]), "--", ...Object.keys(files)], job[0].host);
    const diagnostics = readOutput(output);
    if (status !== STOPPED) return answersFrom(modules, diagnostics);
    const blockers = diagnostics.filter(({ file }) => modules.delete(file.replace(/\.py$/, "")));
    if (blockers.length === 0) break;
  }
  return new Map();
}

function answersFrom(
  modules: ReadonlyMap<string, CheckRequest>,
  all: readonly Diagnostic[],
): Map<CheckRequest, Answer> {
  const answers = new Map<CheckRequest, Answer>();
  for (const [name, request] of modules) {
    const diagnostics = all
      .filter(({ file }) => file === `${name}.py`)
      .map((each) => ({ ...each, file: `${MAIN}.py`, message: each.message.replaceAll(name, MAIN) }));
    // The notes on a failed import are printed once in a run.
    if (!diagnostics.some(({ code }) => code?.startsWith("import")))
      answers.set(request, { diagnostics, isBlocked: false });
  }
  return answers;
}
