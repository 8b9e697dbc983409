/** Turns one configuration into the function that verifies its pages. Whatever a setting switches on is set up here. */
import { join } from "node:path";
import type { Checker, CheckRequest } from "../../../checker/index.ts";
import { shownPath } from "../disk.ts";
import { repositoryOf } from "../finding/included-files.ts";
import { formatOf, normalizeText, readPage, type Page } from "../finding/page.ts";
import { createMypyChecker, requestsOf, type MypyChecker } from "../mypy/engine.ts";
import { createResolver, withLinks } from "../references/resolve.ts";
import { withOutcomes } from "../runtime/claims.ts";
import { readRecord, RECORD_NAME, type RunRecord } from "../runtime/record.ts";
import type { Configuration } from "../settings/configuration.ts";
import { createExclusionTest } from "../settings/exclusions.ts";
import type { Options } from "../settings/options.ts";
import { readBaseline, withBaseline, type Baseline } from "./baseline.ts";
import { followInclude, type Includer } from "./inclusions.ts";
import { libraryOf, type Library } from "./library.ts";
import { homeOf } from "./python-files.ts";
import { verifyRead, type PageVerdict, type Reach } from "./verify.ts";

/** Its paths are absolute. */
export interface Project {
  readonly configuration: Configuration;
  /** The files besides pages and config files that its verdicts depend on. Some may not exist. */
  readonly inputs: readonly string[];
  readonly library: Library;
  /** That one, and those that docstrings and included files have needed so far. */
  libraries(): Library[];
  /** Present under `engine = "mypy"`. */
  mypy(): MypyChecker | undefined;
  baseline(): Baseline | undefined;
  excludes(file: string): boolean;
  /** `page` is the file's text, or what a reader of its own found in it. */
  verify(file: string, page: string | Page): PageVerdict;
  /** Lets mypy answer for many pages at once. It changes no verdict. */
  prepare(pages: readonly (readonly [file: string, page: string | Page])[]): void;
}

export interface Workplace {
  /** Where the paths in reports start. */
  readonly folder: string;
  readonly checker: Checker;
  /** The baseline is about to be written, and excuses nothing. */
  readonly ignoresBaseline?: boolean;
}

/** By the Python that a project names. A process of mypy outlives a change of settings. */
const engines = new Map<string, MypyChecker>();

function mypyFor(configuration: Configuration): MypyChecker {
  const key = JSON.stringify([configuration.root, configuration.pythonExecutable]);
  if (!engines.has(key)) engines.set(key, createMypyChecker(configuration));
  return engines.get(key) as MypyChecker;
}

export function openProject(configuration: Configuration, { folder, checker, ignoresBaseline }: Workplace): Project {
  const { root, engine, searchPaths = [] } = configuration;
  const recordPath = join(root, RECORD_NAME);
  const resolver = createResolver(configuration.inventories);
  const library = libraryOf(configuration);
  const libraries = new Set([library]);
  const excludes = createExclusionTest(configuration);
  const mypy = (): MypyChecker | undefined => (engine === "mypy" ? mypyFor(configuration) : undefined);
  let record: RunRecord | undefined;
  let known: Baseline | undefined;

  function baseline(): Baseline | undefined {
    return configuration.baseline && !ignoresBaseline ? (known ??= readBaseline(configuration.baseline)) : undefined;
  }

  /** Only our checker has hovers. */
  const check: Checker["check"] = (request) => ((!request.hovers && mypy()) || checker).check(request);

  function checkerFor(engine: Checker, searchPath: string | undefined): Checker {
    const isNew = searchPath !== undefined && !searchPaths.includes(searchPath);
    const own = isNew ? libraryOf({ ...configuration, searchPaths: [...searchPaths, searchPath] }) : library;
    libraries.add(own);
    if (isNew) own.current();
    return { check: (request: CheckRequest) => engine.check(own.complete(request)) };
  }

  /** `trail` holds the page, and those that include it. */
  function judge(
    engine: Checker,
    trail: readonly string[],
    page: Page,
    options: Options,
    reach: Reach & { searchPath?: string },
  ): PageVerdict {
    const file = trail[trail.length - 1];
    const includer = (): Includer => ({
      ...{ file, inputs, repository: repositoryOf(file, [root, folder]) },
      isPassedOver: (other) => trail.includes(other) || excludes(other),
      verify: (other, read, settings, placement) => judge(engine, [...trail, other], read, settings, placement ?? {}),
    });
    const inputs: string[] = [];
    const follow: Reach["follow"] = (include, settings) => followInclude(includer(), include, settings);
    const found = verifyRead(checkerFor(engine, reach.searchPath), shownPath(file, folder), page, options, {
      ...reach,
      follow,
    });
    const idlePlugins =
      configuration.engine === "mypy" || found.blocks.length === 0 ? undefined : library.pluginConfig();
    const linked = withLinks(
      { ...found, inputs, idlePlugins: idlePlugins && shownPath(idlePlugins, folder) },
      resolver,
    );
    const verdict = linked.programs?.length ? withOutcomes(linked, (record ??= readRecord(recordPath))) : linked;
    const excusing = baseline();
    return excusing ? withBaseline(verdict, file, excusing) : verdict;
  }

  function verifyWith(engine: Checker, file: string, given: string | Page): PageVerdict {
    const page = typeof given === "string" ? readPage(given, file) : given;
    if (excludes(file)) {
      const { references, lines } = page;
      const bare = {
        path: shownPath(file, folder),
        lines,
        references,
        blocks: [],
        skipped: 0,
        failures: [],
        isExcluded: true,
      };
      return { ...withLinks(bare, resolver), failures: [] };
    }
    library.current();
    const hasHome = typeof given === "string" && formatOf(file) === "docstrings" && page.fences.length > 0;
    const home = hasHome ? homeOf(file, normalizeText(given)) : undefined;
    return judge(engine, [file], page, configuration, { home: home?.module, searchPath: home?.searchPath });
  }

  return {
    ...{ configuration, library, mypy, baseline, excludes },
    inputs: [
      recordPath,
      ...Object.values(configuration.inventories ?? {}),
      ...(configuration.baseline ? [configuration.baseline] : []),
    ],
    libraries: () => [...libraries],
    verify: (file, page) => verifyWith({ check }, file, page),
    prepare: (pages) =>
      mypy()?.prepare(requestsOf((recorder) => pages.map(([file, page]) => verifyWith(recorder, file, page)))),
  };
}
