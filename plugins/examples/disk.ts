/** Finds and reads the user's files. */
import { isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { isAbsolute, join, relative, sep } from "node:path";
import { globSync } from "tinyglobby";

/** A file or folder that cannot be used. Its message names the path and the cause. */
export class InputError extends Error {
  override readonly name = "InputError";
}

/** Relative where it lies inside the folder, and with forward slashes. */
export function shownPath(path: string, folder = process.cwd()): string {
  const inside = isAbsolute(path) ? relative(folder, path) : path;
  return (inside.startsWith("..") ? path : inside).replaceAll(sep, "/");
}

const BYTE_ORDER_MARKS = new Map([
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
]);

/** UTF-8, or UTF-16 with a byte-order mark. Anything else is refused rather than guessed at. */
export function readText(path: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw new InputError(`${shownPath(path)}: cannot be read (${(error as NodeJS.ErrnoException).code})`);
  }
  const encoding = BYTE_ORDER_MARKS.get(bytes.toString("hex", 0, 2)) ?? "utf-8";
  const text = new TextDecoder(encoding).decode(bytes);
  const isGarbled = text.includes("\0") || (encoding === "utf-8" && !isUtf8(bytes));
  if (!isGarbled) return text;
  const line = text.slice(0, text.search(/[\0\uFFFD]/)).split("\n").length;
  throw new InputError(`${shownPath(path)}:${line}: this is not UTF-8 text; save the file as UTF-8`);
}

/** A file stands for itself, and a folder for the files under it with one of these endings. */
export function findFiles(paths: readonly string[], endings: readonly string[]): string[] {
  const found = paths.flatMap((path) => {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) throw new InputError(`${path}: no such file or folder`);
    if (!stats.isDirectory()) return join(path);
    const patterns = endings.map((ending) => `**/*${ending}`);
    const names = globSync(patterns, {
      cwd: path,
      ignore: ["**/node_modules", "**/site-packages"],
      caseSensitiveMatch: false,
    });
    return names.sort().map((name) => join(path, name));
  });
  return [...new Set(found.map((path) => path.replaceAll(sep, "/")))];
}

export const PAGE_ENDINGS = [".md", ".mdx", ".markdown"];
