/** Changes to the bundler's configuration that Docusaurus offers no hook for. */
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { findFiles } from "../examples/disk.ts";

interface Rule {
  readonly use?: unknown;
}

interface Loader {
  readonly loader?: string;
  readonly options?: { beforeDefaultRemarkPlugins?: unknown[]; processors?: unknown; dependencies?: string[] };
}

interface BundlerConfig {
  readonly module?: { readonly rules?: readonly unknown[] };
  readonly cache?: unknown;
  readonly experiments?: object;
}

/** Adds it to every MDX loader, whichever content plugin or preset set that up. Pages are drawn again when one of `inputs` changes. */
export function addRemarkPlugin(config: BundlerConfig, plugin: unknown, inputs: readonly string[]): void {
  const loaders = (config.module?.rules ?? []).flatMap((rule) => (rule as Rule | undefined)?.use ?? []) as (
    Loader | undefined
  )[];
  for (const { loader, options } of loaders.filter((each) => each !== undefined)) {
    if (!loader?.includes("mdx-loader") || !options || options.beforeDefaultRemarkPlugins?.includes(plugin)) continue;
    options.beforeDefaultRemarkPlugins = [plugin, ...(options.beforeDefaultRemarkPlugins ?? [])];
    options.dependencies = [...(options.dependencies ?? []), ...inputs];
    // They were built ahead, from the list as it was; the loader builds them again when they are missing.
    delete options.processors;
  }
}

export function digestOf(paths: readonly string[]): string {
  const hash = createHash("sha256");
  for (const path of paths) hash.update(existsSync(path) ? readFileSync(path) : "");
  return hash.digest("hex");
}

/** Changes with our options and with any file of the built package: the checker, the stubs, the drawing. */
export function fingerprint(options: object): string {
  const hash = createHash("sha256").update(JSON.stringify(options));
  for (const path of findFiles([fileURLToPath(new URL("../..", import.meta.url))], [".js"]))
    hash.update(readFileSync(path));
  return hash.digest("hex").slice(0, 16);
}

/** Otherwise a warm cache would go on showing what an earlier checker said. */
export function keyCacheOn(config: BundlerConfig, version: string): void {
  for (const cache of [config.cache, (config.experiments as { cache?: unknown } | undefined)?.cache]) {
    if (typeof cache === "object" && cache !== null && "version" in cache)
      cache.version = `${String(cache.version)}-${version}`;
  }
}
