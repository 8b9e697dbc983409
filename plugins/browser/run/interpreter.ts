/** The worker inside the sandbox. It can fetch nothing, so it is handed Pyodide's files with the program. */
import type { loadPyodide } from "pyodide";
import { HARNESS } from "../../examples/runtime/harness.ts";
import type { Job } from "./sandbox.ts";

const FOLDER = "/tmp/example";
/** Pyodide wants an address for its files. This one is never asked for. */
const INDEX_URL = "https://pyodide.invalid/";

async function startPython({ runtime }: Job): ReturnType<typeof loadPyodide> {
  const ownFetch = fetch;
  const evaluate = async (name: string): Promise<unknown> => globalThis.eval(await runtime[name].text());
  Object.assign(globalThis, {
    // Pyodide refuses a worker that has it, and a sandbox's origin is not allowed the other kind.
    importScripts: undefined,
    fetch: async (url: URL) => new Response(runtime[String(url).slice(INDEX_URL.length)]),
  });
  await evaluate("pyodide.js");
  const core = runtime["pyodide.asm.mjs"];
  if (!core) await evaluate("pyodide.asm.js");
  const python = await (globalThis as unknown as { loadPyodide: typeof loadPyodide }).loadPyodide({
    indexURL: INDEX_URL,
    createPyodideModule: core && (await import(URL.createObjectURL(core))).default,
    env: { PYTHONHASHSEED: "0" },
    stdout() {},
    stderr() {},
  });
  globalThis.fetch = ownFetch;
  return python;
}

async function run(job: Job, port: MessagePort): Promise<void> {
  const { FS, runPython } = await startPython(job);
  for (const [path, text] of Object.entries(job.files)) {
    FS.mkdirTree(`${FOLDER}/${path}`.replace(/\/[^/]*$/, ""));
    FS.writeFile(`${FOLDER}/${path}`, text);
  }
  runPython(HARNESS);
  port.postMessage("started");
  port.postMessage(JSON.parse(runPython(`run(*${JSON.stringify([FOLDER, job.main, []])})`) as string));
}

addEventListener("message", ({ data, ports: [port] }: MessageEvent<Job>) => {
  run(data, port).catch((error: Partial<Error>) =>
    port.postMessage({ cause: `Python ended early: ${String(error.message ?? error).split("\n")[0]}` }),
  );
});
