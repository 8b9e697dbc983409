/** Writes the offline edition: the pre-rendered pages, with relative links and without Docusaurus's JavaScript. */
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Element, Root } from "hast";
import { select, selectAll } from "hast-util-select";
import { toHtml } from "hast-util-to-html";
import { toString } from "hast-util-to-string";
import { h } from "hastscript";
import { PYTHON_FOLDER } from "../../browser/run/layout.ts";
import { readPage, type BuiltSite } from "../built-pages.ts";
import { remove, replaceControls } from "./controls.ts";
import { relinkPage, relinkStyles } from "./links.ts";

/** The bundler's output, which has a hash in its name, as a script from `static/` has not. */
const APPLICATION = /(?<=^|\/)assets\/js\/[^/]+\.[\da-f]{8}\.js[^/]*$/;
/** A page on disk cannot fetch it. */
const PYTHON = new RegExp(`(^|/)typeproof/${PYTHON_FOLDER}/`);
/** It would report the missing application as a wrong `baseUrl`. */
const BASE_URL_WARNING = "__docusaurus-base-url-issue-banner";

/** Docusaurus keeps the reader's choice of theme in local storage, under `themeKey`. */
export function writeOfflineEdition(site: BuiltSite, themeKey: string): void {
  const offlineFolder = `${site.folder}-offline`;
  rmSync(offlineFolder, { recursive: true, force: true });
  for (const file of site.files) {
    if (APPLICATION.test(file) || PYTHON.test(file) || file === "404.html") continue;
    const [source, target] = [site.folder, offlineFolder].map((folder) => join(folder, file));
    mkdirSync(dirname(target), { recursive: true });
    if (file.endsWith(".html")) writeFileSync(target, offlinePage(site, file, themeKey));
    else if (file.endsWith(".css")) writeFileSync(target, relinkStyles(site, file, readFileSync(source, "utf8")));
    else copyFileSync(source, target);
  }
}

function offlinePage(site: BuiltSite, file: string, themeKey: string): string {
  const tree = readPage(site, file);
  const application = selectAll("script[src]", tree).find(isOfApplication);
  // A page from `static/` has none, and only its links change.
  if (application) {
    const src = String(application.properties.src).replace(APPLICATION, "typeproof/offline.js");
    replaceApplication(tree, h("script", { src, defer: true, dataThemeKey: themeKey }));
  }
  relinkPage(site, file, tree);
  return toHtml(tree);
}

function isOfApplication({ properties }: Element): boolean {
  return APPLICATION.test(String(properties.src));
}

function replaceApplication(tree: Root, script: Element): void {
  remove(tree, "script", (element) => isOfApplication(element) || toString(element).includes(BASE_URL_WARNING));
  remove(tree, "link[rel=preload], link[rel=prefetch], link[rel=preconnect]");
  replaceControls(tree);
  select("html", tree)!.properties.dataTypeproofOffline = "";
  select("head", tree)!.children.push(script);
}
