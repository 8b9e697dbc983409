/** The pages that Docusaurus has pre-rendered, and the way from a URL to its file. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Root } from "hast";
import { fromHtml } from "hast-util-from-html";
import { globSync } from "tinyglobby";

export interface BuiltSite {
  readonly folder: string;
  readonly baseUrl: string;
  /** Relative to the folder, with forward slashes. */
  readonly files: ReadonlySet<string>;
}

export function builtSite(folder: string, baseUrl: string): BuiltSite {
  return { folder, baseUrl, files: new Set(globSync("**", { cwd: folder }).sort()) };
}

export function readPage({ folder }: BuiltSite, file: string): Root {
  return fromHtml(readFileSync(join(folder, file), "utf8"));
}

/** The file that a static host would answer with. */
export function fileAt({ baseUrl, files }: BuiltSite, pathname: string): string | undefined {
  const [path, base] = [pathname, baseUrl].map(decode);
  if (!`${path}/`.startsWith(base)) return undefined;
  const stem = path.slice(base.length).replace(/\/$/, "");
  return [stem, stem ? `${stem}/index.html` : "index.html", `${stem}.html`].find((file) => files.has(file));
}

export function encodePath(path: string): string {
  return path.split("/").map(encodeURIComponent).join("/");
}

/** A lone `%` in a file's name stands for itself. */
function decode(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
