import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { fromHtml } from "hast-util-from-html";
import { selectAll } from "hast-util-select";
import { toString } from "hast-util-to-string";
import { expect, test } from "vitest";
import { createVerifier } from "../../../plugins/examples/verdict/verifier.ts";
import { fence, ROOT, scratch } from "../../support/folders.ts";
import { render } from "../../support/render.ts";

const DOCS = "https://docs.python.org/3.14";
const verifier = createVerifier({}, ROOT);
const failuresIn = (text: string) =>
  verifier.verify("page.md", text).failures.map(({ line, message }) => `${line}: ${message}`);

test.each([
  ["[isinstance()](py:isinstance)", `${DOCS}/library/functions.html#isinstance`, "isinstance()"],
  ["[](py:len)", `${DOCS}/library/functions.html#len`, "<code>len()</code>"],
  ["[](py:builtins.dict.get())", `${DOCS}/library/stdtypes.html#dict.get`, "<code>builtins.dict.get()</code>"],
  ["[](py:typing)", `${DOCS}/library/typing.html#module-typing`, "<code>typing</code>"],
  ["[x](py:collections.abc.Sized.__len__)", `${DOCS}/library/collections.abc.html#collections.abc.Sized`, "x"],
  ["[](py:object.__iter__)", `${DOCS}/reference/datamodel.html#object.__iter__`, "<code>object.__iter__()</code>"],
  ["[x](py:asyncio.coroutine)", "https://docs.python.org/3.10/library/asyncio-task.html#asyncio.coroutine", "x"],
  ["[x](py:os.startfile)", `${DOCS}/library/os.html#os.startfile`, "x"],
  ["[x](\n  <py:None>)", `${DOCS}/library/constants.html#None`, "x"],
  ["[](pep:544)", "https://peps.python.org/pep-0544/", "PEP 544"],
  ["<pep:8>", "https://peps.python.org/pep-0008/", "PEP 8"],
  ["[why]\n\n[why]: pep:544#rationale", "https://peps.python.org/pep-0544/#rationale", "why"],
])("%s becomes a link", async (written, url, text) => {
  expect(await render(written)).toBe(`<p><a href="${url}">${text}</a></p>`);
});

test.each([
  ["py:collections.abc.Iterabel", 'did you mean "collections.abc.Iterable"?'],
  ["py:typng.Any", 'did you mean "typing.Any"?'],
  ["py:Protocol", 'did you mean "typing.Protocol"?'],
  ["py:object.__aitre__", 'did you mean "object.__aiter__"?'],
  ["py:pathlib.Path.read_txt", 'did you mean "pathlib.Path.read_text"?'],
  ["py:typing.sys", 'Typeshed has no name "typing.sys"'],
  ["py:numpy.ndarray", '"inventories"'],
  ["py:typing_extensions.Self", "has no page on"],
  ["py:list[int]", "must give a dotted name"],
  ["py:", "must give a dotted name"],
  ["pep:five", "must give a number"],
])("%s fails at its line", (address, cause) => {
  expect(failuresIn(`Text\n\n> - and\n>   [](${address})`)).toEqual([expect.stringMatching(/^4: /)]);
  expect(failuresIn(`[](${address})`)[0]).toContain(cause);
});

test("a heading holds no link", () => {
  expect(failuresIn("## [](py:len)\n\n[](pep:8)\n===").map((each) => each.slice(0, 12))).toEqual([
    "1: A heading",
    "3: A heading",
  ]);
});

test("code and comments hold no links", () => {
  const link = "[](py:nope)";
  expect(
    failuresIn(`\`${link}\` \`\`a \`\n${link}\`\` <!-- ${link} --> [a\\](py:nope)\n\n${fence(link, "md")}`),
  ).toEqual([]);
});

const HEADER = "# Sphinx inventory version 2\n# Project: Till\n# Version: 1\n# Compressed with zlib.\n";
const ENTRIES =
  "till.Receipt py:class 1 api.html#$ -\ntill.total py:function 1 sums.html#total -\na term std:term -1 x.html -\n";
const folder = scratch("inventories", {
  "typeproof.toml": '[inventories]\n"https://till.example/v1" = "till.inv"\n',
  "till.inv": Buffer.concat([Buffer.from(HEADER), deflateSync(ENTRIES)]),
  "cut.inv": Buffer.concat([Buffer.from(HEADER), deflateSync(ENTRIES).subarray(0, 20)]),
  "page.inv": "<!doctype html>",
});

test("another library's names come from its inventory", async () => {
  const page = join(folder, "page.md");
  expect(await render("[a](py:till.Receipt) [](py:till.total)", {}, page)).toBe(
    '<p><a href="https://till.example/v1/api.html#till.Receipt">a</a> <a href="https://till.example/v1/sums.html#total"><code>till.total()</code></a></p>',
  );
  await expect(render("[](py:till.Reciept)", {}, page)).rejects.toThrow('did you mean "till.Receipt"?');
});

test.each([
  ["cut.inv", "cut.inv:5: this inventory is damaged"],
  ["page.inv", "page.inv:1: this is not a Sphinx inventory"],
  ["absent.inv", "absent.inv: this inventory cannot be read (ENOENT)"],
])("the inventory %s is refused by name", async (name, message) => {
  const inventories = { "https://till.example/": join(folder, name) };
  await expect(render("[](py:len)", { inventories })).rejects.toThrow(message);
});

test("a typeshed fence shows what the stubs declare", async () => {
  const [code] = selectAll(
    "code",
    fromHtml(await render(fence("collections.abc.Iterator typing.SupportsInt", "typeshed"))),
  );
  expect(toString(code)).toMatch(/^class Iterator\(Iterable\[T_co\].*\n {4}def __next__\(/m);
  expect(toString(code)).toMatch(/^class SupportsInt\(Protocol\):\n {4}def __int__\(/m);
});

test("a long line of parameters is wrapped", async () => {
  const html = await render(fence("contextlib.AbstractContextManager", "typeshed"));
  expect(html).toMatch(/\(\n {8}self,\n {8}exc_type: [^,]+,\n {8}exc_value/);
});

test("a diagram joins each class to its nearest listed bases, and leads to the page's sections", async () => {
  const names = ["Iterable", "Container", "Sequence", "Collection", "Hashable"].map(
    (name) => `collections.abc.${name}`,
  );
  const tree = fromHtml(await render(`${fence(names.join("\n"), "typeshed diagram")}\n## Iterable`));
  expect(selectAll("svg", tree).map(({ properties }) => properties.ariaLabel)).toEqual([
    "Iterable. Container. Sequence extends Collection. Collection extends Iterable and Container",
    "Hashable",
  ]);
  expect(
    selectAll("svg a", tree)
      .map(({ properties }) => properties.href)
      .slice(0, 2),
  ).toEqual(["#iterable", `${DOCS}/library/collections.abc.html#collections.abc.Container`]);
});

test("a typeshed fence takes only classes that exist", () => {
  expect(failuresIn(fence("int\nlen\ntyping.Sised", "typeshed digram") + fence("", "typeshed"))).toEqual([
    '1: A typeshed fence takes "diagram" or nothing, not "digram"',
    '3: "len()" is not a class of the standard library',
    '4: Typeshed has no name "typing.Sised"; did you mean "typing.Sized"?',
    "6: A typeshed fence lists classes, such as collections.abc.Sized",
  ]);
});
