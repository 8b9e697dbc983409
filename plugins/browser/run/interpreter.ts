/** The worker inside the sandbox. It can fetch nothing, so it is handed Pyodide's files with the program. */
import type { loadPyodide } from "pyodide";
import { resultOf, runIn, SETTINGS } from "../../examples/runtime/in-pyodide.ts";
import type { Job } from "./sandbox.ts";

/** Pyodide wants an address for its files. This one is never asked for. */
const INDEX_URL = "https://pyodide.invalid/";

/** Pyodide's event loop is the browser's, which cannot be waited for. This gives `asyncio.run` Python's own, without sockets. */
const EVENT_LOOP = `
import asyncio, time

class Loop(asyncio.BaseEventLoop):
    class _selector:
        def select(timeout):
            time.sleep(1 if timeout is None else timeout)

    def _process_events(self, events): pass
    def _write_to_self(self): pass

asyncio._set_running_loop(None)
asyncio.run = asyncio.runners.run
asyncio.new_event_loop = asyncio.events.new_event_loop = Loop
`;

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
    env: SETTINGS.env,
    stdin: () => null,
    stdout() {},
    stderr() {},
  });
  globalThis.fetch = ownFetch;
  return python;
}

async function run(job: Job, port: MessagePort): Promise<void> {
  const python = await startPython(job);
  python.runPython(EVENT_LOOP, { globals: python.toPy({}) });
  port.postMessage("started");
  port.postMessage(resultOf(runIn(python, SETTINGS, { ...job, searchPath: [] })));
  // A promise that the program left behind would call back into a Python that has ended.
  addEventListener("error", (event) => event.preventDefault());
  addEventListener("unhandledrejection", (event) => event.preventDefault());
  close();
}

addEventListener("message", ({ data, ports: [port] }: MessageEvent<Job>) => {
  run(data, port).catch((error: Partial<Error>) =>
    port.postMessage({ cause: `Python did not start: ${String(error.message ?? error).split("\n")[0]}` }),
  );
});
