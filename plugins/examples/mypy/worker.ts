/** One long-lived mypy, with a folder for the example in hand and for its cache. */
import { join, sep } from "node:path";
import { InputError } from "../disk.ts";
import { makeScratchFolder, remove, SITE_PACKAGES, writeFiles, type FileTexts } from "../scratch.ts";
import { createCache } from "./cache.ts";
import { DRIVER, type DriverAnswer, type DriverRequest } from "./driver.ts";
import { endProcess, send, startProcess, type LineProcess, type Reply } from "./process.ts";
import type { Setting } from "./setting.ts";

export interface Run {
  readonly setting: Setting;
  readonly files: FileTexts;
  readonly entry: readonly string[];
}

export type RunOutput = Omit<DriverAnswer, "read">;

export interface MypyWorker extends LineProcess {
  /** Gives the function that reads the process's next reply. That gives nothing if the run must be repeated. */
  start(run: Run): (reply: Reply) => RunOutput | undefined;
  close(): void;
}

export function startWorker(python: string): MypyWorker {
  const folder = makeScratchFolder();
  const [example, packages] = [join(folder, "example"), join(folder, "packages")];
  const cache = createCache(join(folder, "cache"));
  const child = startProcess(python, ["-X", "utf8", "-c", DRIVER], folder);
  let hasEnded = false;

  function lay(files: FileTexts): void {
    const entries = Object.entries(files);
    const packaged = entries.filter(([path]) => path.startsWith(SITE_PACKAGES));
    [example, packages].forEach(remove);
    writeFiles(example, Object.fromEntries(entries.filter((entry) => !packaged.includes(entry))));
    writeFiles(packages, Object.fromEntries(packaged.map(([path, text]) => [path.slice(SITE_PACKAGES.length), text])));
  }

  function asInExample(text: string): string {
    return text.replaceAll(packages + sep, SITE_PACKAGES).replaceAll(example + sep, "");
  }

  const start: MypyWorker["start"] = ({ setting: { words, options, host, folders }, files, entry }) => {
    if (host) cache.follow(host);
    // Before the run, where a file hides a module that is cached; after it, since the next example may reuse the name.
    cache.forget(Object.keys(files));
    lay(files);
    const caching = ["--no-sqlite-cache", "--cache-dir", cache.folderFor(options)];
    const startedAt = Date.now();
    send(child, JSON.stringify({ ...folders, words: [...words, ...caching, "--", ...entry] } satisfies DriverRequest));
    return (reply) => {
      hasEnded = "ended" in reply;
      if ("ended" in reply) throw new InputError(`mypy stopped in ${python}: ${reply.ended}`);
      const { output, errors, status, read } = JSON.parse(reply.line) as DriverAnswer;
      cache.forget(Object.keys(files));
      if (host && !cache.note(host, read, startedAt)) return undefined;
      return { output: asInExample(output), errors: asInExample(errors), status };
    };
  };

  function close(): void {
    if (!hasEnded) endProcess(child);
    remove(folder);
  }

  return { ...child, start, close };
}
