/** Finds a page's code blocks and its front matter, whatever its format. */
import type { Failure } from "../failure.ts";
import type { Fence, Findings } from "./findings.ts";
import { findInMarkdown } from "./markdown.ts";
import { findInRestructuredText } from "./restructuredtext.ts";
import { referencesIn, type Reference } from "../references/links.ts";

export type { Fence };

export interface Page {
  readonly lines: readonly string[];
  readonly fences: readonly Fence[];
  readonly references: readonly Reference[];
  readonly frontMatter: string | undefined;
  readonly problems: readonly Failure[];
}

const PYTHON_LANGUAGES = new Set(["python", "py", "python3", "pyi"]);

export function isPython({ language }: Pick<Fence, "language">): boolean {
  return PYTHON_LANGUAGES.has(language);
}

/** A record of an interactive session, which is no program. */
export function isTranscript(fence: Fence): boolean {
  const first = isPython(fence) ? /^[ \t]*([^\s#].*)/m.exec(fence.code)?.[1] : undefined;
  return fence.language === "pycon" || (first?.startsWith(">>>") ?? false);
}

export function normalizeText(text: string): string {
  return text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
}

function frontMatterLength(lines: readonly string[]): number {
  const isRule = (line: string): boolean => line.trimEnd() === "---";
  return isRule(lines[0]) ? lines.findIndex((line, index) => index > 0 && isRule(line)) + 1 : 0;
}

/** The ending of `path` tells the format. */
export function readPage(text: string, path = ""): Page {
  const lines = normalizeText(text).split("\n");
  const isRestructured = /\.re?st$/i.test(path);
  const start = isRestructured ? 0 : frontMatterLength(lines);
  const body = lines.map((each, index) => ({ text: each, column: 0, number: index + 1 })).slice(start);
  const findings: Findings = { fences: [], prose: [], problems: [] };
  if (isRestructured) findInRestructuredText(body, findings);
  else findInMarkdown(body, findings, /\.mdx$/i.test(path));
  const frontMatter = start > 0 ? lines.slice(1, start - 1).join("\n") : undefined;
  return {
    lines,
    fences: findings.fences,
    references: referencesIn(findings),
    frontMatter,
    problems: findings.problems,
  };
}
