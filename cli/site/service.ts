/**
 * `typeproof site`, which only the plugins for Sphinx and MkDocs start: once for a build, so that nothing in it can be
 * stale. Each line of its input is a request in JSON, and it answers with one line.
 */
import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { createInterface } from "node:readline";
import { inspect } from "node:util";
import { toHtml } from "hast-util-to-html";
import type { Fence } from "../../plugins/examples/finding/page.ts";
import { printable, textReport } from "../../plugins/examples/report/report.ts";
import type { Options } from "../../plugins/examples/settings/options.ts";
import { everyVerdict, type PageVerdict } from "../../plugins/examples/verdict/verdict.ts";
import { drawFailures } from "../../plugins/shiki/draw.ts";
import { isUsersFault } from "../exit.ts";
import { createChangeTest, onFirstChange } from "./changes.ts";
import { replacementsFor } from "./drawing.ts";
import { blocksInHtml, withReplacements, type HtmlBlock } from "./html.ts";
import { readMarkdown, withInfo } from "./markdown.ts";
import type { Published } from "./published.ts";
import { openSite, type Site, type SitePage } from "./site.ts";

/** Sphinx has a tree, and tells its blocks. MkDocs has only HTML. */
type GivenPage = Omit<SitePage, "blocks"> & { readonly blocks?: readonly Published[]; readonly html?: string };

export type Request = { readonly file: string } & (
  | { readonly action: "open"; readonly options: Options }
  | { readonly action: "markdown"; readonly text: string }
  | { readonly action: "check"; readonly pages: readonly GivenPage[] }
  | { readonly action: "blocks"; readonly draws: boolean }
  | { readonly action: "html"; readonly html: string; readonly draws: boolean }
  | { readonly action: "watch" }
);

const STYLE = { update: '"typeproof docs --update"' };

function fails(verdicts: readonly PageVerdict[]): boolean {
  return everyVerdict(verdicts).some(({ failures }) => failures.length > 0);
}

/** The `file` of a request is a page. For `open` it is the site's config file, and for `watch` one to write on a change. */
export function createService(): (request: Request) => Promise<unknown> {
  const fences = new Map<string, Fence[]>();
  const pages = new Map<string, SitePage>();
  let site: Site;
  let hasChanged = (): boolean => false;

  const blocksOf = (file: string, html: string): HtmlBlock[] => withInfo(blocksInHtml(html), fences.get(file) ?? []);

  function notesOn(file: string): { failures: string; files: readonly string[] } {
    const files = site.filesOf(file);
    const verdicts = [file, ...files].flatMap((each) => site.verdicts.get(each) ?? []);
    return { failures: fails(verdicts) ? toHtml(drawFailures(textReport(verdicts, STYLE))) : "", files };
  }

  function check(given: readonly GivenPage[]): unknown {
    for (const { html = "", ...page } of given) {
      const file = resolve(page.file);
      pages.set(file, { ...page, file, blocks: page.blocks ?? blocksOf(file, html) });
    }
    const started = Date.now();
    try {
      site.check([...pages.values()]);
    } finally {
      hasChanged = createChangeTest(site, [...pages.keys()], started);
    }
    const verdicts = [...site.verdicts.values()];
    const notes = Object.fromEntries(given.map(({ file }) => [file, notesOn(resolve(file))]));
    return { report: textReport(verdicts, STYLE), holds: !fails(verdicts), notes };
  }

  return async (request) => {
    const file = resolve(request.file);
    switch (request.action) {
      case "open":
        site = openSite(request.options, resolve(file, ".."));
        return null;
      case "markdown": {
        const read = readMarkdown(request.text);
        fences.set(file, [...(fences.get(file) ?? []), ...read.fences]);
        return read.text;
      }
      case "check":
        return check(request.pages);
      case "blocks":
        return replacementsFor(site, file, pages.get(file)?.blocks ?? [], request.draws);
      case "html": {
        const blocks = pages.has(file) ? blocksOf(file, request.html) : [];
        return withReplacements(request.html, blocks, await replacementsFor(site, file, blocks, request.draws));
      }
      case "watch":
        onFirstChange(hasChanged, () => writeFileSync(file, String(Date.now())));
        return null;
    }
  };
}

export async function runSite(): Promise<number> {
  const answer = createService();
  // Ctrl+C reaches the site's process too, which then closes our input.
  process.on("SIGINT", () => {});
  for await (const line of createInterface({ input: process.stdin, crlfDelay: Infinity })) {
    const reply = await answer(JSON.parse(line) as Request).then(
      (result) => ({ result }),
      (error: unknown) => {
        // The plugin waits for an answer, so a fault of ours is one too.
        return { error: printable(isUsersFault(error) ? error.message : inspect(error)) };
      },
    );
    process.stdout.write(`${JSON.stringify(reply)}\n`);
  }
  return 0;
}
