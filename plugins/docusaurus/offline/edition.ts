/** Writes the offline edition: the pre-rendered pages, with relative links and without Docusaurus's JavaScript. */
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Root } from "hast";
import { select } from "hast-util-select";
import { toHtml } from "hast-util-to-html";
import { toString } from "hast-util-to-string";
import { h } from "hastscript";
import { readPage, type BuiltSite } from "../built-pages.ts";
import { remove, replaceControls } from "./controls.ts";
import { relinkPage, relinkStyles } from "./links.ts";

const REACT_APPLICATION = "assets/js/";
/** It would report the missing application as a wrong `baseUrl`. */
const BASE_URL_WARNING = "__docusaurus-base-url-issue-banner";

export interface OfflineEdition {
  readonly folder: string;
  /** The path, within the site, of the script that stands in for the application. */
  readonly script: string;
  /** Where Docusaurus keeps the reader's choice of theme in local storage. */
  readonly themeKey: string;
}

export function writeOfflineEdition(site: BuiltSite, edition: OfflineEdition): void {
  rmSync(edition.folder, { recursive: true, force: true });
  for (const file of site.files) {
    if (file.startsWith(REACT_APPLICATION) || file === "404.html") continue;
    const [source, target] = [site.folder, edition.folder].map((folder) => join(folder, file));
    mkdirSync(dirname(target), { recursive: true });
    if (file.endsWith(".html")) writeFileSync(target, offlinePage(site, file, edition));
    else if (file.endsWith(".css")) writeFileSync(target, relinkStyles(site, file, readFileSync(source, "utf8")));
    else copyFileSync(source, target);
  }
}

function offlinePage(site: BuiltSite, file: string, edition: OfflineEdition): string {
  const tree = readPage(site, file);
  // A page from `static/` is the site's own business, but for its links.
  if (select("#__docusaurus", tree)) replaceApplication(tree, site, edition);
  relinkPage(site, file, tree);
  return toHtml(tree);
}

function replaceApplication(tree: Root, { baseUrl }: BuiltSite, { script, themeKey }: OfflineEdition): void {
  remove(tree, "script[src], link[href]", ({ properties: { src, href } }) =>
    String(src ?? href).startsWith(baseUrl + REACT_APPLICATION),
  );
  remove(tree, "script:not([src])", (element) => toString(element).includes(BASE_URL_WARNING));
  remove(tree, "link[rel=preload], link[rel=prefetch], link[rel=preconnect]");
  replaceControls(tree);
  select("html", tree)!.properties.dataTypeproofOffline = "";
  select("head", tree)!.children.push(h("script", { src: baseUrl + script, defer: true, dataThemeKey: themeKey }));
}
