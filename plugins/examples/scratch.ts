/** Puts an example's files in a temporary folder, for a program that reads them from disk. */
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, isAbsolute, join } from "node:path";
import { InputError } from "./disk.ts";

export type FileTexts = Readonly<Record<string, string>>;

export const SITE_PACKAGES = "site-packages/";

export function leavesItsFolder(path: string): boolean {
  return isAbsolute(path) || path.split(/[\\/]/).includes("..");
}

export function writeFiles(folder: string, files: FileTexts): void {
  mkdirSync(folder, { recursive: true });
  for (const [path, text] of Object.entries(files)) {
    if (leavesItsFolder(path)) throw new InputError(`The file ${path} would lie outside its example's folder`);
    try {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text);
    } catch (error) {
      throw new InputError(`The file ${path} cannot be written (${(error as NodeJS.ErrnoException).code})`);
    }
  }
}

export function remove(path: string): void {
  rmSync(path, { recursive: true, force: true, maxRetries: 3 });
}

export function makeScratchFolder(): string {
  return realpathSync(mkdtempSync(join(tmpdir(), "typeproof-")));
}
