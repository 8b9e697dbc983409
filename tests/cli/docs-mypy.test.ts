import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { typeproof } from "../support/command.ts";
import { fence, scratch } from "../support/folders.ts";
import { pythonWithMypy } from "../support/requirements.ts";

function withMypy(files: Record<string, string>, env = process.env) {
  return typeproof(scratch("engine-mypy", files), ["docs", "--engine", "mypy", "--format", "json"], env);
}

test("without mypy, it says how to get one", () => {
  expect(withMypy({ "a.md": fence("reveal_type(1)") }, { PATH: "" })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('run "pip install mypy"'),
  });
});

describe.skipIf(!pythonWithMypy())("mypy", () => {
  const file = (example: string, title: string, code: string, language = "python") =>
    fence(code, `${language} example=${example} title="${title}"`);
  const usesTill = (example: string, type: string) =>
    fence(`from till import total\nreveal_type(total)  # Revealed type is "${type}"`, `python example=${example}`);
  const missing =
    "import absent  # E: [import-not-found]\n# N: See https://mypy.readthedocs.io/en/stable/running_mypy.html#missing-imports";

  test("names its version, and judges each example as if it were alone", () => {
    const holds = [
      fence('class Till: ...\nreveal_type(Till())  # Revealed type is "__main__.Till"'),
      fence("Till()  # E: [name-defined]"),
      fence("total = = 1  # E: [syntax]"),
      fence(`${missing}\n`),
      fence(missing),
      file("a", "till.py", "total: int") + usesTill("a", "int"),
      file("b", "till.py", "total: str") + usesTill("b", "str"),
      file("c", "site-packages/till-stubs/__init__.pyi", "total: bytes") + usesTill("c", "bytes"),
      file("d", "site-packages/till/__init__.py", "") + fence("import till  # E: [import-untyped]", "python example=d"),
      file("e", "mypy.ini", "[mypy]\npython_version = 3.10", "ini") +
        fence("from typing import Self  # E: [attr-defined]", "python example=e"),
      fence("import mypy  # E: [import-not-found]"),
    ];
    const fails = fence("len(1)  # E: [misc]\nlen(2)") + fence("pass", 'python flags="--no-such-flag"');
    const { status, stdout, stderr } = withMypy({ "holds.md": holds.join(""), "fails.md": fails });
    expect(stderr).toContain("The checker is mypy 2.4.0");
    expect(JSON.parse(stdout).failures).toMatchObject([
      { file: "fails.md", line: 2, kind: "mismatch" },
      { file: "fails.md", line: 3, kind: "unexpected" },
      { file: "fails.md", line: 5, kind: "malformed", message: expect.stringContaining("--no-such-flag") },
    ]);
    expect(status).toBe(1);
  });

  test("is the engine of a project with plugins, and --update writes what they say into included files", () => {
    const plugin = `
from mypy.plugin import Plugin
class Shop(Plugin):
    def get_function_hook(self, name):
        return (lambda call: call.api.named_generic_type("builtins.bytes", [])) if name == "builtins.id" else None
def plugin(version): return Shop
`;
    const claim = (type: string) => `reveal_type(id(1))  # Revealed type is "${type}"\n`;
    const cwd = scratch("engine-hooks", {
      "typeproof.toml": 'engine = "mypy"\nmypyConfig = "mypy.ini"',
      "mypy.ini": "[mypy]\nplugins = plugin.py",
      "plugin.py": plugin,
      "a.md": "{* shown/a.py *}\n\n{* shown/b.py *}",
      ...{ "shown/__init__.py": "", "shown/a.py": claim("int"), "shown/b.py": claim("bytes") },
    });
    const { status, stdout, stderr } = typeproof(cwd, ["docs", "--update"], process.env);
    expect([status, readFileSync(join(cwd, "shown/a.py"), "utf8")]).toEqual([0, claim("bytes")]);
    expect(stdout + stderr).not.toContain("plugins");
  });
});
