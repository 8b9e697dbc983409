/** Tunes V8 for a check that takes seconds, not minutes. Loading the means costs as much as a small check, so it waits. */
import { createRequire } from "node:module";
import type { Host } from "../../checker/program/modules/files.ts";

/**
 * A check is over before inlining could pay for itself, and most of what it allocates dies young. Flags come and go, so
 * these are only for the engine of Node 20, on which they were measured.
 */
const FLAGS = "--no-turbo-inlining --interrupt-budget=600000 --semi-space-growth-factor=16";
const ENGINE = "11.3.";
const LARGE_INPUT = 10_000;

export function tuningWhenLarge(host: Host): Host {
  if (!process.versions.v8.startsWith(ENGINE)) return host;
  let characters = 0;

  function readFile(path: string): string | undefined {
    const text = host.readFile(path);
    const wasLarge = characters > LARGE_INPUT;
    characters += text?.length ?? 0;
    if (!wasLarge && characters > LARGE_INPUT)
      (createRequire(import.meta.url)("node:v8") as typeof import("node:v8")).setFlagsFromString(FLAGS);
    return text;
  }

  return { ...host, readFile };
}
