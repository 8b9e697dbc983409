/** Hovers, the editor and the playground in the project's own site, where React and a router share the page. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createChecker } from "../../../checker/index.ts";
import { writeLink } from "../../../plugins/browser/playground/link.ts";
import { newWorkspace } from "../../../plugins/browser/playground/workspace.ts";
import { verifyPage } from "../../../plugins/examples/verdict/verify.ts";
import { OFFLINE_BUILD } from "../../support/build-site.ts";
import {
  messagesIn,
  openEditor,
  pasted,
  PATIENCE,
  press,
  retype,
  textIn,
  tooltipOf,
} from "../../support/drawn-page.ts";
import { accessibilityFaults, EDITIONS, lacksChromium, NARROW, useSite } from "../../support/site.ts";

const HOSTILE = "</script><img src=x onerror=alert(1)>{braces}";

describe.skipIf(lacksChromium).each(EDITIONS)("over %s", (edition) => {
  const { visit, urlOf } = useSite();
  // Each theme is put to axe in one of the editions.
  const colorScheme = edition === "http" ? "light" : "dark";

  async function play(fragment = "", options = {}) {
    const { page } = await visit(edition, `playground${fragment}`, options);
    const playground = page.locator("typeproof-playground");

    const messages = () => expect.poll(() => messagesIn(playground), PATIENCE);
    const notice = () => expect.poll(() => playground.getByRole("alert").textContent(), PATIENCE);
    await playground
      .getByRole("status")
      .filter({ hasText: /error|flag/ })
      .waitFor();
    return { page, playground, messages, notice };
  }

  test("an example has hovers, loads the editor only when asked, and links its codes to the reference", async () => {
    const { page, requests } = await visit(edition, "manual/reading", { colorScheme });
    const figure = page.locator("figure.typeproof").first();
    const loaded = () => requests.flatMap((path) => /^typeproof\/(editor|worker)\.js/.exec(path)?.[1] ?? []).sort();
    const entry = new RegExp(
      `^${urlOf(edition, "reference/error-codes").replace(/\/$/, "").replace(/[()]/g, "\\$&")}/?#arg-type$`,
    );
    await figure.locator(".typeproof-at-error").hover();
    await expect.poll(() => tooltipOf(page), PATIENCE).toBe("size: None");
    expect(loaded()).toEqual([]);

    await openEditor(figure);
    expect(loaded()).toEqual(["editor", "worker"]);
    expect(await figure.getByRole("link", { name: "arg-type" }).getAttribute("href")).toMatch(entry);
    expect(await accessibilityFaults(page)).toEqual([]);

    await figure.getByRole("button", { name: "Reset" }).click();
    await figure.getByRole("link", { name: "arg-type" }).click();
    await page.waitForURL(entry);
    await page.locator("#arg-type").waitFor();
  });

  test("both go on working as the reader moves between pages", async () => {
    const { page } = await visit(edition, "manual/reading");
    const [figure, playground] = [page.locator("figure.typeproof").first(), page.locator("typeproof-playground")];
    await openEditor(figure);
    await retype(figure, "mine = 1");
    await page.locator("article").getByRole("link", { name: "playground", exact: true }).click();
    // On this site, a slash outside a field opens the search.
    await playground.locator(".cm-content").press("ControlOrMeta+a");
    await page.keyboard.type("len(1/2)");
    await expect.poll(() => messagesIn(playground), PATIENCE).toEqual([expect.stringContaining("[arg-type]")]);
    await page.locator("nav").getByRole("link", { name: "Manual" }).click();
    await playground.waitFor({ state: "detached" });
    expect(page.url()).not.toContain("#v1");
    await page.locator('aside a[href*="reading"]').click();
    await page.getByRole("heading", { name: "Editing in place" }).waitFor();
    await expect.poll(() => textIn(figure), PATIENCE).toBe("mine = 1");
    await page.goBack();
    await page.goBack();
    await expect.poll(() => textIn(playground), PATIENCE).toBe("len(1/2)");
    await page.goBack();
    await expect.poll(() => textIn(figure), PATIENCE).toBe("mine = 1");
    await page.reload();
    await expect.poll(() => textIn(figure), PATIENCE).toBe("mine = 1");
  });

  test("inside the theme's details, a solution can be copied, edited and opened in the playground", async () => {
    const { page } = await visit(edition, "manual/examples", { colorScheme });
    const details = page.locator("details.typeproof-solution");
    await details.getByText("Show a solution").click();
    await press(details, "Copy");
    await expect.poll(() => pasted(page)).toMatch(/^def initial/);
    await openEditor(details);
    expect(await accessibilityFaults(page)).toEqual([]);
    await retype(details, "mine = 1");
    await press(details, "Open in playground");
    await expect.poll(() => textIn(page.locator("typeproof-playground")), PATIENCE).toBe("mine = 1");
  });

  test("Run is on, or says that the offline edition has left it out", async () => {
    const { page } = await visit(edition, "guides/runtime-troubles");
    const figure = page.locator("figure.typeproof", { hasText: "name 'Money' is not defined" }).first();
    await openEditor(figure);
    expect(await figure.locator(".runs").innerText()).toContain("name 'Money' is not defined");
    if (edition === "file") {
      expect(existsSync(join(OFFLINE_BUILD, "typeproof/pyodide"))).toBe(false);
      return figure.getByText("Run is left out").waitFor();
    }
    await retype(figure, "import sys\nprint(sys.version_info[1])");
    await press(figure, "Run");
    const table = () => figure.locator(".runs").innerText();
    await expect
      .poll(table, { timeout: 120_000 })
      .toMatch(/3\.13\s+Runs, and prints\s+13\s+Python 3\.14\s+Runs, and prints\s+14/);
  });

  test("the playground checks several files under its settings, and a link and Markdown hold them all", async () => {
    const { page, playground, messages, notice } = await play("", { colorScheme });
    expect(await accessibilityFaults(page)).toEqual([]);
    await retype(playground, "from shop import price\nreveal_type(price)");
    await press(playground, "New file");
    await playground.getByLabel("File name").fill("main.py");
    await press(playground, "Add");
    await notice().toBe('There is a file "main.py" already.');
    await playground.getByLabel("File name").fill("shop.py");
    await press(playground, "Add");
    await retype(playground, "from typing import Self\nprice = 1.5\ndef sell(): ...");
    const revealed = 'main.py:2: note: Revealed type is "float"';
    await messages().toEqual([revealed]);

    await playground.getByLabel("Flags").fill("--nonsense");
    await expect.poll(() => playground.getByRole("status").innerText(), PATIENCE).toContain("--nonsense");
    await playground.getByLabel("Flags").fill("--warn-unreachable");
    await playground.getByLabel("Python version").selectOption("3.10");
    await playground.getByLabel("Strict").check();
    const all = expect.arrayContaining([
      expect.stringContaining('no attribute "Self"'),
      expect.stringContaining("[no-untyped-def]"),
      revealed,
    ]);
    await messages().toEqual(all);

    await press(playground, "Remove");
    await messages().toContainEqual(expect.stringContaining("[import-not-found]"));
    await press(playground, "Undo");
    await press(playground, "Copy as a checked example");
    await notice().toBe("The Markdown is on the clipboard.");
    const markdown = await pasted(page);
    expect(markdown).toMatch(/reveal_type\(price\) {2}# .*Revealed type is "float"/);
    const { blocks, failures } = verifyPage(createChecker(), "page.md", markdown);
    expect([blocks.length, failures]).toEqual([2, []]);

    await press(playground, "Copy link");
    await notice().toBe("The link is on the clipboard.");
    const other = await play(new URL(await pasted(page)).hash);
    await other.messages().toEqual(all);
    expect(await other.playground.getByLabel("Flags").inputValue()).toBe("--warn-unreachable");
    await press(other.playground, "main.py");
    expect(await textIn(other.playground)).toBe("from shop import price\nreveal_type(price)");
  });

  test("markup in a link stays text, and a damaged link says so and takes nothing away", async () => {
    const text = `reveal_type("${HOSTILE}")`;
    const link = writeLink({ ...newWorkspace(), files: [{ name: "main.py", text }] });
    const { page, playground, messages, notice } = await play(`#${link.slice(0, -12)}`, NARROW);
    const follow = (fragment: string) => page.evaluate((hash) => void (location.hash = hash), fragment);
    await notice().toContain("This link is damaged");
    await follow(link);
    await messages().toEqual([expect.stringContaining(HOSTILE)]);
    await notice().toBe("");
    await follow(writeLink({ ...newWorkspace(), files: [{ name: HOSTILE, text: "" }] }));
    await notice().toContain(`"${HOSTILE}" cannot name a file`);
    expect(await textIn(playground)).toBe(text);
    expect(await page.locator('img[src="x"]').count()).toBe(0);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });

  test("without JavaScript the playground says what it needs", async () => {
    const { page } = await visit(edition, "playground", { javaScriptEnabled: false });
    expect(await page.getByText("The playground needs JavaScript").isVisible()).toBe(true);
  });
});
