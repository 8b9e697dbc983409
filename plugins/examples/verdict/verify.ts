/** Checks every example of a page, from top to bottom. The site build and the command both get their verdict here. */
import { OptionsError, type Checker, type CheckResult } from "../../../checker/index.ts";
import { uncheckedClaims } from "../claims/net.ts";
import { pairSolutions, withSolution } from "../exercises/proof.ts";
import { malformed, type Failure } from "../failure.ts";
import type { Include } from "../finding/includes.ts";
import { readPage, type Page } from "../finding/page.ts";
import { statementsOf } from "../finding/python.ts";
import { programOf } from "../runtime/programs.ts";
import { readSettings, type PageSettings } from "../settings/front-matter.ts";
import type { Options } from "../settings/options.ts";
import { assemble, flagsOf, isOwnPython, partsOf, type Assembly, type Surroundings } from "./assembly.ts";
import { groupExamples, type Block, type Example } from "./examples.ts";
import { isSkipped, type Fate } from "./fates.ts";
import { faultsOfPrelude, judge, type CheckedBlock } from "./judge.ts";
import { namesOf } from "./scope/names.ts";
import { moduleName, type Module } from "./scope/scope.ts";
import type { PageVerdict } from "./verdict.ts";

export type { CheckedBlock } from "./judge.ts";
export type { Origin } from "./origin.ts";
export type { PageVerdict };

/** What became of an include. */
export interface Inclusion {
  readonly fate?: Fate["fate"];
  readonly failures?: readonly Failure[];
  readonly verdict?: PageVerdict;
  /** That of a Python file. */
  readonly code?: string;
}

/** What a page can reach beyond its own text. */
export interface Reach {
  follow?(include: Include, settings: PageSettings): Inclusion;
  /** The module whose docstrings the page is. */
  readonly home?: Module;
  readonly beside?: Surroundings["beside"];
}

/** The state of one walk down a page. */
interface Walk {
  readonly checker: Checker;
  readonly settings: PageSettings;
  readonly reach: Reach;
  readonly blocks: CheckedBlock[];
  readonly failures: Failure[];
  /** What the blocks so far have bound, and which blocks may see it. */
  lent: { readonly module: Module; readonly isFor: (block: Block) => boolean }[];
  /** The prelude, unless it is lent as a module. */
  prelude: readonly string[];
  /** The Python so far, whatever the scope. */
  readonly above: Block[];
  /** By exercise. */
  readonly solutions: ReadonlyMap<Block, Block>;
  readonly knownModules: Map<string, boolean>;
  moduleCount: number;
}

function surroundingsOf(walk: Walk, block: Block | undefined): Surroundings {
  const { settings, prelude, reach, lent } = walk;
  const scope = lent.filter(({ isFor }) => block && isFor(block)).map(({ module }) => module);
  return { settings, scope, prelude, beside: reach.beside, nextModuleName: () => moduleName(walk.moduleCount++) };
}

/** For code that is no block: the prelude, or an included file. */
function lendCode(walk: Walk, code: string, isFor: (block: Block) => boolean): void {
  const statements = statementsOf(code);
  const runs = statements ? [{ line: 1, statements: [...statements] }] : [];
  for (const { module } of partsOf("", code.split("\n"), runs, surroundingsOf(walk, undefined)))
    if (module) walk.lent.push({ module, isFor });
}

/** Where names pass from block to block, a class of the prelude must be one class to all of them. */
function lendPrelude(walk: Walk): void {
  const { checker, settings, prelude } = walk;
  const text = prelude.join("\n");
  try {
    const { diagnostics } = checker.check({
      files: { "__main__.py": `${text}\n` },
      entry: ["__main__.py"],
      flags: flagsOf([], settings),
    });
    walk.failures.push(...faultsOfPrelude(diagnostics, settings));
  } catch (error) {
    // Each example reports it.
    if (!(error instanceof OptionsError)) throw error;
  }
  walk.prelude = [];
  // The names of a docstring's own module go before the prelude's.
  const home = walk.lent.splice(0);
  lendCode(walk, text, () => true);
  walk.lent.push(...home);
}

function lendsNames(example: Example, { scope }: PageSettings): boolean {
  const [[path, blocks]] = example;
  return example.size === 1 && isOwnPython(path, blocks) && (scope === "page" || blocks[0].setup !== undefined);
}

function lend(walk: Walk, { section }: Block, modules: readonly (Module | undefined)[]): void {
  for (const module of modules) if (module) walk.lent.push({ module, isFor: (block) => block.section === section });
}

function isKnownModule({ checker, knownModules }: Walk, name: string, flags: readonly string[] | undefined): boolean {
  const ask = (): boolean =>
    !checker
      .check({ files: { "__main__.py": `import ${name}\n` }, entry: ["__main__.py"], flags })
      .diagnostics.some(({ code }) => code?.startsWith("import"));
  if (!knownModules.has(name)) knownModules.set(name, ask());
  return knownModules.get(name) === true;
}

function judgeOnWalk(walk: Walk, assembly: Assembly, result: CheckResult): ReturnType<typeof judge> {
  const { checker, settings } = walk;
  return judge({
    ...{ checker, settings, assembly, result },
    isKnownModule: (name) => isKnownModule(walk, name, assembly.request.flags),
    isBoundAbove: (name) =>
      walk.above.some(
        ({ python }) => python.code.includes(name) && namesOf(statementsOf(python.code) ?? []).bound.has(name),
      ),
  });
}

function verifyExample(walk: Walk, example: Example): void {
  const { checker, settings } = walk;
  const blocks = [...example.values()].flat();
  const assembly = assemble(example, surroundingsOf(walk, blocks[0]));
  try {
    const result = checker.check(assembly.request);
    const stoppers = result.isBlocked
      ? assembly.needs.filter(({ name }) => result.diagnostics.some(({ file }) => file === `${name}.py`))
      : [];
    if (stoppers.length > 0) {
      // An earlier block that cannot be checked binds nothing.
      walk.lent = walk.lent.filter(({ module }) => ![module, ...module.needs].some((each) => stoppers.includes(each)));
      return verifyExample(walk, example);
    }
    const judged = withSolution(example, judgeOnWalk(walk, assembly, result), walk.solutions, (variant) => {
      const assembled = assemble(variant, surroundingsOf(walk, blocks[0]));
      return { request: assembled.request, hear: () => judgeOnWalk(walk, assembled, checker.check(assembled.request)) };
    });
    walk.blocks.push(...judged.blocks);
    walk.failures.push(...judged.failures);
    if (lendsNames(example, settings) && !result.isBlocked)
      lend(
        walk,
        blocks[0],
        assembly.listings[0].parts.map(({ module }) => module),
      );
  } catch (error) {
    if (!(error instanceof OptionsError)) throw error;
    const { metaLine } = blocks.find(({ attributes }) => attributes.values.has("flags")) ?? blocks[0];
    walk.failures.push(malformed(metaLine, error.message));
    walk.blocks.push(...blocks.map((block) => ({ ...block, diagnostics: [], isConclusive: false })));
  }
}

function firstOf(example: Example): Block {
  const [[first]] = example.values();
  return first;
}

/** The lines that run before a file of an example: the prelude, and the set-up above it. */
function linesBefore(path: string, own: readonly Block[], { settings, blocks }: Walk): string[] {
  const setups = blocks.filter(({ setup, line }) => setup && line < own[0].line).map(({ python }) => python.code);
  const texts = [...(settings.prelude ? [settings.prelude.replace(/\n$/, "")] : []), ...setups];
  return isOwnPython(path, own) ? texts.flatMap((text) => text.split("\n")) : [];
}

export function verifyRead(
  checker: Checker,
  path: string,
  page: Page,
  options: Options = {},
  reach: Reach = {},
): PageVerdict {
  const written = readSettings(page.frontMatter, options);
  const isSession = page.fences.some(({ source }) => source === "docstrings" || source === "notebooks");
  const settings: PageSettings = isSession ? { ...written, scope: "page" } : written;
  const { examples, bystanders, exerciseBlocks, fates, coverage, problems } = groupExamples(page.fences, settings);
  const solutions = pairSolutions(exerciseBlocks, problems);
  const walk: Walk = {
    ...{ checker, settings, reach, solutions, blocks: [], above: [], knownModules: new Map(), moduleCount: 0 },
    failures: [...page.problems, ...settings.problems, ...problems],
    lent: reach.home ? [{ module: reach.home, isFor: () => true }] : [],
    prelude: settings.prelude ? settings.prelude.replace(/\n$/, "").split("\n") : [],
  };
  const passesNames = (example: Example): boolean =>
    firstOf(example).python.isTranscript || lendsNames(example, settings);
  if (walk.prelude.length > 0 && examples.some(passesNames)) lendPrelude(walk);

  const included: PageVerdict[] = [];
  function follow(include: Include): void {
    const { fate, failures = [], verdict, code } = reach.follow?.(include, settings) ?? {};
    if (fate) fates.push({ line: include.line, endLine: include.line, fate });
    if (verdict) included.push(verdict);
    walk.failures.push(...failures);
    if (code !== undefined && examples.length > 0)
      lendCode(walk, code, ({ metaLine }) => settings.scope === "page" || metaLine === include.metaLine);
  }
  function meet(example: Example, isJudged: boolean): void {
    const first = firstOf(example);
    if (isJudged) verifyExample(walk, example);
    else if (examples.length > 0 && lendsNames(example, settings))
      lend(
        walk,
        first,
        assemble(example, surroundingsOf(walk, first)).listings[0].parts.map(({ module }) => module),
      );
    walk.above.push(...[...example.values()].flat());
  }
  const steps = [
    ...page.includes.map((include) => [include.metaLine, () => follow(include)] as const),
    ...examples.map((example) => [firstOf(example).metaLine, () => meet(example, true)] as const),
    ...bystanders.map((example) => [firstOf(example).metaLine, () => meet(example, false)] as const),
  ];
  for (const [, take] of steps.sort(([a], [b]) => a - b)) take();

  for (const line of page.commentedOut) if (!coverage.has(line)) coverage.set(line, "settled");
  walk.failures.push(...uncheckedClaims(page.lines, coverage));
  const programs = examples.flatMap(
    (example) => programOf(example, (file, own) => linesBefore(file, own, walk), walk.failures) ?? [],
  );
  // A fault in the prelude is met once for each example.
  const distinct = [...new Map(walk.failures.map((failure) => [JSON.stringify(failure), failure])).values()];
  const byLine = (a: { line: number }, b: { line: number }): number => a.line - b.line;
  return {
    ...{
      path,
      lines: page.lines,
      fences: page.fences,
      carrier: page.carrier,
      references: page.references,
      programs,
      included,
    },
    blocks: walk.blocks.sort(byLine),
    fates: fates.sort(byLine),
    skipped: fates.filter(({ fate }) => isSkipped(fate)).length,
    failures: distinct.sort(byLine),
  };
}

/** The ending of `path` tells the format. */
export function verifyPage(checker: Checker, path: string, text: string, options: Options = {}): PageVerdict {
  return verifyRead(checker, path, readPage(text, path), options);
}
