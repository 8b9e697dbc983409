/** Builds the project's own site, once, before the tests named `*.browser.test.ts`. */
import { spawnSync } from "node:child_process";
import { existsSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { globSync } from "tinyglobby";
import { ROOT } from "./folders.ts";

/** The offline edition must work at any path. */
const FOLDER = join(ROOT, "tests/.scratch/built site (é)");
const STAMP = join(FOLDER, "built");
const SOURCES = ["dist", "docs", "site", "static", "docusaurus.config.ts"];

export const BUILD = join(FOLDER, "build");
export const OFFLINE_BUILD = join(FOLDER, "build-offline");
export const BASE_URL = "/some/where/";

function isFresh() {
  if (!existsSync(STAMP)) return false;
  const built = statSync(STAMP).mtimeMs;
  return globSync(SOURCES, { cwd: ROOT, absolute: true }).every((path) => statSync(path).mtimeMs < built);
}

export function setup() {
  if (isFresh()) return;
  const docusaurus = createRequire(import.meta.url).resolve("@docusaurus/core/bin/docusaurus.mjs");
  const { status, stdout, stderr } = spawnSync(process.execPath, [docusaurus, "build", "--out-dir", BUILD], {
    cwd: ROOT,
    env: { ...process.env, NODE_ENV: undefined, NO_UPDATE_NOTIFIER: "1", SITE_BASE_URL: BASE_URL },
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(`The site does not build:\n${stdout}${stderr}`);
  writeFileSync(STAMP, "");
}
