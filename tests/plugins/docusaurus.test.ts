/** Real builds are costly, so each test of a bundler goes on from the site and the cache that the last one left. */
import { appendFileSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fromHtml } from "hast-util-from-html";
import { selectAll } from "hast-util-select";
import { toString } from "hast-util-to-string";
import { globSync } from "tinyglobby";
import { beforeAll, describe, expect, test } from "vitest";
import { build, createSite, PATIENCE, withServer } from "../support/docusaurus.ts";
import { messagesIn, openEditor } from "../support/drawn-page.ts";
import { fence, write } from "../support/folders.ts";
import { pythonWithMypy } from "../support/requirements.ts";
import { lacksChromium, launch } from "../support/site.ts";
import { config, HOSTILE, PLACES, planted, SOUND, UNDER_MYPY } from "./docusaurus-site.ts";

const hasMypy = pythonWithMypy() !== undefined;

describe.each(["webpack", "Rspack"])("under %s", (bundler) => {
  const isRspack = bundler === "Rspack";
  const usesMypy = hasMypy && isRspack;
  const summary = `checked ${usesMypy ? "26 examples on 17" : "25 examples on 16"} pages and skipped 0`;
  let site: string;
  let first: Awaited<ReturnType<typeof build>>;

  const read = (path: string) => readFileSync(join(site, path), "utf8");
  const textsIn = (route: string, selector = "figure.typeproof") =>
    selectAll(selector, fromHtml(read(`build/${route}/index.html`))).map((element) => toString(element));

  beforeAll(async () => {
    const files = { ...SOUND, ...planted("float"), ...(usesMypy && UNDER_MYPY) };
    site = createSite(`site ${bundler}`, { ...files, "docusaurus.config.js": config(isRspack) });
    first = await build(site);
    expect(first.status, first.output).toBe(0);
  });

  test("whatever is compiled is counted once", () => {
    expect(first.output).toContain(`${summary}: no new failure, and 1 known.`);
    expect(first.output).toContain("Excluded: 1 page.");
  });

  test.each(Object.entries(PLACES))("%s draws %s", (route, places) => {
    for (const place of places)
      expect(textsIn(route)).toContainEqual(expect.stringContaining(`"@${place}") / 2)note: Revealed type is "float"`));
  });

  test("a filled block shows the lines that it chose", () => {
    expect(textsIn("filled", ".typeproof-code")[0]).not.toContain("sibling");
    expect(textsIn("filled", ".typeproof-title")).toEqual(["tied.py", "a.py"]);
  });

  test("no hidden block is shown, and neither a report nor our records are published", () => {
    const files = globSync("**", { cwd: join(site, "build") });
    for (const page of files.filter((file) => file.endsWith(".html"))) {
      expect(toString(fromHtml(read(`build/${page}`))), page).not.toContain("SECRET");
      expect(read(`build/${page}`), page).not.toContain("typeproof-failures");
    }
    expect(files.filter((file) => file.includes("typeproof-records"))).toEqual([]);
    expect(textsIn("changes", ".prism-code")).toEqual(["len([])  # E: [arg-type]"]);
  });

  test("the settings and comments of a page hold, and a transcript keeps its prompt and output", () => {
    expect(textsIn("settings", ".typeproof-title")).toEqual(["loose.py"]);
    expect(textsIn("settings", ".typeproof-line")).toEqual(expect.arrayContaining([">>> depth + 1", "1.5"]));
  });

  test.runIf(usesMypy)("what mypy says is drawn", () => {
    expect(textsIn("later/mypy", ".typeproof-message")).toEqual(['note: Revealed type is "bytes"']);
  });

  test("a warm cache compiles only the page whose file changed, and the others are still counted", async () => {
    rmSync(join(site, "compiled.log"));
    write(site, { "docs/code/till.py": read("docs/code/till.py").replace("@imported-line", "@anew") });
    expect(await build(site)).toMatchObject({ status: 0, output: expect.stringContaining(summary) });
    expect(read("compiled.log")).toBe("docs/filled.mdx\n");
    expect(textsIn("filled")[0]).toContain("@anew");
  });

  test.runIf(isRspack)("a new file in the library that examples import is drawn", async () => {
    write(site, { "library/shop.pyi": "stock: set[complex]" });
    expect((await build(site)).status).toBe(0);
    expect(read("build/library/index.html")).toContain("set[complex]");
  });

  test.runIf(isRspack)("a changed note of the checker, which no annotation names, is drawn", async () => {
    const folder = join(site, "node_modules/typeproof/dist/chunks");
    for (const path of readdirSync(folder).map((name) => join(folder, name)))
      writeFileSync(path, readFileSync(path, "utf8").replaceAll("Consider using", "Think of using"));
    expect((await build(site)).status).toBe(0);
    expect(read("build/library/index.html")).toContain("Think of using");
  });

  test.skipIf(lacksChromium || isRspack)(
    "a reader sees the example in both themes, unfolds it and copies it",
    async () => {
      const browser = await launch();
      await withServer(site, "serve", async (url) => {
        const page = await browser.newPage({ permissions: ["clipboard-read", "clipboard-write"] });
        await page.goto(url, { waitUntil: "networkidle" });
        expect(await page.locator(".typeproof-title").innerText()).toBe("grow.py");
        expect(await page.locator(".typeproof-at-error").allInnerTexts()).toEqual(["5"]);
        expect(await page.locator(".typeproof-highlighted .typeproof-line").getAttribute("data-number")).toBe("3");

        const colour = () => page.locator(".typeproof-at-error").evaluate((span) => getComputedStyle(span).color);
        const light = await colour();
        await page.evaluate(() => document.documentElement.setAttribute("data-theme", "dark"));
        expect(await colour()).not.toBe(light);

        expect(await page.locator(".typeproof-folded").isVisible()).toBe(false);
        await page.getByRole("button", { name: "Set-up" }).click();
        expect(await page.locator(".typeproof-folded").isVisible()).toBe(true);

        await page.getByRole("button", { name: "Copy" }).click();
        expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(
          "import os\ndef grow(size: int):\n    return len(5)\nreveal_type(os.sep)",
        );

        await page.goto(new URL("hostile", url).href, { waitUntil: "networkidle" });
        expect(await page.locator(".theme-code-block").innerText()).toContain("py.typed");
        for (const part of ["title", "line", "message"])
          expect(await page.locator(`.typeproof-${part}`).innerText()).toContain(HOSTILE);
        await openEditor(page.locator("figure"));
        expect(await messagesIn(page.locator("figure"))).toEqual([expect.stringContaining(HOSTILE)]);
        expect(await page.locator('img[src="x"]').count()).toBe(0);
      }).finally(() => browser.close());
    },
  );

  test("with a warm cache, every false claim fails the build, in one report and with nothing published", async () => {
    const files = planted("int");
    write(site, files);
    appendFileSync(join(site, "docs/filled.mdx"), "\n<pre>{`len(1)  # E: [misc]`}</pre>\n");
    // Only the library changes under this page.
    write(site, { "library/shop.pyi": "stock: int" });
    const lines = Object.keys(files).flatMap((path) =>
      read(path)
        .split("\n")
        .flatMap((line, index) => (/# (?:E:|Revealed)/.test(line) ? `${path}:${index + 1}` : [])),
    );
    const { status, output } = await build(site);
    expect(status, output).toBe(1);
    expect(output.match(/^[\w./-]+:\d+(?=: )/gm)?.sort()).toEqual([...lines, "docs/library.md:4"].sort());
    expect(output.match(/Typeproof checked/g)).toHaveLength(1);
    expect(output).not.toMatch(/^\s+at /m);
    expect(existsSync(join(site, "build/index.html"))).toBe(false);
  });

  test.runIf(isRspack)("a fault in the settings fails even a build for development", async () => {
    write(site, { "later/typeproof.toml": "block = 1" });
    const { status, output } = await build(site, "--dev");
    rmSync(join(site, "later/typeproof.toml"));
    expect([status, output.match(/^later\/typeproof\.toml:1: Unknown setting/gm)?.length], output).toEqual([1, 1]);
  });

  test.skipIf(lacksChromium)("the development server shows the report, and follows each mending", async () => {
    const wrong = `---\nslug: /\n---\n${fence("count: int = 3  # E: [assignment]")}`;
    write(site, { ...planted("float"), "docs/first.md": wrong });
    rmSync(join(site, "library/shop.pyi"));
    const browser = await launch();
    await withServer(site, "start", async (url, output) => {
      await expect.poll(output, PATIENCE).toMatch(/compiled successfully/i);
      expect(output()).toContain("docs/first.md:5: This error is documented");
      const page = await browser.newPage();
      const reports = () => page.locator(".typeproof-failures").allInnerTexts();
      await page.goto(url);
      await expect
        .poll(reports, PATIENCE)
        .toEqual([expect.stringContaining("docs/first.md:5: This error is documented")]);

      write(site, { "docs/first.md": SOUND["docs/first.md"] });
      await expect.poll(output, PATIENCE).toContain("no new failure");
      await expect.poll(() => page.locator(".typeproof-title").count(), PATIENCE).toBe(1);
      expect(await reports()).toEqual([]);
      await openEditor(page.locator("figure"));
      expect(await messagesIn(page.locator("figure"))).toContainEqual(expect.stringContaining("[arg-type]"));

      await page.goto(new URL("library", url).href);
      write(site, { "library/shop.pyi": "stock: int" });
      await expect.poll(output, PATIENCE).toContain("docs/library.md:4");
      await expect.poll(reports, PATIENCE).toHaveLength(1);

      write(site, { "docs/typeproof.toml": "block = 1" });
      await expect.poll(reports, PATIENCE).toEqual([expect.stringContaining('Unknown setting "block"')]);
      write(site, { "docs/typeproof.toml": SOUND["docs/typeproof.toml"], "library/shop.pyi": "stock: str" });
      await expect.poll(reports, PATIENCE).toEqual([]);
    }).finally(() => browser.close());
  });
});
