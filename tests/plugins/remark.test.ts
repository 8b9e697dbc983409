import { expect, test } from "vitest";
import { fence, scratch } from "../support/folders.ts";
import { render } from "../support/render.ts";

const underlined = (html: string) =>
  [...html.matchAll(/class="[^"]*typeproof-at-error"[^>]*>([^<]*)/g)].map(([, text]) => text).join("");

test("an error is underlined at its span, and the checker's words replace the annotation", async () => {
  const html = await render(fence('print("😀", len(404))  # E: [arg-type]'));
  expect(underlined(html)).toBe("404");
  expect(html).toContain('Argument 1 to "len" has incompatible type "int"; expected "Sized"');
  expect(html).not.toContain("# E:");
});

test("markup in code, titles and messages stays text", async () => {
  const html = await render(fence(`reveal_type("<b>")  # Revealed type is "Literal['<b>']?"`, 'python title="<i>"'));
  expect(html.replace(/data-example="[^"]*"/, "")).not.toMatch(/<[bi]>/);
});

test("hidden blocks go, and unchecked ones are left alone", async () => {
  expect(await render(fence("secret = 1", "python hidden") + fence("plain = 1"))).toBe(
    '<pre><code class="language-python">plain = 1\n</code></pre>',
  );
});

test("a wrong example fails the file with the report", async () => {
  await expect(render(fence("size: int = 1  # E: [assignment]"))).rejects.toThrow(
    "page.md:2: This error is documented, but does not happen",
  );
});

test("an unknown option is refused by name", async () => {
  await expect(render("", { block: "all" })).rejects.toThrow('Unknown setting "block"');
});

test("an error's code is a link only if there is a page for it", async () => {
  const page = fence("len(1)  # E: [arg-type]");
  expect(await render(page)).not.toContain("<a ");
  expect(await render(page, { errorCodes: "/codes" })).toContain('[<a href="/codes#arg-type">arg-type</a>]');
  await expect(render(page, { errorCodes: "javascript:alert(1)" })).rejects.toThrow('"errorCodes" must be an address');
});

test("an example that needs a package from the disk has hovers, but cannot be edited", async () => {
  const options = { blocks: "all", searchPaths: [scratch("drawn library", { "shop.py": "stock: list[bytes]" })] };
  const html = await render(fence("from shop import stock"), options);
  expect(html).toContain("stock: list[bytes]");
  expect(html).not.toContain("typeproof-edit");
  expect(await render(fence("import os"), options)).toContain("typeproof-edit");
});
