/** The Markdown files behind a site's docs, blog and pages. */
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { AllContent } from "@docusaurus/types";
import { findFiles } from "../examples/disk.ts";

const PAGE_ENDINGS = [".md", ".mdx"];

interface Sourced {
  readonly source?: string;
  readonly metadata?: Sourced;
}

/** The parts that matter here of what the three content plugins load. */
interface Content {
  readonly loadedVersions?: readonly { readonly contentPath: string; readonly docs: readonly Sourced[] }[];
  readonly blogPosts?: readonly Sourced[];
}

export function pagesOf(allContent: AllContent, siteDir: string): string[] {
  const contents = Object.values(allContent).flatMap((byId) => Object.values(byId)) as (
    Content | Sourced[] | null | undefined
  )[];
  const paths = contents.flatMap((content) => {
    if (!content) return [];
    const versions = Array.isArray(content) ? [] : (content.loadedVersions ?? []);
    const items = Array.isArray(content)
      ? content
      : [...versions.flatMap(({ docs }) => docs), ...(content.blogPosts ?? [])];
    const listed = items.flatMap((item) => (item.metadata ?? item).source?.replace(/^@site\//, "") ?? []);
    // A partial is no page of its own, but is shown inside one.
    const folders = versions.map(({ contentPath }) => contentPath).filter((folder) => existsSync(folder));
    const partials = findFiles(folders, PAGE_ENDINGS).filter((path) =>
      folders.some((folder) => path.slice(folder.length).includes("/_")),
    );
    return [...listed, ...partials];
  });
  const pages = paths.filter((path) => PAGE_ENDINGS.some((ending) => path.endsWith(ending)));
  return [...new Set(pages.map((path) => resolve(siteDir, path)))].sort();
}
