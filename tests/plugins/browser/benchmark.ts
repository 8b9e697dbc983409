/**
 * Times the editor in Chromium, on the examples of the built site's guides. Run `npm run build`, then
 * `npm run bench:browser`. Each time runs from the input event to the frame after the result is in the page.
 */
import { readdirSync, readFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { chromium, type Locator } from "playwright-core";
import { ROOT } from "../../support/folders.ts";
import { chromium as chromiumPath } from "../../support/requirements.ts";
import { serve } from "../../support/static-host.ts";

const EXAMPLES_A_PAGE = 3;
const KEYS_AN_EXAMPLE = 4;

for (const name of ["reader", "editor", "worker"]) {
  const bytes = gzipSync(readFileSync(join(ROOT, `build/typeproof/${name}.js`))).length;
  console.log(`${name}.js: ${(bytes / 1000).toFixed(0)} kB gzipped`);
}

/** Does `act`, and gives the milliseconds from its event until the editor's text first holds `awaited`. */
async function timed(figure: Locator, event: string, awaited: string, act: () => Promise<void>) {
  const watch = await figure.evaluateHandle(
    (element, [type, text]) => {
      const host = element.querySelector("typeproof-editor")!;
      const root = host.shadowRoot ?? host.attachShadow({ mode: "open" });
      let start = NaN;
      addEventListener(type, ({ timeStamp }) => (start = timeStamp), { capture: true, once: true });
      const elapsed = new Promise<number>((resolve, reject) => {
        setTimeout(
          () =>
            reject(
              new Error(`No ${text} in ${location.href} after 20 s: ${root.querySelector(".cm-content")?.textContent}`),
            ),
          20_000,
        );
        const observer = new MutationObserver(() => {
          const said = root.querySelectorAll("[role=status], .typeproof-message");
          if (![...said].some(({ textContent }) => textContent.includes(text))) return;
          observer.disconnect();
          requestAnimationFrame(() => resolve(performance.now() - start));
        });
        observer.observe(root, { subtree: true, childList: true, characterData: true });
      });
      return { elapsed };
    },
    [event, awaited],
  );
  await act();
  return watch.evaluate(({ elapsed }) => elapsed);
}

function summary(times: number[]) {
  const sorted = times.toSorted((a, b) => a - b);
  const at = (share: number) => sorted[Math.ceil(share * sorted.length) - 1].toFixed(0);
  return `median ${at(0.5)} ms, 95th percentile ${at(0.95)} ms, slowest ${at(1)} ms, of ${times.length}`;
}

const host = await serve(join(ROOT, "build"), "/");
const browser = await chromium.launch({
  executablePath: chromiumPath(),
  args: ["--disable-background-networking", "--disable-component-update", "--disable-sync"],
});
const guides = readdirSync(join(ROOT, "build/guides"), { withFileTypes: true }).filter((each) => each.isDirectory());
const editions = { HTTP: host.url, "file://": `${pathToFileURL(join(ROOT, "build-offline")).href}/` };
console.log(`Chromium ${browser.version()} on ${cpus().length} cores of ${cpus()[0].model}`);

for (const [edition, root] of Object.entries(editions)) {
  const [firsts, rechecks]: number[][] = [[], []];
  for (const { name } of guides) {
    // A new context has nothing cached.
    const page = await browser.newPage();
    await page.goto(`${root}guides/${name}/${edition === "HTTP" ? "" : "index.html"}`, { waitUntil: "networkidle" });
    const figures: Locator[] = [];
    for (const figure of await page.locator("figure:has(.typeproof-edit):not(:has-text('[syntax]')):visible").all()) {
      // In an installed package, or a source beside its stub, the probe's error would not be reported.
      const { program, region } = JSON.parse((await figure.getAttribute("data-example"))!);
      if (program.entry.includes(region.file)) figures.push(figure);
    }
    const spread = figures.filter((_, index) => index % Math.ceil(figures.length / EXAMPLES_A_PAGE) === 0);
    for (const figure of spread) {
      const first = await timed(figure, "click", "error", () => figure.locator(".typeproof-edit").click());
      if (figure === spread[0]) firsts.push(first);
      await page.keyboard.press("ControlOrMeta+End");
      let word = "probe";
      await timed(figure, "beforeinput", `"${word}"`, () => page.keyboard.insertText(`\n${word}`));
      for (let key = 0; key < KEYS_AN_EXAMPLE; key++)
        rechecks.push(await timed(figure, "keydown", `"${(word += "x")}"`, () => page.keyboard.press("x")));
      await figure.locator(".typeproof-edit").click();
    }
    await page.close();
  }
  console.log(`${edition}: first result: ${summary(firsts)}\n${edition}: re-check: ${summary(rechecks)}`);
}
await browser.close();
host.close();
