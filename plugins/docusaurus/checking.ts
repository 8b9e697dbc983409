/**
 * Checks a site's pages as the bundler compiles them. The bundler's cache keeps what was read from a page's tree, and
 * never a verdict: every build judges every page, and one report covers them all.
 */
import { dirname, join } from "node:path";
import { deserialize, serialize } from "node:v8";
import type { LoadContext } from "@docusaurus/types";
import { writeFully } from "../../host/output.ts";
import { InputError } from "../examples/disk.ts";
import { textReport } from "../examples/report/report.ts";
import { takesColour } from "../examples/report/terminal.ts";
import { CONFIG_NAMES } from "../examples/settings/configuration.ts";
import type { Options } from "../examples/settings/options.ts";
import { everyVerdict, type PageVerdict } from "../examples/verdict/verdict.ts";
import { createVerifier } from "../examples/verdict/verifier.ts";
import { drawTree } from "../remark/draw.ts";
import { SET_ASIDE } from "../remark/pieces.ts";
import { pageFrom, readTree, type Reading } from "../remark/reader.ts";
import { nodeFor, replaceBlocks } from "../remark/replace.ts";
import { drawFailures } from "../shiki/draw.ts";
import { createSiteChecker } from "../shiki/site-checker.ts";
import type { Hooks } from "./bundler.ts";
import { openLedger } from "./ledger.ts";

export interface Checking extends Hooks {
  /** Finds the folders to watch before the bundler starts, and lets mypy answer for many pages at once. */
  foresee(pages: readonly string[]): void;
  /** Where examples may come to import a module that is not there yet. */
  libraryFolders(): string[];
}

type PageRecord = readonly [path: string, reading: Reading];

const fails = (pages: readonly PageVerdict[]): boolean =>
  everyVerdict(pages).some(({ failures }) => failures.length > 0);

function configFilesAbove(path: string): string[] {
  const folder = dirname(path);
  return folder === path ? [] : [...CONFIG_NAMES.map((name) => join(folder, name)), ...configFilesAbove(folder)];
}

function orMessage<T>(act: () => T): T | string {
  try {
    return act();
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

export function createChecking({ siteDir, generatedFilesDir }: LoadContext, options: Options): Checking {
  const verifier = createVerifier(options, siteDir, createSiteChecker());
  const ledger = openLedger(generatedFilesDir);
  const verdicts = new Map<string, { record: Buffer; verdict: PageVerdict }>();
  const libraryFolders = new Set<string>();
  let isServing = false;
  let lastReport: string | undefined;

  function refresh(): void {
    if (!ledger.refresh()) return;
    verifier.reconfigure();
    verdicts.clear();
  }

  function noteInputs(path: string): void {
    const project = verifier.projectOf(path);
    const read = project.libraries().flatMap((library) => library.current().paths());
    ledger.note(project.inputs, read);
  }

  function judge(path: string, reading: Reading): PageVerdict {
    ledger.note(configFilesAbove(path), []);
    const [project, page] = [verifier.projectOf(path), pageFrom(reading)];
    ledger.note(project.inputs, []);
    project.prepare([[path, page]]);
    return project.verify(path, page);
  }

  function judgeOnce(path: string, reading: Reading, record: Buffer): PageVerdict {
    const known = verdicts.get(path);
    const verdict = known?.record.equals(record) ? known.verdict : judge(path, reading);
    verdicts.set(path, { record, verdict });
    return verdict;
  }

  function verdictsOf(records: readonly Buffer[]): PageVerdict[] {
    const pages = new Map(
      records.map((record) => {
        const [path, reading] = deserialize(record) as PageRecord;
        return [path, { record, reading }];
      }),
    );
    return [...pages]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([path, { record, reading }]) => judgeOnce(path, reading, record));
  }

  /** The development server goes on, so that the page can be mended. It compiles often, and repeats no report. */
  function print(report: string, isFailure: boolean): void {
    if (report !== lastReport) writeFully(isFailure ? "stderr" : "stdout", `\n${report}\n\n`);
    lastReport = report;
    if (!isFailure || isServing) return;
    // One compiler may have saved its cache and the other not, and Docusaurus would wait for the first to compile a page.
    ledger.discard();
    // A throw would be printed twice, under a stack trace.
    process.exit(1);
  }

  return {
    libraryFolders: () => [...libraryFolders],

    beforeCompiling(isWatching) {
      isServing = isWatching;
      refresh();
    },

    foresee(pages) {
      // The development server comes here when a library gains a file.
      if (process.env.NODE_ENV === "development") refresh();
      // A fault in the set-up is met again, and reported, when its page is compiled.
      orMessage(() => {
        for (const { library } of new Set(pages.map((page) => verifier.projectOf(page))))
          for (const folder of library.current().host.libraryFolders ?? []) libraryFolders.add(folder);
        verifier.prepare(pages);
      });
    },

    // A plugin that draws code in its own way would publish a hidden block.
    first(tree, file) {
      const text = String(file);
      if (!text.includes("hidden")) return;
      for (const { node, isHidden } of readTree(tree, { text, path: file.path, folder: siteDir }).seats)
        if (isHidden && node.type === "code" && node.value !== "") Object.assign(node, { type: SET_ASIDE });
    },

    async last(tree, file, job) {
      const { path } = file;
      const { isExcerpt } = job;
      const { reading, seats, inputs } = readTree(tree, { text: String(file), path, folder: siteDir, isExcerpt });
      const record = (job.record = serialize([path, reading] satisfies PageRecord));
      job.inputs.push(ledger.stamp, ...inputs);
      let report: string | undefined;
      try {
        // A build compiles each page twice. Under the development server, what a page includes may have changed since.
        const verdict = isServing || isExcerpt ? judge(path, reading) : judgeOnce(path, reading, record);
        if (!isExcerpt) verdicts.set(path, { record, verdict });
        job.inputs.push(...(verdict.inputs ?? []));
        await drawTree(tree, seats, verdict, verifier.projectOf(path).configuration);
        noteInputs(path);
        if (fails([verdict])) report = textReport([verdict]);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        verdicts.delete(path);
        await replaceBlocks(seats);
        [report, job.isUncacheable] = [error.message, true];
      }
      if (report && isServing && !isExcerpt) tree.children.push(nodeFor(drawFailures(report)));
    },

    afterCompiling(records, hasErrors) {
      const all = orMessage(() => verdictsOf(records));
      if (typeof all === "string") print(all, true);
      else if (fails(all)) print(textReport(all, { colour: takesColour(process.stderr) }), true);
      // A page that did not compile has not been checked.
      else if (!hasErrors) print(textReport(all), false);
      return isServing ? ledger.files() : [];
    },
  };
}
