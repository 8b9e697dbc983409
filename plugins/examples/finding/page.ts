/** Reads a page of any format into the one shape that is judged. */
import type { Failure } from "../failure.ts";
import { referencesIn, type Reference } from "../references/links.ts";
import { plainCarrier, type Carrier } from "./carrier.ts";
import { findInDocstrings } from "./docstrings.ts";
import { createFindings, type Fence, type Findings } from "./findings.ts";
import type { Include } from "./includes.ts";
import { numbered } from "./lines.ts";
import { findInMarkdown } from "./markdown/markdown.ts";
import { findInNotebook } from "./notebooks.ts";
import { findInRestructuredText } from "./restructuredtext.ts";

export { isPython } from "./languages.ts";
export type { Fence };

export type Format = "markdown" | "mdx" | "restructuredtext" | "docstrings" | "notebook";

export interface Page {
  /** Every line number of a page counts in these. Only a report asks the carrier where that is in the file. */
  readonly lines: readonly string[];
  readonly carrier: Carrier;
  readonly fences: readonly Fence[];
  readonly includes: readonly Include[];
  readonly commentedOut: ReadonlySet<number>;
  readonly references: readonly Reference[];
  readonly frontMatter: string | undefined;
  readonly problems: readonly Failure[];
}

const FORMATS: readonly (readonly [RegExp, Format])[] = [
  [/\.re?st$/i, "restructuredtext"],
  [/\.mdx$/i, "mdx"],
  [/\.pyi?$/i, "docstrings"],
  [/\.ipynb$/i, "notebook"],
];

export function formatOf(path: string): Format {
  return FORMATS.find(([ending]) => ending.test(path))?.[1] ?? "markdown";
}

export function normalizeText(text: string): string {
  return text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
}

/** Two rules with anything but settings between them are no front matter. */
export function frontMatterLength(lines: readonly string[]): number {
  const isRule = (line: string): boolean => line.trimEnd() === "---";
  const length = isRule(lines[0]) ? lines.findIndex((line, index) => index > 0 && isRule(line)) + 1 : 0;
  const written = lines.slice(1, Math.max(1, length - 1)).filter((line) => !/^\s*(?:#|$)/.test(line));
  const isYaml = written.length === 0 || /^\s*(?:\{|[^\s`~:][^`:]*:(?:\s|$))/.test(written[0]);
  return isYaml && !written.some((line) => /^(?:```|~~~)/.test(line)) ? length : 0;
}

/** For a reader of its own, such as the one that walks a syntax tree. */
export function pageOf(findings: Findings, parts: Pick<Page, "lines" | "carrier" | "frontMatter">): Page {
  const references = referencesIn(findings);
  const { fences, includes, commentedOut, problems } = findings;
  return { ...parts, fences, includes, commentedOut, references, problems };
}

export function readPage(text: string, path = "", format = formatOf(path)): Page {
  const findings = createFindings();
  if (format === "docstrings" || format === "notebook") {
    const carried = (format === "notebook" ? findInNotebook : findInDocstrings)(text, findings);
    return pageOf({ ...findings, prose: [] }, { ...carried, frontMatter: undefined });
  }
  const lines = normalizeText(text).split("\n");
  const start = format === "restructuredtext" ? 0 : frontMatterLength(lines);
  for (let line = 1; line <= start; line++) findings.commentedOut.add(line);
  const body = numbered(lines).slice(start);
  if (format === "restructuredtext") findInRestructuredText(body, findings);
  else findInMarkdown(body, findings, format === "mdx");
  const frontMatter = start > 0 ? lines.slice(1, start - 1).join("\n") : undefined;
  return pageOf(findings, { lines, carrier: plainCarrier(text), frontMatter });
}
