import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdirSync, readdirSync, readFileSync, statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, describe, expect, test } from "vitest";
import type { CheckRequest } from "../../../checker/index.ts";
import { takeSnapshot } from "../../../host/snapshot.ts";
import { createMypyChecker, type MypyChecker } from "../../../plugins/examples/mypy/engine.ts";
import { ROOT, scratch, write } from "../../support/folders.ts";
import { pythonWithMypy } from "../../support/requirements.ts";

const example = (main: string, others: Record<string, string> = {}): CheckRequest => ({
  files: { ...others, "__main__.py": main },
  entry: ["__main__.py"],
});

/** It notes each run of mypy, and gives every call of `till.total` one type. */
const plugin = (type: string) => `
import pathlib
from mypy.plugin import Plugin

class Totals(Plugin):
    def get_function_hook(self, name):
        return (lambda call: call.api.named_generic_type("builtins.${type}", [])) if name == "till.total" else None

def plugin(version):
    print("plugins may print")
    with open(pathlib.Path(__file__).with_suffix(".log"), "a") as log:
        log.write("x")
    return Totals
`;

const python = pythonWithMypy();

describe.skipIf(!python || process.platform === "win32")("mypy as a checker", () => {
  let opened: MypyChecker | undefined;
  const checker = () => (opened ??= createMypyChecker());
  const messages = (request: CheckRequest) =>
    checker()
      .check(request)
      .diagnostics.map(({ message }) => message);
  afterAll(() => opened?.close());

  /** Gives what completes a request with the project as it is on disk. */
  function projectIn(root: string, hasConfig = true) {
    const open = () => takeSnapshot(root, [join(root, "src")], undefined);
    let snapshot = open();
    return (request: CheckRequest): CheckRequest => {
      if (snapshot.isStale()) snapshot = open();
      return { ...request, flags: hasConfig ? ["--config-file", join(root, "mypy.ini")] : [], host: snapshot.host };
    };
  }

  test("examples that share a run get the answers that they get alone", () => {
    const first = { "block_1.py": "import absent\nclass Till: ...\nsize: int = ''" };
    const second = { ...first, "block_2.py": "from block_1 import *\nimport yaml\ntill = Till()" };
    const requests = [
      example("import jsn\nimport yaml.loader\nimport toml, lost"),
      example("import lost  # type: ignore\nfrom gone import thing"),
      example("def load() -> None:\n    import lost\nimport gone"),
      example("try:\n    import lost\nexcept ImportError:\n    import yaml"),
      example("from block_1 import *\nreveal_type(Till())", first),
      example("from block_2 import *\nimport toml\nreveal_type(till)\ntill.open()", second),
      example("import block_1\nblock_1.Tills", first),
      example("from block_1 import size\nreveal_type(size)", { "block_1.py": "size = b''" }),
      example("import block_1"),
      example("import os, path\nreveal_type(os.path.sep + path.end)", { "path.py": "end = ''" }),
      example("import till\ndef f(till: int) -> None: ...\nf(till='')", { "till.py": "" }),
      example("import json\nreveal_type(json.loads)", { "json.py": "loads = 1" }),
      example("import json\nreveal_type(json.JSONDecoder())"),
      example("import ping\nreveal_type(ping.x)", {
        "ping.py": "import pong\nx = pong.y",
        "pong.py": "import ping\ny = 1",
      }),
      example("total = = 1"),
      example("len(1)\nbreak"),
      example("from block_1 import *", { "block_1.py": "def (" }),
    ];
    const inOrder = (request: CheckRequest) => {
      const { diagnostics, isBlocked } = checker().check(request);
      return { isBlocked, diagnostics: diagnostics.toSorted((a, b) => a.file.localeCompare(b.file)) };
    };
    const root = scratch("mypy-shared", { "src/unused.py": "" });
    const [alone, together] = [projectIn(root, false), projectIn(root, false)];
    checker().prepare(requests.map(together));
    expect(requests.map(together).map(inOrder)).toEqual(requests.map(alone).map(inOrder));
    expect(messages(together(requests[4]))).toContain('Revealed type is "block_1.Till"');
  }, 60_000);

  test("pages of blocks with failed imports take a few runs, and no answer is asked for twice", () => {
    const root = scratch("mypy-bulk", {
      "mypy.ini": "[mypy]\nplugins = tools/totals.py",
      "tools/totals.py": plugin("bytes"),
      "src/till.py": "def total() -> object: ...",
    });
    const complete = projectIn(root);
    const requests = Array.from({ length: 100 }, (_, page) => {
      const earlier = { "block_1.py": `import absent_${page}, till\npaid = till.total()` };
      return complete(example(`from block_1 import *\nimport lost_${page}\nreveal_type(paid)`, earlier));
    });
    checker().prepare(requests);
    for (const request of requests) expect(messages(request)).toContain('Revealed type is "bytes"');
    expect(readFileSync(join(root, "tools/totals.log"), "utf8")).toHaveLength(2);
  }, 60_000);

  test("answers follow the library and its plugin, even where an edit keeps a file's size and time", () => {
    const root = scratch("mypy-stale", {
      "mypy.ini": "[mypy]\nplugins = totals",
      "src/totals.py": plugin("int"),
      "src/till/__init__.py": "def total() -> object: ...\nrate: int",
    });
    const complete = projectIn(root);
    const said = () => messages(complete(example("import till.tax\nreveal_type((till.total(), till.rate))")));
    expect(said()[0]).toContain('"till.tax"');
    write(root, { "src/till/tax.py": "" });
    expect(said()).toEqual(['Revealed type is "tuple[int, int]"']);
    const { atime, mtime } = statSync(join(root, "src/till/__init__.py"));
    write(root, { "src/till/__init__.py": "def total() -> object: ...\nrate: str" });
    utimesSync(join(root, "src/till/__init__.py"), atime, mtime);
    expect(said()).toEqual(['Revealed type is "tuple[int, str]"']);
    write(root, { "src/totals.py": plugin("str") });
    expect(said()).toEqual(['Revealed type is "tuple[str, str]"']);
    write(root, { "src/till/tax.py": "x = = 1" });
    expect(checker().check(complete(example("import till.tax")))).toMatchObject({
      isBlocked: true,
      diagnostics: [{ file: join(root, "src/till/tax.py"), code: "syntax" }],
    });
  }, 60_000);

  test("a file that is saved while mypy is first reading it is read again", () => {
    const saves = `
from mypy.plugin import Plugin
class Editor(Plugin):
    def get_function_hook(self, name):
        if name == "till.total":
            with open(__file__.replace("editor", "till"), "w") as file:
                file.write("def total() -> str: ...")
def plugin(version):
    return Editor`;
    const root = scratch("mypy-saved", {
      "mypy.ini": "[mypy]\nplugins = editor",
      "src/editor.py": saves,
      "src/till.py": "def total() -> int: ...",
    });
    expect(messages(projectIn(root)(example("import till\nreveal_type(till.total())")))).toEqual([
      'Revealed type is "str"',
    ]);
  }, 60_000);

  test("a plugin that is absent or ends mypy is the project's fault, and the checker goes on afterwards", () => {
    const root = scratch("mypy-broken", { "mypy.ini": "[mypy]\nplugins = totals", "src/unused.py": "" });
    const complete = projectIn(root);
    expect(() => messages(complete(example("1")))).toThrow(/mypy.ini:2: Error importing plugin "totals"/);
    write(root, { "src/totals.py": "import os\nos._exit(3)" });
    expect(() => messages(complete(example("1")))).toThrow(/mypy stopped in .*: status 3/);
    expect(messages(example("reveal_type(len(''))"))).toEqual(['Revealed type is "int"']);
  }, 60_000);

  test.each(["ends", "is killed"])(
    "nothing is left when a program that never closed it %s",
    async (ending) => {
      const folder = scratch("mypy-left", {});
      mkdirSync(folder, { recursive: true });
      const code = `
      import { createMypyChecker } from "${pathToFileURL(join(ROOT, "plugins/examples/mypy/engine.ts"))}";
      createMypyChecker().check({ files: { "a.py": "(" }, entry: ["a.py"] });
      ${ending === "ends" ? "" : 'process.kill(process.pid, "SIGKILL");'}`;
      const words = ["--import", "tsx", "--input-type=module", "--eval", `process.env.TMPDIR = "${folder}"; ${code}`];
      const child = spawn(process.execPath, words, { cwd: ROOT, stdio: "inherit" });
      expect(await once(child, "exit")).toEqual(ending === "ends" ? [0, null] : [null, "SIGKILL"]);
      await expect.poll(() => readdirSync(folder), { timeout: 10_000 }).toEqual([]);
    },
    60_000,
  );

  test("the project's own mypy is preferred", () => {
    const root = scratch("mypy-own", { "found/mypy-9.9.dist-info/METADATA": "Name: mypy\nVersion: 9.9\n" });
    const executable = spawnSync(python ?? "", ["-c", "import sys; print(sys.executable)"])
      .stdout.toString()
      .trim();
    write(root, {
      "own/python": `#!/bin/sh\nPYTHONPATH=found exec '${executable}' "$@"`,
      "bare/python": "#!/bin/sh\nexit 1",
    });
    for (const name of ["own", "bare"]) chmodSync(join(root, name, "python"), 0o755);
    expect(createMypyChecker({ root, pythonExecutable: "own/python" }).mypy.version).toBe("9.9");
    expect(createMypyChecker({ root, pythonExecutable: "bare/python" }).mypy.version).toBe("2.4.0");
  });
});
