/** Hovers and editing in place, in Chromium, on pages with no framework. */
import type { Locator } from "playwright-core";
import { describe, expect, test } from "vitest";
import {
  drawnSite,
  messagesIn,
  openEditor,
  pasted,
  PATIENCE,
  retype,
  textIn,
  tooltipOf,
} from "../../support/drawn-page.ts";
import { fence } from "../../support/folders.ts";
import { EDITIONS, lacksChromium, NARROW, useSite } from "../../support/site.ts";

const GROW = "def grow(size: int | None) -> int:\n    if size is None:\n        return len(size)\n    return size * 2";
const LEN_ERROR = 'error: Argument 1 to "len" has incompatible type "None"; expected "Sized"  [arg-type]';
const HOSTILE = "</script><img src=x onerror=alert(1)>{braces}";

const folders = await drawnSite("drawn examples", {
  grow: fence(GROW.replace("len(size)", "len(size)  # E: [arg-type]")) + "[Next](#next)",
  wide: fence(`print("${"wide ".repeat(40)}", end=str(len(1)))  # E: [arg-type]`),
  nested: fence(`for row in "ab":\n    if row:\n        print(${"row, ".repeat(12)}"${"x".repeat(50)}")`),
  shop: [
    "---\ntypeproof:\n  prelude: 'RATE = 2'\n---\n",
    fence("SECRET = b''", 'python title="cart.py" example=shop flags="--disallow-untyped-defs" hidden'),
    fence("import os\n# ---cut---\ndef total() -> int:\n    return RATE", "python continue"),
    fence("len(total())  # E: [arg-type]", "python continue"),
    fence("from cart import total\ndue = total()", 'python title="till.py" example=shop'),
  ].join(""),
  hostile: fence(
    `from typing import Literal\ntag: Literal["${HOSTILE}"] = 1  # E: [assignment]`,
    `python title="${HOSTILE}"`,
  ),
});

const nameIn = (scope: Locator, name: string) =>
  scope.locator("[data-t]:visible, [data-hover]").filter({ hasText: new RegExp(`^${name}$`) });

describe.skipIf(lacksChromium).each(EDITIONS)("over %s", (edition) => {
  const { visit } = useSite(folders);

  async function open(route: string, options = {}) {
    const { page, requests } = await visit(edition, route, options);
    const tooltip = () => expect.poll(() => tooltipOf(page), PATIENCE);
    const figures = page.locator("figure");
    return { page, requests, tooltip, figures, figure: figures.first() };
  }

  test("the mouse shows narrowed types, may rest on the box, and Escape closes it", async () => {
    const { page, figure, tooltip, requests } = await open("grow");
    for (const [index, type] of ["int | None", "int | None", "None", "int"].entries()) {
      await nameIn(figure, "size").nth(index).hover();
      await tooltip().toBe(`size: ${type}`);
    }
    await page.getByRole("tooltip").hover({ force: true, position: { x: 4, y: 4 } });
    await page.waitForTimeout(300);
    expect(await tooltipOf(page)).toBe("size: int");
    await page.keyboard.press("Escape");
    expect(await tooltipOf(page)).toBe("");
    expect(requests.filter((path) => path.endsWith(".js"))).toEqual(["own/reader.js"]);
  });

  test("the arrow keys reach each name, behind one tab stop", async () => {
    const { page, figure } = await open("grow");
    await figure.getByRole("button", { name: "Edit" }).focus();
    const seen = [];
    for (const key of ["Tab", "ArrowRight", "ArrowRight", "ArrowDown", "End", "ArrowLeft", "Tab"]) {
      await page.keyboard.press(key);
      seen.push(await tooltipOf(page));
    }
    const grow = "def grow(size: int | None) -> int";
    expect(seen).toEqual(["", grow, "size: int | None", "size: int | None", "size: int", "size: None", ""]);
    expect(await page.locator(":focus").innerText()).toBe("Next");
  });

  test("a tap shows a type, whole even at the edge of a block; long messages wrap", async () => {
    const { page, figure, tooltip } = await open("wide", NARROW);
    expect((await figure.locator(".typeproof-message").boundingBox())!.width).toBeLessThan(360);
    for (const name of ["print", "len"]) {
      await nameIn(figure, name).tap();
      await tooltip().toContain(`def ${name}(`);
      const isWhole = await page.getByRole("tooltip").evaluate((box) => {
        box.style.pointerEvents = "auto";
        const { left, right, top, bottom } = box.getBoundingClientRect();
        const corners = [left + 4, right - 4].flatMap((x) =>
          [top + 4, bottom - 4].map((y) => document.elementFromPoint(x, y)),
        );
        return corners.every((corner) => box.contains(corner)) && box.scrollHeight <= box.clientHeight;
      });
      expect(isWhole).toBe(true);
      await page.touchscreen.tap(180, 600);
      await tooltip().toBe("");
    }
  });

  test("on a phone a long line wraps under its own indentation, at the same places in the editor", async () => {
    const { figure } = await open("nested", NARROW);
    const startsOf = (lines: Locator) =>
      lines.last().evaluate((line) => {
        const range = document.createRange();
        range.selectNodeContents(line);
        const rows = new Map([...range.getClientRects()].reverse().map(({ bottom, left }) => [bottom, left]));
        return [...rows].sort(([a], [b]) => a - b).map(([, left]) => Math.round(left));
      });
    const [first, ...rest] = await startsOf(figure.locator(".typeproof-line"));
    const code = (await nameIn(figure, "print").boundingBox())!.x;
    expect([first < code, rest.length > 1, rest.every((left) => left > code)]).toEqual([true, true, true]);
    expect(await figure.locator(".typeproof-code").evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);
    await openEditor(figure);
    expect(await startsOf(figure.locator(".cm-line"))).toEqual([first, ...rest]);
  });

  test("messages and hovers follow the text, Copy takes it, and Reset restores the example", async () => {
    const { page, figure, tooltip } = await open("grow");
    const drawn = await figure.innerText();
    await openEditor(figure);
    expect([await textIn(figure), await messagesIn(figure)]).toEqual([GROW, [LEN_ERROR]]);

    await retype(figure, "names = ['😀']\n");
    await page.keyboard.type("'😀' + names");
    await expect.poll(() => messagesIn(figure), PATIENCE).toEqual([expect.stringContaining('("str" and "list[str]")')]);
    expect((await figure.locator(".cm-line .typeproof-at-error").allTextContents()).join("")).toBe("names");
    await page.keyboard.press("Control+i");
    expect(await tooltipOf(page)).toBe("names: list[str]");
    await page.keyboard.type(" +");
    await expect.poll(() => messagesIn(figure), PATIENCE).toEqual([expect.stringContaining("[syntax]")]);
    await retype(figure, "names = [1]");
    await expect.poll(() => figure.getByRole("status").innerText(), PATIENCE).toBe("No errors");
    await nameIn(figure, "names").hover();
    await tooltip().toBe("names: list[int]");

    await figure.getByRole("button", { name: "Reset" }).click();
    expect(await figure.innerText()).toBe(drawn);
    await openEditor(figure);
    expect(await textIn(figure)).toBe(GROW);
    await retype(figure, "mine = 1");
    await figure.getByRole("button", { name: "Copy", exact: true }).click();
    await expect.poll(() => pasted(page)).toBe("mine = 1");
  });

  test("buttons and hovers work inside an element that stops events, and keys do not leak out to the site", async () => {
    const { page, figure, tooltip } = await open("grow");
    const leaked = await page.evaluateHandle(() => {
      for (const type of ["click", "pointermove", "pointerup"])
        document.querySelector("main")!.addEventListener(type, (event) => event.stopPropagation());
      const keys: string[] = [];
      document.addEventListener("keydown", ({ key }) => keys.push(key));
      return keys;
    });
    await nameIn(figure, "size").first().hover();
    await tooltip().toBe("size: int | None");
    await figure.locator(".typeproof-code").press("ArrowRight");
    await openEditor(figure);
    for (const key of ["ArrowLeft", "/", "Backspace"]) await page.keyboard.press(key);
    expect(await leaked.jsonValue()).toEqual(["Backspace"]);
    await figure.getByRole("button", { name: "Copy", exact: true }).click();
    await expect.poll(() => pasted(page)).toBe(GROW);
  });

  test("typing beside a message neither loses a line nor adds one", async () => {
    const { page, figure } = await open("grow");
    await openEditor(figure);
    await retype(figure, "a\nb");
    const steps = [
      ["ControlOrMeta+Home", "xa\nb"],
      ["End", "xax\nb"],
      ["ControlOrMeta+End", "xax\nbx"],
      ["ControlOrMeta+a", "x"],
    ];
    for (const [move, text] of steps) {
      await expect.poll(() => figure.getByRole("status").innerText(), PATIENCE).toBe("2 errors");
      await page.keyboard.press(move);
      await page.keyboard.press("x");
      await expect.poll(() => textIn(figure), PATIENCE).toBe(text);
    }
  });

  test("if the editor cannot be loaded, the example says so and stays, and may be tried again", async () => {
    const { page, figure } = await open("grow");
    await page.route("**/editor.js", (route) => route.fulfill({ body: "", contentType: "text/javascript" }), {
      times: 1,
    });
    await figure.getByRole("button", { name: "Edit" }).click();
    expect(await figure.getByRole("alert").innerText()).toMatch(/did not start: .*editor\.js could not be loaded/);
    expect(await figure.locator(".typeproof-code").isVisible()).toBe(true);
    await openEditor(figure);
  });

  test("the prelude, hidden and folded lines, flags and other files are in force", async () => {
    const { figures } = await open("shop");
    const [cart, after, till] = await figures.all();
    await openEditor(cart);
    expect([await textIn(cart), await messagesIn(cart)]).toEqual(["def total() -> int:\n    return RATE", []]);
    await retype(cart, "reveal_type((RATE, SECRET, os.sep))\n\n\ndef sum_up(): ...");
    await expect
      .poll(() => messagesIn(cart), PATIENCE)
      .toEqual([
        'note: Revealed type is "tuple[int, bytes, str]"',
        expect.stringContaining("[no-untyped-def]"),
        expect.stringContaining('Use "-> None"'),
        'outside this block: error: Name "total" is not defined  [name-defined]',
        'till.py: error: Module "cart" has no attribute "total"  [attr-defined]',
      ]);

    await openEditor(after);
    await openEditor(till);
    await retype(till, "from cart import sum_up");
    await expect.poll(() => messagesIn(till), PATIENCE).toEqual([]);
    expect(await messagesIn(after)).toEqual(['error: Name "total" is not defined  [name-defined]']);
    await cart.getByRole("button", { name: "Reset" }).click();
    await expect.poll(() => messagesIn(till), PATIENCE).toEqual([expect.stringContaining('no attribute "sum_up"')]);
  });

  test("a check that hangs is stopped and said so, and the text is kept", async () => {
    const { page, figure } = await open("grow");
    await page.clock.install();
    await openEditor(figure);
    const [worker] = page.workers();
    // No known program hangs the checker, so its worker is made to loop once it has started on the next one.
    await worker.evaluate(() => {
      const post = self.postMessage.bind(self);
      self.postMessage = (message: unknown) => {
        post(message);
        for (;;);
      };
    });
    const isClosed = new Promise((resolve) => worker.on("close", resolve));
    await retype(figure, "kept: int = ''");
    const status = async () => (await page.clock.fastForward(1000), figure.getByRole("status").innerText());
    await expect.poll(status, PATIENCE).toContain("stopped after 5 seconds");
    await isClosed;
    expect(await textIn(figure)).toBe("kept: int = ''");
    await page.keyboard.type(" ");
    await expect.poll(() => messagesIn(figure), PATIENCE).toEqual([expect.stringContaining("[assignment]")]);
  });

  test("markup stays text in code, title, message and hover, drawn or edited", async () => {
    const { page, figure, tooltip } = await open("hostile");
    expect(await figure.locator("figcaption").innerText()).toBe(HOSTILE);
    expect(await figure.locator(".typeproof-message").innerText()).toContain(HOSTILE);
    await nameIn(figure, "tag").hover();
    await tooltip().toBe(`tag: Literal['${HOSTILE}']`);
    await page.keyboard.press("Escape");
    await openEditor(figure);
    expect([await textIn(figure), ...(await messagesIn(figure))]).toEqual(
      Array(2).fill(expect.stringContaining(HOSTILE)),
    );
    await nameIn(figure, "tag").hover();
    await tooltip().toContain(HOSTILE);
    expect(await page.locator("img[src]").count()).toBe(0);
  });

  test("without JavaScript there are no buttons, and nothing is folded away", async () => {
    const { page, figures } = await open("shop", { javaScriptEnabled: false });
    expect(await page.locator("button:visible").count()).toBe(0);
    expect(await figures.first().innerText()).toContain("import os");
    expect(await figures.nth(1).innerText()).toContain("[arg-type]");
  });

  test("in print, long lines wrap, colours are light and there are no buttons", async () => {
    const { page, figure } = await open("wide");
    const colour = () => figure.evaluate((element) => getComputedStyle(element).color);
    const light = await colour();
    await page.evaluate(() => (document.documentElement.dataset.theme = "dark"));
    expect(await colour()).not.toBe(light);
    await page.emulateMedia({ media: "print" });
    expect(await colour()).toBe(light);
    expect(await page.locator("button:visible").count()).toBe(0);
    expect(await figure.locator(".typeproof-code").evaluate((code) => code.scrollWidth - code.clientWidth)).toBe(0);
  });
});
