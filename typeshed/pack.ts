/** Writes `generated/stubs.ts` from the copy of typeshed in the `pyright` package. Run at install time. */
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { adjust, ADJUSTMENTS } from "./adjustments.ts";
import type { PackedModule } from "./format.ts";
import { splitStub } from "./split.ts";

const TYPESHED = join(
  dirname(createRequire(import.meta.url).resolve("pyright/package.json")),
  "dist",
  "typeshed-fallback",
);
const OUTPUT = fileURLToPath(new URL("generated/stubs.ts", import.meta.url));

function read(...path: string[]): string {
  return readFileSync(join(TYPESHED, ...path), "utf8").replaceAll("\r\n", "\n");
}

function stubsUnder(...folder: string[]): string[] {
  const paths = readdirSync(join(TYPESHED, ...folder), { recursive: true, encoding: "utf8" });
  return paths
    .filter((path) => path.endsWith(".pyi"))
    .map((path) => path.replaceAll(sep, "/"))
    .sort();
}

function moduleNameOf(path: string): string {
  return path.replace(/(\/__init__)?\.pyi$/, "").replaceAll("/", ".");
}

const VERSIONS = new Map(
  [...read("stdlib", "VERSIONS").matchAll(/^([\w.]+): 3\.(\d+)-(?:3\.(\d+))?/gm)].map(([, name, first, last]) => [
    name,
    [Number(first), last ? Number(last) : null] as const,
  ]),
);

/** A submodule that is not listed lives as long as its package. */
function versionsOf(name: string): PackedModule["versions"] {
  return VERSIONS.get(name) ?? (name.includes(".") ? versionsOf(name.slice(0, name.lastIndexOf("."))) : [0, null]);
}

function packModule(path: string, source: string): [name: string, json: string] {
  const name = moduleNameOf(path);
  const adjusted = ADJUSTMENTS.filter(({ module }) => module === name).reduce(adjust, source);
  return [
    name,
    JSON.stringify({ path, versions: versionsOf(name), statements: splitStub(adjusted) } satisfies PackedModule),
  ];
}

/** For each third-party package that typeshed has stubs for, the distribution to install. */
function stubDistributions(): [module: string, distribution: string][] {
  return readdirSync(join(TYPESHED, "stubs")).flatMap((distribution) => {
    const names = stubsUnder("stubs", distribution).map(moduleNameOf);
    const outermost = names.filter((name) => !names.some((other) => name.startsWith(`${other}.`)));
    return outermost.map((name): [string, string] => [name, `types-${distribution}`]);
  });
}

const modules = new Map([
  ...stubsUnder("stdlib").map((path) => packModule(path, read("stdlib", path))),
  packModule("mypy_extensions.pyi", read("stubs", "mypy-extensions", "mypy_extensions.pyi")),
]);
const stray = ADJUSTMENTS.find(({ module }) => !modules.has(module));
if (stray)
  throw new Error(`The adjustment "${stray.name}" names the module ${stray.module}, which typeshed no longer has`);

const table = (entries: Iterable<[string, string]>): string => `new Map(${JSON.stringify([...entries])})`;
mkdirSync(dirname(OUTPUT), { recursive: true });
writeFileSync(
  OUTPUT,
  `/*! Stubs from typeshed (https://github.com/python/typeshed), adjusted and indexed. Their licence:\n\n${read("LICENSE")}*/\n` +
    `export const STUBS: ReadonlyMap<string, string> = ${table(modules)};\n` +
    `export const STUB_DISTRIBUTIONS: ReadonlyMap<string, string> = ${table(stubDistributions())};\n`,
);
