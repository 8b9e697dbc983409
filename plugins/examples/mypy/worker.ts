/** One Python process that runs mypy again and again, since starting mypy costs more than checking an example. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync } from "node:fs";
import { join, sep } from "node:path";
import { createInterface } from "node:readline";
import type { Host } from "../../../checker/index.ts";
import { InputError } from "../disk.ts";
import { remove, SITE_PACKAGES, writeFiles, type FileTexts } from "../scratch.ts";

export interface MypyOutput {
  readonly output: string;
  readonly errors: string;
  readonly status: number;
}

export interface MypyWorker {
  run(files: FileTexts, words: readonly string[], host?: Host): Promise<MypyOutput>;
  close(): Promise<void>;
}

// The empty virtual environment receives each example's `site-packages/`, and hides what is installed beside mypy.
const DRIVER = `
import json, os, sys, sysconfig, venv
from mypy import api

answers, sys.stdout = sys.stdout, sys.stderr
def answer(value):
    print(json.dumps(value), file=answers, flush=True)

home = os.getcwd()
base = os.path.join(home, "environment")
windows = os.name == "nt"
venv.create(base, symlinks=not windows)
scheme = "nt" if windows else "posix_prefix"
answer({
    "python": os.path.join(base, "Scripts/python.exe" if windows else "bin/python"),
    "packages": sysconfig.get_path("purelib", scheme, {"base": base, "platbase": base}),
})
for line in sys.stdin:
    os.chdir(os.path.join(home, "example"))
    words, folders = json.loads(line)
    os.environ["MYPYPATH"] = os.pathsep.join(folders)
    output, errors, status = api.run(words)
    os.chdir(home)
    answer({"output": output, "errors": errors, "status": status})
`;

export async function startWorker(python: string, folder: string): Promise<MypyWorker> {
  const [example, cache] = [join(folder, "example"), join(folder, "cache")];
  mkdirSync(cache, { recursive: true });
  const child = spawn(python, ["-X", "utf8", "-c", DRIVER], { cwd: folder });
  const closed = once(child, "close");
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  let complaints = "";
  child.stderr.on("data", (chunk: Buffer) => (complaints += String(chunk)));
  child.stdin.on("error", (error) => (complaints += error.message));

  async function nextAnswer<T>(): Promise<T> {
    const { done, value } = await lines.next();
    if (!done) return JSON.parse(value) as T;
    await closed;
    throw new InputError(`mypy stopped in ${python}:\n${complaints.trim()}`);
  }

  const environment = await nextAnswer<{ python: string; packages: string }>();

  async function run(files: FileTexts, words: readonly string[], host?: Host): Promise<MypyOutput> {
    const installed = host?.installedFolders?.(undefined) ?? [];
    const entries = Object.entries(files);
    const own = entries.filter(([path]) => !path.startsWith(SITE_PACKAGES));
    const packaged = entries
      .filter(([path]) => path.startsWith(SITE_PACKAGES))
      .map(([path, text]) => [path.slice(SITE_PACKAGES.length), text] as const);
    [example, environment.packages].forEach(remove);
    writeFiles(example, Object.fromEntries(own));
    writeFiles(environment.packages, { ...Object.fromEntries(packaged), "typeproof.pth": installed.join("\n") });
    const caching = ["--no-sqlite-cache", "--cache-dir", cache];
    child.stdin.write(
      `${JSON.stringify([["--python-executable", environment.python, ...caching, ...words], host?.libraryFolders ?? []])}\n`,
    );
    const { output, errors, status } = await nextAnswer<MypyOutput>();
    forget(
      cache,
      [...own, ...packaged].map(([path]) => path),
    );
    const asInExample = (text: string): string =>
      text.replaceAll(environment.packages + sep, SITE_PACKAGES).replaceAll(example + sep, "");
    return { output: asInExample(output), errors: asInExample(errors), status };
  }

  async function close(): Promise<void> {
    child.kill();
    await closed;
  }

  return { run, close };
}

/** The standard library stays cached. An example's modules must not, since the next example may reuse their names. */
function forget(cache: string, paths: readonly string[]): void {
  const stem = (name: string): string => name.split(".")[0].replace(/-stubs$/, "");
  const names = new Set(paths.flatMap((path) => path.split("/").map(stem)));
  for (const version of readdirSync(cache).filter((name) => /^\d/.test(name))) {
    for (const entry of readdirSync(join(cache, version)))
      if (names.has(stem(entry))) remove(join(cache, version, entry));
  }
}
