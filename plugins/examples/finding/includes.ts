/** Knows the lines by which the tools for documentation pull a file into a page. */

export interface Include {
  /** As written. */
  readonly path: string;
  /** Sphinx starts a path at the page. Other tools start it at a folder of their own, somewhere above. */
  readonly startsAt: "page" | "above";
  /** `markup` for a file that becomes part of the page; empty where only the file's ending tells. */
  readonly language: string;
  readonly line: number;
  readonly meta: string;
  readonly metaLine: number;
  /** The options of a directive, such as `start-after`. */
  readonly options?: ReadonlyMap<string, string>;
  /** A site shows its code as a block, so `blocks = "all"` covers it whatever `sources` says. */
  readonly isInTree?: boolean;
  /** Present if the page gives no path, but computes the code. */
  readonly whyUnread?: string;
}

export type Target = Pick<Include, "path" | "startsAt">;

const INCLUDE_LINES = [
  // MkDocs's snippets, with a section or a range of lines after a colon
  /^-+8<-+[ \t]+["']([^"';].*?)(?::[\w:,-]*)?["']$/,
  // markdown-include-variants, markdown-include and mdx-include
  /^\{\*[ \t]*([^\s*]+)[^*]*\*\}$/,
  /^\{!(?:[-+>]|\+\+)?[ \t]*([^\s![]+)[^!]*![^}]*\}$/,
  // VitePress
  /^<<<[ \t]+([^\s#{[]+).*$/,
];

export function includeOnLine(text: string): Target | undefined {
  const trimmed = text.trim();
  if (!/^[-{<]/.test(trimmed)) return undefined;
  const path = INCLUDE_LINES.map((pattern) => pattern.exec(trimmed)?.[1]).find(Boolean);
  return path === undefined ? undefined : { path: path.replace(/^@\/?/, ""), startsAt: "above" };
}

/** remark-code-import's `file=../till.py#L3-L6`. */
export function includeOfAttribute(meta: string): Target | undefined {
  const [, ...spellings] = /(?:^|\s)file=(?:"([^"]*)"|'([^']*)'|((?:\\ |\S)+))/.exec(meta) ?? [];
  const path = spellings
    .find(Boolean)
    ?.replaceAll("\\ ", " ")
    .replace(/#L[\dL-]*$/, "");
  if (!path) return undefined;
  return path.startsWith("<rootDir>/")
    ? { path: path.slice("<rootDir>/".length), startsAt: "above" }
    : { path, startsAt: "page" };
}
