/** The project's own site, as a reader meets it. */
import { describe, expect, test } from "vitest";
import { lacksChromium, useSite } from "../support/site.ts";

describe.skipIf(lacksChromium)("the site", () => {
  const { visit } = useSite();

  test("shows a guide with the checker's messages under a base URL", async () => {
    const { page } = await visit("http", "guides/protocols");
    expect(await page.locator(".typeproof-error").first().innerText()).toMatch(/^error: /);
  });
});
