/** What the editor does beyond showing messages, in Chromium, on pages with no framework. */
import type { Locator } from "playwright-core";
import { describe, expect, test } from "vitest";
import {
  drawnSite,
  faultsInBothThemes,
  messagesIn,
  openEditor,
  pasted,
  PATIENCE,
  PLAYGROUND,
  press,
  retype,
  textIn,
} from "../../support/drawn-page.ts";
import { fence } from "../../support/folders.ts";
import { lacksChromium, NARROW, useSite } from "../../support/site.ts";

const PRICE = "def price(count: int, *, gift: bool = False) -> int:\n    return RATE * count";
const CHAIN = [
  fence("RATE = 2", 'python hidden python=3.12 flags="--strict --warn-unreachable"'),
  fence(`from typing import Self\n# ---cut---\n${PRICE}`, "python continue"),
  fence("len(price(1))  # E: [arg-type]", "python continue"),
].join("");
const WHOLE = `RATE = 2\nfrom typing import Self\n${PRICE}\nlen(price(1))`;

const EXERCISE = [
  fence('WORD = "four"\n# ---cut---\nsize: int = WORD  # E: [assignment]', "python exercise"),
  fence("size: int = len(WORD)", "python solution"),
].join("");

const folders = await drawnSite(
  "editing",
  { chain: CHAIN + CHAIN, alone: fence("size = 1"), exercise: EXERCISE, playground: PLAYGROUND },
  { playground: "/some/where/playground/" },
);

const messages = (scope: Locator) => expect.poll(() => messagesIn(scope), PATIENCE);

describe.skipIf(lacksChromium)("the editor", () => {
  const { visit, urlOf } = useSite(folders);

  async function open(route: string, options = {}) {
    const { page, requests } = await visit("http", route, options);
    return { page, requests, figures: await page.locator("figure").all() };
  }

  test("completes names and members, describes the choice, and leaves Enter alone after a whole word", async () => {
    const { page, figures } = await open("chain");
    const figure = figures[1];
    const chosen = () => expect.poll(() => figure.locator("li[aria-selected]").allInnerTexts(), PATIENCE);
    // A list that has only just opened takes no key.
    const accept = (key: string) => page.waitForTimeout(100).then(() => page.keyboard.press(key));
    await openEditor(figure);
    await retype(figure, "size = ");
    await page.keyboard.type("pric");
    await chosen().toEqual(["price"]);
    await figure.getByText("def price(count: int").waitFor();
    expect(await faultsInBothThemes(page)).toEqual([]);
    await accept("Enter");
    await page.keyboard.type("(1).bit_l");
    await chosen().toEqual(["bit_length"]);
    await accept("Tab");
    await page.keyboard.type("() + RATE");
    await chosen().toEqual(["RATE"]);
    await accept("Enter");
    expect(await textIn(figure)).toBe("size = price(1).bit_length() + RATE\n");
  });

  test("shows the signature of the open call, with the parameter at the cursor, until the call is closed", async () => {
    const { page, figures } = await open("chain", NARROW);
    const box = figures[1].getByRole("tooltip");
    const active = () => expect.poll(() => box.locator("b").allInnerTexts(), PATIENCE);
    await openEditor(figures[1]);
    await retype(figures[1], "size = price");
    await page.keyboard.type("(");
    await active().toEqual(["count: int"]);
    await page.keyboard.type("2, gift=");
    await active().toEqual(["gift: bool = ..."]);
    expect(await box.innerText()).toBe("price(count: int, *, gift: bool = ...) -> int");
    const { x, width } = (await box.boundingBox())!;
    expect([x >= 0, x + width <= 360]).toEqual([true, true]);
    expect(await faultsInBothThemes(page)).toEqual([]);
    await page.keyboard.type("True)");
    await active().toEqual([]);
  });

  test("a block that continues says so, and Copy all gives the whole program without loading the editor", async () => {
    const { page, figures, requests } = await open("chain");
    expect(await figures[1].innerText()).toContain("Continues earlier code");
    await press(figures[1], "Copy all");
    await expect.poll(() => pasted(page)).toBe(WHOLE);
    expect(requests.filter((path) => path.endsWith(".js"))).toEqual(["own/reader.js"]);
    await openEditor(figures[1]);
    await retype(figures[1], "price(2)");
    await press(figures[0], "Copy all");
    await expect.poll(() => pasted(page)).toBe(WHOLE.replace("len(price(1))", "price(2)"));
    await page.goto(urlOf("http", "alone"));
    expect(await page.locator("figure").innerText()).not.toMatch(/Continues|Copy all/);
  });

  test("an edit checks the blocks that continue it again, and not their like further down", async () => {
    const { page, figures } = await open("chain");
    const [first, second, , fourth] = figures;
    const drawn = await second.innerText();
    await openEditor(first);
    expect(await second.innerText()).toBe(drawn);
    await retype(first, "def price(count: int) -> str: return ''");
    await expect.poll(() => second.getByRole("status").innerText(), PATIENCE).toMatch(/^No errors · checked again/);
    expect(await second.locator(".typeproof-message:visible").count()).toBe(0);
    await retype(first, "def cost() -> None: ...");
    await messages(second).toEqual([expect.stringContaining('Name "price" is not defined')]);
    expect(await fourth.innerText()).toBe(drawn);
    expect(await faultsInBothThemes(page)).toEqual([]);
    await press(first, "Reset");
    expect([await second.innerText(), await textIn(second)]).toEqual([drawn, ""]);
  });

  test("the version can be switched, and the playground opens with it, the flags and the whole edited program", async () => {
    const { page, figures } = await open("chain");
    await openEditor(figures[1]);
    expect(await figures[1].getByLabel("Python version").inputValue()).toBe("3.12");
    await retype(figures[1], "price(2)");
    await figures[1].getByLabel("Python version").selectOption("3.10");
    const tooOld = expect.stringContaining('no attribute "Self"');
    await messages(figures[1]).toContainEqual(tooOld);

    await press(figures[0], "Open in playground");
    const playground = page.locator("typeproof-playground");
    await messages(playground).toContainEqual(tooOld);
    expect(await textIn(playground)).toBe(WHOLE.replace("len(price(1))", "price(2)"));
    expect(await playground.getByLabel("Strict").isChecked()).toBe(true);
    expect(await playground.getByLabel("Flags").inputValue()).toBe("--warn-unreachable");

    await page.goBack();
    await expect.poll(() => textIn(figures[1]), PATIENCE).toBe("price(2)");
    expect(await figures[1].getByLabel("Python version").inputValue()).toBe("3.10");
    expect(await textIn(figures[3])).toBe("");
  });

  test("an exercise is graded as it is typed, and its solution is closed until asked for", async () => {
    const { page, figures } = await open("exercise");
    const [figure, solution] = figures;
    const grade = () => expect.poll(() => figure.locator(".grade").innerText(), PATIENCE);
    await openEditor(figure);
    await grade().toBe("Not solved yet.");
    await retype(figure, "size: int = WORD  # type: ignore");
    await grade().toBe('Not solved yet. "# type: ignore" hides the error, and does not mend it.');
    await retype(figure, "pass");
    await grade().toMatch(/^Not solved yet. Code with "(size|WORD)" is gone/);
    await retype(figure, "size: str = WORD");
    await grade().toBe("Solved.");

    expect(await solution.isVisible()).toBe(false);
    await page.getByText("Show a solution").click();
    expect(await solution.locator(".typeproof-code").innerText()).toBe("size: int = len(WORD)");
    expect(await faultsInBothThemes(page)).toEqual([]);
  });

  test("a stored link of version 1 opens in the playground", async () => {
    const link =
      "v1.DYxLCoAgFEW3Encs0WcWtJJoIPEswUz0CYq4997w3nM4DcY6StiOBq9fwgY9hgoFpsKyyrAPM_qpcOUYycs3KYTKz-cFr-O8iJw42ksQx0wKxulbkkD_AQ.d1e58873";
    const playground = (await open(`playground#${link}`)).page.locator("typeproof-playground");
    await expect.poll(() => textIn(playground), PATIENCE).toBe("x = 1");
    expect(await playground.getByLabel("Python version").inputValue()).toBe("3.12");
    expect(await playground.getByRole("button", { name: "Run" }).count()).toBe(0);
  });

  test("Reset can be undone; once it stands, the page loads no editor again", async () => {
    const { page, figures, requests } = await open("alone");
    const [figure] = figures;
    await openEditor(figure);
    await retype(figure, "mine = 1");
    await press(figure, "Reset");
    expect(await faultsInBothThemes(page)).toEqual([]);
    await press(figure, "Undo reset");
    await page.keyboard.type("#");
    expect(await textIn(figure)).toBe("#mine = 1");
    await page.reload();
    await expect.poll(() => textIn(figure), PATIENCE).toBe("#mine = 1");

    await press(figure, "Reset");
    await openEditor(figure);
    await press(figure, "Undo reset");
    expect(await textIn(figure)).toBe("#mine = 1");
    await press(figure, "Reset");
    requests.length = 0;
    await page.reload({ waitUntil: "networkidle" });
    expect(requests.filter((path) => path.endsWith(".js"))).toEqual(["own/reader.js"]);
  });
});
