/** Fetches Pyodide from the site's own host, once for each version, when Run is first pressed. */
import { urlOf } from "../scripts.ts";
import { PYTHON_FOLDER, runtimeFilesOf } from "./layout.ts";
import type { Job } from "./sandbox.ts";

/** A host may not know these, and the browser insists on them. */
const TYPES: Partial<Record<string, string>> = { mjs: "text/javascript", wasm: "application/wasm" };

const downloads = new Map<string, Promise<Job["runtime"]>>();

async function fetchFile(version: string, name: string): Promise<[string, Blob]> {
  const path = `${PYTHON_FOLDER}/${version}/${name}`;
  const response = await fetch(urlOf(path));
  // Some hosts answer any unknown address with their front page.
  if (!response.ok || response.headers.get("content-type")?.startsWith("text/html"))
    throw new Error(`the site does not have ${path}`);
  return [name, new Blob([await response.arrayBuffer()], { type: TYPES[name.slice(name.lastIndexOf(".") + 1)] })];
}

/** After a failure, the next call tries again. */
export function download(version: string): Promise<Job["runtime"]> {
  const known = downloads.get(version);
  if (known) return known;
  const runtime = Promise.all(runtimeFilesOf(version).map((name) => fetchFile(version, name))).then(Object.fromEntries);
  downloads.set(version, runtime);
  runtime.catch(() => downloads.delete(version));
  return runtime;
}
