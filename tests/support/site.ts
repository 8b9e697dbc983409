/** Opens the built site in Chromium. A test fails if its page logs an error or asks anything of another host. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import type Axe from "axe-core";
import { chromium as launcher, type Browser, type BrowserContextOptions, type Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { BASE_URL, BUILD, OFFLINE_BUILD } from "./build-site.ts";
import { chromium } from "./requirements.ts";
import { serve } from "./static-host.ts";

export const EDITIONS = ["http", "file"] as const;
export type Edition = (typeof EDITIONS)[number];
export const THEMES = ["light", "dark"] as const;
export const NARROW = { viewport: { width: 360, height: 740 }, hasTouch: true };

const executablePath = chromium();
export const lacksChromium = !executablePath;

export function launch() {
  return launcher.launch({
    executablePath,
    args: ["--disable-background-networking", "--disable-component-update", "--disable-sync"],
  });
}

/** Call it once in a file or a `describe`. A route is spelt as in `guides/protocols#slots`, and the home page's is "". */
export function useSite({ build = BUILD, offlineBuild = OFFLINE_BUILD, baseUrl = BASE_URL, hydrates = true } = {}) {
  let browser: Browser;
  let host: Awaited<ReturnType<typeof serve>>;
  beforeAll(async () => void ([browser, host] = await Promise.all([launch(), serve(build, baseUrl)])));
  afterAll(async () => {
    await browser?.close();
    host?.close();
  });

  const rootOf = (edition: Edition) => (edition === "http" ? host.url : `${pathToFileURL(offlineBuild).href}/`);

  function urlOf(edition: Edition, route: string) {
    const [, path, rest] = /^([^?#]*)(.*)$/s.exec(route)!;
    return `${rootOf(edition)}${path && `${path}/`}${edition === "file" ? "index.html" : ""}${rest}`;
  }

  /**
   * `requests` grows with every URL that the page asks for, relative to the site's root.
   * `ownServer` is the host of a server that the test has started: the page may try it, and complain of it.
   */
  async function visit(edition: Edition, route: string, options: BrowserContextOptions = {}, ownServer?: string) {
    const isForeign = (text: string) => ownServer === undefined || !text.includes(ownServer);
    const root = rootOf(edition);
    const context = await browser.newContext({ offline: edition === "file", ...options });
    context.setDefaultTimeout(20_000);
    const [problems, requests]: string[][] = [[], []];
    await context.route(
      ({ href, protocol }) => protocol.startsWith("http") && !href.startsWith(root) && isForeign(href),
      (foreign) => foreign.abort(),
    );
    context.on("request", (request) => {
      if (request.url().startsWith(root)) requests.push(request.url().slice(root.length));
      else if (!/^(blob|data):/.test(request.url())) problems.push(`Asked for ${request.url()}`);
    });
    context.on("console", (message) => {
      if (message.type() === "error") problems.push(`${message.text()} (${message.location().url})`);
    });
    context.on("weberror", (thrown) => problems.push(String(thrown.error())));
    context.on("dialog", (dialog) => (problems.push(`Opened a dialog: ${dialog.message()}`), dialog.dismiss()));
    onTestFinished(async () => {
      await context.close();
      expect(problems.filter(isForeign)).toEqual([]);
    });
    const page = await context.newPage();
    await page.goto(urlOf(edition, route));
    if (hydrates && edition === "http" && options.javaScriptEnabled !== false)
      await page.locator('html[data-has-hydrated="true"]').waitFor({ state: "attached" });
    return { page, requests };
  }

  return { visit, urlOf };
}

/** What axe rates serious or critical, on the page as it stands. */
export async function accessibilityFaults(page: Page) {
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8"));
  const { violations } = await page.evaluate(() =>
    (window as unknown as { axe: typeof Axe }).axe.run({ resultTypes: ["violations"], preload: false }),
  );
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html}\n${failureSummary}`));
}
