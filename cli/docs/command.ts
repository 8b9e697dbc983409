/** `typeproof docs`: checks pages with no site build. */
import { resolve } from "node:path";
import { createChecker, type Checker } from "../../checker/index.ts";
import {
  failureText,
  jsonReport,
  listedBlocks,
  listText,
  mendedText,
  summary,
  textReport,
} from "../../plugins/examples/report/report.ts";
import { takesColour } from "../../plugins/examples/report/terminal.ts";
import {
  orphansOf,
  readBaseline,
  withBaseline,
  type Baseline,
  type BaselineEntry,
} from "../../plugins/examples/verdict/baseline.ts";
import { everyVerdict, type PageVerdict } from "../../plugins/examples/verdict/verdict.ts";
import { createVerifier, orUnreadable, type Verifier } from "../../plugins/examples/verdict/verifier.ts";
import { docsHelp, optionsOf, readDocsArguments, type DocsArguments } from "./arguments.ts";
import { githubAnnotations } from "./github.ts";
import { findPages } from "./pages.ts";
import { createProgress, type Progress } from "./progress.ts";

function verifierFor(given: DocsArguments, progress: Progress): Verifier {
  const checker = createChecker();
  const check: Checker["check"] = (request) => {
    progress.example();
    return checker.check(request);
  };
  return createVerifier(optionsOf(given), process.cwd(), { check }, { ignoresBaseline: given["write-baseline"] });
}

function report(
  verdicts: readonly PageVerdict[],
  { format, diff, update, list }: DocsArguments,
  orphans: readonly BaselineEntry[],
): void {
  const style = { update: !update && "--update" };
  if (format === "json") {
    console.log(
      JSON.stringify(
        { ...jsonReport(verdicts, orphans), ...(list && { blocks: listedBlocks(verdicts) }) },
        undefined,
        2,
      ),
    );
    return;
  }
  if (list) console.log([...listText(verdicts), ""].join("\n"));
  if (format === "github")
    console.log(
      [...githubAnnotations(verdicts), ...mendedText(verdicts, orphans), summary(verdicts, style)].join("\n"),
    );
  else if (!diff) console.log(textReport(verdicts, { ...style, colour: takesColour(process.stdout) }, orphans));
  else {
    // The patch says nothing of a page that could not be read.
    const unread = verdicts.filter(({ isUnreadable }) => isUnreadable);
    console.error(
      [...unread.map((verdict) => failureText(verdict, verdict.failures[0])), summary(verdicts, style)].join("\n"),
    );
  }
}

function exitCodeFor(verdicts: readonly PageVerdict[]): number {
  if (verdicts.some(({ isUnreadable }) => isUnreadable)) return 2;
  return everyVerdict(verdicts).some(({ failures }) => failures.length > 0) ? 1 : 0;
}

export async function runDocs(words: readonly string[]): Promise<number> {
  const given = readDocsArguments(words);
  if (given.help) {
    console.log(docsHelp());
    return 0;
  }
  const progress = createProgress();
  const verifier = verifierFor(given, progress);
  const { pages } = findPages(given.paths, verifier);
  const updating = given.update || given.diff ? await import("./update.ts") : undefined;
  const announced = new Set<string>();

  function check(some: readonly string[]): PageVerdict[] {
    for (const { version, python } of some.flatMap((page) => verifier.projectOf(page).mypy()?.mypy ?? []))
      if (announced.size < announced.add(python).size) console.error(`The checker is mypy ${version}, in ${python}.`);
    verifier.prepare(some);
    const act = updating?.createUpdater(given.diff ? "diff" : "update", verifier, some, progress) ?? verifier.verify;
    try {
      return some.map((page, index) => {
        progress.page(index, some.length);
        return orUnreadable(page, () => act(page));
      });
    } finally {
      progress.clear();
    }
  }

  function print(verdicts: readonly PageVerdict[]): void {
    const baselines = new Map(
      verdicts.flatMap(({ path }) => verifier.projectOf(path).baseline() ?? []).map((each) => [each.file, each]),
    );
    report(verdicts, given, [...baselines.values()].flatMap(orphansOf));
  }

  if (given.watch) {
    (await import("./watch.ts")).watchPages(given.paths, { verifier, check, report: print });
    return 0;
  }
  const writing = given["write-baseline"] ? await import("./baseline.ts") : undefined;
  const baselines = writing?.baselineFilesOf(verifier, pages) ?? [];
  const amend =
    given.run || given["check-runs"] ? await (await import("./run.ts")).runExamples(verifier, pages, given) : undefined;
  const found = check(pages).map((verdict) => amend?.(verdict) ?? verdict);
  writing?.writeBaselines(baselines, found);
  const verdicts = writing
    ? found.map((verdict, index) => underBaseline(verdict, readBaseline(baselines[index])))
    : found;
  print(verdicts);
  return exitCodeFor(verdicts);
}

function underBaseline(verdict: PageVerdict, baseline: Baseline): PageVerdict {
  const included = verdict.included?.map((each) => underBaseline(each, baseline));
  return { ...withBaseline(verdict, resolve(verdict.path), baseline), included };
}
