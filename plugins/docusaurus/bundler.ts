/** What the plugin needs of webpack or Rspack, and Docusaurus offers no hook for. */
import { AsyncLocalStorage } from "node:async_hooks";
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Root } from "mdast";
import type { Transformer } from "unified";
import type { Compiler, LoaderContext } from "webpack";
import { findFiles } from "../examples/disk.ts";

/** What the compiling of one page leaves behind. The bundler caches it with the page. */
export interface Job {
  /** It is the start of a blog's post, for the list of posts. */
  readonly isExcerpt: boolean;
  /** The page is compiled again when one of these changes or appears. */
  readonly inputs: string[];
  record?: Buffer;
  /** What it depends on is not known. */
  isUncacheable?: boolean;
}

type Step = (tree: Root, file: Parameters<Transformer<Root>>[1], job: Job) => void | Promise<void>;

export interface Hooks {
  /** The first remark plugin of every page, and the last. */
  readonly first: Step;
  readonly last: Step;
  /** Only the development server watches. `docusaurus build --dev` does not, and must fail like any build. */
  readonly beforeCompiling: (isWatching: boolean) => void;
  /** It gets the record of every page of the site, cached or not, before anything is written. It returns files to watch. */
  readonly afterCompiling: (records: readonly Buffer[], hasErrors: boolean) => Iterable<string>;
}

interface MdxOptions {
  readonly beforeDefaultRemarkPlugins?: readonly unknown[];
  readonly remarkPlugins?: readonly unknown[];
}

/** A rule, or one of its loaders. */
interface Entry {
  loader?: string;
  options?: MdxOptions & Record<string, unknown>;
  readonly use?: unknown;
  readonly oneOf?: unknown;
  readonly rules?: unknown;
}

type Context = LoaderContext<unknown>;

const NAME = "typeproof";
/** Records travel as assets, which both bundlers cache with their module. They are taken out before anything is written. */
const RECORDS = "typeproof-records/";
const LOADER = fileURLToPath(new URL("loader.cjs", import.meta.url));
const currentJob = new AsyncLocalStorage<Job>();

function entriesIn(rules: unknown): Entry[] {
  if (Array.isArray(rules)) return rules.flatMap(entriesIn);
  const entry = rules as Entry | null;
  return typeof entry === "object" && entry ? [entry, ...entriesIn([entry.use, entry.oneOf, entry.rules])] : [];
}

function asPlugin(step: Step): () => Transformer<Root> {
  return () => async (tree, file) => {
    const job = currentJob.getStore();
    if (!job) throw new Error(`Typeproof cannot tell for which module ${file.path} is compiled`);
    await step(tree, file, job);
  };
}

/** Gives a plugin for each compiler: the client's and the server's. */
export function watchPages(hooks: Hooks): (isServer: boolean) => { apply(compiler: Compiler): void } {
  const [first, last] = [hooks.first, hooks.last].map(asPlugin);
  /** By module. Docusaurus may hand the server what the client compiled, and both must depend on the same files. */
  const jobs = new Map<string, Job>();

  function load(mdxLoader: (this: Context, text: string) => void, context: Context, text: string): void {
    const { resource, resourceQuery } = context;
    const own: Job = { isExcerpt: new URLSearchParams(resourceQuery).has("truncated"), inputs: [] };
    const done = context.async();
    const finish: typeof done = (error, ...results) => {
      if (own.record) jobs.set(resource, own);
      const { inputs = [], record, isUncacheable } = jobs.get(resource) ?? {};
      for (const path of inputs) context[existsSync(path) ? "addDependency" : "addMissingDependency"](path);
      if (isUncacheable) context.cacheable(false);
      if (record && !error && !own.isExcerpt)
        context.emitFile(RECORDS + createHash("sha256").update(resource).digest("hex"), record);
      done(error, ...results);
    };
    currentJob.run(own, () => mdxLoader.call(Object.create(context, { async: { value: () => finish } }), text));
  }

  function takeOver(entry: Entry, site: string): void {
    const { loader, options } = entry;
    if (!loader || !/docusaurus[\\/-]mdx-loader/.test(loader) || typeof options !== "object") return;
    const { default: mdxLoader } = createRequire(join(site, "package.json"))(loader) as {
      default: Parameters<typeof load>[0];
    };
    entry.loader = LOADER;
    entry.options = {
      ...options,
      beforeDefaultRemarkPlugins: [first, ...(options.beforeDefaultRemarkPlugins ?? [])],
      remarkPlugins: [...(options.remarkPlugins ?? []), last],
      // They were built ahead, from the lists as they were; the loader builds them again when they are missing.
      processors: undefined,
      typeproof: (context: Context, text: string) => load(mdxLoader, context, text),
    };
  }

  return (isServer) => ({
    // Only by now have all plugins added their loaders, Docusaurus's own for files outside the content folders last.
    apply(compiler) {
      for (const entry of entriesIn(compiler.options.module.rules)) takeOver(entry, compiler.context);
      compiler.hooks.beforeRun.tap(NAME, () => hooks.beforeCompiling(false));
      compiler.hooks.watchRun.tap(NAME, () => hooks.beforeCompiling(true));
      compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
        const stage = compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_ADDITIONAL;
        compilation.hooks.processAssets.tap({ name: NAME, stage }, () => {
          const assets = compilation.getAssets().filter(({ name }) => name.startsWith(RECORDS));
          const records = assets.map(({ source }) => source.buffer());
          for (const { name } of assets) compilation.deleteAsset(name);
          for (const path of isServer ? [] : hooks.afterCompiling(records, compilation.errors.length > 0))
            compilation[existsSync(path) ? "fileDependencies" : "missingDependencies"].add(path);
        });
      });
    },
  });
}

/** Changes with our options, with any file of the built package, and with Node, whose format the records are in. */
function fingerprint(options: object): string {
  const hash = createHash("sha256").update(JSON.stringify([options, process.version]));
  for (const path of findFiles([fileURLToPath(new URL("../..", import.meta.url))], [".js", ".cjs"]))
    hash.update(readFileSync(path));
  return hash.digest("hex").slice(0, 16);
}

/** Otherwise a warm cache would go on showing what an earlier checker said. */
export function keyCacheOn(config: { readonly cache?: unknown; readonly experiments?: object }, options: object): void {
  for (const cache of [config.cache, (config.experiments as { cache?: unknown } | undefined)?.cache]) {
    if (typeof cache === "object" && cache !== null && "version" in cache)
      cache.version = `${String(cache.version)}-${fingerprint(options)}`;
  }
}
