/** Reads an example that says `run=` as a program to run, with the claims on what it raises. */
import { createHash } from "node:crypto";
import type { Block, Example } from "../verdict/examples.ts";
import { malformed, type Failure } from "../failure.ts";
import { isPython } from "../finding/page.ts";
import { leavesItsFolder, type FileTexts } from "../scratch.ts";
import { byVersion } from "./record.ts";

export interface RuntimeClaim {
  /** In the page. */
  readonly line: number;
  readonly text: string;
  readonly versions: readonly string[];
}

export interface Program {
  /** Changes with the code, but not with the claims or the place in the page. */
  readonly key: string;
  readonly files: FileTexts;
  /** The file to run. */
  readonly main: string;
  readonly versions: readonly string[];
  readonly claims: readonly RuntimeClaim[];
  /** The line of the fence that says `run=`. */
  readonly line: number;
  readonly blocks: readonly Block[];
  /** For each `file:line` outside the prelude, its line in the page. */
  readonly pageLines: ReadonlyMap<string, number>;
}

const EXCEPTION = /^[\p{L}_][\p{L}\p{N}_.]*(?::|$)/u;

function versionsOf(block: Block): string[] {
  return block.attributes.values.get("run")?.match(/3\.\d+/g) ?? [];
}

function claimsOf(blocks: readonly Block[], all: readonly string[], problems: Failure[]): RuntimeClaim[] {
  const written = blocks.flatMap((block) =>
    block.annotations.claims
      .filter(({ severity }) => severity === "raises")
      .map(({ line, text, versions = all }) => ({ line: block.line + line, text, versions })),
  );
  for (const { line, text, versions } of written) {
    const stray = versions.find((version) => !all.includes(version));
    if (all.length === 0)
      problems.push(malformed(line, 'A "# R:" claim needs versions to run on, as in run="3.13" on its fence'));
    else if (stray) problems.push(malformed(line, `This claim is about ${stray}, which "run" does not list`));
    else if (!EXCEPTION.test(text))
      problems.push(malformed(line, 'A "# R:" claim starts with an exception, as in "# R: TypeError: ..."'));
  }
  return written;
}

/** `preludeOf` gives the hidden lines before a file. An example with a fault in its claims is not run. */
export function programOf(
  example: Example,
  preludeOf: (path: string, blocks: readonly Block[]) => readonly string[],
  failures: Failure[],
): Program | undefined {
  const blocks = [...example.values()].flat().sort((a, b) => a.line - b.line);
  const versions = [...new Set(blocks.flatMap(versionsOf))].sort(byVersion);
  const problems: Failure[] = [];
  const claims = claimsOf(blocks, versions, problems);
  const [first, second] = [...example].flatMap(([path, own]) => {
    const block = own.find((each) => versionsOf(each).length > 0);
    return block ? [{ path, block }] : [];
  });
  if (second) problems.push(malformed(second.block.line, `Only one file of an example is run, and ${first.path} is`));
  if (first && (!isPython(first.block) || first.path.endsWith(".pyi")))
    problems.push(malformed(first.block.line, `${first.path} cannot be run: put "run" on a .py file`));
  const outside = first && [...example].find(([path]) => leavesItsFolder(path));
  if (outside) problems.push(malformed(outside[1][0].line, `${outside[0]} would lie outside the example's folder`));
  failures.push(...problems);
  if (!first || problems.length > 0) return undefined;

  const pageLines = new Map<string, number>();
  const texts = [...example].map(([path, own]): [string, string] => {
    const lines = [...preludeOf(path, own)];
    for (const { code, line, annotations } of own) {
      for (const [index, source] of code.split("\n").entries()) {
        const bare = annotations.bareLines.has(index + 1) ? annotations.bareLines.get(index + 1) : source;
        if (bare !== undefined) pageLines.set(`${path}:${lines.push(bare)}`, line + index + 1);
      }
    }
    return [path, `${lines.join("\n")}\n`];
  });
  // Part of the record's format: a change to what is hashed makes every stored entry stale.
  const content = JSON.stringify([first.path, texts.toSorted(([a], [b]) => (a < b ? -1 : 1))]);
  const key = createHash("sha256").update(content).digest("hex").slice(0, 16);
  const files = Object.fromEntries(texts);
  return { key, files, main: first.path, versions, claims, line: first.block.line, blocks, pageLines };
}
