/** Runs programs on the `pyodide` package, which is CPython compiled to WebAssembly, where the project has installed it. */
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { Worker } from "node:worker_threads";
import { InputError } from "../disk.ts";
import { endedBy, TIME_LIMIT_SECONDS, TOO_SLOW, type Interpreter } from "./harness.ts";
import { resultOf, runIn, SETTINGS, type Reply } from "./in-pyodide.ts";

// It runs in a thread so that an endless loop can be stopped. Each program gets a new interpreter,
// restored from a snapshot of the first, which is ten times quicker than starting one.
const THREAD = `
const { parentPort, workerData: { entry, settings } } = require("node:worker_threads");
const { loadPyodide } = require(entry);
const options = { stdin: () => null, stdout() {}, stderr() {}, env: settings.env };
loadPyodide({ ...options, _makeSnapshot: true }).then((first) => {
  const snapshot = first.makeMemorySnapshot();
  parentPort.on("message", async ({ files, main, searchPath }) => {
    const pyodide = await loadPyodide({ ...options, _loadSnapshot: snapshot });
    const { FS } = pyodide;
    const mounted = searchPath.map((root, index) => {
      FS.mkdirTree("/mnt/" + index + "/packages");
      FS.mount(FS.filesystems.NODEFS, { root }, "/mnt/" + index + "/packages");
      return "/mnt/" + index + "/packages";
    });
    parentPort.postMessage((${String(runIn)})(pyodide, settings, { files, main, searchPath: mounted }));
  });
  parentPort.postMessage("ready");
});
`;

function locate(root: string): { entry: string; python: string } | undefined {
  for (const from of [join(root, "package.json"), import.meta.url]) {
    try {
      const entry = createRequire(from).resolve("pyodide");
      const lock = JSON.parse(readFileSync(join(dirname(entry), "pyodide-lock.json"), "utf8")) as {
        info: { python: string };
      };
      return { entry, python: lock.info.python };
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "MODULE_NOT_FOUND") throw error;
    }
  }
  return undefined;
}

export function findPyodide(version: string, root: string): Interpreter | undefined {
  const found = locate(root);
  if (!found?.python.startsWith(`${version}.`)) return undefined;
  let thread: Worker | undefined;

  async function close(): Promise<void> {
    await thread?.terminate();
    thread = undefined;
  }

  const run: Interpreter["run"] = async ({ files, main }, searchPath) => {
    if (!thread) {
      thread = new Worker(THREAD, {
        eval: true,
        execArgv: [],
        stderr: true,
        workerData: { entry: found.entry, settings: SETTINGS },
      });
      await once(thread, "message").catch((error: Error) => {
        throw new InputError(`${found.entry} cannot be started: ${error.message}`);
      });
    }
    thread.postMessage({ files, main, searchPath });
    const signal = AbortSignal.timeout(TIME_LIMIT_SECONDS * 1000);
    const result = await once(thread, "message", { signal }).then(
      ([reply]: Reply[]) => resultOf(reply),
      (error: Error) => (signal.aborted ? TOO_SLOW : endedBy(error.message)),
    );
    if ("cause" in result) await close();
    return result;
  };

  return { name: `Pyodide's Python ${found.python}`, run, close };
}
