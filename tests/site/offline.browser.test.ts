/** The offline edition of the project's site, opened from disk with the network off. */
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { selectAll } from "hast-util-select";
import { describe, expect, test } from "vitest";
import { builtSite, readPage } from "../../plugins/docusaurus/built-pages.ts";
import { BASE_URL, BUILD, OFFLINE_BUILD } from "../support/build-site.ts";
import { lacksChromium, NARROW, useSite } from "../support/site.ts";

const site = builtSite(OFFLINE_BUILD, BASE_URL);
const pagesOf = (files: Iterable<string>) => [...files].filter((file) => file.endsWith(".html"));
const urlOf = (file: string) => pathToFileURL(join(OFFLINE_BUILD, file));

test("it has every page of the site", () => {
  const online = pagesOf(builtSite(BUILD, BASE_URL).files).filter((file) => file !== "404.html");
  expect(online).toContain("guides/protocols/index.html");
  expect(pagesOf(site.files)).toEqual(online);
});

test("every link, anchor and resource is on disk, and every page can be reached from the home page", () => {
  const pages = new Map(
    pagesOf(site.files).map((file) => {
      const elements = selectAll("[id], [href], [src]", readPage(site, file));
      const urls = elements.flatMap(({ tagName, properties: { href, src } }) => {
        const isElsewhere = ["a", "link"].includes(tagName) && /^https?:/.test(String(href));
        return isElsewhere || !(href ?? src) ? [] : new URL(String(href ?? src), urlOf(file));
      });
      return [fileURLToPath(urlOf(file)), { ids: new Set(elements.map(({ properties }) => properties.id)), urls }];
    }),
  );
  const reached = new Set([join(OFFLINE_BUILD, "index.html")]);
  const broken = [];
  for (const from of reached)
    for (const url of pages.get(from)!.urls) {
      const path = fileURLToPath(url);
      if (pages.has(path)) reached.add(path);
      const isThere = site.files.has(path.slice(OFFLINE_BUILD.length + 1));
      if (!isThere || (url.hash && !pages.get(path)?.ids.has(decodeURIComponent(url.hash.slice(1)))))
        broken.push(`${from}: ${url}`);
    }
  expect(broken).toEqual([]);
  expect([...reached].sort()).toEqual([...pages.keys()].sort());
});

test("the style sheet finds its fonts on disk", () => {
  const sheet = urlOf([...site.files].find((file) => file.endsWith(".css"))!);
  const urls = [...readFileSync(sheet, "utf8").matchAll(/url\("?(?!"?data:)([^")]+)/g)].map(([, url]) => url);
  expect(urls).not.toEqual([]);
  expect(urls.filter((url) => !existsSync(new URL(url, sheet)))).toEqual([]);
});

describe.skipIf(lacksChromium)("in a browser", () => {
  const { visit } = useSite();

  test("no script of Docusaurus is loaded, and the chosen theme holds on the next page", async () => {
    const { page, requests } = await visit("file", "", { colorScheme: "light" });
    const theme = () => page.locator("html").getAttribute("data-theme");
    const themeSwitch = page.getByRole("button", { name: /dark and light mode/ });
    await themeSwitch.click();
    await themeSwitch.click();
    expect(await theme()).toBe("dark");
    await page.getByRole("link", { name: "Read the guides" }).click();
    await page.waitForURL(/guides/);
    expect(await theme()).toBe("dark");
    await themeSwitch.click();
    expect(await theme()).toBe("light");
    expect(requests.filter((request) => request.startsWith("assets/js"))).toEqual([]);
  });

  test("the table of contents marks the section in view", async () => {
    const { page } = await visit("file", "guides/protocols");
    const link = page.locator(".theme-doc-toc-desktop a").nth(2);
    await link.click();
    await expect.poll(() => link.getAttribute("class")).toContain("table-of-contents__link--active");
  });

  test("with JavaScript off, a phone has the menu, the contents and the messages", async () => {
    const { page } = await visit("file", "", { ...NARROW, javaScriptEnabled: false });
    const menu = page.locator(".typeproof-menu");
    for (const name of ["Guides", "Protocols"]) {
      expect(await menu.isVisible()).toBe(false);
      await page.getByRole("button", { name: "Toggle navigation bar" }).tap();
      await Promise.all([page.waitForEvent("load"), menu.getByRole("link", { name, exact: true }).tap()]);
    }
    expect(await page.locator("h1").innerText()).toBe("Protocols");
    expect(await page.locator(".typeproof-error:visible").first().innerText()).toMatch(/^error: /);
    await page.locator(".typeproof-contents summary").tap();
    const section = page.locator(".typeproof-contents a").nth(1);
    await section.tap();
    expect(new URL(page.url()).hash).toBe(await section.getAttribute("href"));
    expect(await page.locator(".navbar button:visible").count()).toBe(1);
  });
});
