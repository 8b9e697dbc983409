/** The programs that a round starts from: the project's pages, folders of `.py` files, and JSONL corpora. */
import { InputError, findFiles, PAGE_ENDINGS, readText } from "../../plugins/examples/disk.ts";
import { requestsInPages } from "../support/requests.ts";
import { outline } from "./outline.ts";

/** One file, which both checkers know as `main.py`. */
export interface Program {
  readonly name: string;
  readonly flags: readonly string[];
  readonly source: string;
}

export const MAIN_FILE = "main.py";

interface Project {
  readonly name: string;
  readonly flags?: readonly string[];
  readonly files: Readonly<Record<string, string>>;
}

/** Flags that a file can set for itself. Programs that differ only in these can share a run of mypy. */
export const FILE_FLAGS = [
  ...["warn-unreachable", "warn-return-any", "warn-unused-ignores", "no-warn-no-return", "strict-equality"],
  ...["check-untyped-defs", "no-strict-optional", "implicit-optional", "allow-redefinition", "extra-checks"],
  ...["any-generics", "any-explicit", "untyped-defs", "untyped-calls", "incomplete-defs", "untyped-decorators"].map(
    (what) => `disallow-${what}`,
  ),
  ...["possibly-undefined", "redundant-expr", "truthy-bool", "explicit-override", "mutable-override"].map(
    (code) => `enable-error-code=${code}`,
  ),
  ...["exhaustive-match", "deprecated", "redundant-self"].map((code) => `enable-error-code=${code}`),
];

export function withFileFlag(source: string, flag: string) {
  return `${source}# mypy: ${flag}\n`;
}

function readCorpus(path: string): Project[] {
  return readText(path)
    .split("\n")
    .flatMap((line, index) => {
      if (line.trim() === "") return [];
      try {
        const { name = `${path}:${index + 1}`, flags, files } = JSON.parse(line) as Partial<Project>;
        if (typeof files !== "object") throw new Error('it has no "files"');
        return { name, flags, files };
      } catch (error) {
        throw new InputError(`${path}:${index + 1}: not a program: ${(error as Error).message}`);
      }
    });
}

function projectsIn(path: string): Project[] {
  if (path.endsWith(".jsonl")) return readCorpus(path);
  if (path.endsWith(".py")) return [{ name: path, files: { [MAIN_FILE]: readText(path) } }];
  return requestsInPages([path]).map(({ files, flags }, index) => ({ name: `${path}#${index + 1}`, flags, files }));
}

function asProgram({ name, flags = [], files }: Project): Program[] {
  const [[path, text] = ["", ""], ...others] = Object.entries(files);
  // In a shared run each program has another module name, under which it could not import itself.
  if (others.length > 0 || !path.endsWith(".py") || /^\s*(?:from|import) (?:__)?main/m.test(text)) return [];
  const source = `${text.replaceAll("\r\n", "\n").trimEnd()}\n`;
  if (!outline(source)?.statements.length) return [];
  const joined = flags
    .join("\0")
    .replaceAll(/(--[\w-]+)\0(?!-)/g, "$1=")
    .split("\0");
  const own = joined.filter((flag) => flag !== "" && flag !== "--python-version=3.14");
  const inFile = own.filter((flag) => FILE_FLAGS.includes(flag.slice(2)));
  return [
    {
      name,
      flags: own.filter((flag) => !inFile.includes(flag)),
      source: inFile.map((flag) => flag.slice(2)).reduce(withFileFlag, source),
    },
  ];
}

/** Programs of several files, and those that do not parse, are left out and counted. */
export function loadPrograms(paths: readonly string[]) {
  const projects = findFiles(paths, [".py", ".jsonl", ...PAGE_ENDINGS]).flatMap(projectsIn);
  const programs = projects.flatMap(asProgram);
  return { programs, leftOut: projects.length - programs.length };
}

/** A line of a corpus that `loadPrograms` reads. */
export function corpusLine({ name, flags, source }: Program) {
  return `${JSON.stringify({ name, flags, files: { [MAIN_FILE]: source } })}\n`;
}
