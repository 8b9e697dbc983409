/** The parts of the plugin that a site turns on: the search, the offline edition, and Run. */
import { relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { HtmlTagObject, LoadContext, Plugin, Props } from "@docusaurus/types";
import { installedPythons, type InstalledPython } from "../browser/run/installed.ts";
import { InputError } from "../examples/disk.ts";
import { scriptTag } from "./scripts.ts";

export interface FeatureOptions {
  readonly search?: boolean;
  readonly offline?: boolean;
  /** Gives editors a Run button. It needs the package `pyodide`, whose files the site then serves. */
  readonly run?: boolean;
}

export interface Features {
  readonly styles: readonly string[];
  headTags(): HtmlTagObject[];
  readonly pythons: readonly InstalledPython[];
  readonly aliases: Readonly<Record<string, string>>;
  readonly postBuild: Plugin["postBuild"];
}

export function createFeatures({ baseUrl, siteConfig, siteDir }: LoadContext, options: FeatureOptions): Features {
  for (const [name, value] of Object.entries(options)) {
    if (value !== undefined && typeof value !== "boolean")
      throw new InputError(`typeproof/docusaurus: "${name}" must be true or false, not ${JSON.stringify(value)}`);
    if (value && name !== "run" && siteConfig.future.experimental_router === "hash")
      throw new InputError(`typeproof/docusaurus: "${name}" needs pre-rendered pages, and the hash router makes none`);
  }
  const { search, offline, run } = options;
  const pythons = run ? installedPythons(siteDir) : [];
  const chosen = [search && "search", offline && "offline"].filter((name) => typeof name === "string");
  return {
    styles: chosen.map((name) => fileURLToPath(new URL(`../browser/${name}/style.css`, import.meta.url))),
    headTags: () => [scriptTag(baseUrl, "reader", pythons), ...(search ? [searchTag(baseUrl)] : [])],
    pythons,
    aliases: search ? { "@theme/SearchBar": fileURLToPath(new URL("search/bar.js", import.meta.url)) } : {},

    async postBuild(props) {
      if (chosen.length === 0) return;
      // Only these two need an HTML parser.
      const { builtSite } = await import("./built-pages.ts");
      if (search) {
        const routes = props.routesPaths.filter((route) => !props.routesBuildMetadata[route]?.noIndex);
        (await import("./search/index.ts")).writeSearchIndex(builtSite(props.outDir, baseUrl), routes);
      }
      if (offline) {
        const { writeOfflineEdition } = await import("./offline/edition.ts");
        writeOfflineEdition(builtSite(...rootOf(props)), `theme${props.siteStorage.namespace}`);
      }
    },
  };
}

/** The development server would answer a request for the index with a page. */
function searchTag(baseUrl: string): HtmlTagObject {
  const tag = scriptTag(baseUrl, "search");
  return {
    ...tag,
    attributes: { ...tag.attributes, "data-has-index": String(process.env.NODE_ENV !== "development") },
  };
}

/** Languages are built in turn, a translation in a folder of the site. They link to each other, so all are copied anew. */
function rootOf({ outDir, baseUrl, i18n }: Props): [folder: string, baseUrl: string] {
  const root = i18n.localeConfigs[i18n.defaultLocale].baseUrl;
  return baseUrl.startsWith(root) ? [resolve(outDir, relative(baseUrl, root)), root] : [resolve(outDir), baseUrl];
}
