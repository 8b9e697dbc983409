/** The search without a browser: cutting pages into sections, reading pasted errors, and ranking. */
import fc from "fast-check";
import { fromHtml } from "hast-util-from-html";
import { describe, expect, test } from "vitest";
import { excerpt } from "../../plugins/browser/search/excerpt.ts";
import { createFinder } from "../../plugins/browser/search/finder.ts";
import { readMessage } from "../../plugins/browser/search/messages.ts";
import { sectionsOf } from "../../plugins/docusaurus/search/sections.ts";

const shown = (message: string) => `<div class="typeproof-message">${message}</div>`;
const heading = (id: string, level = 2) => `<h${level} id="${id}">${id}<a class="hash-link">#</a></h${level}>`;
const cut = (html: string) =>
  sectionsOf(fromHtml(`<nav>Menu</nav><main><h1>Shop</h1>${html}</main>`), { route: "shop", file: "shop.html" });

test("a page is cut at its headings, with prose, code and messages apart", () => {
  const html = `<p>Op<em>ening</em></p><p>words</p>${heading("a")}<button>Copy</button><div class="typeproof-line">len(1)</div>
    ${shown("error: No")}${heading("b", 3)}<p>It raises <code>KeyError: 'x'</code>.</p>${heading("c")}`;
  expect(cut(html)).toMatchObject([
    { anchor: "", trail: [], heading: "Shop", text: "Opening words" },
    { anchor: "a", trail: ["Shop"], heading: "a", text: "", code: "len(1)", messages: ["error: No"] },
    { anchor: "b", trail: ["Shop", "a"], text: "It raises KeyError: 'x'.", mentions: ["KeyError: 'x'"] },
    { anchor: "c", trail: ["Shop"] },
  ]);
});

test.each([
  ['src/a b.py:3:9: error: Name "x" is not defined  [name-defined]', 'Name "x" is not defined', "name-defined"],
  ["C:\\a.py:3: error: First  [misc]\nC:\\a.py:4: error: Second  [index]\nFound 2 errors", "First", "misc"],
  ['a.py:1: error: Got "list[int]"\na.py:1: note: More', 'Got "list[int]"', undefined],
  ["a.py:1: note: Revealed type is “int”", 'Revealed type is "int"', undefined],
  ["Traceback (most recent call last):\nKeyError: 1\n\nDuring handling:\nTypeError: no", "TypeError: no", undefined],
])("the message in %j", (pasted, text, code) => {
  expect(readMessage(pasted)).toMatchObject({ text, code, isLabelled: true });
});

test.each(["a.py:12: ", "/srv/a.pyi:12:5:12:9: ", "C:\\a.py:12:", "a.py:12:error: "])(
  "the place %j is dropped",
  (place) => expect(readMessage(`${place}Missing return statement`).text).toBe("Missing return statement"),
);

test("the notes of the first error are kept, and no others", () => {
  const { notes } = readMessage(
    "a.py:1: error: A\na.py:1: note: B\na.py:1: note: C\na.py:2: error: D\na.py:2: note: E",
  );
  expect(notes.map(({ text }) => text)).toEqual(["B", "C"]);
});

describe("ranking", () => {
  const argument = (callee: string, got: string, expected: string) =>
    `error: Argument 1 to "${callee}" has incompatible type "${got}"; expected "${expected}"  [arg-type]`;
  const missing = (name: string) => `note: "${name}" is missing following "P" member:`;
  const sections = {
    sized: shown(argument("len", "int", "Sized")),
    optional: shown(argument("greet", "str | None", "str")),
    containers: shown(argument("feed", "list[Cat]", "list[Pet]")),
    final: shown('error: Cannot assign to final name "A"  [misc]'),
    misc: shown('error: Cannot assign to final name "B"  [misc]') + shown("error: Another one  [misc]"),
    "arg-type": `<p>A wrong argument.</p>${shown(argument("scale", "bytes", "float"))}`,
    assignment: `<p>A wrong value.</p>`,
    table: "<code>NameError: name 'X' is not defined</code>",
    forward: `<table class="typeproof-outcomes"><tr><td><div class="typeproof-raises">NameError: name 'Node' is not defined</div></td></tr></table>`,
    undefined: shown('error: Name "Node" is not defined  [name-defined]'),
    aside: shown("TypeError: 'type' object is not subscriptable"),
    guide: `<table><tr><td><code>TypeError: 'X' object is not subscriptable</code><td><a href="#subscript">Why</a></table>`,
    subscript: shown("TypeError: 'type' object is not subscriptable"),
    members: `<p>A member is missing.</p>${shown(argument("go", "Kart", "Car")) + shown(missing("Kart"))}`,
    passing: shown('error: Value of type "None" is not indexable  [index]'),
    index: "<p>A wrong subscript.</p>",
    variance: "<p>Lists are invariant. Call reveal_type to see.</p>",
    lists: "<p>See variance for why lists differ.</p>",
  };
  const find = createFinder(cut(Object.entries(sections).reduce((html, [id, body]) => html + heading(id) + body, "")));
  const anchors = (query: string) => find(query).map(({ section }) => section.anchor);

  test.each([
    [`app.py:7: ${argument("send", "Order", "Invoice")}`, "arg-type"],
    [`app.py:7: ${argument("len", "Order", "Sized")}`, "sized"],
    [`app.py:7: ${argument("send", "str | None", "str")}`, "optional"],
    ["app.py:7: error: In words that no page shows  [assignment]", "assignment"],
    ["NameError: name 'Invoice' is not defined. Did you mean: 'invoice'?", "forward"],
    ['app.py:1: error: Name "Invoice" is not defined  [name-defined]', "undefined"],
    ["'Queue' object is not subscriptable", "subscript"],
    [`app.py:7: ${argument("save", "list[Row]", "list[Model]")}`, "containers"],
    ['app.py:7: error: Cannot assign to final name "LIMIT"  [misc]', "final"],
    [`app.py:7: ${argument("send", "Order", "Invoice")}\napp.py:7: ${missing("Order")}`, "members"],
    ['app.py:7: error: Value of type "object" is not indexable  [index]', "index"],
    ['app.py:7: Value of type "object" is not indexable', "index"],
    ["how do I call the reveal_types", "variance"],
    ["arg-type", "arg-type"],
    ["variance", "variance"],
    ["invar", "variance"],
    ["invarient lists", "variance"],
    ["reveal_type", "variance"],
  ])("%s finds %s", (query, anchor) => expect(anchors(query)[0]).toBe(anchor));

  test("a message finds no section with another code, or with none", () => {
    expect(anchors('error: Name "x" is not defined  [misc]')).not.toContain("undefined");
    expect(anchors('error: "Cart" object is not iterable  [misc]')).not.toContain("subscript");
  });

  test("nothing is found for nothing, or for words that no page has", () => {
    expect(["", "  ", "zebra", "__proto__", "constructor"].flatMap(anchors)).toEqual([]);
  });

  test("an excerpt is a piece of its passage, whatever the query", () => {
    const word = fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom("error: ", "lists", "(", "[misc]", '"', "\\"));
    fc.assert(
      fc.property(fc.array(word), (words) => {
        for (const { passage, terms } of find(words.join(" ")))
          expect(passage).toContain(excerpt(passage, terms).join(""));
      }),
      { seed: 1 },
    );
  });
});

test("an excerpt of a long passage starts shortly before the first term", () => {
  const [before, term, after] = excerpt(`${"word ".repeat(100)}Needle${" word".repeat(100)}`, ["needle"]);
  expect([before, term]).toEqual([`… ${"word ".repeat(8)}`, "Needle"]);
  expect(after).toMatch(/^( word){20,30} …$/);
});
