/** Runs the real Docusaurus on a small site that has its own copy of the built package. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync } from "node:fs";
import { createRequire } from "node:module";
import { createServer, type AddressInfo } from "node:net";
import { join } from "node:path";
import { expect } from "vitest";
import { ROOT, scratch } from "./folders.ts";

const DOCUSAURUS = createRequire(import.meta.url).resolve("@docusaurus/core/bin/docusaurus.mjs");
const ENVIRONMENT = { ...process.env, NODE_ENV: undefined, NO_UPDATE_NOTIFIER: "1", NO_COLOR: "1" };

export const PATIENCE = { timeout: 120_000, interval: 250 };

export function createSite(name: string, files: Record<string, string>) {
  const site = scratch(name, { "package.json": "{}", ...files });
  for (const path of ["dist", "package.json"])
    cpSync(join(ROOT, path), join(site, "node_modules/typeproof", path), { recursive: true });
  return site;
}

function start(site: string, command: string[]) {
  const child = spawn(process.execPath, [DOCUSAURUS, ...command], { cwd: site, env: ENVIRONMENT });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  return { child, output: () => output };
}

export async function build(site: string, ...flags: string[]) {
  const { child, output } = start(site, ["build", "--no-minify", ...flags]);
  const [status] = await once(child, "close");
  return { status, output: output() };
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return String(port);
}

export async function withServer(
  site: string,
  command: string,
  run: (url: string, output: () => string) => Promise<void>,
) {
  const port = await freePort();
  const { child, output } = start(site, [command, "--host", "127.0.0.1", "--port", port, "--no-open"]);
  try {
    await expect.poll(output, PATIENCE).toContain(`:${port}/`);
    await run(`http://127.0.0.1:${port}/`, output);
  } finally {
    child.kill("SIGKILL");
  }
}
