/** The project's own site, as a reader meets it. */
import { describe, expect, test } from "vitest";
import { builtSite } from "../../plugins/docusaurus/built-pages.ts";
import { BASE_URL, OFFLINE_BUILD } from "../support/build-site.ts";
import { accessibilityFaults, EDITIONS, lacksChromium, NARROW, THEMES, useSite } from "../support/site.ts";

const ROUTES = [...builtSite(OFFLINE_BUILD, BASE_URL).files]
  .filter((file) => file.endsWith("index.html"))
  .map((file) => file.replace(/\/?index\.html$/, ""));

describe.skipIf(lacksChromium)("the site", () => {
  const { visit, urlOf } = useSite();

  test.each(EDITIONS)("shows an example and both ways on in its first screen, over %s", async (edition) => {
    const { page } = await visit(edition, "", { viewport: { width: 1280, height: 640 } });
    for (const part of [page.locator("h1"), page.locator(".typeproof").first(), page.locator(".ways")]) {
      const { y, height } = (await part.boundingBox())!;
      expect(y + height).toBeLessThan(640);
    }
    expect(await page.locator(".typeproof-error").first().innerText()).toContain("has no attribute");
    await page.locator(".page-list").getByRole("link", { name: "Protocols", exact: true }).click();
    await page.getByRole("heading", { level: 1, name: "Protocols" }).waitFor();
  });

  test.each(THEMES.flatMap((theme) => ["", "guides/getting-started"].map((route) => [route, theme] as const)))(
    "passes axe at /%s in the %s theme",
    async (route, colorScheme) => {
      const { page } = await visit("http", route, { colorScheme });
      expect(await page.locator("html").getAttribute("data-theme")).toBe(colorScheme);
      expect(await accessibilityFaults(page)).toEqual([]);
    },
  );

  test("passes axe offline on a phone, with the menu open", async () => {
    const { page } = await visit("file", "guides/generics", NARROW);
    await page.getByRole("button", { name: "Toggle navigation bar" }).tap();
    expect(await accessibilityFaults(page)).toEqual([]);
  });

  test("has no page, example or message wider than a phone", async () => {
    const { page } = await visit("file", "", NARROW);
    expect(ROUTES).toContain("guides/protocols");
    for (const route of ROUTES) {
      await page.goto(urlOf("file", route));
      const widest = await page.evaluate(() =>
        Math.max(
          document.documentElement.scrollWidth,
          ...[...document.querySelectorAll(".typeproof-message, .typeproof-raised, .typeproof-code")].map(
            (each) => each.getBoundingClientRect().left + each.scrollWidth,
          ),
        ),
      );
      expect(widest, route).toBe(NARROW.viewport.width);
    }
  });

  test.each([0, 700])("stays still on a phone while it loads, with typefaces that take %i ms", async (delay) => {
    const { page } = await visit("http", "manual/setup", NARROW);
    await page.route("**/*.woff2", (route) => void setTimeout(() => void route.continue(), delay));
    await page.goto(urlOf("http", "guides/protocols"), { waitUntil: "networkidle" });
    const shift = await page.evaluate(() => {
      const observer = new PerformanceObserver(() => {});
      observer.observe({ type: "layout-shift", buffered: true });
      return observer.takeRecords().reduce((sum, entry) => sum + (entry.toJSON() as { value: number }).value, 0);
    });
    expect(shift).toBeLessThan(0.05);
    expect(await page.locator('link[rel="preload"][as="font"]').count()).toBe(4);
  });

  test("can be read and walked on a host, on a phone with JavaScript off", async () => {
    const { page } = await visit("http", "", { ...NARROW, javaScriptEnabled: false });
    await page.getByRole("link", { name: "Read the guides" }).tap();
    await page.locator(".theme-doc-sidebar-menu").getByRole("link", { name: "Protocols", exact: true }).tap();
    await page.waitForURL(/protocols/);
    expect(await page.locator(".typeproof-error:visible").first().innerText()).toMatch(/^error: /);
    await page.locator(".footer").getByRole("link", { name: "Manual" }).tap();
    await page.waitForURL(/manual/);
  });

  test("prints the text alone, dark on white, with no code cut off", async () => {
    const { page } = await visit("http", "guides/protocols", {
      colorScheme: "dark",
      viewport: { width: 600, height: 800 },
    });
    await page.emulateMedia({ media: "print" });
    expect(await page.locator(":is(nav, aside, footer, button):visible").count()).toBe(0);
    const faults = await page.evaluate(() => {
      const isPale = (element: Element) =>
        getComputedStyle(element)
          .color.match(/\d+/g)!
          .every((part) => +part > 120);
      const parts = [...document.querySelectorAll("article :is(p, span, .typeproof-message, .typeproof-code, pre)")];
      return parts
        .filter((each) => isPale(each) || each.scrollWidth > each.clientWidth + 1)
        .map((each) => each.outerHTML);
    });
    expect(faults.slice(0, 3)).toEqual([]);
  });
});
