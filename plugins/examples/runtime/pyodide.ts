/** Runs programs on the `pyodide` package, which is CPython compiled to WebAssembly, where the project has installed it. */
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { Worker } from "node:worker_threads";
import { InputError } from "../disk.ts";
import {
  apart,
  endedBy,
  HARNESS,
  MOST_BYTES,
  outcomeOf,
  TIME_LIMIT_SECONDS,
  TOO_SLOW,
  type Interpreter,
  type RunResult,
  type Traces,
} from "./harness.ts";

// In Node, `os.system` would start a real shell, outside the example's folder and with our own output.
const LAUNCH = `${HARNESS}
import json, typeproof_host as host
del sys.modules["typeproof_host"]

def refuse_shell(event, _):
    if event == "os.system":
        raise OSError("emscripten does not support processes")

sys.addaudithook(refuse_shell)
host.traces.standardLibrary = os.path.dirname(os.__file__)
try:
    run(*json.loads(host.order), lambda data: setattr(host.traces, "report", data.decode("utf-8", "replace")))
except SystemExit:
    pass
except BaseException as error:
    try:
        sys.excepthook(type(error), error, error.__traceback__)
    except BaseException:
        pass
`;

// It runs in a thread so that an endless loop can be stopped. Each program gets a new interpreter,
// restored from a snapshot of the first, which is ten times quicker than starting one.
const THREAD = `
const { parentPort, workerData: { entry, launch } } = require("node:worker_threads");
const { loadPyodide } = require(entry);
const env = { PYTHONHASHSEED: "0", PYTHONUNBUFFERED: "1", PYTHONDONTWRITEBYTECODE: "1" };
const options = { stdin: () => null, stdout() {}, stderr() {}, env };
loadPyodide({ ...options, _makeSnapshot: true }).then((first) => {
  const snapshot = first.makeMemorySnapshot();
  parentPort.on("message", async ({ files, main, searchPath }) => {
    const pyodide = await loadPyodide({ ...options, _loadSnapshot: snapshot });
    const { FS } = pyodide;
    const folder = "/tmp/example";
    for (const [path, text] of Object.entries(files)) {
      FS.mkdirTree((folder + "/" + path).replace(/[/][^/]*$/, ""));
      FS.writeFile(folder + "/" + path, text);
    }
    const mounted = searchPath.map((root, index) => {
      FS.mkdirTree("/mnt/" + index + "/packages");
      FS.mount(FS.filesystems.NODEFS, { root }, "/mnt/" + index + "/packages");
      return "/mnt/" + index + "/packages";
    });
    const printed = Buffer.alloc(${MOST_BYTES});
    let length = 0;
    pyodide.setStdout({ write: (bytes) => ((length += Buffer.from(bytes).copy(printed, length)), bytes.length) });
    const traces = { report: "", folder, searchPath: mounted };
    pyodide.registerJsModule("typeproof_host", { traces, order: JSON.stringify([folder, main, mounted]) });
    try {
      // Python's own calls, which use no module that an example could patch. The second runs what is due at exit.
      pyodide._module._PyRun_SimpleString(pyodide._module.stringToNewUTF8(launch));
      pyodide._module._Py_FinalizeEx();
    } catch (error) {
      const reason = error.status === undefined ? error.message.split("\\n")[0] : "status " + error.status;
      if (error.status !== 0 && !traces.report) return parentPort.postMessage({ reason });
    }
    parentPort.postMessage({ ...traces, printed: printed.toString("utf8", 0, length) });
  });
  parentPort.postMessage("ready");
});
`;

/** What WebAssembly lacks says nothing about Python, and must not be recorded as an outcome. */
const UNSUPPORTED = /stack switching|can't start new thread|emscripten does not support|pyodide/i;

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
        workerData: { entry: found.entry, launch: apart(LAUNCH) },
      });
      await once(thread, "message").catch((error: Error) => {
        throw new InputError(`${found.entry} cannot be started: ${error.message}`);
      });
    }
    thread.postMessage({ files, main, searchPath });
    const signal = AbortSignal.timeout(TIME_LIMIT_SECONDS * 1000);
    const result = await once(thread, "message", { signal }).then(
      ([reply]: (Traces | { reason: string })[]): RunResult =>
        "reason" in reply ? endedBy(reply.reason) : outcomeOf(reply),
      (error: Error) => (signal.aborted ? TOO_SLOW : endedBy(error.message)),
    );
    if ("cause" in result) await close();
    else if (UNSUPPORTED.test(result.raised ?? ""))
      return { cause: `This example needs CPython, since Pyodide cannot run it (${result.raised})` };
    return result;
  };

  return { name: `Pyodide's Python ${found.python}`, run, close };
}
