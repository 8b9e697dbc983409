/** A site with no framework, made with the remark plugin and the built scripts, as the manual describes. */
import { cpSync } from "node:fs";
import { join } from "node:path";
import type { Locator, Page } from "playwright-core";
import rehypeStringify from "rehype-stringify";
import remarkParse from "remark-parse";
import remarkRehype from "remark-rehype";
import { unified } from "unified";
import remarkTypeproof from "../../plugins/remark/index.ts";
import { ROOT, scratch } from "./folders.ts";

/** `visit` waits for the mark of hydration, and here there is nothing to hydrate. */
const HEAD = `<!doctype html><html lang="en" data-has-hydrated="true"><meta charset="utf-8"><title>Page</title>
<meta name="viewport" content="width=device-width"><link rel="icon" href="data:,">
<link rel="stylesheet" href="../own/style.css"><script defer src="../own/reader.js"></script>`;

/** Takes Markdown by route, and gives the settings for `useSite`. */
export async function drawnSite(name: string, pages: Record<string, string>, options = {}) {
  const pipeline = unified()
    .use(remarkParse)
    .use(remarkTypeproof, { blocks: "all", ...options })
    .use(remarkRehype, { allowDangerousHtml: true })
    .use(rehypeStringify, { allowDangerousHtml: true });
  const files: Record<string, string> = {};
  for (const [route, text] of Object.entries(pages))
    files[`${route}/index.html`] =
      `${HEAD}<main style="padding-top:1rem">${String(await pipeline.process(text))}</main>`;
  const folder = scratch(name, files);
  cpSync(join(ROOT, "dist/browser"), join(folder, "own"), { recursive: true });
  cpSync(join(ROOT, "dist/plugins/shiki/style.css"), join(folder, "own/style.css"));
  return { build: folder, offlineBuild: folder };
}

export const PATIENCE = { timeout: 20_000, interval: 25 };

export const tooltipOf = async (page: Page) => (await page.locator(".typeproof-tooltip").allInnerTexts()).join("");

/** Those that the editor shows, and not the drawn ones that it hides. */
export const messagesIn = (scope: Locator) => scope.locator(".messages .typeproof-message").allTextContents();

export const textIn = async (scope: Locator) => (await scope.locator(".cm-line").allTextContents()).join("\n");

export async function openEditor(figure: Locator) {
  await figure.getByRole("button", { name: "Edit" }).click();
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
