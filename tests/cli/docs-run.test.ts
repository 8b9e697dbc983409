import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { fence, ROOT, scratch, write } from "../support/folders.ts";
import { cpython } from "../support/requirements.ts";

const RECORD = "typeproof-runs.json";

/** On a machine whose only interpreters are those that the test put in its folder. */
function docs(cwd: string, ...words: string[]) {
  mkdirSync(join(cwd, ".tmp"), { recursive: true });
  const env = { PATH: join(cwd, ".bin"), HOME: cwd, TMPDIR: join(cwd, ".tmp") };
  return spawnSync(process.execPath, [join(ROOT, manifest.bin.typeproof), "docs", ...words], {
    cwd,
    env,
    encoding: "utf8",
  });
}

const recordOf = (cwd: string) => readFileSync(join(cwd, RECORD), "utf8");
const outcomesIn = (cwd: string) => Object.values(JSON.parse(recordOf(cwd)).runs);

const shop = (version: string) =>
  fence("RATE = 0", 'python example=shop title="site-packages/rates/__init__.py"') +
  fence("", 'text example=shop title="site-packages/rates/py.typed"') +
  fence(
    "from rates import RATE\nprint(object(), __file__)\n1 / RATE  # R: ZeroDivisionError",
    'python example=shop title="shop/till.py"',
  ) +
  fence("", 'python example=shop title="shop/__init__.py"') +
  fence("from . import till", `python example=shop title="shop/main.py" run=${version}`);

const SHOP_OUTCOME = {
  raised: "ZeroDivisionError: division by zero",
  at: ["shop/main.py:1", "shop/till.py:3"],
  printed: "<object object at 0x...> shop/till.py",
};

test("Pyodide runs its own version, each example in a new interpreter, and goes on after an endless loop", () => {
  const run = (code: string) => fence(code, "python run=3.14");
  const page = [
    run("import sys\nsetattr(sys, 'mark', 1)"),
    run("import sys\nassert not hasattr(sys, 'mark')"),
    run("while True: print('again')"),
    run("import threading\nthreading.Thread().start()"),
    shop("3.14"),
  ];
  const cwd = scratch("run-pyodide", { "a.md": page.join("") });
  const { stdout, stderr } = docs(cwd, "--run", "--format", "json");
  expect(stderr).toContain("on Pyodide's Python 3.14");
  expect(JSON.parse(stdout).failures).toMatchObject([
    { line: 9, message: "On Python 3.14: this example does not finish within 10 seconds" },
    { line: 12, message: expect.stringContaining("needs CPython") },
  ]);
  expect(outcomesIn(cwd)).toHaveLength(3);
  expect(outcomesIn(cwd)).toContainEqual({ "3.14": SHOP_OUTCOME });
});

const python = cpython();

describe.skipIf(!python || process.platform === "win32")("on CPython", () => {
  const probe = "import sys; print('%d.%d' % sys.version_info[:2]); print(sys.executable)";
  const [version, executable] = python ? spawnSync(python, ["-c", probe], { encoding: "utf8" }).stdout.split("\n") : [];
  const run = (code: string, versions = version) => fence(code, `python run="${versions}"`);

  function project(name: string, files: Record<string, string>, installedAt = ".bin/python3") {
    const cwd = scratch(`run-${name}`, { ...files, [installedAt]: `#!/bin/sh\nexec '${executable}' "$@"\n` });
    chmodSync(join(cwd, installedAt), 0o755);
    return cwd;
  }

  test.each([
    `.bin/python${version}`,
    `.pyenv/versions/${version}.1/bin/python3`,
    `.local/share/uv/python/cpython-${version}.1-linux-x86_64-gnu/bin/python3`,
  ])("an example of several files runs on %s, and leaves nothing behind", (place) => {
    const cwd = project("found", { "a.md": shop(version) }, place);
    expect(docs(cwd, "--run")).toMatchObject({ status: 0, stderr: expect.stringContaining(`on CPython ${version}.`) });
    expect(outcomesIn(cwd)).toEqual([{ [version]: SHOP_OUTCOME }]);
    expect(readdirSync(join(cwd, ".tmp"))).toEqual([]);
  });

  test("only --run and --check-runs execute anything, and only --run writes", () => {
    const cwd = project("inert", {});
    const mark = join(cwd, "ran");
    write(cwd, { "a.md": run(`open(${JSON.stringify(mark)}, "w")`) });
    expect(docs(cwd, "--update")).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("typeproof docs --run a.md"),
    });
    expect(existsSync(mark)).toBe(false);
    expect(docs(cwd, "--check-runs").status).toBe(1);
    expect([existsSync(mark), existsSync(join(cwd, RECORD))]).toEqual([true, false]);
  });

  test("--check-runs fails where the library no longer does what the record says", () => {
    const cwd = project("afresh", {
      "typeproof.toml": 'searchPaths = ["src"]',
      "src/till.py": "TOTAL = 1",
      "a.md": run("import till\nprint(till.TOTAL)"),
    });
    expect([docs(cwd, "--run").status, docs(cwd, "--check-runs").status]).toEqual([0, 0]);
    const before = recordOf(cwd);
    write(cwd, { "src/till.py": "TOTAL = 2" });
    expect(docs(cwd, "--check-runs")).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/a.md:1: .*record differs[^]*"1"[^]*"2"/),
    });
    expect(recordOf(cwd)).toBe(before);
    expect(readdirSync(join(cwd, "src"))).toEqual(["till.py"]);
  });

  test("outcomes on absent interpreters are kept, and unused ones dropped only by a run of everything", () => {
    const cwd = project("kept", { "a.md": run("print(1)", `3.5 ${version}`), "b.md": run("print(2)") });
    expect(docs(cwd, "--run")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("Python 3.5 was not found"),
    });
    write(cwd, {
      [RECORD]: recordOf(cwd).replace('{"printed":"1"}', '$&, "3.5": {"printed":"old"}'),
      "b.md": run("print(3)"),
    });
    expect(docs(cwd, "--run", "b.md").status).toBe(0);
    expect(outcomesIn(cwd)).toHaveLength(3);
    expect(docs(cwd, "--run").status).toBe(0);
    expect(
      recordOf(cwd)
        .match(/(?<="printed":")\w+/g)
        ?.sort(),
    ).toEqual(["1", "3", "old"]);
  });

  test("every way in which a program can end has an outcome or a cause", () => {
    const page = [
      run("exit(0)"),
      run("raise SystemExit(3)  # R: SystemExit: 3"),
      run("input()  # R: EOFError"),
      run("import json\njson.loads('')  # R: json.decoder.JSONDecodeError: Expecting"),
      run("def (  # R: SyntaxError  # E: [syntax]"),
      run("import threading\nthreading.Thread(target=threading.Event().wait).start()"),
      fence("MINE = 1", 'python example=own title="json.py"'),
      fence("import json\nassert vars(json)['MINE']", `python example=own run=${version}`),
      run("import os\nos._exit(4)"),
    ];
    const { stdout } = docs(project("endings", { "a.md": page.join("") }), "--run", "--format", "json");
    expect(JSON.parse(stdout).failures).toMatchObject([
      { message: expect.stringContaining("ends the interpreter (status 4)") },
    ]);
  });
});
