/** The Run button in Chromium, with Pyodide, on pages with no framework. */
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import type { Locator } from "playwright-core";
import { describe, expect, onTestFinished, test } from "vitest";
import { createChecker } from "../../../checker/index.ts";
import { writeLink } from "../../../plugins/browser/playground/link.ts";
import { newWorkspace } from "../../../plugins/browser/playground/workspace.ts";
import { installedPythons } from "../../../plugins/browser/run/installed.ts";
import { recordText } from "../../../plugins/examples/runtime/record.ts";
import { verifyPage } from "../../../plugins/examples/verdict/verify.ts";
import {
  drawnSite,
  faultsInBothThemes,
  openEditor,
  PLAYGROUND,
  press,
  retype,
  textIn,
} from "../../support/drawn-page.ts";
import { fence, ROOT, scratch } from "../../support/folders.ts";
import { lacksChromium, useSite } from "../../support/site.ts";

const RAISED = "NameError: name 'Money' is not defined";
const CLASS = "class Money:\n    def plus(self, other: Money) -> None: ...";
const MONEY = fence(`${CLASS}  # R[3.13]: ${RAISED}`, 'python run="3.13 3.14"');
const [{ key }] = verifyPage(createChecker(), "money.md", MONEY).programs!;
const RECORD = recordText(new Map([[key, { "3.13": { raised: RAISED, at: ["__main__.py:2"] }, "3.14": {} }]]));
const STARTING = { timeout: 120_000, interval: 100 };

const folders = await drawnSite("running", { money: MONEY, playground: PLAYGROUND }, {}, RECORD);

const rowsIn = async (scope: Locator) =>
  (await scope.locator(".runs tr:visible").allInnerTexts()).map((row) => row.replace(/\s+/g, " ").trim());
const remarkIn = (scope: Locator) => scope.locator(".runs .remark").innerText();
const notesIn = (scope: Locator) => scope.locator(".cm-content .typeproof-raised").allInnerTexts();

async function run(scope: Locator) {
  await press(scope, "Run");
  await expect.poll(() => remarkIn(scope), STARTING).toBe("");
  return (await rowsIn(scope)).slice(1);
}

describe.skipIf(lacksChromium)("Run", () => {
  const { visit } = useSite(folders);

  async function play(files: Record<string, string>, ownServer?: string) {
    const link = writeLink({ ...newWorkspace(), files: Object.entries(files).map(([name, text]) => ({ name, text })) });
    const { page, requests } = await visit("http", `playground#${link}`, {}, ownServer);
    const playground = page.locator("typeproof-playground");
    await playground.getByRole("status").filter({ hasText: /error/ }).waitFor();
    return { page, playground, requests };
  }

  test("the recorded outcome stays until the text changes, is then stale, and a run renews it", async () => {
    const { page, requests } = await visit("http", "money");
    const figure = page.locator("figure");
    const recorded = ["Type checker No errors", `Python 3.13 ${RAISED}`, "Python 3.14 Runs"];
    const note = ["raises NameError on Python 3.13"];
    await openEditor(figure);
    expect([await rowsIn(figure), await remarkIn(figure), await notesIn(figure)]).toEqual([recorded, "", note]);

    await retype(figure, `import asyncio\nprint(asyncio.run(asyncio.sleep(0.01, "<b>é")))\n${CLASS}`);
    expect([await rowsIn(figure), await notesIn(figure)]).toEqual([recorded, []]);
    expect(await remarkIn(figure)).toMatch(/^Stale/);
    expect(await faultsInBothThemes(page)).toEqual([]);
    expect(requests.filter((path) => /pyodide|interpreter/.test(path))).toEqual([]);

    expect(await run(figure)).toEqual([`Python 3.13 Prints <b>é ${RAISED}`, "Python 3.14 Runs, and prints <b>é"]);
    expect(await notesIn(figure)).toEqual(note);
    expect(await faultsInBothThemes(page)).toEqual([]);
    await retype(figure, CLASS);
    expect([await rowsIn(figure), await remarkIn(figure)]).toEqual([recorded, ""]);
  });

  test("a link does not run by itself, and its code reaches neither the page, nor storage, nor a server", async () => {
    let connections = 0;
    const server = createServer((_, response) => response.writeHead(200, { "access-control-allow-origin": "*" }).end());
    await once(server.on("connection", () => connections++).listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void server.close().closeAllConnections());
    const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
    const attempts = {
      page: "document.title",
      parent: "parent.location",
      local: "localStorage.length",
      database: "indexedDB.open('a')",
      cache: "caches.keys()",
      request: `const request = new XMLHttpRequest(); request.open('GET', 'http://${host}/', false); request.send()`,
    };
    // These fail later, or in silence; the server would tell.
    const silent = [
      `fetch('http://${host}/', { mode: 'no-cors' }).catch(() => {})`,
      `import('http://${host}/a.js').catch(() => {})`,
      `new WebSocket('ws://${host}/')`,
      `new EventSource('http://${host}/')`,
      `new FontFace('a', 'url(http://${host}/)').load().catch(() => {})`,
      `WorkerGlobalScope.prototype.importScripts.call(self, 'http://${host}/a.js')`,
    ];
    const { page, playground, requests } = await play(
      {
        "main.py": `import time\nfrom tries import works\n[works(code) for code in ${JSON.stringify(silent)}]
print(works("1 + 1"), [name for name, code in ${JSON.stringify(attempts)}.items() if works(code)])\ntime.sleep(0.5)`,
        "tries.py":
          "import js\ndef works(code):\n    try: js.eval(code)\n    except Exception: return False\n    return True",
      },
      host,
    );
    expect([requests.filter((path) => path.includes("pyodide")), page.frames().length]).toEqual([[], 1]);
    expect(await run(playground)).toEqual(["Python 3.13, 3.14 Runs, and prints True []"]);
    expect([connections, page.frames().length]).toEqual([0, 1]);
    // The page itself gets through, so it was the sandbox that held.
    await page.evaluate((url) => fetch(url, { mode: "no-cors" }).then(() => {}), `http://${host}/`);
    expect(connections).toBeGreaterThan(0);
  });

  test("a run that hangs is stopped, by the reader or by the clock, and the text is kept", async () => {
    const { page, playground } = await play({ "main.py": "while True: pass" });
    await press(playground, "Run");
    await press(playground, "Stop");
    expect([await remarkIn(playground), page.frames().length]).toEqual(["Stopped.", 1]);
    expect(await run(playground)).toEqual(["Python 3.13, 3.14 Stopped after 10 seconds. Your text is kept."]);
    expect([await textIn(playground), page.frames().length]).toEqual(["while True: pass", 1]);
    await expect.poll(() => page.workers().length, STARTING).toBe(1);
  });

  test("a Python that the host lacks is named, and so is a workspace with nothing to run", async () => {
    const { page, playground } = await play({ "main.py": "", "shop.pyi": "" });
    await page.route("**/pyodide/**", (route) => route.fulfill({ body: "<p>Home", contentType: "text/html" }));
    expect((await run(playground))[0]).toMatch(/^Python 3.13 Python could not be loaded: .* pyodide\/3.13\//);
    await press(playground, "Remove");
    await press(playground, "Run");
    expect(await remarkIn(playground)).toContain("nothing to run");
  });

  test("from a folder on disk, it says that it is left out", async () => {
    const { page } = await visit("file", "money");
    await openEditor(page.locator("figure"));
    expect(await page.getByRole("button", { name: "Run" }).count()).toBe(0);
    expect(await page.getByText("Run is left out of this offline copy").isVisible()).toBe(true);
  });
});

test("each installed Pyodide is found, and one that is missing or too old is named", () => {
  expect(installedPythons(ROOT).map(({ version }) => version)).toEqual(["3.13", "3.14"]);
  const project = scratch("old pyodide", {
    "package.json": JSON.stringify({ dependencies: { old: "npm:pyodide@0.27" } }),
    "node_modules/old/package.json": '{ "version": "0.27.0" }',
    "node_modules/old/pyodide-lock.json": '{ "info": { "python": "3.12.7" } }',
    "site/package.json": JSON.stringify({ devDependencies: { absent: "npm:pyodide@0.29" } }),
  });
  expect(() => installedPythons(project)).toThrow('"run" cannot use Pyodide 0.27.0');
  expect(() => installedPythons(`${project}/site`)).toThrow("needs the package absent");
});
