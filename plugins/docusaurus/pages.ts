/** The Markdown files behind a site's docs, blog and pages. They are a forecast: only the bundler knows all that is shown. */
import { resolve } from "node:path";
import type { AllContent } from "@docusaurus/types";

/** Any plugin may load any content, so nothing is assumed of it. */
function fieldOf(value: unknown, name: string): unknown[] {
  return [(value as Record<string, unknown> | null | undefined)?.[name] ?? []].flat();
}

export function pagesOf(allContent: AllContent, siteDir: string): string[] {
  const contents = ["docs", "blog", "pages"].flatMap((kind) =>
    Object.values(allContent[`docusaurus-plugin-content-${kind}`] ?? {}),
  );
  const items = contents.flatMap((content) => [
    ...[content].flat(),
    ...fieldOf(content, "loadedVersions").flatMap((version) => fieldOf(version, "docs")),
    ...fieldOf(content, "blogPosts").flatMap((post) => fieldOf(post, "metadata")),
  ]);
  const sources = items.flatMap((item) => fieldOf(item, "source")).filter((source) => typeof source === "string");
  return sources.filter((path) => /\.mdx?$/i.test(path)).map((path) => resolve(siteDir, path.replace(/^@site\//, "")));
}
