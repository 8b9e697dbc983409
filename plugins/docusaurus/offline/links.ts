/** Turns URLs within a site into relative paths of files, which is all that a browser can follow on disk. */
import { posix } from "node:path";
import type { Root } from "hast";
import { visit } from "unist-util-visit";
import { encodePath, fileAt, type BuiltSite } from "../built-pages.ts";

const URL_PROPERTIES = ["href", "src", "poster", "data", "xLinkHref"];
const ANY_ORIGIN = "https://site.invalid";

/** Leaves alone what points to another host, to the same page, or to no file of the site. */
function relativeUrl(site: BuiltSite, from: string, url: string): string {
  if (/^($|[#?]|\/\/|[a-z][a-z\d+.-]*:)/i.test(url)) return url;
  const { pathname, search, hash } = new URL(url, ANY_ORIGIN + site.baseUrl + encodePath(from));
  const file = fileAt(site, pathname);
  return file === undefined ? url : encodePath(posix.relative(posix.dirname(`/${from}`), `/${file}`)) + search + hash;
}

export function relinkStyles(site: BuiltSite, from: string, css: string): string {
  return css.replace(
    /url\(\s*(?:"([^"]*)"|'([^']*)'|([^\s"')]+))\s*\)/g,
    (whole, double?: string, single?: string, bare?: string) => {
      const url = double ?? single ?? bare ?? "";
      const relative = relativeUrl(site, from, url);
      return relative === url ? whole : `url("${relative}")`;
    },
  );
}

export function relinkPage(site: BuiltSite, from: string, tree: Root): void {
  visit(tree, "element", ({ properties }) => {
    for (const name of URL_PROPERTIES) {
      const url = properties[name];
      if (typeof url === "string") properties[name] = relativeUrl(site, from, url);
    }
    if (typeof properties.srcSet === "string")
      properties.srcSet = properties.srcSet.replace(/(?<=^|,\s*)[^\s,]+/g, (url) => relativeUrl(site, from, url));
    if (typeof properties.style === "string") properties.style = relinkStyles(site, from, properties.style);
  });
}
