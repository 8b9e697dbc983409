/** The search of the project's site. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { createFinder } from "../../plugins/browser/search/finder.ts";
import { BUILD } from "../support/build-site.ts";
import { accessibilityFaults, EDITIONS, lacksChromium, NARROW, THEMES, useSite } from "../support/site.ts";

async function search(page: Page, query: string) {
  const dialog = page.getByRole("dialog", { name: "Search" });
  await dialog.getByRole("combobox").fill(query);
  await dialog
    .getByRole("status")
    .getByText(/section|Nothing/)
    .waitFor();
  return dialog;
}

describe("the site's index", () => {
  const document = { currentScript: { provided: [] } };
  runInNewContext(readFileSync(join(BUILD, "typeproof/search-index.js"), "utf8"), { document });
  const find = createFinder(document.currentScript.provided);

  test.each([
    ["NameError: name 'Customer' is not defined", "guides/runtime-troubles#forward-references"],
    ["TypeError: 'ABCMeta' object is not subscriptable", "guides/runtime-troubles#generic-builtins"],
    ["TypeError: unsupported operand type(s) for |: 'type' and 'NoneType'", "guides/runtime-troubles#unions"],
    [
      "ImportError: cannot import name 'User' from partially initialized module 'app.models' (most likely due to a circular import) (/srv/app/models.py)",
      "guides/runtime-troubles#import-cycles",
    ],
    ['app.py:2: Value of type "object" is not indexable', "reference/error-codes#index"],
    ["callback protocol", "guides/protocols#callback-protocols"],
  ])("answers %s with %s", (query, place) => {
    const [{ section }] = find(query);
    expect(`${section.route}#${section.anchor}`).toBe(place);
  });

  test("leads from at least 37 of 40 messages of mypy's straight to a section that explains them", () => {
    const [, ...cases] = readFileSync(new URL("pasted-messages.txt", import.meta.url), "utf8").split("\n> ");
    const misses = cases.flatMap((each) => {
      const [places, ...lines] = each.trim().split("\n");
      const [{ section }] = find(lines.join("\n"));
      const place = `${section.route.split("/").at(-1)}#${section.anchor}`;
      return places.split(" ").includes(place) ? [] : `${lines[0]} leads to ${place}`;
    });
    expect(cases).toHaveLength(40);
    expect(misses.length, misses.join("\n")).toBeLessThanOrEqual(3);
  });
});

describe.skipIf(lacksChromium)("the search", () => {
  const { visit } = useSite();

  test.each(EDITIONS)(
    "is loaded on request, and leads from a pasted error to its section, over %s",
    async (edition) => {
      const { page, requests } = await visit(edition, "manual/setup");
      const loaded = () => requests.filter((request) => /search-(index|finder)/.test(request));
      expect(loaded()).toEqual([]);
      await page.keyboard.press("/");
      await search(page, 'billing/views.py:88:5: error: "Invoice" has no attribute "totl"  [attr-defined]');
      expect(loaded()).toHaveLength(2);
      await page.keyboard.press("Enter");
      await page.waitForURL(/reference\/error-codes\S*#attr-defined$/);
      expect(await page.locator("#attr-defined").innerText()).toContain("attr-defined");
    },
  );

  test("is worked by keyboard, and gives the focus back", async () => {
    const { page } = await visit("file", "");
    await page.getByRole("button", { name: "Search" }).press("Enter");
    const dialog = await search(page, "protocol");
    const chosen = dialog.getByRole("option", { selected: true });
    const ids = await dialog.getByRole("option").evaluateAll((options) => options.map(({ id }) => id));
    for (const [key, id] of [
      ["ArrowDown", ids[1]],
      ["ArrowUp", ids[0]],
      ["ArrowUp", ids.at(-1)!],
    ]) {
      await page.keyboard.press(key);
      expect(await chosen.getAttribute("id")).toBe(id);
      expect(await dialog.getByRole("combobox").getAttribute("aria-activedescendant")).toBe(id);
    }
    await page.keyboard.press("Escape");
    expect(await dialog.isVisible()).toBe(false);
    expect(await page.locator(":focus").getAttribute("class")).toBe("typeproof-search-button");
    await page.keyboard.press("Control+k");
    await page.keyboard.type("a/b");
    expect(await dialog.getByRole("combobox").inputValue()).toBe("a/b");
  });

  test("keeps a hostile query as text", async () => {
    const { page } = await visit("http", "");
    await page.keyboard.press("/");
    const query = "</scriptq><imgq srcq=xq onerrorq=alertq()>{bracesq}";
    expect(await (await search(page, query)).getByRole("status").innerText()).toContain(query);
    const dialog = await search(page, "</script><img src=x onerror=alert(1)>{braces}");
    expect(await dialog.locator("img, script").count()).toBe(0);
  });

  test.each(THEMES)("opens by touch, and passes axe, in the %s theme", async (colorScheme) => {
    const { page } = await visit("http", "", { ...NARROW, colorScheme });
    await page.getByRole("button", { name: "Search" }).tap();
    await search(page, "incompatible type");
    expect(await accessibilityFaults(page)).toEqual([]);
  });
});
