/** Runs one program in a Pyodide that has just started. The command does so in Node, and the Run button in a browser. */
import type { PyodideAPI } from "pyodide";
import type { FileTexts } from "../scratch.ts";
import { apart, endedBy, HARNESS, MOST_BYTES, outcomeOf, type RunResult, type Traces } from "./harness.ts";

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

/** What WebAssembly lacks says nothing about Python, and must not be recorded as an outcome. */
const UNSUPPORTED = /stack switching|can't start new thread|emscripten does not support|pyodide/i;

export const SETTINGS = {
  launch: apart(LAUNCH),
  mostBytes: MOST_BYTES,
  env: { PYTHONHASHSEED: "0", PYTHONUNBUFFERED: "1", PYTHONDONTWRITEBYTECODE: "1" },
};

/** What the run left, or why the interpreter ended. */
export type Reply = Traces | { readonly reason: string };

/** Python's own calls, which use no module that an example could patch. */
interface Core {
  stringToNewUTF8(text: string): number;
  _PyRun_SimpleString(text: number): number;
  _Py_FinalizeEx(): number;
}

/** Node's thread is made from this function's text, so it may use nothing around it, and name no function inside. */
export function runIn(
  pyodide: unknown,
  { launch, mostBytes }: typeof SETTINGS,
  { files, main, searchPath }: { files: FileTexts; main: string; searchPath: readonly string[] },
): Reply {
  const python = pyodide as PyodideAPI & { _module: Core };
  const folder = "/tmp/example";
  for (const [path, text] of Object.entries(files)) {
    python.FS.mkdirTree(`${folder}/${path}`.replace(/\/[^/]*$/, ""));
    python.FS.writeFile(`${folder}/${path}`, text);
  }
  const printed: number[] = [];
  python.setStdout({
    write(bytes: Uint8Array) {
      for (const byte of bytes.subarray(0, mostBytes - printed.length)) printed.push(byte);
      return bytes.length;
    },
  });
  const traces = { report: "", folder, searchPath, standardLibrary: "" };
  python.registerJsModule("typeproof_host", { traces, order: JSON.stringify([folder, main, searchPath]) });
  try {
    python._module._PyRun_SimpleString(python._module.stringToNewUTF8(launch));
    // It runs what is due at exit.
    python._module._Py_FinalizeEx();
  } catch (error) {
    const { status, message } = error as Error & { status?: number };
    const reason = status === undefined ? message.split("\n")[0] : `status ${status}`;
    if (status !== 0 && !traces.report) return { reason };
  }
  return { ...traces, printed: new TextDecoder("utf-8", { ignoreBOM: true }).decode(Uint8Array.from(printed)) };
}

export function resultOf(reply: Reply): RunResult {
  if ("reason" in reply) return endedBy(reply.reason);
  const outcome = outcomeOf(reply);
  return UNSUPPORTED.test(outcome.raised ?? "")
    ? { cause: `This example needs CPython, since Pyodide cannot run it (${outcome.raised})` }
    : outcome;
}
