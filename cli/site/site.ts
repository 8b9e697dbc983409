/** One build of a site: the verdict of `typeproof docs` on its pages, and on all else that it publishes in them. */
import { readText } from "../../plugins/examples/disk.ts";
import { repositoryOf } from "../../plugins/examples/finding/included-files.ts";
import { formatOf, readPage, type Format, type Page } from "../../plugins/examples/finding/page.ts";
import type { Options } from "../../plugins/examples/settings/options.ts";
import { endOf } from "../../plugins/examples/verdict/examples.ts";
import { everyVerdict, type PageVerdict } from "../../plugins/examples/verdict/verdict.ts";
import { createVerifier, orUnreadable, type Verifier } from "../../plugins/examples/verdict/verifier.ts";
import { createSiteChecker } from "../../plugins/shiki/site-checker.ts";
import { isPage } from "../docs/pages.ts";
import { createDocstringSearch } from "./docstrings.ts";
import { isOursToCheck, mayBePython, withGenerated, type Generated } from "./generated.ts";
import type { Published } from "./published.ts";
import { trace, type Trace } from "./tracing.ts";

export interface SitePage {
  readonly file: string;
  /** That of a page which is not on disk. */
  readonly text?: string;
  /** Where the site does not go by the file's ending. */
  readonly format?: Format;
  readonly blocks: readonly Published[];
}

export interface Site {
  readonly verifier: Verifier;
  /** By file: those on pages, and those on the other pages and docstrings that they publish. */
  readonly verdicts: ReadonlyMap<string, PageVerdict>;
  check(pages: readonly SitePage[]): void;
  trace(file: string, blocks: readonly Published[]): Trace[];
  /** The files that the page includes, and those whose docstrings it may publish. */
  filesOf(file: string): readonly string[];
}

/** A file of Python is handed over as text, since only then do its docstrings see its names. */
function contentOf({ file, text = readText(file), format = formatOf(file) }: SitePage): string | Page {
  return format === formatOf(file) ? text : readPage(text, file, format);
}

function untracedIn({ blocks }: SitePage, traces: readonly Trace[], verdict: PageVerdict): Generated[] {
  let after = 0;
  return traces.flatMap((each, index) => {
    if (each.kind === "fence" && each.verdict === verdict) after = endOf(each.fence);
    return each.kind === "untraced" && mayBePython(blocks[index]) ? { block: blocks[index], after } : [];
  });
}

/** `options` are the plugin's, and their paths start at `folder`. Those in reports start at the working folder. */
export function openSite(options: Options, folder: string): Site {
  const verifier = createVerifier(options, process.cwd(), createSiteChecker(), { optionsFolder: folder });
  const verdicts = new Map<string, PageVerdict>();
  const otherFiles = new Map<string, string[]>();
  const search = createDocstringSearch();

  function traceIn(file: string, blocks: readonly Published[]): Trace[] {
    const verdict = verdicts.get(file);
    if (!verdict || blocks.length === 0) return [];
    const { configuration, excludes } = verifier.projectOf(file);
    const { root, searchPaths = [] } = configuration;
    const folders = [repositoryOf(file, [root, folder, process.cwd()]), ...searchPaths];
    return trace(blocks, { file, verdict, excludes, docstrings: (block) => search(block, folders) });
  }

  function verifyAll(pages: readonly SitePage[]): void {
    const readable = pages.flatMap((page) => {
      const read = orUnreadable(page.file, () => ({ content: contentOf(page) }));
      if ("content" in read) return [[page.file, read.content] as const];
      verdicts.set(page.file, verifier.projectOf(page.file).excludes(page.file) ? verifier.verify(page.file) : read);
      return [];
    });
    for (const project of new Set(readable.map(([file]) => verifier.projectOf(file))))
      project.prepare(readable.filter(([file]) => verifier.projectOf(file) === project));
    for (const [file, content] of readable) verdicts.set(file, verifier.verify(file, content));
  }

  /** Gives the other files that it publishes, and that the command takes for pages of their own, such as a README. */
  function accountFor(page: SitePage): string[] {
    const { file, blocks } = page;
    let verdict = verdicts.get(file) as PageVerdict;
    const traces = traceIn(file, blocks);
    const docstrings = traces.flatMap((each) => (each.kind === "docstring" ? each.all : []));
    const included = everyVerdict([verdict]).flatMap(({ inclusion }) => inclusion ?? []);
    const files = [...new Set([...docstrings, ...included].map((each) => each.file))];
    const wanted = files.filter((each) => isPage(each, verifier));
    otherFiles.set(file, files);
    if (verdict.isExcluded || verdict.isUnreadable) return wanted;
    const untraced = untracedIn(page, traces, verdict);
    const generated = untraced.filter(({ block }) => isOursToCheck(block));
    if (generated.length > 0) {
      const content = contentOf(page);
      const read = typeof content === "string" ? readPage(content, file) : content;
      verdict = verifier.verify(file, withGenerated(read, generated));
    }
    const unverified = traces.filter(
      (each, index) => each.kind === "docstring" && !wanted.includes(each.likeliest.file) && mayBePython(blocks[index]),
    );
    const passedOver = Array.from(
      { length: unverified.length + untraced.length - generated.length },
      () => ({ line: 1, endLine: 1, fate: "docstrings" }) as const,
    );
    verdicts.set(file, { ...verdict, fates: [...(verdict.fates ?? []), ...passedOver] });
    return wanted;
  }

  return {
    verifier,
    verdicts,
    trace: traceIn,
    filesOf: (file) => otherFiles.get(file) ?? [],
    check(pages) {
      verifyAll(pages);
      const files = new Set(pages.flatMap(accountFor));
      verifyAll([...files].filter((file) => !verdicts.has(file)).map((file) => ({ file, blocks: [] })));
    },
  };
}
