/** Where a site keeps Pyodide, beside our scripts. The build writes there, and the page reads. */

export const PYTHON_FOLDER = "pyodide";

/** As the npm package names them. From Python 3.14 on, its core is a module. */
export function runtimeFilesOf(version: string): string[] {
  const core = Number(version.split(".")[1]) >= 14 ? "pyodide.asm.mjs" : "pyodide.asm.js";
  return ["pyodide.js", core, "pyodide.asm.wasm", "python_stdlib.zip", "pyodide-lock.json"];
}
