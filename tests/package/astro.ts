/**
 * Follows the manual's recipe for Astro Starlight, with the packed tarball: `npm run test:astro`. It needs the npm
 * registry and Chromium. With `-- FOLDER` it leaves screenshots there.
 */
import assert from "node:assert/strict";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { chromium as launcher } from "playwright-core";
import { fence, ROOT, write } from "../support/folders.ts";
import { chromium } from "../support/requirements.ts";
import { serve } from "../support/static-host.ts";
import { folder, install, installed, packed, run } from "./project.ts";

/** Later releases of these, and of the two that they depend on, need Node 22. */
const MANIFEST = {
  private: true,
  type: "module",
  dependencies: { astro: "5.18.2", "@astrojs/starlight": "0.37.7" },
  overrides: { "@astrojs/sitemap": "3.6.0", unifont: "0.7.3" },
};

const COLLECTIONS = `import { defineCollection } from "astro:content";
import { docsLoader } from "@astrojs/starlight/loaders";
import { docsSchema } from "@astrojs/starlight/schema";

export const collections = { docs: defineCollection({ loader: docsLoader(), schema: docsSchema() }) };`;

const PRICES = `---
title: Prices
typeproof:
  python: 3.10
---

A price is a number.

${fence('from typing import Self  # E: [attr-defined]\nfrom shop import price\n\nreveal_type(price)  # Revealed type is "float"')}
${fence("SECRET = 1", "python hidden")}
- In a list:

  \`\`\`python title="till.py"
  def total(prices: list[int]) -> int:
      return sum(prices)

  total("3")  # E: [arg-type]
  \`\`\`

And the end.`;

const componentsClaiming = (type: string) => `---
title: Components
---

import { Code } from "@astrojs/starlight/components";

<Code lang="py" code={\`reveal_type(7 / 2)  # Revealed type is "${type}"\`} />`;

function recipe() {
  const manual = readFileSync(join(ROOT, "docs/manual/setup.md"), "utf8");
  return /```js title="astro\.config\.mjs"\n([^]*?)```/.exec(manual)?.[1] ?? assert.fail("The manual has no recipe");
}

async function look(screenshots: string | undefined) {
  const executablePath = chromium();
  if (!executablePath) return;
  const [browser, host] = await Promise.all([launcher.launch({ executablePath }), serve(join(folder, "dist"), "/")]);
  try {
    for (const colorScheme of ["light", "dark"] as const) {
      const page = await browser.newPage({ colorScheme });
      await page.goto(host.url);
      const [figure, edited] = await page.locator("figure.typeproof").all();
      const boxesOf = (selector: string) =>
        edited
          .locator(selector)
          .evaluateAll((all) => all.map((each) => each.getBoundingClientRect().toJSON() as DOMRect));
      const rows = await boxesOf(".typeproof-row");
      assert.ok(
        rows.length === 4 && rows.slice(1).every(({ top }, index) => top === rows[index].bottom),
        "Lines must touch",
      );
      assert.equal(new Set((await boxesOf("button")).map(({ top }) => top)).size, 1, "Buttons must stand in one row");
      assert.doesNotMatch(await page.locator("main").innerText(), /SECRET|# E:/);

      await edited.getByRole("button", { name: "Edit" }).click();
      await edited.locator(".messages .typeproof-message", { hasText: "[arg-type]" }).waitFor();
      await figure.locator("[data-t]").last().hover();
      await page.locator(".typeproof-tooltip", { hasText: "price: float" }).waitFor();
      if (screenshots) await page.screenshot({ path: join(screenshots, `starlight-${colorScheme}.png`) });
    }
  } finally {
    await browser.close();
    host.close();
  }
}

try {
  process.env.ASTRO_TELEMETRY_DISABLED = "1";
  write(folder, {
    "package.json": JSON.stringify(MANIFEST),
    "astro.config.mjs": recipe(),
    "typeproof.toml": 'searchPaths = ["python"]',
    "python/shop.py": "price: float",
    "src/content.config.ts": COLLECTIONS,
    "src/content/docs/index.md": PRICES,
    "src/content/docs/components.mdx": componentsClaiming("float"),
  });
  install(packed());
  const build = [installed("astro"), "build"];
  run(build);
  assert.match(readFileSync(join(folder, "dist/components/index.html"), "utf8"), /typeproof-message/);
  await look(process.argv[2]);

  write(folder, { "python/shop.py": "price: str" });
  assert.match(run(build, 1), /src\/content\/docs\/index\.md:13: [^]*"float"[^]*"str"/);

  write(folder, { "python/shop.py": "price: float", "src/content/docs/components.mdx": componentsClaiming("int") });
  assert.match(run(build, 1), /src\/content\/docs\/components\.mdx:7: [^]*"int"[^]*"float"/);
  console.log("The recipe for Starlight works.");
} finally {
  rmSync(folder, { recursive: true, force: true });
}
