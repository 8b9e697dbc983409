/** Puts the style sheet and the browser's scripts among the static files of a site that uses the remark plugin. */
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { toHtml } from "hast-util-to-html";
import { h } from "hastscript";
import { installedPythons } from "../browser/run/installed.ts";

export interface AssetOptions {
  /** The address at which the site serves the folder. */
  readonly base?: string;
  /** Gives editors a Run button. It needs the package `pyodide`, whose files are then copied too. */
  readonly run?: boolean;
}

/** What belongs in the head of every page, in two forms. */
export interface Head {
  readonly tags: { tag: "link" | "script"; attrs: Record<string, string | boolean> }[];
  readonly html: string;
}

/** Writes them to `typeproof/` in the folder. */
export function installAssets(folder: string, { base = "/", run = false }: AssetOptions = {}): Head {
  const { resolve } = createRequire(import.meta.url);
  const scripts = dirname(resolve("typeproof/browser/reader.js"));
  const pythons = run ? installedPythons(process.cwd()) : [];
  const files = [
    ["style.css", resolve("typeproof/style.css")],
    ...readdirSync(scripts).map((name) => [name, join(scripts, name)]),
    ...pythons.flatMap((python) => [...python.files]),
  ];
  const hash = createHash("sha256");
  for (const [name, source] of files) {
    const [path, bytes] = [join(folder, "typeproof", name), readFileSync(source)];
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, bytes);
    hash.update(bytes);
  }
  // It keeps a cached script of another release away from these pages.
  const query = `?v=${hash.digest("hex").slice(0, 8)}`;
  const urlOf = (name: string): string => `${base.replace(/(?<=[^/])$/, "/")}typeproof/${name}${query}`;
  const versions = pythons.map(({ version }) => version).join(" ");
  const tags: Head["tags"] = [
    { tag: "link", attrs: { rel: "stylesheet", href: urlOf("style.css") } },
    { tag: "script", attrs: { defer: true, src: urlOf("reader.js"), ...(run && { "data-run": versions }) } },
  ];
  return { tags, html: toHtml(tags.map(({ tag, attrs }) => h(tag, attrs))) };
}
