/** Gathers the licences of mypy, typeshed and the libraries inside bundles, which must travel with them. */
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Metafile } from "esbuild";
import { STUBS_NOTICE } from "../../typeshed/bundling.ts";

const MYPY_NOTICE = `mypy (https://github.com/python/mypy), whose behaviour and messages the checker follows

${readFileSync(new URL("../../checker/LICENSE-mypy", import.meta.url), "utf8")}`;

function noticeOf(folder: string): string {
  const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as Record<string, string>;
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  const text = file ? readFileSync(join(folder, file), "utf8").trim() : `Licence: ${manifest.license}`;
  return `${manifest.name} ${manifest.version}\n\n${text}\n`;
}

/** `folder` is the one that the builds worked in. */
export function licencesIn(builds: readonly { readonly metafile?: Metafile }[], folder: string): string {
  const inputs = builds.flatMap(({ metafile }) => Object.keys(metafile?.inputs ?? {}));
  const packages = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const notices = [...packages].map((path) => noticeOf(resolve(folder, path)));
  return [MYPY_NOTICE, `${STUBS_NOTICE}\n`, ...notices.sort()].join(`\n${"-".repeat(80)}\n\n`);
}
