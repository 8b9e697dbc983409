/** A site with no framework, made with the remark plugin and the built scripts, as the manual describes. */
import { cpSync } from "node:fs";
import { join } from "node:path";
import type { Locator, Page } from "playwright-core";
import rehypeStringify from "rehype-stringify";
import remarkParse from "remark-parse";
import remarkRehype from "remark-rehype";
import { unified } from "unified";
import { installedPythons } from "../../plugins/browser/run/installed.ts";
import { RECORD_NAME } from "../../plugins/examples/runtime/record.ts";
import remarkTypeproof from "../../plugins/remark/index.ts";
import { ROOT, scratch } from "./folders.ts";
import { accessibilityFaults, THEMES } from "./site.ts";

/** `visit` waits for the mark of hydration, and here there is nothing to hydrate. */
const HEAD = `<!doctype html><html lang="en" data-has-hydrated="true"><meta charset="utf-8"><title>Page</title>
<meta name="viewport" content="width=device-width"><link rel="icon" href="data:,">
<link rel="stylesheet" href="../own/style.css"><style>[data-theme="dark"] { color-scheme: dark }</style>`;

/** Takes Markdown by route, and gives the settings for `useSite`. With a record of runs, Run is on. */
export async function drawnSite(name: string, pages: Record<string, string>, options = {}, record?: string) {
  const sources = record && scratch(`${name} sources`, { "typeproof.toml": "", [RECORD_NAME]: record });
  const pythons = record ? installedPythons(ROOT) : [];
  const script = `<script defer src="../own/reader.js" data-run="${pythons.map(({ version }) => version).join(" ")}"></script>`;
  const pipeline = unified()
    .use(remarkParse)
    .use(remarkTypeproof, { blocks: "all", ...options })
    .use(remarkRehype, { allowDangerousHtml: true })
    .use(rehypeStringify, { allowDangerousHtml: true });
  const files: Record<string, string> = {};
  for (const [route, value] of Object.entries(pages)) {
    const page = sources ? { value, path: join(sources, `${route}.md`) } : value;
    files[`${route}/index.html`] =
      `${HEAD}${script}<main style="padding-top:1rem">${String(await pipeline.process(page))}</main>`;
  }
  const folder = scratch(name, files);
  cpSync(join(ROOT, "dist/browser"), join(folder, "own"), { recursive: true });
  cpSync(join(ROOT, "dist/plugins/shiki/style.css"), join(folder, "own/style.css"));
  for (const [path, source] of pythons.flatMap(({ files }) => [...files])) cpSync(source, join(folder, "own", path));
  return { build: folder, offlineBuild: folder };
}

export const PATIENCE = { timeout: 20_000, interval: 25 };

export const tooltipOf = async (page: Page) => (await page.locator(".typeproof-tooltip").allInnerTexts()).join("");

/** Those that the editor shows, and not the drawn ones that it hides. */
export const messagesIn = (scope: Locator) => scope.locator(".messages .typeproof-message").allTextContents();

export const textIn = async (scope: Locator) => (await scope.locator(".cm-line").allTextContents()).join("\n");

export const PLAYGROUND = '<typeproof-playground class="typeproof"></typeproof-playground>';

export const press = (scope: Locator, name: string) => scope.getByRole("button", { name, exact: true }).click();

/** What axe objects to in the light theme and in the dark. */
export async function faultsInBothThemes(page: Page) {
  const faults = [];
  for (const theme of THEMES) {
    await page.evaluate((name) => (document.documentElement.dataset.theme = name), theme);
    faults.push(...(await accessibilityFaults(page)));
  }
  return faults;
}

export async function openEditor(figure: Locator) {
  await figure.getByRole("button", { name: "Edit" }).click();
  await figure.getByRole("button", { name: "Reset", exact: true }).waitFor();
  await figure.getByRole("status").filter({ hasText: /error/ }).waitFor();
}

export async function retype(scope: Locator, text: string) {
  await scope.locator(".cm-content").press("ControlOrMeta+a");
  await scope.page().keyboard.insertText(text);
}

/** From `file://` a page may write to the clipboard, but only a paste reads it. */
export async function pasted(page: Page) {
  const area = await page.evaluateHandle(() => document.body.appendChild(document.createElement("textarea")));
  await area.press("ControlOrMeta+v");
  return area.evaluate((element) => (element.remove(), element.value));
}
