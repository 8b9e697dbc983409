/** A Python project on a machine with no Node, and what its author would do in it. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fromHtml } from "hast-util-from-html";
import { selectAll } from "hast-util-select";
import { toString } from "hast-util-to-string";
import { expect, inject } from "vitest";
import { readPage } from "../../plugins/examples/finding/page.ts";
import { ROOT, write } from "../support/folders.ts";

export const installation = inject("installation");

/** The text of the block with this title in the manual. */
export function recipe(title: string) {
  const { fences } = readPage(readFileSync(join(ROOT, "docs/manual/python.md"), "utf8"));
  const found = fences.find(({ meta }) => meta.includes(`title="${title}"`));
  if (!found) throw new Error(`The manual has no block with the title ${title}`);
  return `${found.code}\n`;
}

export function createProject(files: Record<string, string | Buffer>, environment = installation.environment) {
  const root = mkdtempSync(join(installation.folder, "my shop "));
  const { PYTHONDONTWRITEBYTECODE: _, VIRTUAL_ENV: _active, TYPEPROOF_PYTHON: _mypy, ...inherited } = process.env;
  const PATH = `${environment}/bin:${installation.folder}/tools`;
  const options = { cwd: root, env: { ...inherited, PATH, NO_COLOR: "1", PRE_COMMIT_HOME: join(root, ".git/cache") } };
  write(root, files);
  const read = (path: string) => readFileSync(join(root, path), "utf8");

  /** Gives all that the command printed. */
  function run(command: string, status = 0) {
    const ended = spawnSync("bash", ["-ec", command], {
      ...options,
      encoding: "utf8",
      stdio: ["ignore", "pipe", "pipe"],
    });
    expect(ended.status, `${command}\n${ended.stdout}${ended.stderr}`).toBe(status);
    return ended.stdout + ended.stderr;
  }

  /** Gives the function that takes the change back. */
  function change(path: string, from: string, to: string) {
    const before = read(path);
    expect(before).toContain(from);
    write(root, { [path]: before.replace(from, to) });
    return () => write(root, { [path]: before });
  }

  /** Where the failures are that a build reports, which must be what the command reports. */
  function failuresOf(build: string) {
    const failures = (report: string) => (report.match(/^\S+:\d+: .*(?:\n {4}.*)+/gm) ?? []).sort();
    const own = failures(run(build, 1));
    expect(own).toEqual(failures(run("typeproof docs", 1)));
    return own.map((failure) => failure.split(": ")[0]);
  }

  const textsOf = (path: string, selector: string) => selectAll(selector, fromHtml(read(path))).map(toString);

  return { root, options, read, run, change, failuresOf, textsOf };
}

/** The library, settings and included file that both sites document. */
export const SHOP = {
  "typeproof.toml": `blocks = "all"
scope = "page"
fragments = true
sources = ["includes", "docstrings"]
searchPaths = ["src"]
baseline = "known.json"
`,
  "known.json": '{ "version": 1, "failures": [] }',
  "src/shop/__init__.py": 'from shop.till import discount, total\n\n__all__ = ["discount", "total"]\n',
  "src/shop/till.py": `def total(prices: list[float]) -> float:
    """Adds up.

    Examples:
        >>> reveal_type(total([1.5]))  # Revealed type is "float"
        >>> round(total([]))  # doctest: +SKIP
        0
    """
    return sum(prices)


def discount() -> int:
    return 10
`,
  "examples/receipt.py": `import textwrap

# --8<-- [start:line]
def line(name: str) -> str:
    return textwrap.shorten(name, "20")  # E: [arg-type]
# --8<-- [end:line]
`,
};

export const CLAIMS = `from shop import total

reveal_type(total([2.5]))  # Revealed type is "float"
total("free")  # E: [arg-type]`;

export const STANDING_ALONE = `from decimal import Decimal as Above
# ---cut---
def halve(price: float) -> float:
    return price / 2

halve("ten")  # E: [arg-type]`;
