import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { lock } from "proper-lockfile";
import { describe, expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { fence, ROOT, scratch, write } from "../support/folders.ts";
import { cpython } from "../support/requirements.ts";

const RECORD = "typeproof-runs.json";

/** On a machine whose only interpreters are those that the test put in its folder. */
function command(cwd: string, words: string[]) {
  mkdirSync(join(cwd, ".tmp"), { recursive: true });
  const env = { PATH: join(cwd, ".bin"), HOME: cwd, TMPDIR: join(cwd, ".tmp") };
  const options = { cwd, env, encoding: "utf8" } as const;
  return [process.execPath, [join(ROOT, manifest.bin.typeproof), "docs", ...words], options] as const;
}

const docs = (cwd: string, ...words: string[]) => spawnSync(...command(cwd, words));
const startDocs = (cwd: string, ...words: string[]) => spawn(...command(cwd, words));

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

/** Programs, and what they do as scripts. */
const ORDINARY: [string, object][] = [
  ["help(len)", { printed: expect.stringContaining("Help on built-in function len") }],
  ["import sys\nprint(sys.stdin.buffer.read(), sys.stdout.fileno())", { printed: "b'' 1" }],
  ["import os\nprint('a')\nos.write(1, b'b')\nprint('c', end='')\nos._exit(0)", { printed: "a\nbc" }],
  [
    "import atexit\natexit.register(print, 'last')\n1 / 0  # R: ZeroDivisionError",
    { raised: "ZeroDivisionError: division by zero", at: ["__main__.py:3"], printed: "last" },
  ],
  ["class Till:\n    def __del__(self) -> None: print('gone')\ntill = Till()", { printed: "gone" }],
  [
    `import os, sys
from unittest import mock
for name in "json.dumps", "os.getpid", "sys.excepthook", "sys.stdout", "builtins.open", "builtins.str":
    mock.patch(name).start()
os.closerange(3, 100)
raise KeyError("é")  # R: KeyError`,
    { raised: "KeyError: 'é'", at: ["__main__.py:6"] },
  ],
];

function expectOutcomes(cwd: string, version: string, programs: [string, object][]) {
  expect(outcomesIn(cwd)).toEqual(expect.arrayContaining(programs.map(([, outcome]) => ({ [version]: outcome }))));
}

test("pages with a record that release 0.1.0 wrote still hold, and a fresh run agrees with it", () => {
  const cwd = scratch("run-format-1", {});
  cpSync(join(ROOT, "tests/cli/record-1"), cwd, { recursive: true });
  const before = recordOf(cwd);
  expect(docs(cwd, "--run")).toMatchObject({ status: 0, stderr: expect.stringContaining("Ran 3 examples") });
  expect(recordOf(cwd)).toBe(before);
});

test("Pyodide runs its own version, each example in a new interpreter, and goes on after an endless loop", () => {
  const run = (code: string) => fence(code, "python run=3.14");
  const page = [
    run("import sys\nsetattr(sys, 'mark', 1)"),
    run("import sys\nassert not hasattr(sys, 'mark')"),
    run("while True: print('again')"),
    run("import threading\nthreading.Thread().start()"),
    run("import os\nos.system('echo')"),
    shop("3.14"),
    ...ORDINARY.map(([code]) => run(code)),
  ];
  const cwd = scratch("run-pyodide", { "a.md": page.join("") });
  const { stdout, stderr } = docs(cwd, "--run", "--format", "json");
  expect(stderr).toContain("on Pyodide's Python 3.14");
  expect(JSON.parse(stdout).failures).toMatchObject([
    { line: 9, message: "On Python 3.14: this example does not finish within 10 seconds" },
    { line: 12, message: expect.stringContaining("needs CPython") },
    { line: 16, message: expect.stringContaining("needs CPython") },
  ]);
  expect(outcomesIn(cwd)).toHaveLength(3 + ORDINARY.length);
  expectOutcomes(cwd, "3.14", ORDINARY);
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

  test("an example runs as an ordinary script, with its threads and processes", () => {
    const programs: [string, object][] = [
      ...ORDINARY,
      ["import threading\nthreading.Timer(0.1, print, ['later']).start()", { printed: "later" }],
      ["import os\nprint('mine')\nos.system('echo theirs >/dev/stdout')", { printed: "mine\ntheirs" }],
      ["import os\nif not os.fork(): raise KeyError\nprint(os.wait()[1] != 0)", { printed: "True" }],
      [
        `import multiprocessing
def work() -> None: print("spawned")
if __name__ == "__main__": multiprocessing.get_context("spawn").Process(target=work).start()`,
        { printed: "spawned" },
      ],
      ["import tempfile\ntempfile.mkdtemp()\nprint('x' * 10**6)", { printed: `${"x".repeat(2000)}...` }],
    ];
    const cwd = project("ordinary", { "a.md": programs.map(([code]) => run(code)).join("") });
    expect(docs(cwd, "--run")).toMatchObject({ status: 0 });
    expectOutcomes(cwd, version, programs);
    expect(readdirSync(join(cwd, ".tmp"))).toEqual([]);
  });

  /** It starts a process, which on Linux leaves its group, and writes down both their ids. */
  const withChild = (cwd: string, then: string) =>
    run(`import os, subprocess, sys, time
child = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(60)"], start_new_session=sys.platform == "linux")
with open("ids", "w") as file: file.write(f"{os.getpid()} {child.pid}")
os.rename("ids", ${JSON.stringify(join(cwd, "ids"))})
${then}`);

  function leftIn(cwd: string) {
    const isAlive = (id: string) => {
      try {
        return process.kill(Number(id), 0);
      } catch {
        return false;
      }
    };
    return [...readFileSync(join(cwd, "ids"), "utf8").split(" ").filter(isAlive), ...readdirSync(join(cwd, ".tmp"))];
  }

  test.concurrent.for([
    ["with it", "pass", 0],
    ["at the time limit", "time.sleep(60)", 1],
  ] as const)("an example's processes and folder go %s", async ([, then, status], { expect }) => {
    const cwd = project(`left-${status}`, {});
    write(cwd, { "a.md": withChild(cwd, then) });
    expect(await once(startDocs(cwd, "--run"), "exit")).toEqual([status, null]);
    expect(leftIn(cwd)).toEqual([]);
  });

  test.concurrent.for(["SIGINT", "SIGKILL"] as const)("they go when we get %s", async (signal, { expect }) => {
    const cwd = project(signal, {});
    write(cwd, { "a.md": withChild(cwd, "time.sleep(60)") });
    const child = startDocs(cwd, "--run");
    await expect.poll(() => existsSync(join(cwd, "ids")), { timeout: 30_000 }).toBe(true);
    child.kill(signal);
    expect(await once(child, "exit")).toEqual([null, signal]);
    await expect.poll(() => leftIn(cwd), { timeout: 5000 }).toEqual([]);
    expect(existsSync(join(cwd, RECORD))).toBe(false);
  });

  test("a run keeps what another recorded meanwhile, and waits while that one writes", async () => {
    const cwd = project("at-once", {});
    const mark = (name: string) => JSON.stringify(join(cwd, name));
    const waits = `import os, time\nopen(${mark("began")}, "w")\nwhile not os.path.exists(${mark("go")}): time.sleep(0.01)`;
    write(cwd, { "a.md": run(waits) });
    const ended = once(startDocs(cwd, "--run"), "exit");
    await expect.poll(() => existsSync(join(cwd, "began")), { timeout: 30_000 }).toBe(true);
    const release = await lock(join(cwd, RECORD), { realpath: false });
    write(cwd, { go: "" });
    await expect.poll(() => readdirSync(join(cwd, ".tmp")), { timeout: 30_000 }).toEqual([]);
    await setTimeout(300);
    expect(existsSync(join(cwd, RECORD))).toBe(false);
    write(cwd, { [RECORD]: '{"format": 1, "runs": {"ffffffffffffffff": {"3.9": {"printed": "other"}}}}' });
    await release();
    expect(await ended).toEqual([0, null]);
    expect(outcomesIn(cwd)).toEqual([{ [version]: {} }, { "3.9": { printed: "other" } }]);
  });

  test("every way in which a program can end has an outcome or a cause", () => {
    const page = [
      run("exit(0)"),
      run("raise SystemExit(3)  # R: SystemExit: 3"),
      run("input()  # R: EOFError"),
      run("import json\njson.loads('')  # R: json.decoder.JSONDecodeError: Expecting"),
      run("def (  # R: SyntaxError  # E: [syntax]"),
      run("import threading\nthreading.Thread(target=threading.Event().wait, daemon=True).start()"),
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
