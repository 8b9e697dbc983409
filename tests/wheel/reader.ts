/** What a reader does on a built site. The pictures are left in `tests/.scratch/wheel`. */
import { join } from "node:path";
import type { Page } from "playwright-core";
import { expect } from "vitest";
import { messagesIn, openEditor, PATIENCE, retype, tooltipOf } from "../support/drawn-page.ts";
import { ROOT } from "../support/folders.ts";

/** The page has the example `STANDING_ALONE`. */
export async function hoverAndEdit(page: Page, site: string, scheme: "light" | "dark") {
  const picture = (name: string) => join(ROOT, "tests/.scratch/wheel", `${site}-${scheme}-${name}.png`);
  const figure = page.locator("figure.typeproof", { hasText: "halve" });
  const shades = await figure.evaluate((element) =>
    getComputedStyle(element).backgroundColor.match(/\d+/g)!.map(Number),
  );
  expect(shades.every((shade) => (scheme === "dark" ? shade < 64 : shade > 192))).toBe(true);
  expect(await figure.innerText()).toContain('Argument 1 to "halve" has incompatible type "str"; expected "float"');
  expect(await page.locator("body").innerText()).not.toMatch(/Above|secret|# E:/);

  await figure.locator("[data-t]", { hasText: "halve" }).last().hover();
  await expect.poll(() => tooltipOf(page), PATIENCE).toContain("def halve(price: float) -> float");
  await page.screenshot({ path: picture("hover") });

  // As Material's instant navigation does.
  await page.evaluate(() => {
    for (const icon of document.querySelectorAll<HTMLLinkElement>("link[rel~=icon]")) icon.href = "data:,";
    history.pushState(null, "", "further/down/");
  });
  await openEditor(figure);
  // Themes have keys of their own, such as "s" and "/" for the search.
  await retype(figure, "");
  await page.keyboard.type("reveal_type(Above is 1 / 2)");
  await expect.poll(() => messagesIn(figure), PATIENCE).toEqual(['note: Revealed type is "bool"']);
  await page.screenshot({ path: picture("edit") });
}
