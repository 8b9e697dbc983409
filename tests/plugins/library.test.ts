import { rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createChecker } from "../../checker/index.ts";
import { configure } from "../../checker/program/options/configuration.ts";
import { createFiles } from "../../checker/program/modules/files.ts";
import { createSession } from "../../checker/program/running/session.ts";
import { takeSnapshot } from "../../host/snapshot.ts";
import { summary } from "../../plugins/examples/report/report.ts";
import { createVerifier } from "../../plugins/examples/verdict/verifier.ts";
import { fence, scratch, write } from "../support/folders.ts";
import { cpython } from "../support/requirements.ts";
import { createEnvironment } from "../support/transcripts.ts";

const LIBRARY = {
  "src/shop/__init__.py": "from shop.till import total as total\n",
  "src/shop/till.py":
    'import settings, shop\nfrom shop import tax\ndef total(cents: int) -> int: ...\nrate = tax.RATE\nmode = settings.MODE\nextra: shop.extra.Gift\n1 + ""\n',
  "src/shop/tax.py":
    "from shop import till\nRATE = 0.2\nback = till.rate\nclass Box[T]:\n    def get(self) -> T: ...\n",
  "src/shop/extra.py": "class Gift: ...\n",
};
const python = cpython();

function openDocs(name: string, config: string, files = {}) {
  const folder = scratch(name, { ...LIBRARY, "docs/typeproof.toml": config, ...files });
  const verifier = createVerifier({}, folder);
  const failuresOf = (page: string) =>
    verifier.verify("docs/page.md", page).failures.map(({ message, actual }) => actual ?? message);
  return { folder, failuresOf };
}

describe("an example that imports a library", () => {
  const CALL = fence("import shop\nshop.total('3')  # E: [arg-type]");

  test("finds it on a search path, and does not answer for its errors", () => {
    expect(openDocs("library", 'searchPaths = ["../src"]').failuresOf(CALL)).toEqual([]);
    expect(openDocs("library", "").failuresOf(CALL)[0]).toContain('library stub for module named "shop"');
  });

  test("is checked against the library as it now is", () => {
    const { folder, failuresOf } = openDocs("library-change", 'searchPaths = ["../src"]');
    expect(failuresOf(CALL)).toEqual([]);
    write(folder, { "src/shop/till.pyi": "def total(cents: str) -> int: ...\n" });
    expect(failuresOf(CALL)).toHaveLength(1);
    write(folder, { "src/shop/till.pyi": "def total(cents: int) -> int: ...\n" });
    expect(failuresOf(CALL)).toEqual([]);
    rmSync(join(folder, "src/shop"), { recursive: true });
    expect(failuresOf(CALL)[0]).toContain("import-not-found");
  });

  test("fails if the library cannot be parsed, though it claims nothing", () => {
    const { folder } = openDocs("library-broken", 'searchPaths = ["../src"]', { "src/shop/tax.py": "\ndef (" });
    const { failures } = createVerifier({}, folder).verify("docs/page.md", fence("import shop.tax", "python check"));
    expect(failures).toMatchObject([{ line: 1, message: expect.stringContaining("src/shop/tax.py:2") }]);
  });

  test.skipIf(!python)("finds it in a Python environment, through an editable install", () => {
    const { folder, failuresOf } = openDocs("library-environment", 'pythonExecutable = "../.venv"', {
      "src/shop/py.typed": "",
    });
    const packages = createEnvironment(python!, join(folder, ".venv"));
    expect(failuresOf(CALL)[0]).toContain("import-not-found");
    write(packages, { "shop.pth": join(folder, "src") });
    expect(failuresOf(CALL)).toEqual([]);
  });

  test("is checked under mypy's config file, unless it has its own", () => {
    const { folder, failuresOf } = openDocs("library-config", 'mypyConfig = "../pyproject.toml"', {
      "pyproject.toml": '[tool.mypy]\nstrict = true\nmypy_path = "src"\nfiles = "src"\nplugins = ["pydantic.mypy"]',
    });
    expect(failuresOf(CALL + fence("def f(x): ...  # E: [no-untyped-def]"))).toEqual([]);
    expect(
      failuresOf(fence("[mypy]", 'ini title="mypy.ini" example=a') + fence("def f(x): ...", "python example=a")),
    ).toEqual([]);
    expect(summary([createVerifier({}, folder).verify("docs/page.md", CALL)])).toMatch(
      /all hold\. The mypy plugins of pyproject\.toml did not run; engine = "mypy" runs them\.$/,
    );
  });

  test.each([
    ['searchPaths = ["../source"]', "source is no folder"],
    ['pythonExecutable = "absent"', "Invalid python executable"],
    ['mypyConfig = "absent.ini"', "Cannot find config file"],
  ])("is not checked with %s", (config, cause) => {
    expect(() => openDocs("library-wrong", config).failuresOf(CALL)).toThrow(cause);
  });
});

describe("a library that checks share", () => {
  const folder = scratch("library-shared", LIBRARY);
  const newHost = () => takeSnapshot(folder, [join(folder, "src")], undefined).host;
  const REVEAL = "from shop import till, tax\nreveal_type((till.rate, till.mode, till.extra, tax.back))\n";
  const REQUESTS = [
    { "main.py": REVEAL },
    { "main.py": `import shop.extra\n${REVEAL}reveal_type(shop.extra.Gift())` },
    { "main.py": `import shop.tax\n${REVEAL}shop.extra` },
    { "main.py": REVEAL, "settings.py": "MODE = 'own'" },
    { "main.py": REVEAL, "site-packages/settings-stubs/__init__.pyi": "MODE: bytes" },
    {
      "main.py": `${REVEAL}till.mode = 1\ntax.RATE = ""\nclass Mine(tax.Box[int]): ...\nbox: tax.Box[object] = Mine()`,
    },
    { "main.py": "from shop.till import tax", "mypy.ini": "[mypy]\nstrict = True" },
    { "main.py": "from shop.till import tax" },
    { "main.py": "import shop\nreveal_type(shop.own)", "shop.py": "own = 1" },
  ].map((files) => ({ files, entry: ["main.py"] }));

  test("gives each the result that it has alone, after any other", () => {
    const checker = createChecker();
    const alone = REQUESTS.map((request) => checker.check({ ...request, host: newHost() }));
    expect(alone[3].diagnostics[0].message).toContain("tuple[float, str, Any,");
    for (const first of REQUESTS) {
      const host = newHost();
      checker.check({ ...first, host });
      expect(REQUESTS.map((request) => checker.check({ ...request, host }))).toEqual(alone);
    }
  });

  test("is analysed once", () => {
    const [session, host] = [createSession(), newHost()];
    const [first, second] = REQUESTS.slice(0, 2).map(({ files: given, entry }) => {
      const files = createFiles(given, host);
      return session.run(files, entry, configure([], files)).program.borrowed.get("shop.till");
    });
    expect(first).toBeDefined();
    expect(second === first).toBe(true);
  });
});
