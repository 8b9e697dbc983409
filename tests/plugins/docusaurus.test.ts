/** Runs the real Docusaurus on a small site that has its own copy of the built package. */
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { createServer, type AddressInfo } from "node:net";
import { join } from "node:path";
import { chromium as launcher } from "playwright-core";
import { beforeAll, describe, expect, test } from "vitest";
import { messagesIn, openEditor } from "../support/drawn-page.ts";
import { fence, ROOT, scratch, write } from "../support/folders.ts";
import { chromium } from "../support/requirements.ts";

const DOCUSAURUS = createRequire(import.meta.url).resolve("@docusaurus/core/bin/docusaurus.mjs");
const ENVIRONMENT = { ...process.env, NODE_ENV: undefined, NO_UPDATE_NOTIFIER: "1", NO_COLOR: "1" };

const SHOWN =
  'import os\ndef grow(size):\n    return len(5)  # E: [arg-type]\nreveal_type(os.sep)  # Revealed type is "str"';
const HOSTILE = "</script><img src=x onerror=alert(1)>{braces}";
const RIGHT = {
  "docs/hostile.mdx":
    fence(
      `reveal_type("${HOSTILE}")  # Revealed type is "Literal['${HOSTILE}']?"`,
      `python title="${HOSTILE}" example=typed`,
    ) + '```text title="py.typed" example=typed\n```\n',
  "docs/first.md": `---\nslug: /\n---\n${fence(SHOWN.replace("\n", "\n# ---cut---\n").replace("size)", "size: int)"), 'python title="grow.py" showLineNumbers {5}')}`,
  "docs/second.mdx":
    fence("def loose(value): ...\nlen(1)  # E: [arg-type]") +
    fence("floats: list[float] = list[int]()  # E: [assignment]\nimport shop\nlen(shop.stock)"),
  "docs/typeproof.toml": 'searchPaths = ["../../site-library"]',
  "../site-library/shop.py": "stock: list[int]",
};
const WRONG = {
  "docs/first.md": `---\nslug: /\n---\n${fence('count: int = "3"  # E: Syntax error: no such thing')}`,
  "docs/second.mdx": `\`\`\`\`mdx-code-block\n<b>Shifts lines</b>\n\`\`\`\`\n\n${fence("count: int = 3  # E: [assignment]")}`,
};

const config = (options = {}) =>
  `export default ${JSON.stringify({
    title: "Small",
    url: "http://localhost",
    baseUrl: "/",
    themes: ["@docusaurus/theme-classic"],
    plugins: [
      ["@docusaurus/plugin-content-docs", { routeBasePath: "/" }],
      ["typeproof/docusaurus", options],
    ],
  })};`;

let site: string;

beforeAll(() => {
  site = scratch("site", { "package.json": "{}", "docusaurus.config.js": config() });
  for (const path of ["dist", "package.json"])
    cpSync(join(ROOT, path), join(site, "node_modules/typeproof", path), { recursive: true });
});

function build() {
  const { status, stdout, stderr } = spawnSync(process.execPath, [DOCUSAURUS, "build", "--no-minify"], {
    cwd: site,
    env: ENVIRONMENT,
    encoding: "utf8",
  });
  return { status, output: stdout + stderr };
}

function withEditedChecker<T>(from: string, to: string, run: () => T) {
  const folder = join(site, "node_modules/typeproof/dist/chunks");
  const chunks = readdirSync(folder).map((name) => join(folder, name));
  const originals = chunks.map((path) => [path, readFileSync(path, "utf8")]).filter(([, text]) => text.includes(from));
  expect(originals).not.toEqual([]);
  for (const [path, text] of originals) writeFileSync(path, text.replaceAll(from, to));
  try {
    return run();
  } finally {
    for (const [path, text] of originals) writeFileSync(path, text);
  }
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return String(port);
}

async function withServer(command: string, run: (url: string, output: () => string) => Promise<void>) {
  const port = await freePort();
  const server = spawn(process.execPath, [DOCUSAURUS, command, "--host", "127.0.0.1", "--port", port, "--no-open"], {
    cwd: site,
    env: ENVIRONMENT,
  });
  let output = "";
  for (const stream of [server.stdout, server.stderr]) stream.on("data", (chunk) => (output += chunk));
  try {
    await expect.poll(() => output, PATIENCE).toContain(`:${port}/`);
    await run(`http://127.0.0.1:${port}/`, () => output);
  } finally {
    server.kill("SIGKILL");
  }
}

const PATIENCE = { timeout: 120_000, interval: 250 };

test("wrong examples on two pages fail the build, each shown once, without a stack trace", () => {
  write(site, WRONG);
  const { status, output } = build();
  expect(status).toBe(1);
  expect(output.match(/^docs\/\S+:\d+/gm)).toEqual(["docs/first.md:5", "docs/second.mdx:6"]);
  expect(output).toContain(
    "documented: error: Syntax error: no such thing\n    checker:    error: Incompatible types in assignment",
  );
  expect(output).toContain("documented: error: [assignment]\n    checker:    nothing");
  expect(output).not.toMatch(/^\s+at /m);
});

describe("with a warm cache", () => {
  beforeAll(() => {
    write(site, RIGHT);
    expect(build()).toMatchObject({
      status: 0,
      output: expect.stringContaining("checked 4 examples on 3 pages and skipped 0: all hold"),
    });
    expect(readdirSync(join(site, "node_modules/.cache/webpack"))).not.toEqual([]);
  });

  test("a changed option fails the build", () => {
    write(site, { "docusaurus.config.js": config({ flags: "--strict" }) });
    const result = build();
    write(site, { "docusaurus.config.js": config() });
    expect(result).toMatchObject({ status: 1, output: expect.stringContaining("docs/second.mdx:2") });
  });

  test("a change to the library that examples import is drawn anew", () => {
    write(site, { "../site-library/shop.py": "stock: set[complex]" });
    expect(build().status).toBe(0);
    expect(readFileSync(join(site, "build/second/index.html"), "utf8")).toContain("set[complex]");
  });

  test("a changed checker fails the build", () => {
    expect(withEditedChecker('"arg-type"', '"misc"', build)).toMatchObject({
      status: 1,
      output: expect.stringContaining("docs/second.mdx:3"),
    });
  });

  test("a changed note, which no annotation names, is drawn anew", () => {
    expect(withEditedChecker("Consider using", "Think of using", build).status).toBe(0);
    expect(readFileSync(join(site, "build/second/index.html"), "utf8")).toContain("Think of using");
  });
});

const executablePath = chromium();
const launch = () =>
  launcher.launch({
    executablePath,
    args: ["--disable-background-networking", "--disable-component-update", "--disable-sync"],
  });

test.skipIf(!executablePath)("a reader sees the example in both themes, unfolds it and copies it", async () => {
  const browser = await launch();
  await withServer("serve", async (url) => {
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
});

test.skipIf(!executablePath)(
  "the development server shows the report, and recovers when the page is mended",
  async () => {
    write(site, { ...RIGHT, "docs/first.md": WRONG["docs/first.md"] });
    const browser = await launch();
    await withServer("start", async (url, output) => {
      await expect.poll(output, PATIENCE).toMatch(/compiled successfully/i);
      expect(output()).toContain("docs/first.md:5: The checker says something else");
      const page = await browser.newPage();
      await page.goto(url);
      expect(await page.locator(".typeproof-failures").innerText()).toContain(
        "docs/first.md:5: The checker says something else",
      );

      write(site, { "docs/first.md": RIGHT["docs/first.md"] });
      await expect.poll(output, PATIENCE).toContain("all hold");
      await expect.poll(() => page.locator(".typeproof-title").count(), PATIENCE).toBe(1);
      expect(await page.locator(".typeproof-failures").count()).toBe(0);
      await openEditor(page.locator("figure"));
      expect(await messagesIn(page.locator("figure"))).toContainEqual(expect.stringContaining("[arg-type]"));

      await page.goto(new URL("second", url).href);
      write(site, { "../site-library/shop.py": "stock: int" });
      await expect.poll(output, PATIENCE).toContain("docs/second.mdx:8");
      await expect.poll(() => page.locator(".typeproof-failures").count(), PATIENCE).toBe(1);
    }).finally(() => browser.close());
  },
);
