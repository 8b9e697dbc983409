/** All that a playground holds, and the program that it makes. */
import { splitFlags } from "../../examples/settings/options.ts";
import { DEFAULT_VERSION, versionOf, withoutVersion } from "../editor/versions.ts";
import type { Program } from "../example-data.ts";

export interface SourceFile {
  name: string;
  text: string;
}

export interface Workspace {
  files: SourceFile[];
  /** The index of the file on show. */
  current: number;
  python: string;
  strict: boolean;
  /** More of mypy's flags, as typed. */
  flags: string;
}

const WELCOME = `from dataclasses import dataclass
from typing import reveal_type


@dataclass
class Book:
    title: str
    year: int | None = None


def age(book: Book, now: int) -> int:
    return now - book.year


shelf = [Book("Flatland", 1884), Book("Beowulf")]
reveal_type({book.title: book.year for book in shelf})`;

export function newWorkspace(): Workspace {
  return { files: [{ name: "main.py", text: WELCOME }], current: 0, python: DEFAULT_VERSION, strict: false, flags: "" };
}

export function isPythonFile(name: string): boolean {
  return /\.pyi?$/.test(name);
}

export function problemWithName(name: string, others: readonly string[]): string | undefined {
  const isPath = name.split("/").every((part) => /^[\p{L}\p{N}_.-]+$/u.test(part) && !/^\.+$/.test(part));
  if (!isPath)
    return `"${name}" cannot name a file: use letters, digits, "_", "-" and ".", with "/" after a folder, as in shop/cart.py`;
  if (others.includes(name)) return `There is a file "${name}" already`;
  const clash = others.find((other) => other.startsWith(`${name}/`) || name.startsWith(`${other}/`));
  return clash && `"${name}" and "${clash}" would make one name both a file and a folder`;
}

export function flagsOf({ strict, flags }: Workspace): string[] {
  return [...(strict ? ["--strict"] : []), ...splitFlags(flags)];
}

/** As for an example in a page: installed packages are only imported, and a stub stands in for its source. */
export function programOf(workspace: Workspace): Program {
  const names = workspace.files.map(({ name }) => name);
  return {
    files: Object.fromEntries(workspace.files.map(({ name, text }) => [name, text])),
    entry: names.filter(
      (name) => isPythonFile(name) && !name.startsWith("site-packages/") && !names.includes(`${name}i`),
    ),
    flags: ["--python-version", workspace.python, ...flagsOf(workspace)],
  };
}

/** The other way round, with `file` on show. */
export function workspaceOf(program: Program, file: string): Workspace {
  const flags = withoutVersion(program.flags);
  return {
    files: Object.entries(program.files).map(([name, text]) => ({ name, text })),
    current: Object.keys(program.files).indexOf(file),
    python: versionOf(program),
    strict: flags.includes("--strict"),
    flags: flags.filter((flag) => flag !== "--strict").join(" "),
  };
}
