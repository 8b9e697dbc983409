/** Decides what a site shows in place of each block that it was about to publish. */
import { toHtml } from "hast-util-to-html";
import { cutOf, DIRECTIVE } from "../../plugins/examples/claims/drawing.ts";
import { readAttributes } from "../../plugins/examples/finding/attributes.ts";
import { isPython } from "../../plugins/examples/finding/page.ts";
import type { CheckedBlock } from "../../plugins/examples/verdict/verify.ts";
import { drawBlock } from "../../plugins/shiki/draw.ts";
import { gistsOf, linesWithin, withoutDoctestMarks, type Published } from "./published.ts";
import type { Site } from "./site.ts";
import type { Trace } from "./tracing.ts";

/** `code` is for what cannot show HTML, such as LaTeX and a search index. Null leaves the block to the site. */
export type Replacement = "hidden" | { readonly code: string; readonly html?: string } | null;

/** Material for MkDocs turns `# (1)` into a note that opens in place, but only in a block that it drew. */
const NOTE_MARK = /#.*\(\d+\)!?\s*$/m;

function plainCode({ code }: Published): string {
  const lines = code.split("\n").slice(cutOf(code) + 1);
  return lines.filter((line) => !DIRECTIVE.test(line)).join("\n");
}

/** With only the lines that the site shows, and the site's own title, line numbers and highlights. */
function asPublished(block: CheckedBlock, published: Published, isFile: boolean): CheckedBlock {
  const numbers = linesWithin(block.code, published.code) ?? new Map<number, number>();
  const shown = new Set(numbers.values());
  const last = [...shown].at(-1) ?? 0;
  const [sources, gists] = [block.code.split("\n"), gistsOf(block.code)];
  const bareLines = new Map(block.annotations.bareLines);
  let isShown = false;
  for (const [index, source] of sources.entries()) {
    if (gists[index] !== "") isShown = shown.has(index + 1);
    const text = bareLines.has(index + 1) ? bareLines.get(index + 1) : source;
    bareLines.set(index + 1, isShown && index < last ? text && withoutDoctestMarks(text).trimEnd() : undefined);
  }
  const values = new Map(block.attributes.values);
  if (isFile || published.hasCaption) values.delete("title");
  if (published.title) values.set("title", published.title);
  if (published.firstNumber !== undefined) values.set("showLineNumbers", String(published.firstNumber));
  if (published.highlighted?.length)
    values.set("highlight", published.highlighted.flatMap((line) => numbers.get(line) ?? []).join());
  return { ...block, annotations: { ...block.annotations, bareLines }, attributes: { ...block.attributes, values } };
}

function sourceOf(site: Site, trace: Trace): { meta?: string; block?: CheckedBlock } {
  if (trace.kind === "pieced" || trace.kind === "untraced") return {};
  if (trace.kind === "file") return { block: trace.verdict.blocks.at(0) };
  const { fence, file } =
    trace.kind === "docstring" ? trace.likeliest : { fence: trace.fence, file: trace.verdict.inclusion?.file };
  const verdict = site.verdicts.get(file ?? "") ?? (trace.kind === "fence" ? trace.verdict : undefined);
  return { meta: fence.meta, block: verdict?.blocks.find(({ line }) => line === fence.line) };
}

export async function replacementsFor(
  site: Site,
  file: string,
  blocks: readonly Published[],
  draws: boolean,
): Promise<Replacement[]> {
  const { configuration } = site.verifier.projectOf(file);
  const traces = site.trace(file, blocks);

  async function replace(published: Published, index: number): Promise<Replacement> {
    const { meta = published.meta ?? "", block } = sourceOf(site, traces[index]);
    if (readAttributes(meta).switches.has("hidden")) return "hidden";
    const code = block || traces[index].kind === "pieced" ? plainCode(published) : published.code;
    const losesNotes = NOTE_MARK.test(code) && !block?.hasClaims && !block?.attributes.isOurs;
    if (!draws || !block || !isPython(block) || losesNotes) return code === published.code ? null : { code };
    const shown = asPublished(block, published, traces[index].kind === "file");
    return { code, html: toHtml(await drawBlock(shown, configuration)) };
  }

  return Promise.all(blocks.map(replace));
}
