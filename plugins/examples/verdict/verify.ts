/** Checks every example of a page. The site build and the command both get their verdict here. */
import { OptionsError, type Checker, type CheckRequest, type Diagnostic } from "../../../checker/index.ts";
import { compareLine, describeDiagnostic, linesToCompare } from "./compare.ts";
import { groupExamples, type Block, type Example } from "./examples.ts";
import { malformed, type Failure } from "../failure.ts";
import { isPython, readPage } from "../finding/page.ts";
import { splitFlags, type ExampleOptions } from "../settings/options.ts";
import type { Reference } from "../references/links.ts";
import type { ResolvedLink } from "../references/resolve.ts";
import type { BlockRuns } from "../runtime/claims.ts";
import { programOf, type Program } from "../runtime/programs.ts";
import { pastedCharacter } from "../pasted.ts";
import { readSettings, type PageSettings } from "../settings/front-matter.ts";

/** The check that a block was part of, and where in it the block stood. */
export interface Origin {
  readonly checker: Checker;
  readonly request: CheckRequest;
  readonly path: string;
  /** How many lines of the file come before the block. */
  readonly offset: number;
}

export interface CheckedBlock extends Block {
  /** With lines counted within the block. */
  readonly diagnostics: readonly Diagnostic[];
  /** The example was checked to its end, and as its author meant, so what the checker said may be recorded. */
  readonly isConclusive: boolean;
  readonly runs?: BlockRuns;
  /** Absent if the checker refused its options. */
  readonly origin?: Origin;
}

export interface PageVerdict {
  readonly path: string;
  readonly lines: readonly string[];
  readonly blocks: readonly CheckedBlock[];
  /** The examples that say `run=`. */
  readonly programs?: readonly Program[];
  readonly references?: readonly Reference[];
  /** Where each sound reference leads, by its address. */
  readonly links?: ReadonlyMap<string, ResolvedLink>;
  readonly skipped: number;
  readonly failures: readonly Failure[];
  /** Its one failure says why. */
  readonly isUnreadable?: boolean;
}

export function verifyPage(checker: Checker, path: string, text: string, options: ExampleOptions = {}): PageVerdict {
  const { lines, fences, references, frontMatter, problems: ofPage } = readPage(text, path);
  const settings = readSettings(frontMatter, options);
  const { examples, skipped, problems } = groupExamples(fences, settings);
  const failures = [...ofPage, ...settings.problems, ...problems];
  const blocks = examples.flatMap((example) => verifyExample(checker, example, settings, failures));
  const programs = examples.flatMap(
    (example) => programOf(example, (file, own) => preludeOf(file, own, settings), failures) ?? [],
  );
  // A fault in the prelude is met once for each example.
  const distinct = [...new Map(failures.map((failure) => [JSON.stringify(failure), failure])).values()];
  return {
    path,
    lines,
    blocks: blocks.sort((a, b) => a.line - b.line),
    programs,
    references,
    skipped,
    failures: distinct.sort((a, b) => a.line - b.line),
  };
}

function isInstalled(path: string): boolean {
  return path.startsWith("site-packages/");
}

function preludeOf(path: string, [first]: readonly Block[], { prelude }: PageSettings): string[] {
  return prelude && isPython(first) && !isInstalled(path) ? prelude.replace(/\n$/, "").split("\n") : [];
}

function requestFor(example: Example, settings: PageSettings): CheckRequest {
  const attributes = [...example.values()].flat().map((block) => block.attributes.values);
  const python = attributes.findLast((values) => values.has("python"))?.get("python") ?? settings.python;
  const flags = [settings.flags, ...attributes.map((values) => values.get("flags"))].flatMap(splitFlags);
  const texts = [...example].map(
    ([path, blocks]) =>
      [path, [...preludeOf(path, blocks, settings), ...blocks.map(({ code }) => code), ""].join("\n")] as const,
  );
  // Beside its stub, a source file is not read.
  const entry = [...example]
    .filter(([path, [first]]) => isPython(first) && !isInstalled(path) && !example.has(`${path}i`))
    .map(([path]) => path);
  return {
    files: Object.fromEntries(texts),
    entry,
    flags: [...(python ? ["--python-version", python] : []), ...flags],
  };
}

function isAsMeant(example: Example, settings: PageSettings, diagnostics: readonly Diagnostic[]): boolean {
  const spoils = ({ file, line, severity, code }: Diagnostic): boolean => {
    const blocks = example.get(file);
    return (
      code === "internal" || (severity === "error" && line <= (blocks ? preludeOf(file, blocks, settings).length : 0))
    );
  };
  const problems = [...example.values()].flat().flatMap(({ attributes }) => attributes.problems);
  return settings.problems.length + problems.length === 0 && !diagnostics.some(spoils);
}

function verifyExample(
  checker: Checker,
  example: Example,
  settings: PageSettings,
  failures: Failure[],
): CheckedBlock[] {
  const request = requestFor(example, settings);
  let diagnostics: readonly Diagnostic[];
  let isBlocked: boolean;
  try {
    ({ diagnostics, isBlocked } = checker.check(request));
  } catch (error) {
    if (!(error instanceof OptionsError)) throw error;
    const blocks = [...example.values()].flat();
    failures.push(
      malformed((blocks.find(({ attributes }) => attributes.values.has("flags")) ?? blocks[0]).metaLine, error.message),
    );
    return blocks.map((block) => ({ ...block, diagnostics: [], isConclusive: false }));
  }
  // Only an error that stops the check is ever reported from a library.
  for (const each of diagnostics.filter(({ file, severity }) => severity === "error" && !example.has(file))) {
    const [[first]] = example.values();
    failures.push({
      line: first.metaLine,
      kind: "unexpected",
      message: `What this example imports has an error, at ${each.file}:${each.line}`,
      actual: describeDiagnostic(each),
    });
  }
  const isConclusive = !isBlocked && isAsMeant(example, settings, diagnostics);
  return [...example].flatMap(([path, blocks]) => {
    const own = diagnostics.filter(({ file }) => file === path);
    let offset = preludeOf(path, blocks, settings).length;
    for (const each of own.filter(({ line, severity }) => line <= offset && severity === "error")) {
      failures.push({
        line: settings.line,
        kind: "unexpected",
        message: `Line ${each.line} of the prelude has an error`,
        actual: describeDiagnostic(each),
      });
    }
    return blocks.map((block, index) => {
      const checked = {
        ...block,
        isConclusive,
        origin: { checker, request, path, offset },
        diagnostics: within(own, offset, block.code.split("\n").length, index === blocks.length - 1),
      };
      offset += block.code.split("\n").length;
      failures.push(...failuresOf(checked));
      return checked;
    });
  });
}

/** A syntax error may be placed just past the end of the file, and then belongs to its last line. */
function within(diagnostics: readonly Diagnostic[], offset: number, length: number, isLast: boolean): Diagnostic[] {
  return diagnostics
    .filter(({ line }) => line > offset && (isLast || line <= offset + length))
    .map((each) => ({
      ...each,
      line: Math.min(each.line - offset, length),
      endLine: each.endLine && each.endLine - offset,
    }));
}

function failuresOf({ line: start, code, annotations, diagnostics }: CheckedBlock): Failure[] {
  const lines = linesToCompare(annotations, diagnostics);
  const pasted = pastedCharacter(code, diagnostics);
  // The check stopped there, so no other claim was tried.
  if (pasted && lines.some((line) => compareLine(start, line).length > 0))
    return [{ ...pasted, line: start + pasted.line }];
  return [
    ...annotations.problems.map((problem) => ({ ...problem, line: start + problem.line })),
    ...lines.flatMap((line) => compareLine(start, line)),
  ];
}
