/** Mutates our own pages. TYPEPROOF_FUZZ_SECONDS makes each test go on for that long, with fresh seeds. */
import { expect, test } from "vitest";
import { createChecker, type Diagnostic } from "../../checker/index.ts";
import { annotate } from "../../plugins/examples/update/annotate.ts";
import { readAnnotations } from "../../plugins/examples/claims/annotations.ts";
import { readAttributes } from "../../plugins/examples/finding/attributes.ts";
import { readText } from "../../plugins/examples/disk.ts";
import { isPython, readPage } from "../../plugins/examples/finding/page.ts";
import { textReport } from "../../plugins/examples/report/report.ts";
import { verifyPage } from "../../plugins/examples/verdict/verify.ts";
import { fence } from "../support/folders.ts";
import { fuzz, FUZZ_TIMEOUT as timeout, mutated } from "../support/fuzzing.ts";
import { PAGES } from "../support/requests.ts";

const checker = createChecker();
const fences = PAGES.flatMap((page) => readPage(readText(page), page).fences.filter(isPython));
const codes = fences.map(({ code }) => code).filter((code) => /# [EN]:/.test(code) && code.length < 700);
const indent = (text: string, prefix: string) => text.replace(/^(?=.)/gm, prefix);
const SPACES = ["\n", "\n\n", " ", "   ", "\t", "\u00A0", "\f", "\u2028", ""];

test("annotations: any text is read, taken apart without loss, and rewritten to a fixed point", { timeout }, () => {
  const scraps = [
    ...SPACES,
    "#",
    "  # E: ",
    "# N: a",
    "#E:3:",
    "# E:",
    "# R[3.9]: ",
    "# e: ",
    "\\",
    " \\\n",
    "\\#",
    '"""',
    "'",
    'f"{',
    "[misc]",
    "😀",
    "\n# a\n",
    "\n  # E: b\n  # c\n",
    "# Revealed type is ",
  ];
  fuzz(mutated(codes, scraps), 300, (text) => {
    const code = text.replaceAll("\r", "");
    const lines = code.split("\n");
    const { claims, comments, problems } = readAnnotations(code);
    for (const { line } of [...claims, ...problems]) expect(lines[line - 1]).toBeDefined();
    for (const [line, { before, pieces }] of comments)
      expect(before + pieces.map((piece) => piece.text).join("")).toBe(lines[line - 1]);

    const check = (each: string) => checker.check({ files: { "a.py": each }, entry: ["a.py"] });
    const { diagnostics, isBlocked } = check(code);
    if (isBlocked) return;
    const codeOf = (each: string) => {
      const { comments } = readAnnotations(each);
      return each
        .split("\n")
        .map((line, index) => comments.get(index + 1)?.before ?? line)
        .join("")
        .replace(/[\s\\]/g, "");
    };
    const rewritten = annotate(code, diagnostics);
    expect(codeOf(rewritten)).toBe(codeOf(code));
    const again: Diagnostic[] = check(rewritten).diagnostics;
    const said = (all: Diagnostic[]) => all.map(({ message, column }) => `${column} ${message}`);
    if (String(said(again)) === String(said(diagnostics))) expect(annotate(rewritten, again)).toBe(rewritten);
  });
});

test("attributes: any text gives values or problems, and the page a verdict", { timeout }, () => {
  const metas = [
    ...new Set(fences.map(({ meta }) => meta)),
    'title="a.py" example=a flags="--strict" python=3.12 {1,3} hidden',
  ];
  const scraps = [
    ..."=\"'{},-/.“ \t",
    "",
    "check",
    "continue",
    "title=",
    "example=",
    "flags=",
    "python=3.",
    "run=",
    "--",
    "../",
    "__proto__",
    "constructor",
    "999999999999",
    "site-packages/",
    ".pyi",
  ];
  fuzz(mutated(metas, scraps), 300, (meta) => {
    const { values, problems } = readAttributes(meta, { hasClaims: false });
    expect(values.get("python") ?? "3.14").toMatch(/^3\.\d+$/);
    const page = fence("len(1)", `python ${meta.replace(/[`\r\n]/g, "")}`);
    const { failures, blocks, skipped } = verifyPage(checker, "a.md", page, { blocks: "all" });
    // The wrong example never passes in silence, unless it stands for an installed package.
    if (!meta.includes("site-packages/")) expect(failures.length + skipped).toBeGreaterThan(0);
    expect(blocks.length).toBeLessThanOrEqual(1);
    if (problems.length > 0 && !/[`\r\n]/.test(meta)) expect(failures.map(({ kind }) => kind)).toContain("malformed");
  });
});

/** What `--update` and the line numbers of reports rely on. */
function expectBlocksWhereTheyStand(path: string, text: string) {
  const { lines, fences, problems } = readPage(text, path);
  let end = 0;
  for (const { code, line, metaLine } of fences) {
    expect(line).toBeGreaterThanOrEqual(end);
    expect(lines[metaLine - 1]).toBeDefined();
    const own = code === "" ? [] : code.split("\n");
    for (const [index, each] of own.entries()) expect(lines[line + index].endsWith(each.trimStart())).toBe(true);
    end = line + own.length;
  }
  for (const { line } of problems) expect(lines[line - 1]).toBeDefined();
  const silent = { ...checker, check: () => ({ diagnostics: [], isBlocked: false }) };
  expect(textReport([verifyPage(silent, path, text, { blocks: "all" })])).not.toMatch(/(?![\n\t])\p{Cc}/u);
}

test("reStructuredText: any text gives blocks that stand where they are said to", { timeout }, () => {
  const pages = codes.map(
    (code) =>
      `Title\n=====\n\n- .. note::\n\n     .. typeproof: check\n     .. code-block:: python\n        :caption: a.py\n\n${indent(code, "        ")}\n\nText::\n\n  literal\n\n>>> 1\n`,
  );
  const scraps = [
    ...SPACES,
    "\r",
    "..",
    ".. ",
    "::",
    ":",
    "\n.. code:: py\n",
    "\n.. code::\n",
    "\n.. typeproof: ",
    "\n.. highlight:: py\n",
    ":a: ",
    "- ",
    "#. ",
    ">>> ",
    ".. _a:",
  ];
  fuzz(mutated(pages, scraps), 300, (text) => expectBlocksWhereTheyStand("a.rst", text));
});

test("Markdown: any text gives blocks that stand where they are said to", { timeout }, () => {
  const pages = codes.flatMap((code) => [
    `---\ntypeproof:\n  python: 3.12\n---\n\n> 1. Text\n${indent(fence(code), ">    ")}`,
    `\`\`\`\`{note}\n% typeproof: check\n${fence(`:caption: a.py\n${code}`, "{code-block} python")}\`\`\`\`\n`,
  ]);
  const scraps = [
    ...SPACES,
    "\r",
    "```",
    "\n```py\n",
    "~~~",
    ":::",
    "{eval-rst}",
    "> ",
    "- ",
    "<!--",
    "-->",
    "\n---\n",
    "{",
    "}",
    "*a",
    "&a ",
    ": ",
    "[](py:",
  ];
  fuzz(mutated(pages, scraps), 300, (text) => expectBlocksWhereTheyStand("a.md", text));
});
