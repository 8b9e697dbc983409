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
  return (/^\.\.(?:[\\/]|$)/.test(inside) ? path : inside).replaceAll(sep, "/");
}

/** On Windows, in any letter case: editors start their terminals on `c:`, and other programs say `C:`. */
export function isSamePath(a: string, b: string): boolean {
  return relative(a, b) === "";
}

/** A file that is there, but is of no use. */
export class UnreadableError extends InputError {
  readonly path: string;
  readonly line: number;
  readonly reason: string;

  constructor(path: string, line: number, reason: string) {
    super(`${shownPath(path)}:${line}: ${reason}`);
    this.path = path;
    this.line = line;
    this.reason = reason;
  }
}

export interface SavedText {
  /** With its byte-order mark, if it has one. */
  readonly text: string;
  /** Gives the bytes of a changed text, in the file's own encoding. */
  readonly encode: (text: string) => Buffer;
}

function encodingOf(bytes: Buffer): "utf-8" | "utf-16le" | "utf-16be" {
  const start = bytes.toString("hex", 0, 2);
  return start === "fffe" ? "utf-16le" : start === "feff" ? "utf-16be" : "utf-8";
}

/** UTF-8, or UTF-16 with a byte-order mark. Anything else is refused rather than guessed at. */
export function readSaved(path: string): SavedText {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw new UnreadableError(path, 1, `cannot be read (${(error as NodeJS.ErrnoException).code})`);
  }
  const encoding = encodingOf(bytes);
  const encode = (text: string): Buffer => {
    const encoded = Buffer.from(text, encoding === "utf-8" ? "utf8" : "utf16le");
    return encoding === "utf-16be" ? encoded.swap16() : encoded;
  };
  const text = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
  const lineAt = (index: number): number => text.slice(0, index).split(/\r\n?|\n/).length;
  if (text.includes("\0")) {
    const cause = "it has NUL bytes, as UTF-32 has, or UTF-16 with no byte-order mark";
    throw new UnreadableError(
      path,
      lineAt(text.indexOf("\0")),
      `this is not UTF-8 text: ${cause}; save the file as UTF-8`,
    );
  }
  if (encoding === "utf-8" ? isUtf8(bytes) : encode(text).equals(bytes)) return { text, encode };
  const again = encode(text);
  const offset = bytes.findIndex((byte, index) => byte !== again[index]);
  const cause =
    encoding === "utf-8"
      ? `this is not UTF-8 text: the byte 0x${bytes.toString("hex", offset, offset + 1)} suggests a legacy code page, such as Windows-1252`
      : "this UTF-16 text is damaged";
  const line = lineAt(new TextDecoder(encoding).decode(bytes.subarray(0, offset)).length + 1);
  throw new UnreadableError(path, line, `${cause}; save the file as UTF-8`);
}

export function readText(path: string): string {
  return readSaved(path).text.replace(/^\uFEFF/, "");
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

export const PAGE_ENDINGS = [".md", ".mdx", ".markdown", ".myst", ".rst", ".rest"];
