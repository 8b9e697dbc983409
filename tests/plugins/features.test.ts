/** The search and the offline edition on a site unlike ours: translated, with tabs, folders, images and no trailing slashes. */
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { LoadContext } from "@docusaurus/types";
import { beforeAll, describe, expect, test } from "vitest";
import { createFeatures } from "../../plugins/docusaurus/features.ts";
import { fence, ROOT, scratch } from "../support/folders.ts";
import { EDITIONS, lacksChromium, useSite } from "../support/site.ts";

const HOSTILE = "</script><img src=x onerror=alert(1)>{braces}";
const CONFIG = {
  title: "Other",
  url: "http://localhost",
  baseUrl: "/other/",
  trailingSlash: false,
  i18n: { defaultLocale: "en", locales: ["en", "fr"] },
  future: { faster: { rspackBundler: true, swcJsLoader: true } },
  storage: { namespace: "other" },
  themes: ["@docusaurus/theme-classic"],
  plugins: [
    ["@docusaurus/plugin-content-docs", { routeBasePath: "/" }],
    ["typeproof/docusaurus", { search: true, offline: true }],
  ],
  themeConfig: { navbar: { title: "Other", items: [{ type: "localeDropdown" }] } },
};

const site = scratch("other site", {
  "package.json": "{}",
  "docusaurus.config.js": `export default ${JSON.stringify(CONFIG)};`,
  "docs/index.mdx": `import Tabs from "@theme/Tabs";\nimport TabItem from "@theme/TabItem";\n\n# Start\n
<Tabs><TabItem value="a" label="Apples">Red</TabItem><TabItem value="b" label="Bananas">Yellow</TabItem></Tabs>\n
<details><summary>More</summary>Folded</details>\n\n<img src="/other/a%20dot.svg" alt="Dot" />\n`,
  "docs/deep/thé vert.md": `# Tea\n\n## Quokka \`${HOSTILE}\`\n\n${fence(`{"quokka": 1}["${HOSTILE}"].x  # E: [attr-defined]`)}`,
  "docs/secret.md": "---\nunlisted: true\n---\n\n# Wombat\n",
  "static/a dot.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>',
  "static/assets/js/own.js": "",
  "build-offline/stale.html": "",
});
const [build, offlineBuild] = ["build", "build-offline"].map((name) => join(site, name));

beforeAll(() => {
  for (const path of ["dist", "package.json"])
    cpSync(join(ROOT, path), join(site, "node_modules/typeproof", path), { recursive: true });
  const docusaurus = createRequire(import.meta.url).resolve("@docusaurus/core/bin/docusaurus.mjs");
  const { status, stdout, stderr } = spawnSync(process.execPath, [docusaurus, "build", "--no-minify"], {
    cwd: site,
    env: { ...process.env, NODE_ENV: undefined, NO_UPDATE_NOTIFIER: "1" },
    encoding: "utf8",
  });
  expect(status, stdout + stderr).toBe(0);
});

test("the offline folder is replaced, and keeps the site's own scripts alone", () => {
  expect(existsSync(join(offlineBuild, "stale.html"))).toBe(false);
  expect(readdirSync(join(offlineBuild, "fr/assets/js"))).toEqual(["own.js"]);
});

test("the search leaves out an unlisted page", () => {
  const index = readFileSync(join(build, "typeproof/search-index.js"), "utf8");
  expect(["Quokka", "Yellow", "Wombat"].map((word) => index.includes(word))).toEqual([true, true, false]);
});

test("all are off by default, and a wrong value or router is named", () => {
  const context = (router: string) => ({ siteConfig: { future: { experimental_router: router } } }) as LoadContext;
  expect(createFeatures(context("hash"), {})).toMatchObject({ styles: [], pythons: [], aliases: {} });
  expect(() => createFeatures(context("hash"), { offline: true })).toThrow('"offline" needs pre-rendered pages');
  expect(() => createFeatures(context("browser"), { search: "yes" as never })).toThrow(
    '"search" must be true or false',
  );
});

describe.skipIf(lacksChromium)("in a browser", () => {
  const { visit } = useSite({ build, offlineBuild, baseUrl: CONFIG.baseUrl });

  test("offline, tabs, details, images and closed categories need no script", async () => {
    const { page } = await visit("file", "", { javaScriptEnabled: false });
    await page.getByText("More").click();
    expect(await page.locator(".markdown").innerText()).toMatch(/Apples\s+Red\s+Bananas\s+Yellow\s+More\s+Folded/);
    expect((await page.getByAltText("Dot").boundingBox())?.width).toBe(7);
    await page.locator("aside").getByRole("link", { name: "deep" }).click();
    expect(await page.locator("h1").innerText()).toBe("Tea");
  });

  test("offline, the languages link to each other, and the theme is kept under the site's own key", async () => {
    const { page } = await visit("file", "");
    await page.getByRole("button", { name: /dark and light mode/ }).click();
    const theme = await page.locator("html").getAttribute("data-theme");
    for (const [name, file] of [
      ["Français", "fr/index.html"],
      ["English", "index.html"],
    ]) {
      await page.locator(".dropdown").hover();
      await page.locator(".dropdown__menu").getByRole("link", { name }).click();
      await page.waitForURL(pathToFileURL(join(offlineBuild, file)).href);
      expect(await page.locator("html").getAttribute("data-theme")).toBe(theme);
    }
    expect(theme).toBe("dark");
  });

  test.each(EDITIONS)("hostile text in a page stays text in the search's results, over %s", async (edition) => {
    const { page } = await visit(edition, "fr");
    await page.locator(".typeproof-search-button").click();
    await page.getByRole("combobox").fill("quokka onerror");
    const result = page.getByRole("option");
    expect(await result.locator("strong").innerText()).toBe(`Quokka ${HOSTILE}`);
    expect(await result.locator("span").innerText()).toContain(HOSTILE);
    await result.click();
    await page.waitForURL(/\/fr\/deep\/th%C3%A9%20vert(\.html)?#quokka/);
    expect(await page.locator("h1").innerText()).toBe("Tea");
  });
});
