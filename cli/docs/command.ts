/** `typeproof docs`: checks pages with no site build. */
import { createChecker, type Checker } from "../../checker/index.ts";
import { failureText, jsonReport, summary, textReport } from "../../plugins/examples/report/report.ts";
import { takesColour } from "../../plugins/examples/report/terminal.ts";
import { createVerifier, orUnreadable, type Verifier } from "../../plugins/examples/verdict/verifier.ts";
import type { PageVerdict } from "../../plugins/examples/verdict/verify.ts";
import { docsHelp, readDocsArguments, type DocsArguments } from "./arguments.ts";
import { githubAnnotations } from "./github.ts";
import { findPages } from "./pages.ts";
import { createProgress, type Progress } from "./progress.ts";

type Action = (verifier: Verifier, page: string, progress: Progress) => PageVerdict;

async function actionFor({ update, diff }: DocsArguments): Promise<Action> {
  if (!update && !diff) return (verifier, page) => verifier.verify(page);
  const { diffFile, updateFile } = await import("./update.ts");
  return diff ? diffFile : updateFile;
}

async function verifierFor(
  { all, engine, ...given }: DocsArguments,
  pages: readonly string[],
  progress: Progress,
): Promise<Verifier> {
  const options = {
    blocks: all ? ("all" as const) : undefined,
    searchPaths: given["search-path"],
    pythonExecutable: given["python-executable"],
    mypyConfig: given["mypy-config"],
  };
  if (engine === "mypy") return (await import("./mypy.ts")).createMypyVerifier(options, pages);
  const checker = createChecker();
  const check: Checker["check"] = (request) => {
    progress.example();
    return checker.check(request);
  };
  return createVerifier(options, process.cwd(), { ...checker, check });
}

function report(verdicts: readonly PageVerdict[], { format, diff, update, engine }: DocsArguments): void {
  const style = { update: !update && engine !== "mypy" && "--update" };
  if (format === "json") console.log(JSON.stringify(jsonReport(verdicts), undefined, 2));
  else if (format === "github") console.log([...githubAnnotations(verdicts), summary(verdicts, style)].join("\n"));
  else if (!diff) console.log(textReport(verdicts, { ...style, colour: takesColour(process.stdout) }));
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
  return verdicts.some(({ failures }) => failures.length > 0) ? 1 : 0;
}

export async function runDocs(words: readonly string[]): Promise<number> {
  const given = readDocsArguments(words);
  if (given.help) {
    console.log(docsHelp());
    return 0;
  }
  const { pages } = findPages(given.paths);
  const progress = createProgress();
  const verifier = await verifierFor(given, pages, progress);
  const act = await actionFor(given);

  function check(some: readonly string[]): PageVerdict[] {
    try {
      return some.map((page, index) => {
        progress.page(index, some.length);
        return orUnreadable(page, () => act(verifier, page, progress));
      });
    } finally {
      progress.clear();
    }
  }

  if (given.watch) {
    const { watchPages } = await import("./watch.ts");
    watchPages(given.paths, { verifier, check, report: (verdicts) => report(verdicts, given) });
    return 0;
  }
  const amend =
    given.run || given["check-runs"] ? await (await import("./run.ts")).runExamples(verifier, pages, given) : undefined;
  const verdicts = check(pages).map((verdict) => amend?.(verdict) ?? verdict);
  report(verdicts, given);
  return exitCodeFor(verdicts);
}
